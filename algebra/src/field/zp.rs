use ark_std::rand::Rng;
use core::fmt;
use core::hash::Hash;

use dashu_int::{IBig, UBig};
use sigbasis_runtime::{Random, Seed};

use super::{Field, Residues, word};
use crate::kernel::{Bits, KernelJob, Narrow, Wide};
use crate::{Error, Result};

/// The integers modulo a prime below 2^31 that is chosen at run time. An element is a `u32` in \[0, p).
///
/// ```
/// use sigbasis::prelude::*;
///
/// let field = Zp::new(101)?;
/// assert_eq!(field.inv(&2), Some(51));
/// assert!(Zp::new(15).is_err());
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Zp {
    p: u64,
    /// ⌊2^64 / p⌋, for Barrett's reduction.
    reciprocal: u64,
}

impl Zp {
    /// The field of p elements.
    ///
    /// # Errors
    /// [`Error::NotPrime`], and [`Error::ModulusTooLarge`] from 2^31 on.
    pub fn new(p: u32) -> Result<Self> {
        if !word::is_prime(p.into()) {
            return Err(Error::NotPrime(p.into()));
        }
        if p >= 1 << 31 {
            return Err(Error::ModulusTooLarge { bits: 32, limit: 31 });
        }
        Ok(Self { p: p.into(), reciprocal: ((1u128 << 64) / u128::from(p)) as u64 })
    }

    /// The prime.
    pub fn modulus(&self) -> u32 {
        self.p as u32
    }

    /// The residue of a word.
    #[inline]
    fn reduce(&self, n: u64) -> u32 {
        let quotient = ((u128::from(n) * u128::from(self.reciprocal)) >> 64) as u64;
        let rest = n - quotient * self.p;
        rest.min(rest.wrapping_sub(self.p)) as u32
    }

    /// A caller can pass any `u32` as an element, and it stands for its residue.
    #[inline]
    fn canonical(&self, a: u32) -> u64 {
        if u64::from(a) < self.p { a.into() } else { self.reduce(a.into()).into() }
    }
}

impl Field for Zp {
    type Elem = u32;

    #[inline]
    fn zero(&self) -> u32 {
        0
    }

    #[inline]
    fn one(&self) -> u32 {
        1
    }

    #[inline]
    fn add(&self, a: &u32, b: &u32) -> u32 {
        word::add(self.canonical(*a), self.canonical(*b), self.p) as u32
    }

    #[inline]
    fn neg(&self, a: &u32) -> u32 {
        word::neg(self.canonical(*a), self.p) as u32
    }

    #[inline]
    fn mul(&self, a: &u32, b: &u32) -> u32 {
        self.reduce(u64::from(*a) * u64::from(*b))
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        word::inv(self.canonical(*a), self.p).map(|inverse| inverse as u32)
    }

    #[inline]
    fn is_zero(&self, a: &u32) -> bool {
        self.canonical(*a) == 0
    }

    #[inline]
    fn int(&self, n: i64) -> u32 {
        word::int(n, self.p) as u32
    }

    fn integer(&self, n: &IBig) -> u32 {
        word::integer(n, self.p) as u32
    }

    fn residue(&self, a: &u32) -> Option<UBig> {
        Some(self.canonical(*a).into())
    }

    fn size(&self) -> Option<UBig> {
        Some(self.p.into())
    }

    fn random(&self, rng: &mut Random) -> Option<u32> {
        Some(rng.gen_range(0..self.modulus()))
    }

    #[inline]
    fn is_negative(&self, a: &u32) -> bool {
        self.canonical(*a) > self.p / 2
    }

    fn write(&self, a: &u32, out: &mut dyn fmt::Write) -> fmt::Result {
        word::write(self.canonical(*a), out)
    }

    #[inline]
    fn hash_into_seed(&self, a: &u32, seed: &mut Seed) {
        a.hash(seed);
    }

    fn with_kernel<J: KernelJob<Self>>(&self, job: J) -> J::Output {
        let set = job.instruction_set();
        match self.modulus() {
            2 => job.run(Bits::new(*self, set)),
            p @ ..0x1_0000 => job.run(Narrow::new(*self, p, set)),
            p => job.run(Wide::new(*self, p, set)),
        }
    }
}

impl Residues for Zp {
    #[inline]
    fn to_words(&self, a: &u32, words: &mut [u64]) {
        words[0] = self.canonical(*a);
    }

    #[inline]
    fn of_words(&self, words: &[u64]) -> u32 {
        words[0] as u32
    }
}
