//! Rings, their polynomials, and vectors of those.

mod arithmetic;
mod element;
mod operators;
mod ring;
mod truth_table;
mod vector;

use ark_std::{sync::Arc, vec::Vec};
use core::hash::{Hash, Hasher};

pub use element::Element;
pub use ring::{BooleanRing, Ring};
use sigbasis_orders::MonomialOrder;
pub use truth_table::moebius;
pub use vector::Vector;

use crate::{Error, Field, Monomial, Result, Vars};

/// A polynomial of a [`Ring`]. Its terms strictly descend in the ring's order, and no coefficient is zero.
///
/// It has `+`, `-` and `*`, with polynomials and with `i64`. They panic if the rings differ or an exponent
/// overflows; [`checked_add`](Self::checked_add) and its kin return an error instead.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let [x, y] = ring.variables()?;
/// let f = (&x + &y) * (&x - &y) + 1;
/// assert_eq!(f.to_string(), "x^2-y^2+1");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone)]
#[must_use]
pub struct Polynomial<F: Field, O: MonomialOrder, N: Vars> {
    ring: Ring<F, O, N>,
    /// The polynomials of a basis share one pool, so that a term costs an index and not a monomial.
    pool: Arc<Vec<Monomial<N>>>,
    support: Vec<u32>,
    coefficients: Vec<F::Elem>,
}

impl<F: Field, O: MonomialOrder, N: Vars> Polynomial<F, O, N> {
    /// The polynomial of terms that already keep the invariant.
    #[doc(hidden)]
    pub fn from_sorted(ring: &Ring<F, O, N>, terms: impl IntoIterator<Item = (F::Elem, Monomial<N>)>) -> Self {
        let (coefficients, pool): (Vec<_>, Vec<_>) = terms.into_iter().unzip();
        let support = (0..pool.len() as u32).collect();
        Self::from_pool(ring, Arc::new(pool), support, coefficients)
    }

    /// The same, with monomials given by their places in a pool.
    #[doc(hidden)]
    pub fn from_pool(
        ring: &Ring<F, O, N>,
        pool: Arc<Vec<Monomial<N>>>,
        support: Vec<u32>,
        coefficients: Vec<F::Elem>,
    ) -> Self {
        debug_assert_eq!(support.len(), coefficients.len());
        Self { ring: ring.clone(), pool, support, coefficients }
    }

    /// The pool, the places of the monomials in it, and the coefficients.
    #[doc(hidden)]
    #[allow(clippy::type_complexity)]
    pub fn parts(&self) -> (&Arc<Vec<Monomial<N>>>, &[u32], &[F::Elem]) {
        (&self.pool, &self.support, &self.coefficients)
    }

    /// The ring.
    pub fn ring(&self) -> &Ring<F, O, N> {
        &self.ring
    }

    /// The terms, from the largest.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (&F::Elem, &Monomial<N>)> + ExactSizeIterator + Clone {
        self.coefficients.iter().zip(self.support.iter().map(|&place| &self.pool[place as usize]))
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.support.is_empty()
    }

    /// The largest monomial, lm(f), unless this is 0.
    pub fn leading_monomial(&self) -> Option<&Monomial<N>> {
        self.terms().next().map(|(_, monomial)| monomial)
    }

    /// The coefficient of the largest monomial, lc(f), unless this is 0.
    pub fn leading_coefficient(&self) -> Option<&F::Elem> {
        self.coefficients.first()
    }

    /// The coefficient of a monomial.
    pub fn coefficient(&self, monomial: &Monomial<N>) -> F::Elem {
        let found = self.support.binary_search_by(|&place| self.ring.compare(monomial, &self.pool[place as usize]));
        found.map_or_else(|_| self.ring.field().zero(), |term| self.coefficients[term].clone())
    }

    /// The total degree, unless this is 0.
    pub fn degree(&self) -> Option<u64> {
        self.terms().map(|(_, monomial)| monomial.degree()).max()
    }

    /// Whether all terms have one total degree.
    pub fn is_homogeneous(&self) -> bool {
        self.terms().map(|(_, monomial)| monomial.degree()).min() == self.degree()
    }

    /// The value at a point.
    ///
    /// # Errors
    /// [`Error::Length`] unless there is one coordinate for each variable.
    pub fn evaluate(&self, point: &[F::Elem]) -> Result<F::Elem> {
        Error::check_length("coordinates", self.ring.names().len(), point.len())?;
        let field = self.ring.field();
        let value = |(c, monomial): (&F::Elem, &Monomial<N>)| {
            monomial.powers().fold(c.clone(), |value, (variable, exponent)| match exponent {
                1 => field.mul(&value, &point[variable]),
                _ => field.mul(&value, &field.pow(&point[variable], &exponent.into())),
            })
        };
        Ok(self.terms().map(value).fold(field.zero(), |sum, term| field.add(&sum, &term)))
    }

    /// The image in another ring, which may differ in field, order and variables. Each variable goes to the one of
    /// the same name, and each coefficient through `coefficient`.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if a variable that occurs has no namesake there.
    pub fn map_to<G: Field, P: MonomialOrder, M: Vars>(
        &self,
        ring: &Ring<G, P, M>,
        mut coefficient: impl FnMut(&F::Elem) -> G::Elem,
    ) -> Result<Polynomial<G, P, M>> {
        let names = self.ring.names();
        let namesake = |variable: usize| match ring.names().get(variable) {
            Some(name) if *name == names[variable] => Ok(variable),
            _ => ring.index_of(&names[variable]).ok_or(Error::RingMismatch),
        };
        let image =
            |m: &Monomial<N>| m.powers().try_fold(Monomial::one(), |m, (x, e)| m.with_exponent(namesake(x)?, e));
        let terms = self.terms().map(|(c, monomial)| Ok((coefficient(c), image(monomial)?)));
        Ok(ring.collect_unchecked(terms.collect::<Result<_>>()?))
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> PartialEq for Polynomial<F, O, N> {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.terms().eq(other.terms())
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Eq for Polynomial<F, O, N> {}

impl<F: Field<Elem: Hash>, O: MonomialOrder, N: Vars> Hash for Polynomial<F, O, N> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.support.len().hash(state);
        self.terms().for_each(|term| term.hash(state));
    }
}
