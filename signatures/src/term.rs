//! Terms of vectors as the engine packs them, and the module that they lie in.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::{Element, Result, internals::Packing};
use sigbasis_orders::{Exponents, MonomialOrder, VectorOrder, internals::Sealed};

use crate::{Phi, TermView};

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

    /// The product. It may overflow, and is then good only for comparing.
    #[inline]
    pub fn times(&self, t: &T) -> Self {
        self.with(self.monomial.times(t))
    }

    /// Whether the other is a multiple of this one.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.component == other.component && self.monomial.divides(&other.monomial)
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

impl<T> Sealed for Term<T> {}

impl<T: Packing> Exponents for Term<T> {
    fn variable_bound(&self) -> usize {
        self.monomial.variable_bound()
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.monomial.exponent(variable)
    }

    fn degree(&self) -> u64 {
        self.monomial.degree()
    }
}

impl<T: Packing> TermView for Term<T> {
    fn index(&self) -> usize {
        self.component as usize
    }

    fn divides(&self, other: &Self) -> bool {
        Term::divides(self, other)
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
    /// A weight for each variable, if the generators are homogeneous under those and the order need not compare them.
    pub weights: Option<Vec<u32>>,
}

impl<O: MonomialOrder> Target<O> {
    /// The target of a map.
    pub fn of<E: Element<Order = O>>(phi: &Phi<E>) -> Self {
        let (order, variables) = (phi.ring().order().clone(), phi.ring().names().len());
        Self { order, vector_order: phi.vector_order(), variables, rank: phi.rank(), weights: None }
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

    /// The same module under another order on its monomials.
    pub fn with_order<P>(&self, order: P) -> Target<P> {
        let Self { vector_order, variables, rank, .. } = *self;
        Target { order, vector_order, variables, rank, weights: self.weights.clone() }
    }

    /// The degree of a monomial under the weights, or else its grade, or else its total degree.
    #[inline]
    pub fn weighted_degree<T: Packing>(&self, monomial: &T) -> u64 {
        match &self.weights {
            Some(weights) => monomial.powers().map(|(x, exponent)| u64::from(weights[x]) * u64::from(exponent)).sum(),
            None => self.order.grade(monomial).unwrap_or_else(|| monomial.degree()),
        }
    }
}
