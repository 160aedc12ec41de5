//! The roots in a finite field: gcd(f, x^q − x), split by the method of Cantor and Zassenhaus.

use ark_std::{vec, vec::Vec};

use dashu_base::BitTest;
use dashu_int::UBig;
use sigbasis_algebra::{Error, Field, Result};
use sigbasis_runtime::Monitor;

use super::{Dense, Univariate, rational, wrong_size};
use crate::modular::{as_rational, from_rationals};

/// A try splits a polynomial with probability 4/9 or more, so this many failures in a row prove the field wrong.
const MAX_FAILURES: usize = 256;

const UNSOLVABLE: Error = Error::Inapplicable("solving needs the rationals, or a field with `size` and `random`");

impl<F: Field> Univariate<'_, F> {
    /// Fails unless [`roots`](Self::roots) works in this field.
    pub fn check_solvable(&self, monitor: &Monitor) -> Result<()> {
        let is_finite = self.field.size().is_some() && self.field.random(&mut monitor.random(0)).is_some();
        if is_finite || F::IS_RATIONALS { Ok(()) } else { Err(UNSOLVABLE) }
    }

    /// The distinct roots in the field, in no order, of a polynomial that is not zero.
    pub fn roots(&self, f: &[F::Elem], monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let zeros = f.iter().take_while(|c| self.field.is_zero(c)).count();
        let f = self.monic(f[zeros..].to_vec())?;
        let mut roots = match &f[..] {
            [] | [_] => Vec::new(),
            [c, _] => vec![self.field.neg(c)],
            _ if F::IS_RATIONALS => {
                let f: Vec<_> = f.iter().map(|c| as_rational::<F>(c).clone()).collect();
                from_rationals::<F>(rational::roots(&f, monitor)?)
            }
            _ => self.finite_roots(&f, monitor)?,
        };
        roots.extend((zeros > 0).then(|| self.field.zero()));
        Ok(roots)
    }

    fn finite_roots(&self, f: &[F::Elem], monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let q = self.field.size().ok_or(UNSOLVABLE)?;
        let x = [self.field.zero(), self.field.one()];
        let frobenius = self.pow_mod(&x, &q, &self.modulus(f, f.len(), monitor)?, monitor)?;
        // Each of these is a monic product of distinct linear factors.
        let mut products = vec![self.gcd(f, &self.sub(frobenius, &x), monitor)?];
        let (mut roots, mut random, mut failures) = (Vec::new(), monitor.random(f.len() as u64), 0);
        while let Some(g) = products.pop() {
            if g.len() <= 2 {
                roots.extend((g.len() == 2).then(|| self.field.neg(&g[0])));
                continue;
            }
            let a = self.field.random(&mut random).ok_or(UNSOLVABLE)?;
            let factor = self.gcd(&g, &self.splitter(&g, a, &q, monitor)?, monitor)?;
            if (2..g.len()).contains(&factor.len()) {
                products.extend([self.div_rem(&g, &factor, monitor)?.0, factor]);
                failures = 0;
            } else if failures < MAX_FAILURES {
                products.push(g);
                failures += 1;
            } else {
                return Err(wrong_size());
            }
        }
        Ok(roots)
    }

    /// A polynomial modulo g that vanishes on about half the field: (x + a)^((q − 1)/2) − 1, or the trace of a·x.
    fn splitter(&self, g: &[F::Elem], a: F::Elem, q: &UBig, monitor: &mut Monitor) -> Result<Dense<F>> {
        let modulus = self.modulus(g, g.len(), monitor)?;
        if q.bit(0) {
            let power = self.pow_mod(&[a, self.field.one()], &(q >> 1), &modulus, monitor)?;
            return Ok(self.sub(power, &[self.field.one()]));
        }
        let ax = vec![self.field.zero(), a];
        (2..q.bit_len()).try_fold(ax.clone(), |sum, _| Ok(self.sub(self.mul_mod(&sum, &sum, &modulus, monitor)?, &ax)))
    }
}
