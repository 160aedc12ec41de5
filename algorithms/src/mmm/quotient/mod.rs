//! The quotient ring of a zero-dimensional ideal. As a linear map it is the normal form, and MMM on it is FGLM.

mod borrowed;
mod multiplication;
mod normal_forms;
mod staircase;

use ark_std::{borrow::Cow, boxed::Box, string::String, sync::Arc, vec::Vec};
use core::slice;

use borrowed::Pool;
pub use borrowed::Quotient;
use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use staircase::Staircase;

use super::map::{Images, LinearMap, ModularMap};
use super::span::MAX_DIMENSION;
use crate::GroebnerBasis;

/// The most bytes in a list of monomials, or in a dense matrix.
const MAX_BYTES: usize = i32::MAX as usize;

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
        let staircase = self.monitored(|monitor| Quotient::new(self, MAX_DIMENSION, monitor))?.staircase;
        Ok(QuotientRing { basis: self.clone(), staircase })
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
        self.basis.monitored(|monitor| self.borrowed().coordinates(f, monitor))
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
            let (f, quotient) = (self.basis.normal_forms_in(slice::from_ref(f), monitor)?.remove(0), self.borrowed());
            let (mut matrix, mut pool) = (Vec::new(), Pool::default());
            let at_once = ((1 << 22) / size_of::<Monomial<N>>() / f.terms().len().max(1)).max(64);
            for monomials in self.staircase().chunks(at_once) {
                let products =
                    monomials.iter().map(|m| f.checked_mul(&quotient.term(m))).collect::<Result<Vec<_>>>()?;
                for form in monitor.holding(bytes, |monitor| self.basis.normal_forms_in(&products, monitor))? {
                    monitor.tick(size)?;
                    matrix.push(quotient.dense(quotient.terms(&form, &mut pool)));
                }
            }
            Ok(matrix)
        })
    }

    fn borrowed(&self) -> Quotient<'_, F, O, N> {
        Quotient { basis: Cow::Borrowed(&self.basis), staircase: self.staircase.clone() }
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> LinearMap<F, N> for QuotientRing<F, O, N> {
    fn dimension(&self) -> usize {
        self.staircase().len()
    }

    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
        self.borrowed().image(monomial)
    }

    fn check(&self, field: &F, names: &[String]) -> Result<()> {
        self.borrowed().check(field, names)
    }

    fn images<'a>(&'a self, _: &'a F) -> Box<dyn Images<F, N> + 'a> {
        self.borrowed().into_images()
    }

    fn modular(&self) -> Option<Box<dyn ModularMap<N> + '_>> {
        if const { F::IS_RATIONALS } { Some(Box::new(self.borrowed())) } else { None }
    }
}
