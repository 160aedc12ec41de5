use core::fmt;

use dashu_base::UnsignedAbs;
use dashu_int::{IBig, UBig};

use super::count::Count;

/// The Hilbert series N(t)/(1 − t)^n of k\[X\]/I or k\[X\]^r/M, where n is the number of variables.
///
/// The coefficient of t^d counts the monomials of degree d outside the leading ideal under a degree order. Every
/// variable has degree 1, and every unit vector degree 0. It prints as `(1-2*t^2+t^4)/(1-t)^3`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct HilbertSeries {
    pub(super) variables: usize,
    pub(super) count: Count,
}

impl HilbertSeries {
    /// The Krull dimension of the quotient, or `None` if the quotient is zero, as for the unit ideal.
    pub fn dimension(&self) -> Option<usize> {
        self.variables.checked_sub(self.count.codimension)
    }

    /// The degree. In dimension 0 it counts the solutions over the algebraic closure, with their multiplicities. In
    /// a boolean ring it is the number of solutions.
    pub fn degree(&self) -> &UBig {
        &self.count.degree
    }

    /// The terms of N(t) that are not zero, as exponent and coefficient, by ascending exponent.
    pub fn numerator(&self) -> &[(u64, IBig)] {
        &self.count.numerator
    }
}

impl fmt::Display for HilbertSeries {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (open, close) = match self.numerator() {
            [] => return f.write_str("0"),
            [_] => ("", ""),
            _ => ("(", ")"),
        };
        f.write_str(open)?;
        for (i, (exponent, c)) in self.numerator().iter().enumerate() {
            if *c < IBig::ZERO {
                f.write_str("-")?;
            } else if i > 0 {
                f.write_str("+")?;
            }
            match (exponent, c.unsigned_abs()) {
                (0, size) => write!(f, "{size}")?,
                (_, size) if size.is_one() => f.write_str("t")?,
                (_, size) => write!(f, "{size}*t")?,
            }
            if *exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        match self.variables {
            0 => f.write_str(close),
            1 => write!(f, "{close}/(1-t)"),
            n => write!(f, "{close}/(1-t)^{n}"),
        }
    }
}
