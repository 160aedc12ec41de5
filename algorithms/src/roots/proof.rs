//! The proof of a representation, in exact arithmetic.
//!
//! Let J hold w(t) and each d·w′(t)·x − v(t). Since w is squarefree modulo a prime, w′ is invertible modulo w, so
//! k\[t\]/(w) maps onto k\[X\]/J. If both have one dimension they are the same ring, and the roots of w are the solutions.

use ark_std::{vec, vec::Vec};

use dashu_int::IBig;
use sigbasis_algebra::{Field, Monomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Phase};

use super::integers::derivative;
use super::{UnivariateRepresentation, terms_of};
use crate::basis::GroebnerBasis;

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// Whether a candidate with a squarefree w has exactly the solutions of this ideal, which must be radical to pass.
    pub(super) fn is_represented_by(
        &self,
        candidate: &UnivariateRepresentation,
        monitor: &mut Monitor,
    ) -> Result<bool> {
        if self.staircase_size(monitor)? != candidate.degree().into() {
            return Ok(false);
        }
        let (ring, field) = (self.ring(), self.ring().field());
        let (t, w) = (ring.polynomial(terms_of(field, &candidate.form)?)?, &candidate.polynomial);
        let slope = derivative(w);
        let at = |f: &[IBig], k: usize| f.get(k).cloned().unwrap_or_default();
        // Horner's rule in t, on w and on the equation of each variable at once.
        let mut values = vec![ring.zero(); 1 + candidate.coordinates.len()];
        for k in (0..w.len()).rev() {
            monitor.step(Phase::Verification, 0, k)?;
            let mut coefficients = vec![ring.polynomial([(field.integer(&w[k]), Monomial::one())])?];
            for (x, v) in candidate.coordinates.iter().enumerate() {
                let linear = (field.integer(&(at(&slope, k) * &v.denominator)), Monomial::one().with_exponent(x, 1)?);
                coefficients.push(ring.polynomial([linear, (field.integer(&-at(&v.numerators, k)), Monomial::one())])?);
            }
            let next = values.iter().zip(&coefficients).map(|(value, c)| value.checked_mul(&t)?.checked_add(c));
            values = self.normal_forms_in(&next.collect::<Result<Vec<_>>>()?, monitor)?;
        }
        Ok(values.iter().all(|value| value.is_zero()))
    }
}
