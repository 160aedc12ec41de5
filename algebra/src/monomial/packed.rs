use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::ops::Range;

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
        Self { degree: words.iter().map(|&word| Self::sum_of_lanes(word)).sum(), words }
    }

    /// The words that hold some variables, each with a mask of their lanes.
    #[inline]
    fn words_of(variables: Range<usize>) -> impl DoubleEndedIterator<Item = (usize, u64)> {
        let (start, end) = (variables.start * BITS, (variables.end * BITS).min(64 * W::USIZE));
        let words = if start < end { start / 64..end.div_ceil(64) } else { 0..0 };
        words.map(move |word| {
            (word, u64::MAX << start.saturating_sub(64 * word) & u64::MAX >> (64 * word + 64).saturating_sub(end))
        })
    }

    #[inline]
    fn sum_of_lanes(word: u64) -> u64 {
        // Neighbouring lanes add into lanes of twice the width, and one product sums those.
        let double = u64::MAX >> (64 - 2 * BITS);
        let (ones, even) = (u64::MAX / double, u64::MAX / double * Self::LANE);
        ((word & even) + ((word >> BITS) & even)).wrapping_mul(ones) >> (64 - 2 * BITS)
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
    fn is_coprime(&self, other: &Self) -> bool {
        // Adding the largest exponent carries into the guard of each lane that is not zero.
        let occurring = |word: u64| word + !Self::GUARDS;
        self.words.iter().zip(&other.words).fold(0, |both, (&a, &b)| both | occurring(a) & occurring(b)) & Self::GUARDS
            == 0
    }

    #[inline]
    fn envelope(&self, other: &Self) -> Self {
        Self { words: self.zip(other, |a, b| a | b), degree: 0 }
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

    #[inline]
    fn degree_in(&self, variables: Range<usize>) -> u64 {
        Self::words_of(variables).map(|(word, mask)| Self::sum_of_lanes(self.words[word] & mask)).sum()
    }

    #[inline]
    fn cmp_lex_in(&self, other: &Self, variables: Range<usize>) -> Ordering {
        let mut masked =
            Self::words_of(variables).map(|(word, mask)| (self.words[word] & mask, other.words[word] & mask));
        masked.find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| cmp_lex::<BITS>(&[a], &[b]))
    }

    #[inline]
    fn cmp_revlex_in(&self, other: &Self, variables: Range<usize>) -> Ordering {
        let masked = Self::words_of(variables).map(|(word, mask)| (self.words[word] & mask, other.words[word] & mask));
        masked.rev().find(|(a, b)| a != b).map_or(Ordering::Equal, |(a, b)| b.cmp(&a))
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
