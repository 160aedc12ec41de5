//! From integers over one denominator to fractions in lowest terms.

use ark_std::vec::Vec;

use dashu_base::{BitTest, Gcd, UnsignedAbs};
use dashu_int::{IBig, UBig, fast_div::ConstDivisor};
use sigbasis_algebra::Rational;

use crate::modular::Tuning;

/// The fractions nᵢ/d.
///
/// Each gcd(nᵢ, d) divides gcd(Π nᵢ, d), which is mostly short, and a product modulo d costs far less than a gcd.
pub fn lowest_terms(numerators: &[IBig], denominator: &UBig, tuning: &Tuning) -> Vec<Rational> {
    let is_long = denominator.bit_len() >= tuning.min_shared_gcd_bits && !denominator.is_one();
    let modulus = is_long.then(|| ConstDivisor::new(denominator.clone()));
    let mut fractions = Vec::with_capacity(numerators.len());
    for numerators in numerators.chunks(tuning.numerators_per_gcd) {
        let shared = modulus.as_ref().map(|modulus| product(numerators, modulus).gcd(denominator));
        let shared = shared.as_ref().unwrap_or(denominator);
        fractions.extend(numerators.iter().map(|numerator| fraction(numerator, denominator, shared)));
    }
    fractions
}

/// The product of the numbers that are not 0, up to its sign.
fn product(numbers: &[IBig], modulus: &ConstDivisor) -> UBig {
    let factors = numbers.iter().filter(|n| !n.is_zero());
    factors.fold(modulus.reduce(1u8), |product, n| product * modulus.reduce(n.unsigned_abs())).residue()
}

/// n/d, given a divisor of d that holds every common factor.
fn fraction(numerator: &IBig, denominator: &UBig, shared: &UBig) -> Rational {
    if numerator.is_zero() {
        return Rational::default();
    }
    match numerator.gcd(shared) {
        common if common.is_one() => Rational::from_coprime(numerator.clone(), denominator.clone()),
        common => Rational::from_coprime(numerator / &common, denominator / &common),
    }
}
