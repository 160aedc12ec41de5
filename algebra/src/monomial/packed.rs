use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use generic_array::GenericArray;
use sigbasis_orders::Exponents;

use super::packing::{Packing, Words, cmp_lex, cmp_revlex, nonzero_lanes};

/// Exponents in lanes of `BITS` bits, operated on a word at a time.
///
/// The top bit of each lane is a guard, clear in every valid monomial. It takes the carry of a sum and lends to a
/// difference, so lanes never disturb each other.
#[derive(Clone, Copy, Debug, Eq)]
pub struct Packed<W: Words, const BITS: usize> {
    words: GenericArray<u64, W>,
    degree: u64,
}

impl<W: Words, const BITS: usize> Packed<W, BITS> {
    const LANES: usize = 64 / BITS;
    const LANE: u64 = (1 << BITS) - 1;
    const GUARDS: u64 = (u64::MAX / Self::LANE) << (BITS - 1);

    #[inline]
    fn zip(&self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> GenericArray<u64, W> {
        let mut words = self.words;
        words.iter_mut().zip(&other.words).for_each(|(a, &b)| *a = operation(*a, b));
        words
    }

    #[inline]
    fn from_words(words: GenericArray<u64, W>) -> Self {
        // Neighbouring lanes add into lanes of twice the width, and one product sums those.
        let double = u64::MAX >> (64 - 2 * BITS);
        let (ones, even) = (u64::MAX / double, u64::MAX / double * Self::LANE);
        let sum = |w: &u64| ((w & even) + ((w >> BITS) & even)).wrapping_mul(ones) >> (64 - 2 * BITS);
        Self { degree: words.iter().map(sum).sum(), words }
    }
}

impl<W: Words, const BITS: usize> Packing for Packed<W, BITS> {
    const BOOLEAN: bool = false;
    const MAX_EXPONENT: u32 = (Self::LANE >> 1) as u32;

    type Free = Self;

    #[inline]
    fn to_free(&self) -> Self {
        *self
    }

    #[inline]
    fn from_free(monomial: &Self) -> Self {
        *monomial
    }

    #[inline]
    fn one() -> Self {
        Self { words: GenericArray::default(), degree: 0 }
    }

    #[inline]
    fn top() -> Self {
        let mut words = GenericArray::default();
        words.fill(!Self::GUARDS);
        Self::from_words(words)
    }

    #[inline]
    fn set(&mut self, variable: usize, exponent: u32) {
        let (old, new) = (self.exponent(variable), u64::from(exponent));
        self.words[variable / Self::LANES] ^= (old ^ new) << (variable % Self::LANES * BITS);
        self.degree = self.degree - old + new;
    }

    #[inline]
    fn powers(&self) -> impl Iterator<Item = (usize, u32)> {
        nonzero_lanes::<BITS>(&self.words)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        Self { words: self.zip(other, |a, b| a + b), degree: self.degree + other.degree }
    }

    #[inline]
    fn overflowed(&self) -> bool {
        self.words.iter().fold(0, |all, word| all | word) & Self::GUARDS != 0
    }

    #[inline]
    fn divides(&self, other: &Self) -> bool {
        let kept =
            self.words.iter().zip(&other.words).fold(Self::GUARDS, |kept, (a, b)| kept & ((b | Self::GUARDS) - a));
        kept == Self::GUARDS
    }

    #[inline]
    fn over(&self, divisor: &Self) -> Self {
        Self { words: self.zip(divisor, |a, b| a - b), degree: self.degree - divisor.degree }
    }

    #[inline]
    fn colon(&self, other: &Self) -> Self {
        Self::from_words(self.zip(other, |a, b| {
            let difference = (a | Self::GUARDS) - b;
            let kept = difference & Self::GUARDS;
            difference & (kept - (kept >> (BITS - 1)))
        }))
    }
}

impl<W: Words, const BITS: usize> Exponents for Packed<W, BITS> {
    #[inline]
    fn variable_bound(&self) -> usize {
        self.words.iter().rposition(|&word| word != 0).map_or(0, |last| (last + 1) * Self::LANES)
    }

    #[inline]
    fn exponent(&self, variable: usize) -> u64 {
        self.words.get(variable / Self::LANES).map_or(0, |word| (word >> (variable % Self::LANES * BITS)) & Self::LANE)
    }

    #[inline]
    fn degree(&self) -> u64 {
        self.degree
    }

    #[inline]
    fn cmp_lex(&self, other: &Self) -> Ordering {
        cmp_lex::<BITS>(&self.words, &other.words)
    }

    #[inline]
    fn cmp_revlex(&self, other: &Self) -> Ordering {
        cmp_revlex(&self.words, &other.words)
    }
}

impl<W: Words, const BITS: usize> PartialEq for Packed<W, BITS> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.words.iter().zip(&other.words).fold(0, |differ, (a, b)| differ | (a ^ b)) == 0
    }
}

impl<W: Words, const BITS: usize> Hash for Packed<W, BITS> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.words.iter().for_each(|&word| state.write_u64(word));
    }
}
