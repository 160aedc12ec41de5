use core::fmt;
use core::hash::Hash;
use core::ops::{Add, Mul, Neg, Sub};

use dashu_int::{IBig, UBig};
use num_traits::{Inv, One, Pow, Zero};
use sigbasis_runtime::{Random, Seed};

use super::{Field, Residues, operators::derive_operators, word};
use crate::kernel::{Bits, KernelJob, Narrow, Rns64, Wide};

/// The integers modulo a prime `P` that is known at compile time.
///
/// ```
/// use sigbasis::prelude::*;
///
/// assert_eq!(Fp::<7>.int(-1), Residue::new(6));
/// ```
///
/// A `P` that is no prime does not compile:
///
/// ```compile_fail,E0080
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Fp<15>, GrevLex, U1>::new(["x"]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Fp<const P: u64>;

/// The field of two elements.
pub type Gf2 = Fp<2>;

/// An element of [`Fp<P>`], with the operators and the traits of num-traits.
///
/// ```
/// use sigbasis::num_traits::{Inv, Pow};
/// use sigbasis::prelude::*;
///
/// let three = Residue::<7>::new(3);
/// assert_eq!((three * three - three).value(), 6);
/// assert_eq!(three.inv(), Some(three.pow(5)));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Residue<const P: u64>(u64);

impl<const P: u64> Residue<P> {
    /// The residue of n.
    #[inline]
    pub const fn new(n: u64) -> Self {
        const { assert!(word::is_prime(P), "the modulus of `Fp` must be a prime") };
        Self(n % P)
    }

    /// The integer in \[0, P).
    #[inline]
    pub const fn value(self) -> u64 {
        self.0
    }
}

impl<const P: u64> Add for &Residue<P> {
    type Output = Residue<P>;

    #[inline]
    fn add(self, other: Self) -> Residue<P> {
        Residue(word::add(self.0, other.0, P))
    }
}

impl<const P: u64> Neg for &Residue<P> {
    type Output = Residue<P>;

    #[inline]
    fn neg(self) -> Residue<P> {
        Residue(word::neg(self.0, P))
    }
}

impl<const P: u64> Sub for &Residue<P> {
    type Output = Residue<P>;

    #[inline]
    fn sub(self, other: Self) -> Residue<P> {
        Residue(word::add(self.0, word::neg(other.0, P), P))
    }
}

impl<const P: u64> Mul for &Residue<P> {
    type Output = Residue<P>;

    #[inline]
    fn mul(self, other: Self) -> Residue<P> {
        Residue(word::mul(self.0, other.0, P))
    }
}

derive_operators!([const P: u64] Residue<P>);

impl<const P: u64> From<i64> for Residue<P> {
    #[inline]
    fn from(n: i64) -> Self {
        Self::new(word::int(n, P))
    }
}

impl<const P: u64> Zero for Residue<P> {
    #[inline]
    fn zero() -> Self {
        Self::new(0)
    }

    #[inline]
    fn is_zero(&self) -> bool {
        self.0 == 0
    }
}

impl<const P: u64> One for Residue<P> {
    #[inline]
    fn one() -> Self {
        Self::new(1)
    }
}

impl<const P: u64> Inv for Residue<P> {
    /// `None` for 0.
    type Output = Option<Self>;

    fn inv(self) -> Option<Self> {
        word::inv(self.0, P).map(Self)
    }
}

impl<const P: u64> Pow<u64> for Residue<P> {
    type Output = Self;

    fn pow(self, exponent: u64) -> Self {
        Self(word::pow(self.0, exponent, P))
    }
}

impl<const P: u64> fmt::Display for Residue<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl<const P: u64> Field for Fp<P> {
    type Elem = Residue<P>;

    #[inline]
    fn zero(&self) -> Residue<P> {
        Residue::zero()
    }

    #[inline]
    fn one(&self) -> Residue<P> {
        Residue::one()
    }

    #[inline]
    fn add(&self, a: &Residue<P>, b: &Residue<P>) -> Residue<P> {
        *a + *b
    }

    #[inline]
    fn neg(&self, a: &Residue<P>) -> Residue<P> {
        -*a
    }

    #[inline]
    fn mul(&self, a: &Residue<P>, b: &Residue<P>) -> Residue<P> {
        *a * *b
    }

    fn inv(&self, a: &Residue<P>) -> Option<Residue<P>> {
        a.inv()
    }

    #[inline]
    fn int(&self, n: i64) -> Residue<P> {
        n.into()
    }

    fn integer(&self, n: &IBig) -> Residue<P> {
        Residue::new(word::integer(n, P))
    }

    fn residue(&self, a: &Residue<P>) -> Option<UBig> {
        Some(a.0.into())
    }

    fn size(&self) -> Option<UBig> {
        Some(P.into())
    }

    fn random(&self, rng: &mut Random) -> Option<Residue<P>> {
        Some(Residue::new(rng.below(P)))
    }

    #[inline]
    fn is_negative(&self, a: &Residue<P>) -> bool {
        a.0 > P / 2
    }

    fn write(&self, a: &Residue<P>, out: &mut dyn fmt::Write) -> fmt::Result {
        word::write(a.0, out)
    }

    #[inline]
    fn hash_into_seed(&self, a: &Residue<P>, seed: &mut Seed) {
        a.hash(seed);
    }

    fn with_kernel<J: KernelJob<Self>>(&self, job: J) -> J::Output {
        let set = job.instruction_set();
        if const { P == 2 } {
            job.run(Bits::new(*self, set))
        } else if const { P < 1 << 16 } {
            job.run(Narrow::new(*self, P as u32, set))
        } else if const { P < 1 << 31 } {
            job.run(Wide::new(*self, P as u32, set))
        } else {
            Rns64::run(self, job)
        }
    }
}

impl<const P: u64> Residues for Fp<P> {
    #[inline]
    fn to_words(&self, a: &Residue<P>, words: &mut [u64]) {
        words[0] = a.0;
    }

    #[inline]
    fn of_words(&self, words: &[u64]) -> Residue<P> {
        Residue(words[0])
    }
}
