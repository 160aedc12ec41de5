//! Fields and their elements as plain values.

use core::fmt;

use sigbasis::{IBig, Rational, UBig};

/// The field of a ring's coefficients.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Field {
    /// The rationals.
    Rationals,
    /// The integers modulo a prime of at most 512 bits. A ring checks that it is one.
    Prime(UBig),
}

impl Field {
    /// The integers modulo a prime.
    pub fn prime(p: impl Into<UBig>) -> Self {
        Self::Prime(p.into())
    }

    /// The rationals for 0, and otherwise the integers modulo this prime.
    pub fn of_characteristic(characteristic: impl Into<UBig>) -> Self {
        Some(characteristic.into()).filter(|p| !p.is_zero()).map_or(Self::Rationals, Self::Prime)
    }
}

/// A coefficient or a coordinate. One that comes from a ring modulo p is an integer in \[0, p). One that goes into such
/// a ring may be any fraction whose denominator p does not divide.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Coefficient(pub(crate) Rational);

impl Coefficient {
    /// The value as a fraction. Every element of the rationals or of a prime field has one.
    pub fn as_rational(&self) -> Option<&Rational> {
        Some(&self.0)
    }
}

impl From<i64> for Coefficient {
    fn from(n: i64) -> Self {
        Self(n.into())
    }
}

impl From<IBig> for Coefficient {
    fn from(n: IBig) -> Self {
        Self(n.into())
    }
}

impl From<Rational> for Coefficient {
    fn from(fraction: Rational) -> Self {
        Self(fraction)
    }
}

impl PartialEq<i64> for Coefficient {
    fn eq(&self, n: &i64) -> bool {
        self.0.denominator().is_one() && i64::try_from(self.0.numerator()) == Ok(*n)
    }
}

impl fmt::Display for Coefficient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Coefficient {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
