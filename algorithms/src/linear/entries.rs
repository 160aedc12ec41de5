//! One column of a block.

use sigbasis_algebra::kernel::{Kernel, Mask};

/// An element for each lane, with the lanes in which it is not zero.
pub struct Entries<K: Kernel> {
    pub values: K::Lanes,
    pub nonzero: K::Mask,
}

impl<K: Kernel> Entries<K> {
    /// Brings some sums into the field, and leaves them empty.
    #[inline]
    pub fn drain(kernel: &K, sums: &mut K::Sums) -> Self {
        let (values, nonzero) = kernel.drain(sums);
        Self { values, nonzero }
    }

    #[inline]
    pub fn is_zero(&self) -> bool {
        self.nonzero.is_empty()
    }

    /// The same in some lanes, and zero in the others.
    #[inline]
    pub fn only(&self, kernel: &K, lanes: K::Mask) -> Self {
        let nonzero = self.nonzero.and(lanes);
        Self { values: kernel.select(&self.values, nonzero), nonzero }
    }

    /// The same with zero in some lanes.
    #[inline]
    pub fn without(self, kernel: &K, lanes: K::Mask) -> Self {
        if lanes.is_empty() { self } else { self.only(kernel, self.nonzero.without(lanes)) }
    }

    /// Puts a nonzero element in a lane.
    pub fn set(&mut self, kernel: &K, lane: usize, a: K::Scalar) {
        kernel.set(&mut self.values, lane, a);
        self.nonzero = self.nonzero.or(K::Mask::lane(lane));
    }

    pub fn times(&self, kernel: &K, a: &K::Scalar) -> Self {
        let mut sums = kernel.zero_sums();
        kernel.add_scaled(&mut sums, a, &self.values);
        Self::drain(kernel, &mut sums)
    }
}
