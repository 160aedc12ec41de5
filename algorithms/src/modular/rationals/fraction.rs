//! Rational reconstruction by the largest quotient (Monagan, ISSAC 2004).

use dashu_base::{BitTest, RemEuclid};
use dashu_int::IBig;
use sigbasis_algebra::{Rational, Result};
use sigbasis_runtime::Monitor;

use super::euclid::{LARGE_QUOTIENT_BITS, Steps};
use crate::modular::Tuning;

/// A fraction n/d is believed when |n|·d is below the modulus by this many bits.
pub const MARGIN: usize = LARGE_QUOTIENT_BITS + 2;

/// The fraction that has this residue and is far smaller than the modulus, if there is one.
pub fn fraction(residue: &IBig, modulus: &IBig, tuning: &Tuning, monitor: &mut Monitor) -> Result<Option<Rational>> {
    // Throughout, r[i] ≡ t[i]·residue, and r[0]·|t[1]| is about the modulus.
    let (mut r, mut t) = ([modulus.clone(), residue.rem_euclid(modulus).into()], [IBig::ZERO, IBig::ONE]);
    while r[0].bit_len() < r[1].bit_len() + MARGIN {
        if r[1].is_zero() {
            return Ok(None);
        }
        monitor.tick(r[0].bit_len())?;
        let is_long = r[0].bit_len() >= tuning.min_half_gcd_bits;
        let by_halves = if is_long { Steps::to_half(r.clone(), monitor)? } else { None };
        let steps = by_halves.unwrap_or_else(|| Steps::next(&r));
        (r, t) = (steps.apply(&r), steps.apply(&t));
    }
    let ([_, numerator], [_, denominator]) = (r, t);
    Ok(Rational::new(numerator, denominator))
}
