//! Integers as little-endian words, and arithmetic on them modulo an odd number.

use dashu_int::UBig;
use sigbasis_runtime::Random;

/// The words of the largest modulus.
pub const WORDS: usize = 8;

pub type Words = [u64; WORDS];

/// The low words of an integer.
pub fn split(n: &UBig) -> Words {
    let mut words = [0; WORDS];
    let per_word = (u64::BITS / dashu_int::Word::BITS) as usize;
    for (i, &part) in n.as_words().iter().take(WORDS * per_word).enumerate() {
        words[i / per_word] |= (u128::from(part) << (32 * (i % per_word))) as u64;
    }
    words
}

/// The integer of some words.
pub fn join(words: &[u64]) -> UBig {
    match *words {
        [word] => word.into(),
        _ => UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<ark_std::vec::Vec<_>>()),
    }
}

/// Whether a > b, for integers of one length.
#[inline]
pub fn exceeds(a: &[u64], b: &[u64]) -> bool {
    a.iter().rev().gt(b.iter().rev())
}

/// a − b on `N` words, and the borrow.
#[inline(always)]
pub fn subtract<const N: usize>(a: &Words, b: &Words) -> (Words, bool) {
    let (mut difference, mut borrow) = ([0; WORDS], false);
    for i in 0..N {
        (difference[i], borrow) = a[i].borrowing_sub(b[i], borrow);
    }
    (difference, borrow)
}

/// a + b on `N` words, and the carry.
#[inline(always)]
fn sum<const N: usize>(a: &Words, b: &Words) -> (Words, bool) {
    let (mut sum, mut carry) = ([0; WORDS], false);
    for i in 0..N {
        (sum[i], carry) = a[i].carrying_add(b[i], carry);
    }
    (sum, carry)
}

/// Brings a number below 2p, with its carry, below p.
#[inline(always)]
pub fn settle<const N: usize>((a, carry): (Words, bool), p: &Words) -> Words {
    let (less, borrow) = subtract::<N>(&a, p);
    let keep = u64::from(borrow && !carry).wrapping_neg();
    core::array::from_fn(|i| if i < N { less[i] ^ ((less[i] ^ a[i]) & keep) } else { 0 })
}

#[inline(always)]
pub fn add<const N: usize>(a: &Words, b: &Words, p: &Words) -> Words {
    settle::<N>(sum::<N>(a, b), p)
}

#[inline(always)]
pub fn sub<const N: usize>(a: &Words, b: &Words, p: &Words) -> Words {
    let (difference, borrow) = subtract::<N>(a, b);
    sum::<N>(&difference, &p.map(|word| word & u64::from(borrow).wrapping_neg())).0
}

/// −1/n modulo 2^64, for an odd n. Each of Newton's steps doubles the correct bits, from three.
pub fn negated_inverse(n: u64) -> u64 {
    (0..5).fold(n, |x, _| x.wrapping_mul(2u64.wrapping_sub(n.wrapping_mul(x)))).wrapping_neg()
}

/// Montgomery's product a·b/2^(64N) mod p, where `factor` is the [`negated_inverse`] of p.
#[inline(always)]
pub fn mul<const N: usize>(a: &Words, b: &Words, p: &Words, factor: u64) -> Words {
    let (mut t, mut top) = ([0; WORDS], false);
    for &word in &b[..N] {
        let (low, mut carry) = a[0].carrying_mul(word, t[0]);
        let quotient = low.wrapping_mul(factor);
        let (_, mut excess) = p[0].carrying_mul(quotient, low);
        for j in 1..N {
            (t[j], carry) = a[j].carrying_mul_add(word, t[j], carry);
            (t[j - 1], excess) = p[j].carrying_mul_add(quotient, t[j], excess);
        }
        (t[N - 1], top) = carry.carrying_add(excess, top);
    }
    settle::<N>((t, top), p)
}

/// A uniformly random integer below p, which has this many words.
pub fn random(p: &Words, length: usize, rng: &mut Random) -> Words {
    let mut words = [0; WORDS];
    loop {
        words[..length].fill_with(|| rng.word());
        words[length - 1] >>= p[length - 1].leading_zeros();
        if exceeds(&p[..length], &words[..length]) {
            return words;
        }
    }
}

/// Prints an integer in decimal.
pub fn write(words: &[u64], out: &mut dyn core::fmt::Write) -> core::fmt::Result {
    match words {
        [low, high @ ..] if high.iter().all(|&word| word == 0) => super::word::write(*low, out),
        _ => write!(out, "{}", join(words)),
    }
}
