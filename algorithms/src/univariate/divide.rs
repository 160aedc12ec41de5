//! Quotients, remainders and gcds. Long quotients come from Newton's inverse of the reversed divisor.

use ark_std::{vec, vec::Vec};

use dashu_base::BitTest;
use dashu_int::UBig;
use sigbasis_algebra::{Error, Field, Result, internals};
use sigbasis_runtime::Monitor;

use super::{Dense, Univariate, low};

/// Up to this length of the quotient or the divisor, long division is fastest.
const SHORT: usize = 48;

/// A divisor that is ready for many divisions.
pub(crate) struct Modulus<F: Field> {
    divisor: Dense<F>,
    /// 1/lc, and after it the series of 1/reverse(divisor) up to `precision`.
    inverse: Dense<F>,
    precision: usize,
}

impl<F: Field> Univariate<'_, F> {
    /// Prepares a divisor for quotients of up to `precision` coefficients. Longer ones are slower, and still right.
    pub fn modulus(&self, divisor: &[F::Elem], precision: usize, monitor: &mut Monitor) -> Result<Modulus<F>> {
        let divisor = self.trimmed(divisor.to_vec());
        let precision = if precision.min(divisor.len()) <= SHORT { 1 } else { precision };
        let reversed: Vec<_> = divisor.iter().rev().take(precision).cloned().collect();
        Ok(Modulus { inverse: self.inverse_series(&reversed, precision, monitor)?, divisor, precision })
    }

    /// 1/a mod x^n, where the constant of a is not zero.
    pub fn inverse_series(&self, a: &[F::Elem], n: usize, monitor: &mut Monitor) -> Result<Dense<F>> {
        if n <= 1 {
            let constant = a.first().filter(|c| !self.field.is_zero(c));
            let constant = constant.ok_or(Error::Inapplicable("a polynomial was divided by zero"))?;
            return Ok(vec![internals::inverse(self.field, constant)?]);
        }
        let half = n.div_ceil(2);
        let mut inverse = self.inverse_series(a, half, monitor)?;
        // a·inverse = 1 + x^half·error, so that the next coefficients are those of −inverse·error.
        let product = self.mul(low(a, n), &inverse, monitor)?;
        let next = self.mul(&inverse, low(&product, n).get(half..).unwrap_or_default(), monitor)?;
        inverse.resize(half, self.field.zero());
        inverse.extend(low(&next, n - half).iter().map(|c| self.field.neg(c)));
        Ok(inverse)
    }

    /// The quotient and the remainder of a by b, which is not zero.
    pub fn div_rem(&self, a: &[F::Elem], b: &[F::Elem], monitor: &mut Monitor) -> Result<(Dense<F>, Dense<F>)> {
        let modulus = self.modulus(b, (a.len() + 1).saturating_sub(b.len()), monitor)?;
        self.divide(a.to_vec(), &modulus, monitor)
    }

    /// The quotient and the remainder.
    pub fn divide(&self, mut a: Dense<F>, by: &Modulus<F>, monitor: &mut Monitor) -> Result<(Dense<F>, Dense<F>)> {
        let degree = by.divisor.len() - 1;
        let length = a.len().saturating_sub(degree);
        let mut quotient;
        if length <= SHORT || length > by.precision {
            quotient = Vec::with_capacity(length);
            for i in (0..length).rev() {
                let c = self.field.mul(&a[i + degree], &by.inverse[0]);
                monitor.tick(self.add_scaled(&mut a[i..], &self.field.neg(&c), &by.divisor[..degree]))?;
                quotient.push(c);
            }
            quotient.reverse();
        } else {
            let top: Vec<_> = a[degree..].iter().rev().cloned().collect();
            quotient = self.mul(&top, low(&by.inverse, length), monitor)?;
            quotient.resize(length, self.field.zero());
            quotient.reverse();
            a = self.sub(a, low(&self.mul(low(&quotient, degree), &by.divisor, monitor)?, degree));
        }
        a.truncate(degree);
        Ok((self.trimmed(quotient), self.trimmed(a)))
    }

    /// a·b modulo a divisor.
    pub fn mul_mod(&self, a: &[F::Elem], b: &[F::Elem], by: &Modulus<F>, monitor: &mut Monitor) -> Result<Dense<F>> {
        Ok(self.divide(self.mul(a, b, monitor)?, by, monitor)?.1)
    }

    /// A positive power of a modulo a divisor.
    pub fn pow_mod(&self, a: &[F::Elem], exponent: &UBig, by: &Modulus<F>, monitor: &mut Monitor) -> Result<Dense<F>> {
        let mut power = vec![self.field.one()];
        for bit in (0..exponent.bit_len()).rev() {
            power = self.mul_mod(&power, &power, by, monitor)?;
            if exponent.bit(bit) {
                power = self.mul_mod(&power, a, by, monitor)?;
            }
        }
        Ok(power)
    }

    /// The monic greatest common divisor, by Euclid's algorithm.
    pub fn gcd(&self, a: &[F::Elem], b: &[F::Elem], monitor: &mut Monitor) -> Result<Dense<F>> {
        let (mut a, mut b) = (a.to_vec(), self.trimmed(b.to_vec()));
        while !b.is_empty() {
            // Monic remainders keep fractions small.
            b = if F::IS_RATIONALS { self.monic(b)? } else { b };
            let modulus = self.modulus(&b, (a.len() + 1).saturating_sub(b.len()), monitor)?;
            let remainder = self.divide(a, &modulus, monitor)?.1;
            (a, b) = (b, remainder);
        }
        self.monic(a)
    }
}
