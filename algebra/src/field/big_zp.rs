use ark_std::sync::Arc;
use core::fmt;
use core::hash::Hash;

use dashu_base::{BitTest, ExtendedGcd, RemEuclid};
use dashu_int::{IBig, UBig};
use sigbasis_runtime::{Random, Seed};

use super::words::{self, WORDS, Words};
use super::{Field, Residues, primality, word};
use crate::kernel::{KernelJob, Plain, Rns64, Rns128, Rns256, Rns512};
use crate::{Error, Result};

/// The integers modulo a prime of up to 512 bits that is chosen at run time. Below 2^31, [`Zp`](super::Zp) is faster.
///
/// ```
/// use sigbasis::{UBig, prelude::*};
///
/// let field = BigZp::new((UBig::ONE << 255) - 19u8)?;
/// let power = field.pow(&field.int(2), &255u8.into());
/// assert_eq!(field.residue(&power), Some(19u8.into()));
/// assert!(BigZp::new(u128::MAX).is_err());
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BigZp(Arc<Modulus>);

/// An element of [`BigZp`]. It has a meaning only in the field that made it: read it with [`Field::residue`].
// Montgomery's form a·R mod p, for R = 2^(64·length).
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct BigResidue(Words);

impl fmt::Debug for BigResidue {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("BigResidue").field("montgomery", &self.0).finish()
    }
}

#[derive(PartialEq, Eq, Hash)]
struct Modulus {
    integer: UBig,
    p: Words,
    /// ⌊p/2⌋.
    half: Words,
    /// The words of p.
    length: usize,
    /// −1/p mod 2^64.
    factor: u64,
    /// R and R² mod p. For p = 2, R is 1.
    one: Words,
    r_squared: Words,
}

/// The integer 1. A product with it leaves Montgomery's form.
const UNIT: Words = [1, 0, 0, 0, 0, 0, 0, 0];

/// Calls a function of [`words`] that is unrolled for the length of the modulus.
macro_rules! unrolled {
    ($length:expr, $function:ident$arguments:tt) => {
        match $length {
            1 => words::$function::<1>$arguments,
            2 => words::$function::<2>$arguments,
            3 => words::$function::<3>$arguments,
            4 => words::$function::<4>$arguments,
            5 => words::$function::<5>$arguments,
            6 => words::$function::<6>$arguments,
            7 => words::$function::<7>$arguments,
            _ => words::$function::<8>$arguments,
        }
    };
}

impl BigZp {
    /// The most bits that the prime may have.
    pub const MAX_BITS: usize = 64 * WORDS;

    /// The field of p elements.
    ///
    /// Below 2^64, p is proved prime. Above, it must pass the Baillie–PSW test and 16 more rounds of Miller–Rabin.
    ///
    /// # Errors
    /// [`Error::NotPrime`], and [`Error::ModulusTooLarge`] from 2^512 on.
    pub fn new(p: impl Into<UBig>) -> Result<Self> {
        Self::of_integer(p.into())
    }

    fn of_integer(p: UBig) -> Result<Self> {
        if p.bit_len() > Self::MAX_BITS {
            return Err(Error::ModulusTooLarge { bits: p.bit_len(), limit: Self::MAX_BITS });
        }
        if !primality::is_prime(&p) {
            return Err(Error::NotPrime(p));
        }
        let length = p.bit_len().div_ceil(64);
        let r = if p.bit(0) { (UBig::ONE << (64 * length)) % &p } else { UBig::ONE };
        Ok(Self(Arc::new(Modulus {
            p: words::split(&p),
            half: words::split(&(&p >> 1)),
            length,
            factor: words::negated_inverse(words::split(&p)[0]),
            one: words::split(&r),
            r_squared: words::split(&(r.sqr() % &p)),
            integer: p,
        })))
    }

    /// The prime.
    pub fn modulus(&self) -> &UBig {
        &self.0.integer
    }

    fn is_two(&self) -> bool {
        self.0.p[0].is_multiple_of(2)
    }

    /// a·b/R.
    fn product(&self, a: &Words, b: &Words) -> Words {
        if self.is_two() {
            return if a[0] & b[0] == 1 { UNIT } else { [0; WORDS] };
        }
        unrolled!(self.0.length, mul(a, b, &self.0.p, self.0.factor))
    }

    fn enter(&self, n: &Words) -> BigResidue {
        BigResidue(self.product(n, &self.0.r_squared))
    }

    fn leave(&self, a: &BigResidue) -> Words {
        self.product(&a.0, &UNIT)
    }
}

impl fmt::Debug for BigZp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BigZp({})", self.modulus())
    }
}

impl Field for BigZp {
    type Elem = BigResidue;

    #[inline]
    fn zero(&self) -> BigResidue {
        BigResidue([0; WORDS])
    }

    #[inline]
    fn one(&self) -> BigResidue {
        BigResidue(self.0.one)
    }

    fn add(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        BigResidue(unrolled!(self.0.length, add(&a.0, &b.0, &self.0.p)))
    }

    fn sub(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        BigResidue(unrolled!(self.0.length, sub(&a.0, &b.0, &self.0.p)))
    }

    #[inline]
    fn neg(&self, a: &BigResidue) -> BigResidue {
        self.sub(&self.zero(), a)
    }

    #[inline]
    fn mul(&self, a: &BigResidue, b: &BigResidue) -> BigResidue {
        BigResidue(self.product(&a.0, &b.0))
    }

    fn inv(&self, a: &BigResidue) -> Option<BigResidue> {
        let n = self.leave(a);
        if self.0.length == 1 {
            return word::inv(n[0], self.0.p[0]).map(|inverse| self.of_words(&[inverse]));
        }
        let (gcd, _, inverse) = self.modulus().gcd_ext(&words::join(&n));
        gcd.is_one().then(|| self.integer(&inverse))
    }

    #[inline]
    fn is_zero(&self, a: &BigResidue) -> bool {
        a.0.iter().fold(0, |any, word| any | word) == 0
    }

    fn int(&self, n: i64) -> BigResidue {
        let size = if self.0.length == 1 { n.unsigned_abs() % self.0.p[0] } else { n.unsigned_abs() };
        let size = self.of_words(&[size]);
        if n < 0 { self.neg(&size) } else { size }
    }

    fn integer(&self, n: &IBig) -> BigResidue {
        self.enter(&words::split(&n.rem_euclid(self.modulus().as_ibig())))
    }

    fn residue(&self, a: &BigResidue) -> Option<UBig> {
        Some(words::join(&self.leave(a)[..self.0.length]))
    }

    fn size(&self) -> Option<UBig> {
        Some(self.modulus().clone())
    }

    fn random(&self, rng: &mut Random) -> Option<BigResidue> {
        Some(BigResidue(words::random(&self.0.p, self.0.length, rng)))
    }

    fn is_negative(&self, a: &BigResidue) -> bool {
        words::exceeds(&self.leave(a), &self.0.half)
    }

    fn write(&self, a: &BigResidue, out: &mut dyn fmt::Write) -> fmt::Result {
        words::write(&self.leave(a)[..self.0.length], out)
    }

    #[inline]
    fn hash_into_seed(&self, a: &BigResidue, seed: &mut Seed) {
        a.0[..self.0.length].hash(seed);
    }

    fn with_kernel<J: KernelJob<Self>>(&self, job: J) -> J::Output {
        match self.0.length {
            _ if self.is_two() => job.run(Plain::new(self.clone())),
            1 => Rns64::run(self, job),
            2 => Rns128::run(self, job),
            3 | 4 => Rns256::run(self, job),
            _ => Rns512::run(self, job),
        }
    }
}

impl Residues for BigZp {
    fn to_words(&self, a: &BigResidue, words: &mut [u64]) {
        words.iter_mut().zip(self.leave(a)).for_each(|(to, word)| *to = word);
    }

    fn of_words(&self, words: &[u64]) -> BigResidue {
        self.enter(&core::array::from_fn(|i| words.get(i).copied().unwrap_or(0)))
    }
}
