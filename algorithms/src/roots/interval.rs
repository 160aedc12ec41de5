//! The enclosure of one coordinate of a solution.

use ark_std::{format, string::String};
use core::fmt;

use dashu_base::{BitTest, Sign, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_algebra::Rational;

/// A closed interval with rational ends, which holds a real number. It prints as `[lower,upper]`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Interval {
    /// The ends, in units of 2^−bits.
    pub(super) ends: [IBig; 2],
    pub(super) bits: usize,
}

/// A closed rectangle that holds a complex number. It prints as `[a,b]+[c,d]i`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ComplexInterval {
    /// The real part.
    pub re: Interval,
    /// The imaginary part. In a real solution it is exactly 0.
    pub im: Interval,
}

impl Interval {
    /// The lower end.
    pub fn lower(&self) -> Rational {
        self.fraction(&self.ends[0])
    }

    /// The upper end.
    pub fn upper(&self) -> Rational {
        self.fraction(&self.ends[1])
    }

    /// The middle as a float, or 0 if the interval holds 0. A number too large for a float is infinite.
    pub fn to_f64(&self) -> f64 {
        if self.ends[0] <= IBig::ZERO && IBig::ZERO <= self.ends[1] {
            return 0.0;
        }
        let sum = &self.ends[0] + &self.ends[1];
        let dropped = sum.bit_len().saturating_sub(100);
        let leading = i128::try_from(sum >> dropped).expect("100 bits fit") as f64;
        // The power of 2 may lie outside the floats while the result does not, so it is applied in halves.
        let exponent = (dropped as i64 - self.bits as i64 - 1).clamp(-2000, 2000);
        let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
        leading * power(exponent / 2) * power(exponent - exponent / 2)
    }

    /// The end that is farther from 0, rounded to so many decimals. That is within 10^−digits of every number in an
    /// interval half as wide.
    pub fn to_decimal(&self, digits: usize) -> String {
        let end = &self.ends[usize::from(&self.ends[0] + &self.ends[1] >= IBig::ZERO)];
        let halves = (end.unsigned_abs() * UBig::from(10u8).pow(digits) * 2u8) >> self.bits;
        let rounded = (halves + 1u8) >> 1;
        let sign = if end.sign() == Sign::Negative && !rounded.is_zero() { "-" } else { "" };
        let text = format!("{rounded}");
        let text = "0".repeat((digits + 1).saturating_sub(text.len())) + &text;
        let (whole, decimals) = text.split_at(text.len() - digits);
        format!("{sign}{whole}{}{decimals}", if digits > 0 { "." } else { "" })
    }

    pub(super) fn negated(&self) -> Self {
        Self { ends: [-&self.ends[1], -&self.ends[0]], bits: self.bits }
    }

    fn fraction(&self, end: &IBig) -> Rational {
        let common = end.trailing_zeros().map_or(self.bits, |zeros| zeros.min(self.bits));
        Rational::from_coprime(end >> common, UBig::ONE << (self.bits - common))
    }
}

impl ComplexInterval {
    /// The real and the imaginary part, as [`Interval::to_f64`] gives them.
    pub fn to_f64(&self) -> (f64, f64) {
        (self.re.to_f64(), self.im.to_f64())
    }

    /// Both parts as [`Interval::to_decimal`] gives them, in the form `0.50-1.25i`.
    pub fn to_decimal(&self, digits: usize) -> String {
        let im = self.im.to_decimal(digits);
        format!("{}{}{im}i", self.re.to_decimal(digits), if im.starts_with('-') { "" } else { "+" })
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{},{}]", self.lower(), self.upper())
    }
}

impl fmt::Display for ComplexInterval {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}+{}i", self.re, self.im)
    }
}
