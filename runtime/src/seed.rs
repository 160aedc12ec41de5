//! Seeds that no choice of input can steer.

use core::fmt;
use core::hash::{Hash, Hasher};

use sha2::{Digest, Sha256};

use crate::{Monitor, Random};

/// The SHA-256 hash of an input so far. A step that is only probably right draws from the seed of its whole input, so
/// that runs repeat, and a bad input can be found only by trial.
///
/// It takes values by [`Hash`], and text by [`fmt::Write`].
#[derive(Clone, Debug, Default)]
pub struct Seed(Sha256);

impl Seed {
    /// The seed of one value.
    pub fn of(value: &(impl Hash + ?Sized)) -> Self {
        let mut seed = Self::default();
        value.hash(&mut seed);
        seed
    }

    /// A generator whose 256 bits of state hash the input and the seed of the settings.
    pub fn random(&self, monitor: &Monitor) -> Random {
        let hash = self.0.clone().chain_update(monitor.seed().to_le_bytes());
        Random::from_state(hash.finalize().into())
    }
}

impl Hasher for Seed {
    /// The first 64 bits of the hash.
    fn finish(&self) -> u64 {
        self.0.clone().finalize()[..8].iter().fold(0, |word, &byte| word << 8 | u64::from(byte))
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.0.update(bytes);
    }
}

impl fmt::Write for Seed {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0.update(text);
        Ok(())
    }
}
