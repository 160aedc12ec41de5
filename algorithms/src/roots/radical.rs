//! The radical of a zero-dimensional ideal.
//!
//! Over a perfect field it is the ideal with s(x) for each variable x, where s is the squarefree part of the minimal
//! polynomial of x (Seidenberg's lemma). Each s(x) is added as its normal form, which keeps the degrees low.

use ark_std::vec::Vec;

use sigbasis_algebra::{Error, Field, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Phase};

use super::matrix::nilpotent;
use super::{matrix_of, terms_of};
use crate::basis::GroebnerBasis;
use crate::mmm::{MAX_DIMENSION, Powers, Quotient, Staircase};
use crate::route::Tuning;

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The basis of all polynomials that vanish at the solutions in the algebraic closure, which must be finitely many.
    ///
    /// It has the same solutions, each with the multiplicity 1. Over the rationals it goes through primes, unless the
    /// settings are exact.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Rationals, GrevLex, U2>::new(["x", "y"])?;
    /// let basis = groebner_basis([ring.parse("(x^2 - 2)^2")?, ring.parse("(y - x)^3")?])?;
    /// assert_eq!(basis.radical()?.to_string(), "x-y, y^2-2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Inapplicable`] unless the field is the rationals or has a [`size`](Field::size), and those of
    /// [`quotient_ring`](Self::quotient_ring).
    pub fn radical(&self) -> Result<Self> {
        if !F::IS_RATIONALS && self.ring().field().size().is_none() {
            return Err(Error::Inapplicable("the radical needs the rationals or a finite field"));
        }
        // In the boolean ring f² = f, so every ideal is radical.
        if N::BOOLEAN { Ok(self.clone()) } else { self.monitored(|monitor| self.radical_in(monitor)) }
    }

    pub(super) fn radical_in(&self, monitor: &mut Monitor) -> Result<Self> {
        let (ring, mut radical) = (self.ring(), self.clone());
        for x in (0..ring.names().len()).rev() {
            monitor.step(Phase::Solving, 0, x + 1)?;
            // A variable that is a lead is a polynomial in the others.
            if radical.is_unit() || radical.has_lead(x) {
                continue;
            }
            let staircase = Staircase::of(radical.phi(), MAX_DIMENSION, monitor)?;
            let quotient = Quotient::new(radical.phi(), &staircase);
            let coordinates = monitor.holding(staircase.bytes(), |monitor| nilpotent_of(&quotient, x, monitor))?;
            let f = ring.polynomial(coordinates.into_iter().zip(staircase.monomials.iter().copied()))?;
            if !f.is_zero() {
                radical = radical.extend_in(&[f], monitor)?;
            }
        }
        Ok(radical)
    }
}

/// The coordinates of s(x).
fn nilpotent_of<F: Field, N: Vars>(quotient: &Quotient<F, N>, x: usize, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
    let form: Vec<i64> = (0..=x).map(|y| i64::from(y == x)).collect();
    if const { F::IS_RATIONALS }
        && !monitor.is_exact()
        && let Some(rationals) = F::AS_RATIONALS
    {
        return Ok(rationals.elements(matrix_of(quotient, &form, &rationals, monitor)?.nilpotent(monitor)?));
    }
    let powers = Powers::new(quotient, &terms_of(quotient.field, &form)?, Tuning::of(monitor).mmm, monitor)?;
    Ok(nilpotent(quotient.field, powers, monitor)?.1)
}
