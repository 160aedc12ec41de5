//! Hashing without random state, so that runs repeat.

use core::hash::{BuildHasherDefault, Hash, Hasher};

/// A hash map whose order repeats from run to run.
pub type Map<K, V> = hashbrown::HashMap<K, V, BuildHasherDefault<Fold>>;

/// A hash set whose order repeats from run to run.
pub type Set<K> = hashbrown::HashSet<K, BuildHasherDefault<Fold>>;

/// Folds the two halves of a wide product, a word at a time.
#[derive(Clone, Copy, Debug, Default)]
pub struct Fold(u64);

impl Hasher for Fold {
    #[inline]
    fn finish(&self) -> u64 {
        self.0
    }

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        for chunk in bytes.chunks(8) {
            let mut word = [0; 8];
            word[..chunk.len()].copy_from_slice(chunk);
            self.write_u64(u64::from_le_bytes(word));
        }
    }

    #[inline]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    #[inline]
    fn write_u64(&mut self, word: u64) {
        let product = u128::from(self.0 ^ word ^ 0x243f_6a88_85a3_08d3) * 0x9e37_79b9_7f4a_7c15;
        self.0 = product as u64 ^ (product >> 64) as u64;
    }
}

/// The hash of one value, for tables. An input can steer it, so a random step draws from a [`Seed`](crate::Seed).
#[inline]
pub fn digest(value: &(impl Hash + ?Sized)) -> u64 {
    let mut hasher = Fold::default();
    value.hash(&mut hasher);
    hasher.finish()
}
