use core::hash::Hash;
use core::{fmt, marker::PhantomData};

use ark_ff::{AdditiveGroup, Field as ArkField, PrimeField, Zero};
use dashu_base::RemEuclid;
use dashu_int::{IBig, UBig};
use sigbasis_runtime::{Random, Seed};

use super::{Field, Residues, ark_check, words};
use crate::Result;
use crate::kernel::{KernelJob, Narrow, Plain, Rns64, Rns128, Rns256, Rns512, Wide};

/// Any field of arkworks, whose elements stay the `T` that they are.
///
/// A prime field of up to 512 bits gets a tuned kernel. An extension of degree d gets the plain one, and its elements
/// are written in the basis 1, `u1`, …, `u{d−1}` of `T::to_base_prime_field_elements`, as in `(3-2*u1)`.
///
/// ```
/// use ark_bn254::{Fq2, Fr};
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Ark<Fr>, GrevLex, U1>::new(["x"])?;
/// assert_eq!((ring.variable(0)? - ring.constant(Fr::from(5))).to_string(), "x-5");
///
/// let i = Ark::<Fq2>::new().named("u1").unwrap();
/// assert_eq!(i * i, Fq2::from(-1));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct Ark<T>(PhantomData<T>);

impl<T: ArkField> Ark<T> {
    /// `T::extension_degree` is not a constant, but an element of an extension holds several of the prime field.
    const IS_PRIME: bool = size_of::<T>() < 2 * size_of::<T::BasePrimeField>();

    const BITS: u32 = T::BasePrimeField::MODULUS_BIT_SIZE;

    /// The field.
    pub const fn new() -> Self {
        Self(PhantomData)
    }

    fn characteristic() -> UBig {
        words::join(T::BasePrimeField::MODULUS.as_ref())
    }

    /// The coordinate of 1.
    fn first(a: &T) -> T::BasePrimeField {
        a.to_base_prime_field_elements().next().unwrap_or_default()
    }
}

/// A uniformly random element, by rejection.
fn uniform<P: PrimeField>(rng: &mut Random) -> P {
    loop {
        let mut n = P::BigInt::default();
        n.as_mut().fill_with(|| rng.word());
        n >>= 64 * n.as_ref().len() as u32 - P::MODULUS_BIT_SIZE;
        if n < P::MODULUS {
            return P::from_bigint(n).unwrap_or_default();
        }
    }
}

fn is_negative<P: PrimeField>(a: P) -> bool {
    a.into_bigint() > P::MODULUS_MINUS_ONE_DIV_TWO
}

impl<T> fmt::Debug for Ark<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Ark<{}>", core::any::type_name::<T>())
    }
}

impl<T: ArkField> Field for Ark<T> {
    type Elem = T;

    fn zero(&self) -> T {
        T::ZERO
    }

    fn one(&self) -> T {
        T::ONE
    }

    fn add(&self, a: &T, b: &T) -> T {
        *a + b
    }

    fn sub(&self, a: &T, b: &T) -> T {
        *a - b
    }

    fn neg(&self, a: &T) -> T {
        -*a
    }

    fn mul(&self, a: &T, b: &T) -> T {
        *a * b
    }

    fn inv(&self, a: &T) -> Option<T> {
        a.inverse()
    }

    fn int(&self, n: i64) -> T {
        let size = T::from(n.unsigned_abs());
        if n < 0 { -size } else { size }
    }

    fn integer(&self, n: &IBig) -> T {
        let bytes = n.rem_euclid(Self::characteristic().as_ibig()).to_le_bytes();
        let word = |chunk: &[u8]| chunk.iter().rev().fold(0, |word, &byte| word << 8 | u64::from(byte));
        self.of_words(&bytes.chunks(8).map(word).collect::<ark_std::vec::Vec<_>>())
    }

    fn residue(&self, a: &T) -> Option<UBig> {
        Self::IS_PRIME.then(|| words::join(Self::first(a).into_bigint().as_ref()))
    }

    fn size(&self) -> Option<UBig> {
        Some(Self::characteristic().pow(T::extension_degree() as usize))
    }

    /// `T::rand` is not uniform for every type: that of `SmallFp` never gives 0.
    fn random(&self, rng: &mut Random) -> Option<T> {
        T::from_base_prime_field_elems((0..T::extension_degree()).map(|_| uniform(rng)))
    }

    fn named(&self, name: &str) -> Option<T> {
        let index: u64 = name.strip_prefix('u').filter(|digits| !digits.starts_with(['0', '+']))?.parse().ok()?;
        let coordinates = (0..T::extension_degree()).map(|i| (i == index).into());
        T::from_base_prime_field_elems(coordinates).filter(|a| !a.is_zero())
    }

    /// The sign is that of the first coordinate that is not 0.
    fn is_negative(&self, a: &T) -> bool {
        a.to_base_prime_field_elements().find(|c| !c.is_zero()).is_some_and(is_negative)
    }

    fn write(&self, a: &T, out: &mut dyn fmt::Write) -> fmt::Result {
        if a.to_base_prime_field_elements().skip(1).all(|c| c.is_zero()) {
            return words::write(Self::first(a).into_bigint().as_ref(), out);
        }
        let terms = a.to_base_prime_field_elements().enumerate().filter(|(_, c)| *c != T::BasePrimeField::ZERO);
        out.write_char('(')?;
        for (position, (i, c)) in terms.enumerate() {
            let (sign, size) = if is_negative(c) { ("-", -c) } else { (if position == 0 { "" } else { "+" }, c) };
            match (i, words::join(size.into_bigint().as_ref())) {
                (0, size) => write!(out, "{sign}{size}")?,
                (_, size) if size.is_one() => write!(out, "{sign}u{i}")?,
                (_, size) => write!(out, "{sign}{size}*u{i}")?,
            }
        }
        out.write_char(')')
    }

    #[inline]
    fn hash_into_seed(&self, a: &T, seed: &mut Seed) {
        a.hash(seed);
    }

    fn check(&self) -> Result<()> {
        ark_check::compare_with_integers::<T::BasePrimeField>()
    }

    /// The conditions are constants, so only one kernel is compiled.
    fn with_kernel<J: KernelJob<Self>>(&self, job: J) -> J::Output {
        let (low, set) = (T::BasePrimeField::MODULUS.as_ref()[0] as u32, job.instruction_set());
        // A prime of two bits may be 2, and the tuned kernels need an odd one.
        if const { !Self::IS_PRIME || Self::BITS <= 2 || Self::BITS > 512 } {
            job.run(Plain::new(*self))
        } else if const { Self::BITS <= 16 } {
            job.run(Narrow::new(*self, low, set))
        } else if const { Self::BITS <= 31 } {
            job.run(Wide::new(*self, low, set))
        } else if const { Self::BITS <= 64 } {
            Rns64::run(self, job)
        } else if const { Self::BITS <= 128 } {
            Rns128::run(self, job)
        } else if const { Self::BITS <= 256 } {
            Rns256::run(self, job)
        } else {
            Rns512::run(self, job)
        }
    }
}

/// For an extension, these are the residues of its prime field.
impl<T: ArkField> Residues for Ark<T> {
    fn to_words(&self, a: &T, words: &mut [u64]) {
        words.iter_mut().zip(Self::first(a).into_bigint().as_ref()).for_each(|(to, word)| *to = *word);
    }

    fn of_words(&self, words: &[u64]) -> T {
        let mut n = <T::BasePrimeField as PrimeField>::BigInt::default();
        n.as_mut().iter_mut().zip(words).for_each(|(to, word)| *to = *word);
        T::from_base_prime_field(T::BasePrimeField::from_bigint(n).unwrap_or_default())
    }
}
