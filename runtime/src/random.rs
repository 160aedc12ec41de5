//! The source of every random choice.

use ark_std::rand::{self, Rng, RngCore, SeedableRng, rngs::StdRng};

/// A seeded generator of random numbers, for `Field::random` to draw from. It is not for keys,
/// and its sequence may differ between versions.
///
/// It also implements the `RngCore` of arkworks, so that `T::rand(random)` draws an element of their types.
///
/// ```
/// use sigbasis::Random;
///
/// assert!(Random::new(7).below(10) < 10);
/// ```
#[derive(Clone, Debug)]
pub struct Random(StdRng);

impl Random {
    /// The generator of a seed.
    pub fn new(seed: u64) -> Self {
        Self(StdRng::seed_from_u64(seed))
    }

    pub(crate) fn from_state(state: [u8; 32]) -> Self {
        Self(StdRng::from_seed(state))
    }

    /// An independent generator, seeded by 256 bits of this one.
    #[doc(hidden)]
    pub fn split(&mut self) -> Self {
        Self::from_state(self.0.r#gen())
    }

    /// 64 uniform bits.
    #[inline]
    pub fn word(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A uniform number below a bound, or 0 if that is 0.
    #[inline]
    pub fn below(&mut self, bound: u64) -> u64 {
        self.0.gen_range(0..bound.max(1))
    }
}

impl RngCore for Random {
    #[inline]
    fn next_u32(&mut self) -> u32 {
        self.0.next_u32()
    }

    #[inline]
    fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    #[inline]
    fn fill_bytes(&mut self, bytes: &mut [u8]) {
        self.0.fill_bytes(bytes);
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), rand::Error> {
        self.0.try_fill_bytes(bytes)
    }
}
