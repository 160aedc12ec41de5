/// A set of lanes: `u64`, or [`WideMask`] for more than 64. The trait is sealed.
pub trait Mask: Sealed + Copy + Default + PartialEq + core::fmt::Debug + Send + Sync {
    /// The set of one lane.
    fn lane(lane: usize) -> Self;

    /// The union.
    #[must_use]
    fn or(self, other: Self) -> Self;

    /// The intersection.
    #[must_use]
    fn and(self, other: Self) -> Self;

    /// The difference.
    #[must_use]
    fn without(self, other: Self) -> Self;

    /// The lanes, ascending.
    fn lanes(self) -> impl Iterator<Item = usize>;

    /// The number of lanes.
    fn count(self) -> usize;

    /// Whether the set holds a lane.
    fn has(&self, lane: usize) -> bool;

    /// Whether the set is empty.
    #[inline]
    fn is_empty(self) -> bool {
        self == Self::default()
    }
}

pub trait Sealed {}

impl Sealed for u64 {}

impl Sealed for WideMask {}

impl Mask for u64 {
    #[inline]
    fn lane(lane: usize) -> Self {
        1 << lane
    }

    #[inline]
    fn or(self, other: Self) -> Self {
        self | other
    }

    #[inline]
    fn and(self, other: Self) -> Self {
        self & other
    }

    #[inline]
    fn without(self, other: Self) -> Self {
        self & !other
    }

    #[inline]
    fn lanes(mut self) -> impl Iterator<Item = usize> {
        core::iter::from_fn(move || {
            let lane = (self != 0).then_some(self.trailing_zeros() as usize);
            self &= self.wrapping_sub(1);
            lane
        })
    }

    #[inline]
    fn count(self) -> usize {
        self.count_ones() as usize
    }

    #[inline]
    fn has(&self, lane: usize) -> bool {
        (self >> lane) & 1 == 1
    }
}

/// A set of up to 512 lanes.
#[derive(Clone, Copy, Debug, Default, Eq)]
#[repr(align(64))]
pub struct WideMask(pub(super) [u64; 8]);

impl WideMask {
    #[inline(always)]
    pub(super) fn zip(self, other: &Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        Self(core::array::from_fn(|i| operation(self.0[i], other.0[i])))
    }
}

impl PartialEq for WideMask {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.0.iter().zip(&other.0).fold(0, |differ, (a, b)| differ | (a ^ b)) == 0
    }
}

impl Mask for WideMask {
    #[inline]
    fn lane(lane: usize) -> Self {
        let mut mask = Self::default();
        mask.0[lane / 64] = 1 << (lane % 64);
        mask
    }

    #[inline]
    fn or(self, other: Self) -> Self {
        self.zip(&other, u64::or)
    }

    #[inline]
    fn and(self, other: Self) -> Self {
        self.zip(&other, u64::and)
    }

    #[inline]
    fn without(self, other: Self) -> Self {
        self.zip(&other, u64::without)
    }

    #[inline]
    fn lanes(self) -> impl Iterator<Item = usize> {
        (0..self.0.len()).flat_map(move |i| self.0[i].lanes().map(move |lane| 64 * i + lane))
    }

    #[inline]
    fn count(self) -> usize {
        self.0.into_iter().map(Mask::count).sum()
    }

    #[inline]
    fn has(&self, lane: usize) -> bool {
        self.0[lane / 64].has(lane % 64)
    }
}
