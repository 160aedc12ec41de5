//! The pairs (u, φ(u)) that GVW computes with.

use sigbasis_algebra::{Field, Monomial, Polynomial, Result, Vars, Vector};
use sigbasis_orders::MonomialOrder;
use sigbasis_signatures::Signature;

/// A pair (u, f) with φ(u) = f and u ≠ 0. If f is zero, u is a syzygy.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Pair<F: Field, O: MonomialOrder, N: Vars> {
    /// lm(u), under the module order.
    pub signature: Signature<N>,
    /// The cofactors, one for each generator.
    pub u: Vector<F, O, N>,
    /// The polynomial Σ uᵢ·fᵢ.
    pub f: Polynomial<F, O, N>,
}

impl<F: Field, O: MonomialOrder, N: Vars> Pair<F, O, N> {
    /// lm(f), where f is not zero.
    pub(super) fn lead(&self) -> Monomial<N> {
        debug_assert!(!self.f.is_zero());
        self.f.leading_monomial().copied().unwrap_or_default()
    }

    /// lc(f), which is zero if f is.
    pub(super) fn leading_coefficient(&self) -> F::Elem {
        self.f.leading_coefficient().cloned().unwrap_or_else(|| self.f.ring().field().zero())
    }

    /// lm(t·u).
    pub(super) fn signature_times(&self, t: &Monomial<N>) -> Result<Signature<N>> {
        Ok(Signature::new(self.signature.monomial().checked_mul(t)?, self.signature.index()))
    }

    /// t·(u, f).
    pub(super) fn times(&self, t: &Monomial<N>) -> Result<Self> {
        let factor = self.f.ring().monomial(*t)?;
        Ok(Self {
            signature: self.signature_times(t)?,
            u: self.u.checked_mul(&factor)?,
            f: self.f.checked_mul(&factor)?,
        })
    }

    /// (u, f) − c·(v, g), where v has the smaller signature, so that the signature stays.
    pub(super) fn minus(&self, c: &F::Elem, other: &Self) -> Result<Self> {
        let (u, f) = (self.u.checked_sub(&other.u.scale(c))?, self.f.checked_sub(&other.f.scale(c))?);
        Ok(Self { signature: self.signature, u, f })
    }
}
