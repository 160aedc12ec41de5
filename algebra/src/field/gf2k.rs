use core::fmt;
use core::hash::Hash;

use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_runtime::{Random, Seed};

use super::Field;
use crate::kernel::{Carryless, KernelJob};
use crate::{Error, Result};

/// The name of the generator in text.
const GENERATOR: &str = "alpha";

/// GF(2^k) = GF(2)\[α\]/(f), for k up to 64. Bit i of an element, or of f, is the coefficient of α^i.
///
/// In text α is `alpha`, and integers keep their meaning: `2` is 0, not α.
///
/// ```
/// use sigbasis::prelude::*;
///
/// assert_eq!(Gf2k::new(0x11b)?, Gf2k::AES);
/// assert_eq!(Gf2k::AES.mul(&0x57, &0x83), 0xc1);
/// assert_eq!(Gf2k::AES.named("alpha"), Some(0b10));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Gf2k {
    degree: u32,
    /// α^k: the modulus without its leading term.
    tail: u64,
}

impl Gf2k {
    /// The field of AES, in which α⁸ + α⁴ + α³ + α + 1 = 0.
    pub const AES: Self = Self { degree: 8, tail: 0x1b };

    /// The field in which α is a root of this polynomial.
    ///
    /// # Errors
    /// [`Error::NotIrreducible`], and [`Error::Inapplicable`] if the degree is above 64.
    pub fn new(modulus: u128) -> Result<Self> {
        let degree = modulus.checked_ilog2().filter(|&degree| degree > 0).ok_or(Error::NotIrreducible(modulus))?;
        if degree > 64 {
            return Err(Error::Inapplicable("the modulus of GF(2^k) must have a degree of at most 64"));
        }
        let ring = Self { degree, tail: (modulus ^ 1 << degree) as u64 };
        // Ben-Or's test: every irreducible of degree i divides α^(2^i) − α.
        let powers = core::iter::successors(Some(0b10), |power| Some(ring.mul(power, power)));
        let coprime = powers.skip(1).take(degree as usize / 2).all(|power| ring.inv(&(power ^ 0b10)).is_some());
        if coprime { Ok(ring) } else { Err(Error::NotIrreducible(modulus)) }
    }

    /// k.
    pub fn degree(&self) -> u32 {
        self.degree
    }

    /// f.
    pub fn modulus(&self) -> u128 {
        1 << self.degree | u128::from(self.tail)
    }

    /// The k bits of an element.
    #[inline]
    pub(crate) fn bits(&self) -> u64 {
        u64::MAX >> (64 - self.degree)
    }

    #[inline]
    fn times_generator(&self, a: u64) -> u64 {
        (a << 1 & self.bits()) ^ (self.tail * (a >> (self.degree - 1)))
    }

    /// A caller can pass any `u64` as an element, and it stands for its remainder.
    #[inline]
    pub(crate) fn canonical(&self, a: u64) -> u64 {
        if a <= self.bits() { a } else { self.scale(1, a) }
    }

    /// a·b for a canonical a, by Horner's rule.
    fn scale(&self, a: u64, b: u64) -> u64 {
        (0..64 - b.leading_zeros()).rev().fold(0, |sum, i| self.times_generator(sum) ^ (a * (b >> i & 1)))
    }
}

impl Field for Gf2k {
    type Elem = u64;

    #[inline]
    fn zero(&self) -> u64 {
        0
    }

    #[inline]
    fn one(&self) -> u64 {
        1
    }

    #[inline]
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.canonical(a ^ b)
    }

    #[inline]
    fn neg(&self, a: &u64) -> u64 {
        self.canonical(*a)
    }

    #[inline]
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        self.scale(self.canonical(*a), *b)
    }

    fn inv(&self, a: &u64) -> Option<u64> {
        // Euclid's algorithm, on pairs of a remainder and its cofactor.
        let (mut u, mut v) = ((u128::from(self.canonical(*a)), 1u128), (self.modulus(), 0));
        while u.0 > 1 {
            if u.0 < v.0 {
                (u, v) = (v, u);
            }
            let shift = u.0.ilog2() - v.0.ilog2();
            u = (u.0 ^ v.0 << shift, u.1 ^ v.1 << shift);
        }
        (u.0 == 1).then_some(u.1 as u64)
    }

    #[inline]
    fn is_zero(&self, a: &u64) -> bool {
        self.canonical(*a) == 0
    }

    #[inline]
    fn int(&self, n: i64) -> u64 {
        n.unsigned_abs() & 1
    }

    fn integer(&self, n: &IBig) -> u64 {
        n.unsigned_abs().bit(0).into()
    }

    fn residue(&self, a: &u64) -> Option<UBig> {
        (self.degree == 1).then(|| self.canonical(*a).into())
    }

    fn size(&self) -> Option<UBig> {
        Some(UBig::ONE << self.degree as usize)
    }

    fn random(&self, rng: &mut Random) -> Option<u64> {
        Some(rng.word() & self.bits())
    }

    fn named(&self, name: &str) -> Option<u64> {
        (name == GENERATOR).then(|| self.canonical(0b10))
    }

    fn write(&self, a: &u64, out: &mut dyn fmt::Write) -> fmt::Result {
        let a = self.canonical(*a);
        if a == 0 {
            return out.write_str("0");
        }
        let (mut separator, close) = if a.is_power_of_two() { ("", "") } else { ("(", ")") };
        for i in (0..self.degree).rev().filter(|i| a >> i & 1 == 1) {
            match i {
                0 => write!(out, "{separator}1")?,
                1 => write!(out, "{separator}{GENERATOR}")?,
                _ => write!(out, "{separator}{GENERATOR}^{i}")?,
            }
            separator = "+";
        }
        out.write_str(close)
    }

    #[inline]
    fn hash_into_seed(&self, a: &u64, seed: &mut Seed) {
        a.hash(seed);
    }

    fn with_kernel<J: KernelJob<Self>>(&self, job: J) -> J::Output {
        if self.degree <= 16 { job.run(Carryless::<16>::new(*self)) } else { job.run(Carryless::<64>::new(*self)) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn counts_the_irreducibles_as_gauss_did() {
        let count = |degree: u32| (1 << degree..2 << degree).filter(|&f| Gf2k::new(f).is_ok()).count();
        assert_eq!(core::array::from_fn(|degree| count(degree as u32)), [0, 2, 1, 2, 3, 6, 9, 18, 30, 56, 99]);
        assert!(Gf2k::new(0).is_err() && Gf2k::new(1 << 65 | 1 << 18 | 1).is_err());
    }
}
