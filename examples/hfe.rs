//! Makes a small HFE key, and recovers a plaintext from the public equations alone.
//!
//! The secret is a polynomial H over GF(2^n) whose exponents have at most two bits set, between two invertible linear
//! maps. So each bit of a ciphertext is a quadric in the bits of the plaintext, and those quadrics are the public key.
//! The low degree of H makes degrees fall early in a Gröbner basis computation, as Faugère and Joux found.

use ark_std::rand::Rng;
use sigbasis::prelude::*;

const BITS: usize = 20;

/// t^20 + t^3 + 1.
const MODULUS: u128 = 1 << 20 | 1 << 3 | 1;

/// The highest exponent of H.
const DEGREE: u32 = 17;

/// An invertible linear map on bits, as a list of steps that each add one bit to another.
struct Mixing(Vec<(usize, usize)>);

impl Mixing {
    fn new(random: &mut impl Rng) -> Self {
        let steps = (0..BITS * BITS).map(|_| (random.gen_range(0..BITS), random.gen_range(0..BITS)));
        Self(steps.filter(|(from, to)| from != to).collect())
    }

    fn apply(&self, bits: u64) -> u64 {
        self.0.iter().fold(bits, |bits, (from, to)| bits ^ ((bits >> from) & 1) << to)
    }
}

fn main() -> sigbasis::Result<()> {
    let (large, mut random) = (Gf2k::new(MODULUS)?, ark_std::test_rng());
    let (inner, outer) = (Mixing::new(&mut random), Mixing::new(&mut random));
    let exponents = (0..=DEGREE).filter(|exponent| exponent.count_ones() <= 2);
    let secret: Vec<(u64, u32)> = exponents.map(|exponent| (random.gen_range(1..1 << BITS), exponent)).collect();
    let encrypt = |plaintext: u64| {
        let x = inner.apply(plaintext);
        outer.apply(secret.iter().fold(0, |sum, (c, e)| sum ^ large.mul(c, &large.pow(&x, &(*e).into()))))
    };

    // The coefficients of a quadric are its differences at 0.
    let mut terms = vec![(encrypt(0), Monomial::one())];
    for i in 0..BITS {
        let x = Monomial::one().with_exponent(i, 1)?;
        terms.push((encrypt(1 << i) ^ encrypt(0), x));
        for j in 0..i {
            let difference = encrypt(1 << i | 1 << j) ^ encrypt(1 << i) ^ encrypt(1 << j) ^ encrypt(0);
            terms.push((difference, x.with_exponent(j, 1)?));
        }
    }
    let ring = BooleanRing::<GrevLex, U64>::new((0..BITS).map(|i| format!("x{i}")))?;
    let bit = |bits: u64, i: usize| ring.field().int((bits >> i) as i64 & 1);
    let quadric = |i| ring.polynomial(terms.iter().map(|&(bits, monomial)| (bit(bits, i), monomial)));
    let public_key = (0..BITS).map(quadric).collect::<sigbasis::Result<Vec<_>>>()?;

    let plaintext = random.gen_range(0..1 << BITS);
    let ciphertext = encrypt(plaintext);

    // The attack sees only the public key and the ciphertext.
    let equations: Vec<_> = public_key.iter().enumerate().map(|(i, f)| f - ring.constant(bit(ciphertext, i))).collect();
    let basis = groebner_basis(&equations)?;
    let number = |point: &Vec<_>| point.iter().rev().fold(0, |bits, c| bits << 1 | u64::from(*c == ring.field().one()));
    let candidates: Vec<u64> = basis.solve()?.iter().map(number).collect();

    println!("ciphertext {ciphertext:05x}, solved at degree {}", basis.statistics().max_degree);
    println!("plaintext  {plaintext:05x}, candidates {candidates:05x?}");
    assert!(candidates.contains(&plaintext));
    assert!(candidates.iter().all(|&candidate| encrypt(candidate) == ciphertext));
    Ok(())
}
