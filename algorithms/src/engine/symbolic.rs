//! Symbolic preprocessing: from some rows to a matrix that has a reducer for each column that can have one.
//!
//! It goes in waves: the new rows give new columns, and those give the next rows.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::internals::Packing;
use sigbasis_algebra::{Error, Result};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Index, parallel, sort};
use sigbasis_signatures::internals::Term;

use super::{Engine, NONE, PolyId, products::Products, table::Table};
use crate::linear::{Column, Level, Matrix, MatrixRow, Row};

/// Shorter tails are multiplied out on their own: sharing would cost more than it saves.
const SHORTEST_SHARED: usize = 12;

/// Fewer columns are not worth waking threads for.
const FEWEST_FOR_THREADS: usize = 2048;

/// The multiple of a polynomial by a monomial.
#[derive(Clone, Copy)]
pub struct Multiple<T> {
    pub poly: PolyId,
    pub by: T,
}

/// The rule whose multiple reduces a term, and the caller's own tag for it.
pub type Reducers<'a, T> = &'a (dyn Fn(&Term<T>) -> Option<(PolyId, u32)> + Sync);

/// The terms of a matrix's columns.
pub struct Columns<T> {
    terms: Vec<Term<T>>,
    order: Vec<u32>,
}

impl<T> Columns<T> {
    #[inline]
    pub fn term(&self, column: Column) -> &Term<T> {
        &self.terms[self.order[column.get()] as usize]
    }

    pub fn bytes(&self) -> usize {
        self.terms.len() * (size_of::<Term<T>>() + 8)
    }
}

/// A matrix, with what its rows and columns stand for. Its first rows are the seeds, in the order given.
pub struct Layout<T> {
    pub matrix: Matrix,
    pub columns: Columns<T>,
    /// The tag of each row that was found as a reducer, and [`NONE`] for the others.
    pub tags: Vec<u32>,
}

/// A matrix whose columns are still numbered in the order of their arrival.
struct Draft<T> {
    matrix: Matrix,
    terms: Table<T>,
    tags: Vec<u32>,
    products: Products<T>,
}

impl<T: Packing, O: MonomialOrder> Engine<'_, T, O> {
    /// The matrix of some seeds. `given` are reducers that the caller has chosen already, with distinct leads.
    pub(super) fn layout(
        &mut self,
        seeds: &[Multiple<T>],
        given: &[Multiple<T>],
        reducers: Reducers<T>,
    ) -> Result<Layout<T>> {
        self.spare.clear();
        let matrix = Matrix {
            seeds: (0..seeds.len()).map(MatrixRow::new).collect(),
            indices: core::mem::take(&mut self.spare),
            unsorted: T::BOOLEAN,
            ..Matrix::default()
        };
        let mut draft = Draft { matrix, terms: Table::new(), tags: Vec::new(), products: Products::new() };
        for multiple in seeds.iter().chain(given) {
            let lead = self.poly(multiple.poly).lead.map(|lead| &self.terms[lead]);
            let lead = lead.map(|lead| draft.terms.intern(&lead.with(lead.monomial.times(&multiple.by))).into());
            self.add_row(&mut draft, multiple, lead, NONE)?;
        }
        let mut chosen = vec![None; draft.terms.terms().len()];
        for (row, Row { lead, .. }) in draft.matrix.rows.enumerate().skip(seeds.len()) {
            chosen[lead.expect("a reducer has a lead").get()] = Some(row);
        }

        let mut found = Vec::new();
        loop {
            self.multiply_wave(&mut draft)?;
            let done = draft.matrix.pivots.len();
            let new = &draft.terms.terms()[done..];
            let new = &new[..new.len().min(1 << 16)];
            if new.is_empty() {
                return self.sort_columns(draft);
            }
            if new.iter().any(|term| term.monomial.overflowed()) {
                return Err(Error::ExponentOverflow);
            }
            found.clear();
            found.resize(new.len(), None);
            let (active, monitor) = (self.active, &*self.monitor);
            parallel::pieces(self.threads_for(new.len()), &mut found, |offset, found| {
                let pieces = found.chunks_mut(64).zip(new[offset..].chunks(64));
                for (found, new) in pieces.take_while(|(found, _)| found.len() < 64 || monitor.check().is_ok()) {
                    for (found, term) in found.iter_mut().zip(new).filter(|(_, term)| term.component < active) {
                        *found = reducers(term);
                    }
                }
            });
            if new.len() >= 64 {
                self.monitor.check()?;
            }
            for (&found, column) in found.iter().zip(done as u32..) {
                let mut pivot = chosen.get(column as usize).copied().flatten();
                if let Some((poly, tag)) = found.filter(|_| pivot.is_none()) {
                    let by = draft.terms[column].monomial.over(&self.lead(poly).monomial);
                    pivot = Some(self.add_row(&mut draft, &Multiple { poly, by }, Some(column.into()), tag)?);
                }
                draft.matrix.pivots.push(pivot);
            }
        }
    }

    fn threads_for(&self, columns: usize) -> usize {
        if columns >= FEWEST_FOR_THREADS || self.monitor.shrunk().is_some() { self.monitor.threads() } else { 1 }
    }

    /// Adds a row. A short tail is multiplied out at once, and a long one waits for the end of the wave.
    fn add_row(
        &mut self,
        draft: &mut Draft<T>,
        multiple: &Multiple<T>,
        lead: Option<Column>,
        tag: u32,
    ) -> Result<MatrixRow> {
        let poly = self.poly(multiple.poly);
        let shortest = if self.monitor.shrunk().is_some() { 2 } else { SHORTEST_SHARED };
        let columns = if poly.padding.is_empty() && poly.tail().len() < shortest {
            let terms = poly.tail().iter().map(|&term| &self.terms[term]);
            draft
                .matrix
                .push_indices(terms.map(|term| draft.terms.intern(&term.with(term.monomial.times(&multiple.by)))))
        } else {
            draft.products.request(multiple, poly, &mut draft.matrix.indices)
        };
        draft.tags.push(tag);
        let row = draft.matrix.rows.push(Row {
            coefficients: multiple.poly.into(),
            lead,
            tail: columns,
            level: Level::BOTTOM,
        });
        if row.get() % 64 == 63 {
            self.account(draft, 64 * SHORTEST_SHARED)?;
        }
        Ok(row)
    }

    fn multiply_wave(&mut self, draft: &mut Draft<T>) -> Result<()> {
        let shrunk = self.monitor.shrunk().is_some();
        while let Some(work) = draft.products.fill(
            (&self.polys, &self.terms),
            (&mut draft.matrix.indices, &mut draft.terms),
            &mut self.caches,
            shrunk,
        ) {
            self.account(draft, work)?;
        }
        Ok(())
    }

    fn account(&mut self, draft: &Draft<T>, work: usize) -> Result<()> {
        if draft.terms.terms().len().max(draft.matrix.rows.len()) > i32::MAX as usize {
            return Err(Error::TooLarge("a matrix"));
        }
        // Sorting will take 24 bytes for each column, and ranking a signature for each row.
        let later = 24 * draft.terms.terms().len() + 3 * size_of::<T::Free>() * draft.matrix.rows.len();
        let own = later + draft.matrix.bytes() + draft.terms.bytes() + draft.products.bytes();
        self.monitor.hold(self.bytes() + self.rows.bytes() + own)?;
        Ok(self.monitor.tick(work * size_of::<T>() / 4)?)
    }

    /// Numbers the columns in descending order.
    fn sort_columns(&mut self, draft: Draft<T>) -> Result<Layout<T>> {
        let (mut matrix, terms) = (draft.matrix, draft.terms.into_terms());
        let threads = self.threads_for(terms.len());
        let comparer = self.comparer();
        let mut keys = vec![0; terms.len()];
        parallel::pieces(threads, &mut keys, |offset, keys| {
            keys.iter_mut().zip(offset..).for_each(|(key, i)| *key = !comparer.key(&terms[i]) >> 32 << 32 | i as u128);
        });
        sort::keys(&mut keys, threads, self.monitor)?;
        let (mut order, mut done): (Vec<u32>, _) = (keys.iter().map(|&key| key as u32).collect(), 0);
        let descending = |a: &u32, b: &u32| comparer.compare(&terms[*a as usize], &terms[*b as usize]).is_gt();
        for tied in keys.chunk_by(|a, b| a >> 32 == b >> 32).map(<[_]>::len) {
            if tied > 1 {
                sort::parallel_sort(&mut order[done..done + tied], self.threads_for(tied), self.monitor, &descending)?;
            }
            done += tied;
        }
        drop(keys);

        // One more column takes the padding, which is all zeros.
        let mut place = vec![order.len() as u32; order.len() + 1];
        order.iter().zip(0..).for_each(|(&arrival, column)| place[arrival as usize] = column);
        parallel::pieces(threads, &mut matrix.indices, |_, indices| renumber(indices, &place));
        matrix.rows.iter_mut().for_each(|row| row.lead = row.lead.map(|lead| place[lead.get()].into()));
        matrix.pivots = order.iter().map(|&arrival| matrix.pivots[arrival.into()]).chain([None]).collect();
        matrix.active = order.partition_point(|&arrival| terms[arrival as usize].component < self.active);
        Ok(Layout { matrix, columns: Columns { terms, order }, tags: draft.tags })
    }
}

fn renumber(indices: &mut [u32], place: &[u32]) {
    let Some(last) = place.len().checked_sub(1) else { return };
    indices.iter_mut().for_each(|index| *index = place[last.min(*index as usize)]);
}
