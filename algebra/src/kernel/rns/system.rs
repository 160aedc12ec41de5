//! The residue number system of a prime, and the conversions between residues and integers.
//!
//! Write m(i) for the k moduli, M for their product and M(i) = M/m(i). An integer X < M is Σ y(i)·M(i) − r·M, where
//! y(i) ≡ X/M(i) modulo m(i) and r = ⌊Σ y(i)/m(i)⌋. So X modulo p is a sum of k+1 small multiples of constants.

use ark_std::vec::Vec;

use dashu_base::BitTest;
use dashu_int::UBig;
use sigbasis_runtime::Random;

use super::plane::{Lanewise, OneLane};
use crate::field::word;
use crate::field::words::{self, WORDS, Words};
use crate::kernel::InstructionSet;

/// The size of a modulus, and of a limb.
pub const BITS: u32 = 28;
const LOW: u32 = (1 << BITS) - 1;

/// The integer in a sum is that of at most 2^`HEADROOM` products.
pub const HEADROOM: u32 = 11;

pub const MAX_MODULI: usize = moduli_for(64 * WORDS);
pub const MAX_LIMBS: usize = (64 * WORDS).div_ceil(BITS as usize);

/// The largest primes below 2^28. They are all within 2^10 of it.
const MODULI: [u32; MAX_MODULI] = {
    let (mut moduli, mut found, mut candidate) = ([0; MAX_MODULI], 0, LOW);
    while found < MAX_MODULI {
        if word::is_prime(candidate as u64) {
            moduli[found] = candidate;
            found += 1;
        }
        candidate -= 2;
    }
    assert!(LOW - candidate < 1 << 10);
    moduli
};

/// How many moduli a prime of this size needs: with them, every sum stays near or below M/2.
pub const fn moduli_for(bits: usize) -> usize {
    (2 * bits + HEADROOM as usize + 1).div_ceil(BITS as usize)
}

/// The constants of one modulus m.
pub struct Modulus {
    /// 2^28 − m.
    gap: u32,
    /// 1/M(i) and 2^32/M(i), modulo m.
    inverses: [u32; 2],
    /// ⌊2^56/m⌋.
    reciprocal: u32,
    /// The powers of 2^28 modulo m.
    powers: [u32; MAX_LIMBS],
}

impl Modulus {
    /// The same residue, from below 2^(32+n) to below 2^32 + 2^(14+n).
    #[inline(always)]
    pub fn fold_word<L: Lanewise>(&self, on: L, a: L::Value) -> L::Value {
        on.mul_add(on.and(a, u32::MAX), on.shift(a, 32), self.gap << (32 - BITS))
    }

    /// The same residue, from below 2^(28+n) to below 2^28 + 2^(10+n).
    #[inline(always)]
    fn fold_limb<L: Lanewise>(&self, on: L, a: L::Value) -> L::Value {
        on.mul_add(on.and(a, LOW), on.shift(a, BITS), self.gap)
    }

    /// The same residue, from below 2^62 to below 2^28 + 2^27.
    #[inline(always)]
    fn shrink<L: Lanewise>(&self, on: L, a: L::Value) -> L::Value {
        self.fold_limb(on, self.fold_word(on, a))
    }

    /// The residue of the integer with these limbs, below 2^28.
    #[inline(always)]
    pub fn residue<L: Lanewise>(&self, on: L, limbs: &[L::Value]) -> L::Value {
        self.fold_limb(on, self.shrink(on, on.dot(on.constant(0), limbs, &self.powers)))
    }
}

/// The moduli and constants for one odd prime p.
pub struct System {
    pub moduli: Vec<Modulus>,
    /// The limbs of p, and two zeros.
    pub prime: Vec<u32>,
    /// For each of those positions, that limb of M(i)·2^56 mod p for every i, and then of −M·2^56 mod p.
    cofactors: Vec<[u32; MAX_MODULI + 1]>,
    /// −1/p mod 2^32.
    factor: u32,
    p: Words,
    /// The number of words of p.
    pub words: usize,
    pub set: InstructionSet,
}

impl System {
    pub fn new(p: &UBig, set: InstructionSet) -> Self {
        let moduli = &MODULI[..moduli_for(p.bit_len())];
        let product: UBig = moduli.iter().map(|&m| UBig::from(m)).product();
        let length = p.bit_len().div_ceil(BITS as usize) + 2;
        let mut cofactors = ark_std::vec![[0; MAX_MODULI + 1]; length];
        for (i, n) in moduli.iter().map(|&m| &product / m).chain([&product * (p - 1u8)]).enumerate() {
            let n = words::split(&((n << (2 * BITS as usize)) % p));
            cofactors.iter_mut().enumerate().for_each(|(position, limbs)| limbs[i] = limb(&n, position));
        }
        let constants = |&m: &u32| {
            let m64 = u64::from(m);
            let inverse = word::inv(&product / m % m64, m64).expect("the moduli are coprime");
            Modulus {
                gap: (1 << BITS) - m,
                inverses: [inverse as u32, ((inverse << 32) % m64) as u32],
                reciprocal: ((1 << (2 * BITS)) / m64) as u32,
                powers: core::array::from_fn(|j| word::pow((1 << BITS) - m64, j as u64, m64) as u32),
            }
        };
        let split = words::split(p);
        Self {
            moduli: moduli.iter().map(constants).collect(),
            prime: (0..length).map(|position| limb(&split, position)).collect(),
            cofactors,
            factor: words::negated_inverse(split[0]) as u32,
            p: split,
            words: p.bit_len().div_ceil(64),
            set,
        }
    }

    /// The number of limbs of p.
    #[inline(always)]
    pub fn limbs(&self) -> usize {
        self.prime.len() - 2
    }

    /// From any words that stand for the residues of X, the limbs of an integer ≡ X (mod p) below p·(1 + 2^−20).
    /// The last limb may pass 28 bits. `sums` has one more entry than there are moduli, and is overwritten.
    #[inline(always)]
    pub fn reduce<L: Lanewise>(&self, on: L, sums: &mut [L::Value], limbs: &mut [L::Value]) {
        // Σ y(i)/m(i) = r + X/M, in units of 2^−56. Its terms are rounded down, by less than 2^−8 in all.
        let mut quotient = on.constant(1 << (2 * BITS - 8));
        for (y, modulus) in sums.iter_mut().zip(&self.moduli) {
            let low = on.mul(*y, modulus.inverses[0]);
            *y = modulus.shrink(on, on.mul_add(low, on.shift(*y, 32), modulus.inverses[1]));
            quotient = on.mul_add(quotient, *y, modulus.reciprocal);
        }
        sums[self.moduli.len()] = on.shift(quotient, 2 * BITS);

        // The sum of multiples is below 2^35·p. Two steps of Montgomery's reduction divide it by 2^56.
        let p = &self.prime[..];
        let mut sum = on.dot(on.constant(0), sums, &self.cofactors[0]);
        let first = on.and(on.mul(sum, self.factor), LOW);
        sum = on.shift(on.mul_add(sum, first, p[0]), BITS);
        sum = on.mul_add(on.dot(sum, sums, &self.cofactors[1]), first, p[1]);
        let second = on.and(on.mul(sum, self.factor), LOW);
        sum = on.mul_add(sum, second, p[0]);
        for j in 2..p.len() {
            sum = on.mul_add(on.mul_add(on.shift(sum, BITS), first, p[j]), second, p[j - 1]);
            // The cofactors are below p, so their last two limbs are 0.
            if j < self.limbs() {
                sum = on.dot(sum, sums, &self.cofactors[j]);
            }
            limbs[j - 2] = on.and(sum, if j + 1 < p.len() { LOW } else { u32::MAX });
        }
    }

    /// The residues of an integer below p.
    pub fn encode(&self, n: &Words, residues: &mut [u32]) {
        let limbs = &mut [0; MAX_LIMBS][..self.limbs()];
        limbs.iter_mut().enumerate().for_each(|(position, to)| *to = limb(n, position).into());
        residues.iter_mut().zip(&self.moduli).for_each(|(to, modulus)| *to = modulus.residue(OneLane, limbs) as u32);
    }

    /// The integer below p that some residues stand for.
    pub fn decode(&self, residues: &[u32]) -> Words {
        let (sums, limbs) = (&mut [0; MAX_MODULI + 1][..=self.moduli.len()], &mut [0; MAX_LIMBS][..self.limbs()]);
        sums.iter_mut().zip(residues).for_each(|(to, &residue)| *to = residue.into());
        self.reduce(OneLane, sums, limbs);
        let mut wide = [0; WORDS + 1];
        for (position, &limb) in limbs.iter().enumerate() {
            let bit = position * BITS as usize;
            let shifted = u128::from(limb) << (bit % 64);
            wide[bit / 64] |= shifted as u64;
            wide[bit / 64 + 1] |= (shifted >> 64) as u64;
        }
        words::settle::<WORDS>((core::array::from_fn(|i| wide[i]), wide[WORDS] != 0), &self.p)
    }

    /// A uniformly random integer below p.
    pub fn random(&self, rng: &mut Random) -> Words {
        words::random(&self.p, self.words, rng)
    }
}

/// The 28 bits of an integer in a position.
#[inline]
pub fn limb(n: &Words, position: usize) -> u32 {
    let (bit, word) = (position * BITS as usize, |i: usize| u128::from(n.get(i).copied().unwrap_or(0)));
    ((word(bit / 64 + 1) << 64 | word(bit / 64)) >> (bit % 64)) as u32 & LOW
}
