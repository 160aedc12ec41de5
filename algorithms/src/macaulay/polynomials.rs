//! The monomials of the polynomials of a run.

use ark_std::{boxed::Box, sync::Arc, vec::Vec};
use core::cmp::Ordering;

use sigbasis_algebra::internals::Packing;
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Index, IndexVec};
use sigbasis_signatures::internals::{Target, Term};

use super::columns::ColumnOrder;
use super::products::ProductCache;
use super::{Table, TermId, Tuning};
use crate::linear::{Eliminator, Padding, StoredRow};

/// The name of a polynomial, which is also that of its coefficients in the store.
pub type PolyId = StoredRow;

/// The monomials of a polynomial. One with a lead is monic. One without is all tail, as the inputs are.
#[derive(Clone, Debug, Default)]
pub(super) struct Poly {
    pub lead: Option<TermId>,
    /// The tail is the suffix of this from `start` on. Polynomials born together share it.
    pub support: Arc<[TermId]>,
    pub start: usize,
    pub padding: Padding,
    /// The number of terms in the tail that are not padding.
    pub len: usize,
    /// Whether it was born in this run, which may then free it. An *input* is freed by whoever handed it in: the generators
    /// go with the store, and the result of an earlier stage with its route.
    pub is_own: bool,
}

impl Poly {
    pub fn tail(&self) -> &[TermId] {
        &self.support[self.start..]
    }
}

/// All that a run holds of its polynomials, but for their coefficients.
pub struct Polynomials<T, O> {
    pub(super) order: ColumnOrder<T, O>,
    pub(super) terms: Table<T>,
    /// Runs can share a store. The names of the other runs' polynomials are empty here.
    pub(super) polys: IndexVec<PolyId, Poly>,
    /// The components below this one can hold a lead.
    pub(super) active_components: u32,
    /// One for each thread.
    pub(super) caches: Vec<ProductCache>,
    /// The last matrix's indices, whose pages the next one uses again.
    pub(super) spare_indices: Vec<u32>,
    pub(super) tuning: Tuning,
    support_bytes: usize,
}

impl<T: Packing, O: MonomialOrder> Polynomials<T, O> {
    /// No polynomials yet.
    pub fn new(target: Target<O>, tuning: Tuning) -> Self {
        Self {
            active_components: target.rank as u32,
            order: ColumnOrder::new(target),
            terms: Table::new(),
            polys: IndexVec::new(),
            caches: Vec::new(),
            spare_indices: Vec::new(),
            tuning,
            support_bytes: 0,
        }
    }

    /// The module that the polynomials lie in.
    #[inline]
    pub fn target(&self) -> &Target<O> {
        &self.order.target
    }

    /// Compares two terms, active or passive.
    #[inline]
    pub fn compare(&self, a: &Term<T>, b: &Term<T>) -> Ordering {
        self.order.compare(a, b)
    }

    /// Whether a polynomial has a lead. A result of a reduction has none if it is zero in the active components.
    pub fn is_monic(&self, poly: PolyId) -> bool {
        self.polys[poly].lead.is_some()
    }

    /// The lead of a monic polynomial.
    #[inline]
    pub fn lead(&self, poly: PolyId) -> &Term<T> {
        &self.terms[self.polys[poly].lead.expect("the polynomial is monic")]
    }

    /// The [degree](Target::weighted_degree) of that lead.
    pub fn lead_degree(&self, poly: PolyId) -> u64 {
        self.target().weighted_degree(&self.lead(poly).monomial)
    }

    /// The number of terms in the tail.
    pub fn tail_len(&self, poly: PolyId) -> usize {
        self.polys[poly].len
    }

    /// The terms in the active components. Some may have the coefficient zero.
    pub fn active_terms(&self, poly: PolyId) -> impl Iterator<Item = &Term<T>> + Clone {
        let poly = &self.polys[poly];
        let terms = poly.lead.iter().chain(poly.tail()).map(|&term| &self.terms[term]);
        terms.filter(|term| term.component < self.active_components)
    }

    /// Whether a monic polynomial is 1, and so generates everything.
    pub fn is_unit(&self, poly: PolyId) -> bool {
        self.target().rank == 1 && self.lead(poly).monomial.degree() == 0
    }

    /// Makes the passive components active, under this order. They stay below the others.
    pub fn activate_all(&mut self, order: impl Fn(&Term<T>, &Term<T>) -> Ordering + Sync + 'static) {
        self.order.passive_order = Some(Box::new(order));
        self.active_components = u32::MAX;
    }

    /// Takes in the monomials of a row that the store has just gained.
    pub(super) fn insert(&mut self, name: PolyId, poly: Poly, is_new_support: bool) {
        debug_assert_eq!(poly.len + poly.padding.count(), poly.tail().len());
        self.support_bytes += poly.padding.bytes() + if is_new_support { size_of_val(&*poly.support) } else { 0 };
        if name.get() >= self.polys.len() {
            self.polys.resize(name.get() + 1, Poly::default());
        }
        self.polys[name] = poly;
    }

    /// Drops a polynomial, unless it is an input.
    pub fn free(&mut self, poly: PolyId, store: &mut dyn Eliminator) {
        if self.polys[poly].is_own {
            let Poly { support, padding, .. } = core::mem::take(&mut self.polys[poly]);
            let is_last_use = Arc::strong_count(&support) == 1;
            self.support_bytes -= padding.bytes() + if is_last_use { size_of_val(&*support) } else { 0 };
            store.free(poly);
        }
    }

    /// Treats some polynomials as inputs from now on, so that they are never freed.
    pub fn keep_for_good(&mut self, polys: &[PolyId]) {
        polys.iter().for_each(|&poly| self.polys[poly].is_own = false);
    }

    /// Drops all polynomials but these and the inputs.
    pub fn keep_only(&mut self, polys: &[PolyId], store: &mut dyn Eliminator) {
        let mut is_kept: IndexVec<PolyId, bool> = ark_std::vec![false; self.polys.len()].into();
        polys.iter().for_each(|&poly| is_kept[poly] = true);
        is_kept.indices().filter(|&poly| !is_kept[poly]).for_each(|poly| self.free(poly, store));
    }

    /// The bytes held.
    pub fn bytes(&self) -> usize {
        let caches: usize = self.caches.iter().map(ProductCache::bytes).sum();
        let lists = size_of_val(self.polys.as_slice()) + size_of_val(self.spare_indices.as_slice());
        self.terms.bytes() + caches + lists + self.support_bytes
    }
}
