//! The squarefree part, which has each root in the algebraic closure once.

use ark_std::vec;

use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;

use super::{Dense, Univariate, wrong_size};

impl<F: Field> Univariate<'_, F> {
    /// The monic product of the distinct irreducible factors of f ≠ 0, over the rationals or a finite field.
    pub fn squarefree_part(&self, f: &[F::Elem], monitor: &mut Monitor) -> Result<Dense<F>> {
        let (mut part, mut rest) = (vec![self.field.one()], self.monic(f.to_vec())?);
        // Throughout, part·rest has the roots of f, and no root lies in both.
        while rest.len() > 1 {
            let derivative = self.derivative(&rest);
            if derivative.is_empty() {
                rest = self.pth_root(&rest, monitor)?;
                continue;
            }
            let repeated = self.gcd(&rest, &derivative, monitor)?;
            // The factors whose multiplicity the characteristic does not divide, once each.
            let factors = self.div_rem(&rest, &repeated, monitor)?.0;
            part = self.mul(&part, &factors, monitor)?;
            rest = self.without_factors_of(repeated, factors, monitor)?;
        }
        Ok(part)
    }

    /// The largest divisor of f that is coprime to g.
    fn without_factors_of(&self, mut f: Dense<F>, mut g: Dense<F>, monitor: &mut Monitor) -> Result<Dense<F>> {
        loop {
            let common = self.gcd(&f, &g, monitor)?;
            if common.len() == 1 {
                return Ok(f);
            }
            f = self.div_rem(&f, &common, monitor)?.0;
            // Squaring removes a multiplicity m in log m steps.
            g = self.mul(&common, &common, monitor)?;
        }
    }

    /// The p-th root of a polynomial in x^p, over a field of characteristic p and size q. That of c is c^(q/p).
    fn pth_root(&self, f: &[F::Elem], monitor: &mut Monitor) -> Result<Dense<F>> {
        let is_characteristic = |n: &usize| self.field.is_zero(&self.field.int(*n as i64));
        let p = (2..f.len()).find(is_characteristic).ok_or_else(wrong_size)?;
        let exponent = self.field.size().ok_or_else(wrong_size)? / p;
        let root = |c| Ok(monitor.tick(256).map(|()| self.field.pow(c, &exponent))?);
        f.iter().step_by(p).map(root).collect()
    }
}
