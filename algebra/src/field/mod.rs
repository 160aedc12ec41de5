//! Fields as values, each with the row kernel that suits it.

#[cfg(feature = "ark")]
mod ark;
#[cfg(feature = "ark")]
mod ark_check;
mod as_rationals;
mod big_zp;
mod fp;
mod gf2k;
mod num;
mod operators;
mod primality;
mod rational;
mod self_check;
#[cfg(all(test, feature = "ark"))]
mod tests;
pub(crate) mod word;
pub(crate) mod words;
mod zp;

use core::fmt::{self, Debug, Write};
use core::hash::Hash;

#[cfg(feature = "ark")]
pub use ark::Ark;
pub use as_rationals::AsRationals;
pub use big_zp::{BigResidue, BigZp};
use dashu_base::{BitTest, UnsignedAbs};
use dashu_int::{IBig, UBig};
pub use fp::{Fp, Gf2, Residue};
pub use gf2k::Gf2k;
pub use num::Num;
pub(crate) use primality::is_prime;
pub use rational::{Rational, Rationals};
pub(crate) use self_check::{self_check, without_panic};
use sigbasis_runtime::{Random, Seed};
pub use zp::Zp;

use crate::Result;
use crate::kernel::{KernelJob, Plain};

/// A field. The value is zero-sized when the field is known at compile time, and holds the modulus otherwise.
///
/// Six methods are required, and with them every algorithm works. The others have correct defaults: they add
/// solving and random combinations ([`size`](Self::size), [`random`](Self::random)), nicer text, or speed
/// ([`with_kernel`](Self::with_kernel)).
///
/// ```
/// use sigbasis::prelude::*;
///
/// #[derive(Clone, Debug, Default, PartialEq)]
/// struct Three;
///
/// impl Field for Three {
///     type Elem = u8;
///     fn zero(&self) -> u8 { 0 }
///     fn one(&self) -> u8 { 1 }
///     fn add(&self, a: &u8, b: &u8) -> u8 { (a + b) % 3 }
///     fn neg(&self, a: &u8) -> u8 { (3 - a) % 3 }
///     fn mul(&self, a: &u8, b: &u8) -> u8 { a * b % 3 }
///     fn inv(&self, a: &u8) -> Option<u8> { (*a != 0).then_some(*a) }
/// }
///
/// assert_eq!(Three.int(-4), 2);
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a field",
    note = "a ring is `Ring<field, order, variable count>`; wrap an arkworks field as `Ark<{Self}>`, and another \
            number type as `Num<{Self}>`"
)]
pub trait Field: Clone + PartialEq + Debug + Send + Sync + 'static {
    /// An element. Equal elements must compare equal.
    type Elem: Clone + PartialEq + Debug + Send + Sync + 'static;

    /// Set by [`Rationals`] alone, whose computations go through primes.
    #[doc(hidden)]
    const AS_RATIONALS: Option<AsRationals<Self>> = None;

    /// Code under this condition is not compiled for other fields.
    #[doc(hidden)]
    const IS_RATIONALS: bool = Self::AS_RATIONALS.is_some();

    /// 0.
    fn zero(&self) -> Self::Elem;

    /// 1.
    fn one(&self) -> Self::Elem;

    /// a + b.
    fn add(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// −a.
    fn neg(&self, a: &Self::Elem) -> Self::Elem;

    /// a·b.
    fn mul(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem;

    /// 1/a, or `None` for 0.
    fn inv(&self, a: &Self::Elem) -> Option<Self::Elem>;

    /// a − b.
    #[inline]
    fn sub(&self, a: &Self::Elem, b: &Self::Elem) -> Self::Elem {
        self.add(a, &self.neg(b))
    }

    /// Whether a is 0.
    #[inline]
    fn is_zero(&self, a: &Self::Elem) -> bool {
        *a == self.zero()
    }

    /// a to a power.
    fn pow(&self, a: &Self::Elem, exponent: &UBig) -> Self::Elem {
        (0..exponent.bit_len()).rev().fold(self.one(), |power, bit| {
            let square = self.mul(&power, &power);
            if exponent.bit(bit) { self.mul(&square, a) } else { square }
        })
    }

    /// The image of a small integer.
    fn int(&self, n: i64) -> Self::Elem {
        self.integer(&n.into())
    }

    /// The image of an integer.
    fn integer(&self, n: &IBig) -> Self::Elem {
        let (size, one) = (n.unsigned_abs(), self.one());
        let value = (0..size.bit_len()).rev().fold(self.zero(), |sum, bit| {
            let double = self.add(&sum, &sum);
            if size.bit(bit) { self.add(&double, &one) } else { double }
        });
        if *n < IBig::ZERO { self.neg(&value) } else { value }
    }

    /// In a prime field, the integer in \[0, p) that a stands for. `None` in any other field.
    fn residue(&self, _a: &Self::Elem) -> Option<UBig> {
        None
    }

    /// The number of elements, if it is finite and known.
    fn size(&self) -> Option<UBig> {
        None
    }

    /// A uniformly random element, if the field can draw one.
    fn random(&self, _rng: &mut Random) -> Option<Self::Elem> {
        None
    }

    /// The element that a name stands for in text, such as the generator of an extension.
    fn named(&self, _name: &str) -> Option<Self::Elem> {
        None
    }

    /// Whether a is printed as a minus sign followed by −a.
    fn is_negative(&self, _a: &Self::Elem) -> bool {
        false
    }

    /// Prints an element that is not [negative](Self::is_negative) as one factor: a sum needs parentheses.
    ///
    /// # Errors
    /// Those of the writer.
    fn write(&self, a: &Self::Elem, out: &mut dyn fmt::Write) -> fmt::Result {
        write!(out, "({a:?})")
    }

    /// An element as it is printed in a polynomial.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let field = BigZp::new(101u8)?;
    /// assert_eq!(field.display(&field.int(99)).to_string(), "-2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    fn display(&self, a: &Self::Elem) -> impl fmt::Display {
        fmt::from_fn(move |out| match self.is_negative(a) {
            true => out.write_str("-").and_then(|()| self.write(&self.neg(a), out)),
            false => self.write(a, out),
        })
    }

    /// The bytes that an element holds on the heap, which count towards limits of size and memory.
    fn heap_size(&self, _a: &Self::Elem) -> usize {
        0
    }

    /// Feeds an element to a seed: its residue, or else its text. The built-in fields hash it as it is stored.
    #[doc(hidden)]
    fn hash_into_seed(&self, a: &Self::Elem, seed: &mut Seed) {
        match self.residue(a) {
            Some(residue) => residue.hash(seed),
            // A seed takes any text, and no text holds the byte that ends this one.
            None => (write!(seed, "{}", self.display(a)).is_ok(), u8::MAX).hash(seed),
        }
    }

    /// Whether the value names a field at all. Building a ring calls this.
    ///
    /// # Errors
    /// The reason why it does not, such as [`NotPrime`](crate::Error::NotPrime) or [`Custom`](crate::Error::Custom).
    fn check(&self) -> Result<()> {
        Ok(())
    }

    /// Hands the field's row kernel to a job. The default is the [`Plain`] kernel.
    fn with_kernel<J: KernelJob<Self>>(&self, job: J) -> J::Output {
        job.run(Plain::new(self.clone()))
    }
}

/// A prime field as the tuned kernels see it: its elements are integers in [0, p), in words from the least.
pub trait Residues: Field {
    /// Writes the integer of an element. `words` is zero, and long enough for p.
    fn to_words(&self, a: &Self::Elem, words: &mut [u64]);

    /// The element of an integer below p.
    fn of_words(&self, words: &[u64]) -> Self::Elem;
}

/// The inverse of an element that is not zero. Without one, the type is no field, and no answer can be trusted.
pub fn inverse<F: Field>(field: &F, a: &F::Elem) -> Result<F::Elem> {
    // An `inv` by Fermat's theorem answers for a zero divisor too.
    let is_right = |inverse: &F::Elem| F::IS_RATIONALS || field.mul(a, inverse) == field.one();
    let broken = || crate::Error::BrokenField(ark_std::format!("{a:?} is not zero, and has no inverse"));
    field.inv(a).filter(is_right).ok_or_else(broken)
}

/// Feeds a list of elements to a seed.
pub fn hash_elements<F: Field>(field: &F, elements: &[F::Elem], seed: &mut Seed) {
    elements.len().hash(seed);
    elements.iter().for_each(|a| field.hash_into_seed(a, seed));
}
