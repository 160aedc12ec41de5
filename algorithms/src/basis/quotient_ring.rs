//! The quotient ring of a zero-dimensional ideal. As a linear map it is the normal form, and MMM on it is FGLM.

use ark_std::{string::String, sync::Arc, vec, vec::Vec};
use core::slice;

use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::{Lex, MonomialOrder};
use sigbasis_runtime::Monitor;
use typenum::U1;

use super::GroebnerBasis;
use crate::mmm::{BuiltIn, LinearMap, MAX_BYTES, MAX_DIMENSION, PoolPlaces, Quotient, Staircase, Summand};
use crate::route::fglm;

/// The bytes of monomials in the products that are reduced together.
const BATCH_BYTES: usize = 1 << 22;

/// The fewest products that are reduced together.
const MIN_BATCH: usize = 64;

/// The ring k\[X\]/I as a vector space of finite dimension, with the staircase as its basis.
///
/// It is also the [`LinearMap`] that sends f to the coordinates of its normal form, whose kernel is I.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<_, _, U1>::with(Zp::new(7)?, GrevLex, ["x"])?;
/// let quotient = groebner_basis(&[ring.parse("x^2 - 2*x - 3")?])?.quotient_ring()?;
/// assert_eq!(quotient.staircase(), [Monomial::new([0])?, Monomial::new([1])?]);
/// assert_eq!(quotient.multiplication_matrix(&ring.parse("x")?)?, [[0, 1], [3, 2]]);
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct QuotientRing<F: Field, O: MonomialOrder, N: Vars> {
    basis: GroebnerBasis<F, O, N>,
    staircase: Arc<Staircase<N>>,
}

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The quotient of the ring by this ideal. See [`QuotientRing`].
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`]; [`Error::TooLarge`] if the staircase passes 2²⁴ monomials or 2 GiB; and
    /// [`Error::Interrupted`].
    pub fn quotient_ring(&self) -> Result<QuotientRing<F, O, N>> {
        let staircase = self.monitored(|monitor| Staircase::of(self.phi(), MAX_DIMENSION, monitor))?;
        Ok(QuotientRing { basis: self.clone(), staircase: Arc::new(staircase) })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> QuotientRing<F, O, N> {
    /// The staircase, ascending: the monomials that no lead divides.
    pub fn staircase(&self) -> &[Monomial<N>] {
        &self.staircase.monomials
    }

    /// The coefficients of the normal form of f, one for each monomial of the [`staircase`](Self::staircase).
    ///
    /// # Errors
    /// Those of [`Basis::normal_form`](crate::Basis::normal_form).
    pub fn coordinates(&self, f: &Polynomial<F, O, N>) -> Result<Vec<F::Elem>> {
        self.basis.monitored(|monitor| {
            let form = self.normal_form(f, monitor)?;
            Ok(self.coordinates_of_normal_form(&form, &mut PoolPlaces::default()))
        })
    }

    /// The matrix of multiplication by f. Row i holds the coordinates of f times monomial i.
    ///
    /// # Errors
    /// [`Error::TooLarge`] above 2 GiB, and those of [`Basis::normal_form`](crate::Basis::normal_form).
    pub fn multiplication_matrix(&self, f: &Polynomial<F, O, N>) -> Result<Vec<Vec<F::Elem>>> {
        let (ring, size) = (self.basis.ring(), self.staircase().len());
        ring.check_same(f.ring())?;
        let bytes = size.saturating_mul(size).saturating_mul(size_of::<F::Elem>());
        if bytes > MAX_BYTES {
            return Err(Error::TooLarge("the multiplication matrix"));
        }
        self.basis.monitored(|monitor| {
            monitor.hold(bytes)?;
            let f = self.normal_form(f, monitor)?;
            let batch = (BATCH_BYTES / size_of::<Monomial<N>>() / f.terms().len().max(1)).max(MIN_BATCH);
            let (mut matrix, mut places) = (Vec::new(), PoolPlaces::default());
            for monomials in self.staircase().chunks(batch) {
                let products = monomials.iter().map(|m| f.checked_mul(&ring.known_monomial(*m)));
                let products = products.collect::<Result<Vec<_>>>()?;
                for form in monitor.holding(bytes, |monitor| self.basis.normal_forms_in(&products, monitor))? {
                    monitor.tick(size)?;
                    matrix.push(self.coordinates_of_normal_form(&form, &mut places));
                }
            }
            Ok(matrix)
        })
    }

    /// The minimal polynomial of f: the monic g of least degree with g(f) in the ideal, in a variable named `t`.
    ///
    /// Its roots are the values of f at the solutions, over the algebraic closure. For a variable it generates the
    /// ideal with all others eliminated. Over the rationals it goes through primes, unless the settings are exact.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Rationals, GrevLex, U2>::new(["x", "y"])?;
    /// let quotient = groebner_basis(&[ring.parse("x^2 - 2")?, ring.parse("y^2 - 3")?])?.quotient_ring()?;
    /// assert_eq!(quotient.minimal_polynomial(&ring.parse("x + y")?)?.to_string(), "t^4-10*t^2+1");
    /// assert_eq!(quotient.minimal_polynomial(&ring.parse("x*y")?)?.to_string(), "t^2-6");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Basis::normal_form`](crate::Basis::normal_form), and [`Error::TooLarge`] if f is not linear and its
    /// matrix passes 2 GiB.
    pub fn minimal_polynomial(&self, f: &Polynomial<F, O, N>) -> Result<Polynomial<F, Lex, U1>> {
        let ring = self.basis.ring();
        ring.check_same(f.ring())?;
        let univariate = Ring::with(ring.field().clone(), Lex, ["t"])?;
        let f: Vec<_> = f.terms().map(|(a, m)| (a.clone(), *m)).collect();
        self.basis.monitored(|monitor| fglm::minimal_polynomial(&self.borrowed(), &f, &univariate, monitor))
    }

    fn normal_form(&self, f: &Polynomial<F, O, N>, monitor: &mut Monitor) -> Result<Polynomial<F, O, N>> {
        Ok(self.basis.normal_forms_in(slice::from_ref(f), monitor)?.remove(0))
    }

    fn coordinates_of_normal_form(&self, f: &Polynomial<F, O, N>, places: &mut PoolPlaces<N>) -> Vec<F::Elem> {
        self.staircase.dense(f.ring().field(), self.staircase.terms::<F>(f.parts(), places))
    }

    fn borrowed(&self) -> Quotient<'_, F, N> {
        Quotient::new(self.basis.phi(), &self.staircase)
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> LinearMap<F, N> for QuotientRing<F, O, N> {
    fn dimension(&self) -> usize {
        self.staircase().len()
    }

    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
        self.coordinates(&self.basis.ring().monomial(*monomial)?)
    }

    fn check(&self, field: &F, names: &[String]) -> Result<()> {
        let ring = self.basis.ring();
        if (field, names) == (ring.field(), ring.names()) { Ok(()) } else { Err(Error::RingMismatch) }
    }

    fn summands(&self) -> Option<Vec<Summand<'_, F, N>>> {
        Some(vec![Summand::BuiltIn(BuiltIn::Quotient(self.borrowed()))])
    }
}
