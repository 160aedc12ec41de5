//! The monomial half of the engine: it decides which multiples t·g to reduce, and by which.
//!
//! It is generic over the packing of monomials and the orders, and knows no field. Coefficients stay in a store of the
//! [linear half](crate::linear), under the same numbers that name the polynomials here.
//!
//! The components from the target's rank on are *passive*: they hold the u of a pair (u, φ(u)), and are carried through
//! every reduction. That is all there is to recovery, and a run that does not ask for it has none.

mod comparer;
mod f4;
mod gvw;
mod handover;
mod products;
mod reduce;
mod symbolic;
mod table;
mod task;
mod transfer;

use ark_std::{sync::Arc, vec, vec::Vec};

use comparer::{Comparer, PassiveOrder};
pub use f4::F4Task;
pub use gvw::{Goal, GvwTask};
pub use handover::AutoTask;
use products::Cache;
pub use reduce::NormalForms;
use sigbasis_algebra::Result;
use sigbasis_algebra::internals::Packing;
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Index, Map, Monitor};
use sigbasis_signatures::internals::{Target, Term};
use symbolic::Layout;
use table::{Table, TermId};
pub use task::{Outcome, Task};
pub use transfer::{Inputs, Results, Shape, Skeleton};

use crate::linear::{Column, Eliminator, MatrixRow, Mode, Padding};

/// No entry in a list of plain numbers.
const NONE: u32 = u32::MAX;

/// The name of a polynomial, which is also that of its coefficients.
pub type PolyId = u32;

/// The monomials of a polynomial. With a lead it is a monic *rule*, as a [`Row`](crate::linear::Row) is. Without one it
/// is all tail, as the inputs are.
#[derive(Clone, Default)]
struct Poly {
    lead: Option<TermId>,
    /// The tail is the suffix of this from `start` on. Polynomials born together share it.
    support: Arc<[TermId]>,
    start: usize,
    padding: Padding,
    /// The terms of the tail that are not padding.
    terms: usize,
}

impl Poly {
    fn tail(&self) -> &[TermId] {
        &self.support[self.start..]
    }
}

pub struct Engine<'a, T, O> {
    target: &'a Target<O>,
    monitor: &'a mut Monitor,
    rows: &'a mut dyn Eliminator,
    terms: Table<T>,
    polys: Vec<Poly>,
    /// The first polynomials, which are never freed.
    inputs: usize,
    /// The components below this one can hold a lead.
    active: u32,
    /// The order of the terms in passive components, which all lie below the others. By default, by position.
    passive_order: Option<PassiveOrder<'a, T>>,
    /// One for each thread.
    caches: Vec<Cache>,
    /// The last matrix's indices, whose pages the next one uses again.
    spare: Vec<u32>,
    support_bytes: usize,
    /// The bytes in the state of the algorithm that runs.
    state_bytes: usize,
}

impl<T: Packing, O: MonomialOrder> Engine<'_, T, O> {
    fn poly(&self, poly: PolyId) -> &Poly {
        &self.polys[poly as usize]
    }

    /// The lead of a rule.
    fn lead(&self, rule: PolyId) -> &Term<T> {
        &self.terms[self.poly(rule).lead.expect("a rule has a lead")]
    }

    fn len(&self, poly: PolyId) -> usize {
        self.poly(poly).terms
    }

    /// The terms of an input that can hold a lead.
    fn active_terms(&self, input: PolyId) -> impl Iterator<Item = &Term<T>> {
        self.poly(input).tail().iter().map(|&term| &self.terms[term]).filter(|term| term.component < self.active)
    }

    fn comparer(&self) -> Comparer<'_, T, O> {
        Comparer { target: self.target, passive_order: self.passive_order.as_ref() }
    }

    /// Whether a rule is 1, and so generates everything.
    fn is_unit(&self, rule: PolyId) -> bool {
        self.target.rank == 1 && self.lead(rule).monomial.degree() == 0
    }

    fn free(&mut self, poly: PolyId) {
        if poly as usize >= self.inputs {
            let Poly { support, padding, .. } = core::mem::take(&mut self.polys[poly as usize]);
            self.support_bytes -= padding.bytes();
            self.support_bytes -= if Arc::strong_count(&support) == 1 { size_of_val(&*support) } else { 0 };
            self.rows.free(poly.into());
        }
    }

    /// The bytes held outside the store.
    fn bytes(&self) -> usize {
        let lists = size_of_val(self.polys.as_slice())
            + 8 * self.caches.len() * self.terms.terms().len()
            + 4 * self.spare.len();
        self.terms.bytes() + lists + self.support_bytes + self.state_bytes
    }

    /// Reduces a matrix. Each result is the row that it came from, and a new polynomial unless it is zero.
    fn reduce(
        &mut self,
        layout: &mut Layout<T>,
        mode: Mode,
        wanted: &mut dyn FnMut(MatrixRow) -> bool,
    ) -> Result<Vec<(Option<MatrixRow>, Option<PolyId>)>> {
        let own = self.bytes() + layout.columns.bytes();
        let mut results =
            self.monitor.holding(own, |monitor| self.rows.reduce(&mut layout.matrix, mode, wanted, monitor))?;
        let matrix = &layout.matrix;

        let rows: Vec<_> = results.iter().filter_map(|result| Some(&matrix.rows[result.row?])).collect();
        let paddings =
            results.iter_mut().filter(|result| result.row.is_some()).map(|result| core::mem::take(&mut result.padding));
        let mut ids = vec![NONE; matrix.columns()];
        let mut id = |column: &u32| {
            let id = &mut ids[*column as usize];
            if *id == NONE {
                *id = self.terms.intern(layout.columns.term(Column::from(*column)));
            }
            *id
        };
        let mut supports: Map<usize, Arc<[TermId]>> = Map::default();
        for ((row, list), padding) in rows.iter().zip(matrix.longest_lists(&rows)).zip(paddings) {
            let mut poly = Poly { lead: row.lead.map(|lead| id(&lead.into())), ..Poly::default() };
            poly.terms = row.tail.len() - padding.count();
            if poly.terms < row.tail.len() {
                self.support_bytes += padding.bytes();
                poly.padding = padding;
            }
            if !row.tail.is_empty() {
                let support = supports.entry(list.end).or_insert_with(|| {
                    self.support_bytes += list.len() * size_of::<TermId>();
                    matrix.indices[list.clone()].iter().map(&mut id).collect()
                });
                (poly.support, poly.start) = (support.clone(), list.len() - row.tail.len());
            }
            debug_assert_eq!(row.coefficients.get(), self.polys.len());
            self.polys.push(poly);
        }
        let poly = |row: Option<MatrixRow>| row.map(|row| matrix.rows[row].coefficients.into());
        let results = results.iter().map(|result| (result.seed, poly(result.row))).collect();
        self.spare = core::mem::take(&mut layout.matrix.indices);
        Ok(results)
    }
}
