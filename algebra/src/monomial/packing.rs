//! What the engine needs of a monomial, whether its exponents are bits, bytes or words.

use core::{fmt::Debug, hash::Hash};

use generic_array::ArrayLength;
use sigbasis_orders::Exponents;

use crate::{Error, Result};

/// A number of 64-bit words, as a type.
pub trait Words: ArrayLength<ArrayType<u64>: Copy> + Debug + Eq + Hash + Send + Sync {}

impl<W: ArrayLength<ArrayType<u64>: Copy> + Debug + Eq + Hash + Send + Sync> Words for W {}

/// A way to store monomials: the monoid that the engine is generic over.
pub trait Packing: Exponents + Copy + Eq + Hash + Debug + Send + Sync + 'static {
    /// Whether x·x = x. Then [`times`](Self::times) is not the true product, and does not respect the order.
    const BOOLEAN: bool;

    /// The largest exponent that fits.
    const MAX_EXPONENT: u32;

    /// The packing whose products are true ones, for signatures: this one, unless it is boolean.
    type Free: Packing;

    /// The same monomial in k\[X\].
    fn to_free(&self) -> Self::Free;

    /// The image of a monomial of k\[X\].
    fn from_free(monomial: &Self::Free) -> Self;

    /// The monomial 1.
    fn one() -> Self;

    /// The monomial that every other one divides.
    fn top() -> Self;

    /// Sets an exponent, which must fit.
    fn set(&mut self, variable: usize, exponent: u32);

    /// The variables that occur, ascending, each with its exponent.
    fn powers(&self) -> impl Iterator<Item = (usize, u32)>;

    /// The product. It may have [`overflowed`](Self::overflowed), and is then good only for comparing.
    fn times(&self, other: &Self) -> Self;

    /// Whether an exponent is above the largest.
    fn overflowed(&self) -> bool;

    /// Whether this monomial divides the other.
    fn divides(&self, other: &Self) -> bool;

    /// The quotient by a divisor.
    fn over(&self, divisor: &Self) -> Self;

    /// lcm(self, other) / other.
    fn colon(&self, other: &Self) -> Self;

    /// The least common multiple.
    #[inline]
    fn lcm(&self, other: &Self) -> Self {
        self.colon(other).times(other)
    }

    /// A cheap common multiple, whose exponents have no more bits than those of the lcm. It is good only for reading them.
    #[inline]
    fn envelope(&self, other: &Self) -> Self {
        self.lcm(other)
    }

    /// Whether no variable occurs in both.
    #[inline]
    fn is_coprime(&self, other: &Self) -> bool {
        self.colon(other) == *self
    }

    /// The product, unless it overflows.
    #[inline]
    fn checked_times(&self, other: &Self) -> Result<Self> {
        let product = self.times(other);
        if product.overflowed() { Err(Error::ExponentOverflow) } else { Ok(product) }
    }

    /// The monomial x, for a variable that fits.
    #[inline]
    fn variable(variable: usize) -> Self {
        let mut monomial = Self::one();
        monomial.set(variable, 1);
        monomial
    }

    /// The same monomial in this packing, unless it overflows.
    #[inline]
    fn repack(other: &impl Packing) -> Result<Self> {
        let mut monomial = Self::one();
        for (variable, exponent) in other.powers() {
            if exponent > Self::MAX_EXPONENT {
                return Err(Error::ExponentOverflow);
            }
            monomial.set(variable, exponent);
        }
        Ok(monomial)
    }
}

/// The nonzero lanes of some words, ascending, each with its value.
#[inline]
pub(super) fn nonzero_lanes<const BITS: usize>(words: &[u64]) -> impl Iterator<Item = (usize, u32)> {
    let (mut next, mut rest) = (0, 0u64);
    core::iter::from_fn(move || {
        while rest == 0 {
            rest = *words.get(next)?;
            next += 1;
        }
        let lane = rest.trailing_zeros() as usize / BITS;
        let value = (rest >> (lane * BITS)) & ((1 << BITS) - 1);
        rest ^= value << (lane * BITS);
        Some(((next - 1) * (64 / BITS) + lane, value as u32))
    })
}

/// Lex on lanes, where lower lanes hold earlier variables.
#[inline]
pub(super) fn cmp_lex<const BITS: usize>(a: &[u64], b: &[u64]) -> core::cmp::Ordering {
    let Some((a, b)) = a.iter().zip(b).find(|(a, b)| a != b) else { return core::cmp::Ordering::Equal };
    let up_to_lane = u64::MAX >> ((a ^ b).trailing_zeros() as usize / BITS * BITS).abs_diff(64 - BITS);
    (a & up_to_lane).cmp(&(b & up_to_lane))
}

/// Reverse lex on lanes: the words compare as integers, from the last.
#[inline]
pub(super) fn cmp_revlex(a: &[u64], b: &[u64]) -> core::cmp::Ordering {
    a.iter().zip(b).rev().find(|(a, b)| a != b).map_or(core::cmp::Ordering::Equal, |(a, b)| b.cmp(a))
}
