use core::fmt;
use core::hash::Hash;
use core::ops::{Add, Mul, Neg, Sub};

use dashu_base::{BitTest, Inverse, Sign};
use dashu_int::{IBig, UBig};
use dashu_ratio::Relaxed;
use num_traits::{Inv, One, Zero};
use sigbasis_runtime::Seed;

use super::{AsRationals, Field, operators::derive_operators};

/// The rational numbers. Long computations run modulo primes, unless the settings are
/// [exact](sigbasis_runtime::Settings::exact).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Rationals;

/// A fraction in lowest terms: an element of [`Rationals`].
///
/// ```
/// use sigbasis::prelude::*;
///
/// let half = Rational::new(2, 4).unwrap();
/// assert_eq!((half - Rational::from(2)).to_string(), "-3/2");
/// ```
// `Relaxed` can be built without a gcd, which reconstruction would otherwise pay for every coefficient.
#[derive(Clone, Default, Eq)]
pub struct Rational(Relaxed);

impl Rational {
    /// The fraction, or `None` if the denominator is 0.
    pub fn new(numerator: impl Into<IBig>, denominator: impl Into<IBig>) -> Option<Self> {
        let denominator = denominator.into();
        (!denominator.is_zero()).then(|| Self::lowest(Relaxed::from_parts_signed(numerator.into(), denominator)))
    }

    /// The fraction of two coprime numbers. The denominator must not be 0.
    #[doc(hidden)]
    pub fn from_coprime(numerator: IBig, denominator: UBig) -> Self {
        Self(Relaxed::from_parts(numerator, denominator))
    }

    /// The numerator, which has the sign.
    pub fn numerator(&self) -> &IBig {
        self.0.numerator()
    }

    /// The denominator.
    pub fn denominator(&self) -> &UBig {
        self.0.denominator()
    }

    fn lowest(fraction: Relaxed) -> Self {
        Self(if fraction.denominator().is_one() { fraction } else { fraction.canonicalize().relax() })
    }
}

impl PartialEq for Rational {
    fn eq(&self, other: &Self) -> bool {
        self.numerator() == other.numerator() && self.denominator() == other.denominator()
    }
}

impl Hash for Rational {
    fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
        (self.numerator(), self.denominator()).hash(state);
    }
}

impl PartialOrd for Rational {
    fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Rational {
    fn cmp(&self, other: &Self) -> core::cmp::Ordering {
        self.0.cmp(&other.0)
    }
}

impl From<i64> for Rational {
    fn from(n: i64) -> Self {
        Self(n.into())
    }
}

impl From<IBig> for Rational {
    fn from(n: IBig) -> Self {
        Self(n.into())
    }
}

macro_rules! operators {
    ($($trait:ident $method:ident),*) => {$(
        impl $trait for &Rational {
            type Output = Rational;

            fn $method(self, other: Self) -> Rational {
                Rational::lowest((&self.0).$method(&other.0))
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul);

impl Neg for &Rational {
    type Output = Rational;

    fn neg(self) -> Rational {
        Rational(-&self.0)
    }
}

derive_operators!([] Rational);

impl Zero for Rational {
    fn zero() -> Self {
        Self(Relaxed::ZERO)
    }

    fn is_zero(&self) -> bool {
        self.0.is_zero()
    }
}

impl One for Rational {
    fn one() -> Self {
        Self(Relaxed::ONE)
    }
}

impl Inv for Rational {
    /// `None` for 0.
    type Output = Option<Self>;

    fn inv(self) -> Option<Self> {
        (!self.is_zero()).then(|| Self(Inverse::inv(self.0)))
    }
}

impl fmt::Display for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Rational {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Field for Rationals {
    type Elem = Rational;

    const AS_RATIONALS: Option<AsRationals<Self>> = Some(AsRationals::IDENTITY);

    fn zero(&self) -> Rational {
        Rational::zero()
    }

    fn one(&self) -> Rational {
        Rational::one()
    }

    fn add(&self, a: &Rational, b: &Rational) -> Rational {
        match (a.is_zero(), b.is_zero()) {
            (true, _) => b.clone(),
            (_, true) => a.clone(),
            _ => a + b,
        }
    }

    fn neg(&self, a: &Rational) -> Rational {
        -a
    }

    fn mul(&self, a: &Rational, b: &Rational) -> Rational {
        a * b
    }

    fn inv(&self, a: &Rational) -> Option<Rational> {
        a.clone().inv()
    }

    fn is_zero(&self, a: &Rational) -> bool {
        a.is_zero()
    }

    fn integer(&self, n: &IBig) -> Rational {
        n.clone().into()
    }

    fn is_negative(&self, a: &Rational) -> bool {
        a.0.sign() == Sign::Negative
    }

    fn write(&self, a: &Rational, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "{a}")
    }

    #[inline]
    fn hash_into_seed(&self, a: &Rational, seed: &mut Seed) {
        a.hash(seed);
    }

    fn heap_size(&self, a: &Rational) -> usize {
        (a.numerator().bit_len() + a.denominator().bit_len()) / 8
    }
}
