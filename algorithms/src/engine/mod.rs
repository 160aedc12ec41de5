//! The monomial half of the engine: it decides which multiples t·g to reduce, and by which.
//!
//! It is generic over the packing of monomials and the orders, and knows no field. Coefficients stay in a store of the
//! [linear half](crate::linear), under the same numbers that name the polynomials here.
//!
//! The components from the target's rank on are *passive*: they hold the u of a pair (u, φ(u)), and are carried through
//! every reduction. That is all there is to recovery, and a run that does not ask for it has none.

mod f4;
mod gvw;
mod handover;
mod reduce;
mod symbolic;
mod table;
mod task;
mod transfer;

use ark_std::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::cmp::Ordering;

pub use f4::F4Task;
pub use gvw::{Goal, GvwTask};
pub use handover::AutoTask;
pub use reduce::NormalForms;
use sigbasis_algebra::Result;
use sigbasis_algebra::internals::{Map, Monitor, Packing};
use sigbasis_orders::MonomialOrder;
use sigbasis_signatures::internals::{Target, Term};
use symbolic::Layout;
use table::{Table, TermId};
pub use task::{Outcome, Task};
pub use transfer::{Inputs, Results, Shape, Skeleton};

use crate::linear::{Eliminator, Mode, NONE, RowId};

/// The name of a polynomial, which is also that of its coefficients.
pub type PolyId = RowId;

/// The monomials of a polynomial. With a lead it is a monic *rule*, as a [`Row`](crate::linear::Row) is. Without one it
/// is all tail, as the inputs are.
#[derive(Clone, Default)]
struct Poly {
    lead: Option<TermId>,
    /// The tail is the suffix of this from `start` on. Polynomials born together share it.
    support: Arc<[TermId]>,
    start: usize,
}

impl Poly {
    fn tail(&self) -> &[TermId] {
        &self.support[self.start..]
    }
}

type PassiveOrder<'a, T> = Box<dyn Fn(&Term<T>, &Term<T>) -> Ordering + Sync + 'a>;

/// The order on all terms, active and passive.
struct Comparer<'a, T, O> {
    target: &'a Target<O>,
    passive_order: Option<&'a PassiveOrder<'a, T>>,
}

impl<T: Packing, O: MonomialOrder> Comparer<'_, T, O> {
    #[inline]
    fn compare(&self, a: &Term<T>, b: &Term<T>) -> Ordering {
        if a.component == b.component {
            return self.target.order.compare(&a.monomial, &b.monomial);
        }
        let rank = self.target.rank as u32;
        match (a.component < rank, b.component < rank, self.passive_order) {
            (true, true, _) => self.target.compare(a, b),
            (false, false, Some(order)) => order(a, b),
            (false, false, None) => a.component.cmp(&b.component),
            (a, b, _) => a.cmp(&b),
        }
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
    /// For each term, its product with the multiplier of some stamp, as a column of the matrix in hand.
    products: Vec<(u32, u32)>,
    stamp: u32,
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
        self.poly(poly).tail().len()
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
            let support = core::mem::take(&mut self.polys[poly as usize]).support;
            self.support_bytes -= if Arc::strong_count(&support) == 1 { size_of_val(&*support) } else { 0 };
            self.rows.free(poly);
        }
    }

    /// The bytes held outside the store.
    fn bytes(&self) -> usize {
        let lists = size_of_val(self.polys.as_slice()) + size_of_val(self.products.as_slice());
        self.terms.bytes() + lists + self.support_bytes + self.state_bytes
    }

    /// Reduces a matrix. Each result is the row that it came from, and a new polynomial unless it is zero.
    fn reduce(
        &mut self,
        layout: &mut Layout<T>,
        mode: Mode,
        wanted: &mut dyn FnMut(u32) -> bool,
    ) -> Result<Vec<(u32, Option<PolyId>)>> {
        let own = self.bytes() + layout.columns.bytes();
        self.monitor.besides += own;
        let results = self.rows.reduce(&mut layout.matrix, mode, wanted, self.monitor);
        self.monitor.besides -= own;
        let (results, matrix) = (results?, &layout.matrix);

        let rows = || results.iter().filter(|result| result.row != NONE).map(|result| matrix.row(result.row));
        let mut longest: Map<usize, (usize, Option<Arc<[TermId]>>)> = Map::default();
        for row in rows().filter(|row| !row.tail.is_empty()) {
            let (start, _) = longest.entry(row.tail.end).or_insert((row.tail.start, None));
            *start = row.tail.start.min(*start);
        }
        let mut ids = vec![NONE; matrix.columns()];
        let mut id = |column: &u32| {
            let id = &mut ids[*column as usize];
            if *id == NONE {
                *id = self.terms.intern(layout.columns.term(*column));
            }
            *id
        };
        for row in rows() {
            let mut poly = Poly { lead: (row.lead != NONE).then(|| id(&row.lead)), ..Poly::default() };
            if let Some((start, support)) = longest.get_mut(&row.tail.end).filter(|_| !row.tail.is_empty()) {
                let support = support.get_or_insert_with(|| {
                    self.support_bytes += (row.tail.end - *start) * size_of::<TermId>();
                    matrix.indices[*start..row.tail.end].iter().map(&mut id).collect()
                });
                (poly.support, poly.start) = (support.clone(), row.tail.start - *start);
            }
            debug_assert_eq!(row.coefficients as usize, self.polys.len());
            self.polys.push(poly);
        }
        let poly = |row: u32| (row != NONE).then(|| matrix.row(row).coefficients);
        Ok(results.iter().map(|result| (result.seed, poly(result.row))).collect())
    }
}
