//! The comparison of a prime field of arkworks with integer arithmetic.
//!
//! Montgomery's method stores a as a·R mod p, and multiplies stored s and t as (s·t + k·p)/R, with k < R. A lost carry
//! shows only where s, t and k are all near their bounds, which random elements may never be. So those are sought out.

use ark_ff::PrimeField;
use ark_std::{format, vec, vec::Vec};
use dashu_int::{UBig, fast_div::ConstDivisor};

use super::{Ark, Field, words};
use crate::{Error, Result};

/// The search for a large k looks among the top 2^-this of the stored values.
const NEARNESS_BITS: u32 = 14;

/// Fails unless sums, differences, products and inverses are those of the integers modulo p.
pub fn compare_with_integers<P: PrimeField>() -> Result<()> {
    let p = words::join(P::MODULUS.as_ref());
    let integers = ConstDivisor::new(p.clone());
    let bits = P::MODULUS_BIT_SIZE as usize;
    // R is 1, the next power of 2, or that of the type's width.
    let mut radix_bits = vec![0, bits, 8 * size_of::<P>()];
    radix_bits.dedup();
    for radix_bits in radix_bits {
        let Some(leave) = integers.reduce(UBig::ONE << radix_bits).inv() else { continue };
        for stored in extreme_pairs(&p, radix_bits) {
            let [a, b] = stored.map(|stored| (integers.reduce(stored) * &leave).residue());
            compare::<P>(&a, &b, &p)?;
        }
    }
    Ok(())
}

fn compare<P: PrimeField>(a: &UBig, b: &UBig, p: &UBig) -> Result<()> {
    let field = Ark::<P>::new();
    let [x, y] = [a, b].map(|n| field.integer(n.as_ibig()));
    let product = field.mul(&x, &y);
    let results = [
        ("a", Some(x), a.clone()),
        ("a+b", Some(field.add(&x, &y)), (a + b) % p),
        ("a-b", Some(field.sub(&x, &y)), (a + p - b) % p),
        ("a*b", Some(product), a * b % p),
        ("a*b/b", field.inv(&y).map(|inverse| field.mul(&product, &inverse)).or(b.is_zero().then_some(x)), a.clone()),
    ];
    for (name, result, expected) in results {
        if result.map(|c| words::join(c.into_bigint().as_ref())) != Some(expected) {
            return Err(Error::BrokenField(format!("{name} is wrong for a = {a} and b = {b} modulo {p} in {field:?}")));
        }
    }
    Ok(())
}

/// Pairs of stored values at the ends of their range, and those with the largest k.
fn extreme_pairs(p: &UBig, radix_bits: usize) -> Vec<[UBig; 2]> {
    let (top, half) = (p - 1u8, p >> 1);
    let mut pairs = vec![[top.clone(), top.clone()], [UBig::ONE, top.clone()], [&top - 1u8, half.clone()]];
    pairs.push([half + 1u8, UBig::ZERO]);
    if let Ok(p) = u64::try_from(p)
        && (1..=64).contains(&radix_bits)
    {
        pairs.extend(with_large_quotient(p, radix_bits as u32).map(|pair| pair.map(UBig::from)));
    }
    pairs
}

/// Pairs s, t near p, an odd number, for which k = R − j with a small j. That is so when s·t ≡ j·p (mod R).
fn with_large_quotient(p: u64, radix_bits: u32) -> impl Iterator<Item = [u64; 2]> {
    let (mask, width) = (u64::MAX >> (64 - radix_bits), (p >> NEARNESS_BITS).max(1));
    [3, 5, 7].into_iter().filter_map(move |part| {
        let s = (p - width / part).checked_sub(2)? | 1;
        let step = words::negated_inverse(s).wrapping_neg().wrapping_mul(p);
        let mut candidates = (1..=mask.min(8 << NEARNESS_BITS)).map(|j| j.wrapping_mul(step) & mask);
        Some([s, candidates.find(|t| (p - width..p).contains(t))?])
    })
}
