//! What a field must provide to be computed through its images: specialize, combine, reconstruct.

use ark_std::vec::Vec;
use core::hash::Hash;

use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Monitor, Random};

use super::Tuning;

/// The coefficients of each tail of a result.
pub type Rows<F> = Vec<Vec<<F as Field>::Elem>>;

/// A field of fractions, whose elements are determined by their images modulo enough primes.
pub trait FieldWithImages: Field {
    /// A prime ideal: for the rationals, a prime number.
    type Prime: Copy + Eq + Hash + Send + Sync;

    /// The field of residues modulo a prime.
    type Image: Field;

    type Reconstruction: Reconstruction<Self>;

    /// A random prime, from so many that few are unlucky for any one input.
    fn random_prime(&self, random: &mut Random) -> Self::Prime;

    fn image_field(&self, prime: &Self::Prime) -> Self::Image;

    /// An element modulo a prime, unless that divides its denominator.
    fn specialize(&self, a: &Self::Elem, prime: &Self::Prime) -> Option<<Self::Image as Field>::Elem>;
}

/// Rows of elements, as far as their images so far tell.
pub trait Reconstruction<K: FieldWithImages>: Sized {
    /// Starts from the image at one prime.
    fn new(prime: K::Prime, image: Rows<K::Image>, tuning: Tuning) -> Self;

    /// Takes in the image at one more prime.
    fn combine(&mut self, prime: K::Prime, image: Rows<K::Image>);

    /// Reconstructs rows, until all are done or one needs more primes.
    fn reconstruct(&mut self, random: &mut Random, monitor: &mut Monitor) -> Result<()>;

    /// The finished rows, if they have this image at a prime that had no part in them.
    fn confirmed(self, prime: &K::Prime, image: &Rows<K::Image>, monitor: &mut Monitor) -> Result<Option<Rows<K>>>;

    /// The number of primes taken in.
    fn primes(&self) -> usize;

    fn rows_left(&self) -> usize;

    fn bytes(&self) -> usize;
}
