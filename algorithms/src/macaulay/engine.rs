//! Where the two halves meet: one virtual call for each matrix.

use ark_std::{sync::Arc, vec, vec::Vec};

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Map, Monitor};

use super::polynomials::Poly;
use super::{MacaulayMatrix, PolyId, Polynomials, TermId};
use crate::linear::{Column, Eliminator, MatrixRow, Mode, Reduced};

/// What a step of an algorithm works with: its polynomials, their coefficients, and its limits.
pub struct Engine<'a, T, O> {
    /// The monomials.
    pub polys: &'a mut Polynomials<T, O>,
    /// The coefficients.
    pub store: &'a mut dyn Eliminator,
    /// The limits and the counts.
    pub monitor: &'a mut Monitor,
    /// The count of work at which [`preprocess`](Self::preprocess) and [`reduce`](Self::reduce) give up. They then
    /// change nothing, and nothing else heeds this limit. So a step that it cuts short can be taken again, while after any
    /// other error a run may be half updated, and must be dropped.
    pub work_limit: u64,
}

/// What is left of one row after a reduction.
#[derive(Clone, Copy, Debug)]
pub struct Remainder {
    /// The row that it came from, unless it was a random combination.
    pub seed: Option<MatrixRow>,
    /// The new polynomial, unless it is zero in every component.
    pub poly: Option<PolyId>,
}

impl<'a, T: Packing, O: MonomialOrder> Engine<'a, T, O> {
    /// An engine whose steps are not cut short.
    pub fn new(polys: &'a mut Polynomials<T, O>, store: &'a mut dyn Eliminator, monitor: &'a mut Monitor) -> Self {
        Self { polys, store, monitor, work_limit: u64::MAX }
    }

    /// Has the store reduce a matrix, and takes in the results as new polynomials. `wanted` is asked whether a displaced
    /// reducer must be reduced too.
    pub fn reduce(
        &mut self,
        matrix: &mut MacaulayMatrix<T>,
        mode: Mode,
        wanted: &mut dyn FnMut(MatrixRow) -> bool,
    ) -> Result<Vec<Remainder>> {
        let (held, work_limit) = (self.polys.bytes() + matrix.column_bytes(), self.work_limit);
        let results = self.monitor.holding(held, |monitor| {
            monitor.until(work_limit, |monitor| self.store.reduce(&mut matrix.matrix, mode, wanted, monitor))
        })?;
        let remainders = self.name_results(matrix, results);
        self.polys.spare_indices = core::mem::take(&mut matrix.matrix.indices);
        Ok(remainders)
    }

    /// Turns the columns of the results back into terms. Results whose tails end alike share one support.
    fn name_results(&mut self, macaulay: &MacaulayMatrix<T>, results: Vec<Reduced>) -> Vec<Remainder> {
        let matrix = &macaulay.matrix;
        let rows: Vec<_> = results.iter().filter_map(|result| Some(&matrix.rows[result.row?])).collect();
        let mut lists = matrix.longest_lists(&rows).into_iter();
        let mut terms: Vec<Option<TermId>> = vec![None; matrix.columns()];
        let mut supports: Map<usize, Arc<[TermId]>> = Map::default();
        let mut remainders = Vec::with_capacity(results.len());
        for Reduced { seed, row, padding } in results {
            let row = row.map(|row| &matrix.rows[row]);
            remainders.push(Remainder { seed, poly: row.map(|row| row.coefficients) });
            let Some((row, list)) = row.and_then(|row| Some((row, lists.next()?))) else { continue };

            let mut term = |column: u32| {
                *terms[column as usize]
                    .get_or_insert_with(|| self.polys.terms.intern(macaulay.term(Column::from(column))))
            };
            let lead = row.lead.map(|lead| term(lead.into()));
            let is_new_support = !supports.contains_key(&list.end);
            let columns = &matrix.indices[list.clone()];
            let support =
                supports.entry(list.end).or_insert_with(|| columns.iter().copied().map(term).collect()).clone();
            let (start, len) = (support.len() - row.tail.len(), row.tail.len() - padding.count());
            self.polys.insert(
                row.coefficients,
                Poly { lead, support, start, padding, len, is_own: true },
                is_new_support,
            );
        }
        remainders
    }

    /// Drops a polynomial, unless it is an input.
    pub fn free(&mut self, poly: PolyId) {
        self.polys.free(poly, self.store);
    }

    /// Drops all polynomials but these and the inputs.
    pub fn keep_only(&mut self, polys: &[PolyId]) {
        self.polys.keep_only(polys, self.store);
    }

    /// The bytes in the monomials and the coefficients.
    pub fn bytes(&self) -> usize {
        self.polys.bytes() + self.store.bytes()
    }

    /// Does some work while the caller holds this many bytes besides.
    pub fn holding<U>(&mut self, bytes: usize, work: impl FnOnce(&mut Engine<T, O>) -> U) -> U {
        let Self { polys, store, monitor, work_limit } = self;
        monitor.holding(bytes, |monitor| work(&mut Engine { polys, store: *store, monitor, work_limit: *work_limit }))
    }
}
