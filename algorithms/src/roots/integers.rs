//! Lists of integers: fractions over one denominator, and polynomials from the constant on.

use ark_std::vec::Vec;
use core::iter::successors;

use dashu_base::{BitTest, Gcd, Sign};
use dashu_int::{IBig, UBig, Word};
use sigbasis_algebra::{Field, Rational, Result, Zp};
use sigbasis_runtime::Monitor;

/// Fractions over their least common denominator.
#[derive(Clone, Debug)]
pub struct Scaled {
    pub numerators: Vec<IBig>,
    pub denominator: UBig,
}

impl Scaled {
    pub fn new(fractions: &[Rational], monitor: &mut Monitor) -> Result<Self> {
        let mut denominator = UBig::ONE;
        for c in fractions {
            monitor.tick(64 + denominator.bit_len())?;
            let rest = &denominator % c.denominator();
            if !rest.is_zero() {
                denominator *= c.denominator() / rest.gcd(c.denominator());
            }
        }
        let mut numerators = Vec::with_capacity(fractions.len());
        for c in fractions {
            monitor.tick(64 + denominator.bit_len())?;
            numerators.push(c.numerator() * (&denominator / c.denominator()));
        }
        Ok(Self { numerators, denominator })
    }

    /// The fractions modulo a prime, unless that divides the denominator.
    pub fn modulo(&self, field: &Zp) -> Option<Vec<u32>> {
        let p = u128::from(field.modulus());
        let (inverse, base) = (field.inv(&(&self.denominator % field.modulus()))?, ((1 << Word::BITS) % p) as u32);
        // With the value of each word's place at hand, a numerator costs one division.
        let longest = self.numerators.iter().map(|n| n.as_sign_words().1.len()).max().unwrap_or(0);
        let places: Vec<u32> = successors(Some(inverse), |place| Some(field.mul(place, &base))).take(longest).collect();
        let residue = |n: &IBig| {
            let (sign, words) = n.as_sign_words();
            let sum: u128 = words.iter().zip(&places).map(|(&word, &place)| u128::from(word) * u128::from(place)).sum();
            let residue = (sum % p) as u32;
            if sign == Sign::Negative { field.neg(&residue) } else { residue }
        };
        Some(self.numerators.iter().map(residue).collect())
    }
}

pub fn bytes(integers: &[IBig]) -> usize {
    integers.iter().map(|n| size_of::<IBig>() + n.bit_len() / 8).sum()
}

pub fn derivative(f: &[IBig]) -> Vec<IBig> {
    f.iter().enumerate().skip(1).map(|(i, c)| c * i).collect()
}
