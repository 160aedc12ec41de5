//! The rationals as a field with images: primes of 31 bits, the Chinese remainder theorem, and rational reconstruction.

mod crt;
mod euclid;
mod fraction;
mod lowest_terms;
mod reconstruct;
#[cfg(test)]
mod tests;

use ark_std::rand::Rng;

pub use fraction::fraction;
use sigbasis_algebra::{Field, Rational, Rationals, Zp};
use sigbasis_runtime::Random;

use super::images::FieldWithImages;

/// Every prime exceeds 2 to this power.
const PRIME_BITS: usize = 30;

impl FieldWithImages for Rationals {
    type Prime = Zp;
    type Image = Zp;
    type Reconstruction = reconstruct::Fractions;

    fn random_prime(&self, random: &mut Random) -> Zp {
        random_prime(random)
    }

    fn image_field(&self, prime: &Zp) -> Zp {
        *prime
    }

    fn specialize(&self, a: &Rational, prime: &Zp) -> Option<u32> {
        image(a, prime)
    }
}

/// A uniformly random prime of 31 bits.
pub fn random_prime(random: &mut Random) -> Zp {
    loop {
        if let Ok(field) = Zp::new(random.gen_range(1 << PRIME_BITS..2 << PRIME_BITS) | 1) {
            return field;
        }
    }
}

/// A fraction modulo a prime, unless that divides its denominator.
pub fn image(c: &Rational, field: &Zp) -> Option<u32> {
    let numerator = field.integer(c.numerator());
    match c.denominator() % field.modulus() {
        1 => Some(numerator),
        denominator => Some(field.mul(&numerator, &field.inv(&denominator)?)),
    }
}
