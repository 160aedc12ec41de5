//! The search for zero divisors. In a ring such as F\[w\]/(w² − 4) they are too few to be met by chance.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::{Failure, law};
use crate::Field;
use crate::field::is_prime;

/// A given element is compared with the fractions whose numerator is within this bound,
const MAX_NUMERATOR: i64 = 16;

/// and whose denominator is within this one.
const MAX_DENOMINATOR: i64 = 4;

/// The elements whose trace is taken. Each finds a zero divisor of a product of fields with a chance of about 1/2.
const TRACES: usize = 32;

/// Tries m·a − n, which is a zero divisor if the minimal polynomial of a has the root n/m and other factors.
pub fn near_given_elements<F: Field>(field: &F, elements: &[F::Elem], seed: u64) -> Result<(), Failure> {
    for (element, m) in elements.iter().flat_map(|a| (1..=MAX_DENOMINATOR).map(move |m| (a, m))) {
        for n in -MAX_NUMERATOR..=MAX_NUMERATOR {
            is_unit_or_zero(field, &field.sub(&field.mul(&field.int(m), element), &field.int(n)), seed)?;
        }
    }
    Ok(())
}

/// A ring in which a^size = a is a product of fields, and the trace of an element lies in the product of their prime
/// fields. There its power (p − 1)/2 has the coordinates 0 and ±1, and is a zero divisor up to ±1 if two differ.
pub fn by_traces<F: Field>(field: &F, size: &UBig, samples: &[F::Elem], seed: u64) -> Result<(), Failure> {
    let power = as_prime_power(size).filter(|(p, _)| field.is_zero(&field.integer(p.as_ibig())));
    law!(seed, "size is a power of the characteristic", power.is_some(), size);
    let Some((p, degree @ 2..)) = power else { return Ok(()) };
    let (one, half) = (field.one(), (&p >> 1).max(UBig::ONE));
    for a in samples.iter().rev().take(TRACES) {
        let sign = field.pow(&trace(field, a, &p, degree), &half);
        for candidate in [field.sub(&sign, &one), field.add(&sign, &one), sign] {
            is_unit_or_zero(field, &candidate, seed)?;
        }
    }
    Ok(())
}

fn is_unit_or_zero<F: Field>(field: &F, a: &F::Elem, seed: u64) -> Result<(), Failure> {
    let is_unit = field.inv(a).is_some_and(|inverse| field.mul(a, &inverse) == field.one());
    law!(seed, "no element is a zero divisor", is_unit || field.is_zero(a), a);
    Ok(())
}

/// The sum of the distinct conjugates a, a^p, a^(p²), …
fn trace<F: Field>(field: &F, a: &F::Elem, p: &UBig, degree: usize) -> F::Elem {
    let next = |conjugate: &F::Elem| Some(field.pow(conjugate, p)).filter(|next| next != a);
    let conjugates = core::iter::successors(Some(a.clone()), next).take(degree);
    conjugates.fold(field.zero(), |sum, conjugate| field.add(&sum, &conjugate))
}

/// The prime p and the degree d for which n = p^d.
fn as_prime_power(n: &UBig) -> Option<(UBig, usize)> {
    let roots = (1..n.bit_len()).rev().map(|degree| (n.nth_root(degree), degree));
    roots.filter(|(root, degree)| root.pow(*degree) == *n).take(1).find(|(root, _)| is_prime(root))
}
