use core::cmp::Ordering;
use core::hash::{Hash, Hasher};
use core::marker::PhantomData;

use generic_array::GenericArray;
use sigbasis_orders::Exponents;

use super::packing::{Packing, Words, cmp_lex, cmp_revlex, nonzero_lanes};

/// A monomial of the boolean ring: the set of its variables.
#[derive(Clone, Copy, Debug, Eq)]
pub struct BitSet<W: Words, Free: Packing>(GenericArray<u64, W>, PhantomData<Free>);

impl<W: Words, Free: Packing> BitSet<W, Free> {
    #[inline]
    fn zip(mut self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        self.0.iter_mut().zip(&other.0).for_each(|(a, &b)| *a = operation(*a, b));
        self
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) == 0
    }
}

impl<W: Words, Free: Packing> Packing for BitSet<W, Free> {
    const BOOLEAN: bool = true;
    const MAX_EXPONENT: u32 = 1;

    type Free = Free;

    #[inline]
    fn to_free(&self) -> Free {
        let mut monomial = Free::one();
        self.powers().for_each(|(variable, _)| monomial.set(variable, 1));
        monomial
    }

    #[inline]
    fn from_free(free: &Free) -> Self {
        let mut monomial = Self::one();
        free.powers().for_each(|(variable, _)| monomial.set(variable, 1));
        monomial
    }

    #[inline]
    fn one() -> Self {
        Self(GenericArray::default(), PhantomData)
    }

    #[inline]
    fn top() -> Self {
        Self::one().zip(&Self::one(), |_, _| u64::MAX)
    }

    #[inline]
    fn set(&mut self, variable: usize, exponent: u32) {
        self.0[variable / 64] ^= (self.exponent(variable) ^ u64::from(exponent)) << (variable % 64);
    }

    #[inline]
    fn powers(&self) -> impl Iterator<Item = (usize, u32)> {
        nonzero_lanes::<1>(&self.0)
    }

    #[inline]
    fn times(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    #[inline]
    fn overflowed(&self) -> bool {
        false
    }

    #[inline]
    fn divides(&self, other: &Self) -> bool {
        self.colon(other).is_empty()
    }

    #[inline]
    fn over(&self, divisor: &Self) -> Self {
        self.colon(divisor)
    }

    #[inline]
    fn colon(&self, other: &Self) -> Self {
        self.zip(other, |a, b| a & !b)
    }
}

impl<W: Words, Free: Packing> Exponents for BitSet<W, Free> {
    #[inline]
    fn variable_bound(&self) -> usize {
        let last = self.0.iter().rposition(|&word| word != 0);
        last.map_or(0, |last| (last + 1) * 64 - self.0[last].leading_zeros() as usize)
    }

    #[inline]
    fn exponent(&self, variable: usize) -> u64 {
        self.0.get(variable / 64).map_or(0, |word| (word >> (variable % 64)) & 1)
    }

    #[inline]
    fn degree(&self) -> u64 {
        self.0.iter().map(|word| u64::from(word.count_ones())).sum()
    }

    #[inline]
    fn cmp_lex(&self, other: &Self) -> Ordering {
        cmp_lex::<1>(&self.0, &other.0)
    }

    #[inline]
    fn cmp_revlex(&self, other: &Self) -> Ordering {
        cmp_revlex(&self.0, &other.0)
    }
}

impl<W: Words, Free: Packing> PartialEq for BitSet<W, Free> {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.zip(other, |a, b| a ^ b).is_empty()
    }
}

impl<W: Words, Free: Packing> Hash for BitSet<W, Free> {
    #[inline]
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.0.iter().for_each(|&word| state.write_u64(word));
    }
}
