//! The roots in a finite field: gcd(f, x^q − x), split by the method of Cantor and Zassenhaus.

use ark_std::{vec, vec::Vec};

use dashu_base::BitTest;
use dashu_int::UBig;
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;

use super::{Dense, Univariate, wrong_size};

/// A try splits a polynomial with probability 4/9 or more, so this many failures in a row prove the field wrong.
const MAX_FAILURES: usize = 256;

impl<F: Field> Univariate<'_, F> {
    /// The distinct roots, in no order, of a polynomial of positive degree over a field with `size` and `random`.
    pub fn roots(&self, f: &[F::Elem], monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let q = self.field.size().ok_or_else(wrong_size)?;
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
            let a = self.field.random(&mut random).ok_or_else(wrong_size)?;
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
