//! Terms of vectors as the engine packs them, and the module that they lie in.

use core::cmp::Ordering;

use sigbasis_algebra::{Element, Result, internals::Packing};
use sigbasis_orders::{MonomialOrder, VectorOrder};

use crate::Phi;

/// A monomial in one entry of a vector. A polynomial's terms are all in component 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Term<T> {
    /// The monomial.
    pub monomial: T,
    /// The entry.
    pub component: u32,
}

impl<T: Packing> Term<T> {
    /// Another monomial in the same entry.
    #[inline]
    pub fn with<U>(&self, monomial: U) -> Term<U> {
        Term { monomial, component: self.component }
    }

    /// The same term in another packing, unless it overflows.
    #[inline]
    pub fn repack<U: Packing>(&self) -> Result<Term<U>> {
        Ok(self.with(U::repack(&self.monomial)?))
    }

    /// The same term in k\[X\].
    #[inline]
    pub fn to_free(&self) -> Term<T::Free> {
        self.with(self.monomial.to_free())
    }
}

/// The module k\[X\]^r that φ maps into, with its order and without its field.
#[derive(Clone, Debug)]
pub struct Target<O> {
    /// The order on monomials.
    pub order: O,
    /// The order on terms, given that on monomials.
    pub vector_order: VectorOrder,
    /// The number of variables.
    pub variables: usize,
    /// The number r of entries.
    pub rank: usize,
}

impl<O: MonomialOrder> Target<O> {
    /// The target of a map.
    pub fn of<E: Element<Order = O>>(phi: &Phi<E>) -> Self {
        let (order, variables) = (phi.ring().order().clone(), phi.ring().names().len());
        Self { order, vector_order: phi.vector_order(), variables, rank: phi.rank() }
    }

    /// Compares two terms.
    #[inline]
    pub fn compare<T: Packing>(&self, a: &Term<T>, b: &Term<T>) -> Ordering {
        self.vector_order.compare(a.component.cmp(&b.component), || self.order.compare(&a.monomial, &b.monomial))
    }

    /// Whether terms are compared by their grade first.
    pub fn is_graded(&self) -> bool {
        self.order.grade(&[]).is_some() && (self.rank <= 1 || self.vector_order == VectorOrder::Top)
    }

    /// The grade of a monomial, or its total degree if the order has none.
    #[inline]
    pub fn degree<T: Packing>(&self, monomial: &T) -> u64 {
        self.order.grade(monomial).unwrap_or_else(|| monomial.degree())
    }
}
