//! The count of the bytes in the images that the monomials of the border share.

use ark_std::rc::{Rc, Weak};
use ark_std::vec::Vec;

/// Shares values, and counts the bytes of those that are still in use.
pub struct Shared<T> {
    values: Vec<(usize, Weak<T>)>,
    bytes: usize,
}

impl<T> Shared<T> {
    pub fn new() -> Self {
        Self { values: Vec::new(), bytes: 0 }
    }

    pub fn share(&mut self, value: T, bytes: usize) -> Rc<T> {
        let value = Rc::new(value);
        self.values.push((bytes, Rc::downgrade(&value)));
        self.bytes += bytes;
        value
    }

    /// Stops counting the values that have been dropped.
    pub fn recount(&mut self) {
        self.values.retain(|(_, value)| value.strong_count() > 0);
        self.bytes = self.values.iter().map(|(bytes, _)| bytes).sum();
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
