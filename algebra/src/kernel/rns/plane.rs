//! One modulus's share of a column, and arithmetic on all its lanes at once.

use core::{array::from_fn, ops::Range};

use crate::kernel::simd::Simd;

pub const LANES: usize = 16;

/// The lanes of each half of a plane, which is one cache line. Sparse matrices often leave a half idle.
pub const LOW: u64 = 0x00ff;
pub const HIGH: u64 = 0xff00;
pub const BOTH: u64 = LOW | HIGH;

/// 32 bits for each lane, in the order 0, 8, 1, 9, …, so that a shift separates the halves.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Packed([i32; LANES]);

/// 64 bits for each lane, the low 32 first.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Plane(pub [i32; 2 * LANES]);

impl Packed {
    pub const ZERO: Self = Self([0; LANES]);

    /// All bits set in these lanes, and none in the others.
    #[inline(always)]
    pub fn ones(mask: u64) -> Self {
        Self(from_fn(|i| -((mask >> (i / 2 + i % 2 * LANES / 2) & 1) as i32)))
    }

    #[inline(always)]
    pub fn and(&self, other: &Self) -> Self {
        Self(from_fn(|i| self.0[i] & other.0[i]))
    }

    #[inline(always)]
    pub fn get(&self, lane: usize) -> u32 {
        self.0[Self::place(lane)] as u32
    }

    #[inline(always)]
    pub fn set(&mut self, lane: usize, a: u32) {
        self.0[Self::place(lane)] = a as i32;
    }

    #[inline(always)]
    fn place(lane: usize) -> usize {
        lane % (LANES / 2) * 2 + lane / (LANES / 2) % 2
    }

    /// The lanes, with anything in their high 32 bits.
    #[inline(always)]
    pub fn widen<S: Simd>(&self, s: S) -> Plane {
        let mut plane = Plane::ZERO;
        for v in 0..LANES / S::WIDTH {
            let both = s.load(&self.0[v * S::WIDTH..]);
            s.store(both, &mut plane.0[v * S::WIDTH..]);
            s.store(s.shift_right_wide(both, s.splat_wide(32)), &mut plane.0[LANES + v * S::WIDTH..]);
        }
        plane
    }

    /// The lanes in which some of these differ from their values.
    #[inline(always)]
    pub fn differ<S: Simd>(s: S, all: &[Self], values: impl Iterator<Item = u32>) -> u64 {
        let mut places = 0;
        for (packed, value) in all.iter().zip(values) {
            for v in 0..LANES / S::WIDTH {
                places |= s.nonzero(s.sub(s.load(&packed.0[v * S::WIDTH..]), s.splat(value as i32))) << (v * S::WIDTH);
            }
        }
        // Gathers the even bits into the low byte and the odd ones into the high, by three exchanges.
        for (distance, pattern) in [(1, 0x2222), (2, 0x0c0c), (4, 0x00f0)] {
            let unequal = (places ^ places >> distance) & pattern;
            places ^= unequal | unequal << distance;
        }
        places
    }
}

impl Plane {
    pub const ZERO: Self = Self([0; 2 * LANES]);

    #[inline]
    pub fn set(&mut self, lane: usize, a: u32) {
        self.0[2 * lane..][..2].copy_from_slice(&[a as i32, 0]);
    }

    /// The lanes, which must be below 2^32.
    #[inline(always)]
    pub fn narrow<S: Simd>(&self, s: S) -> Packed {
        let mut packed = Packed::ZERO;
        for v in 0..LANES / S::WIDTH {
            let (low, high) = (s.load(&self.0[v * S::WIDTH..]), s.load(&self.0[LANES + v * S::WIDTH..]));
            s.store(s.add(low, s.shift_left_wide(high, s.splat_wide(32))), &mut packed.0[v * S::WIDTH..]);
        }
        packed
    }
}

/// Arithmetic on unsigned words, so that one text converts a whole [`Plane`] or a single element.
pub trait Lanewise: Copy {
    type Value: Copy;

    fn constant(self, a: u64) -> Self::Value;

    fn add(self, a: Self::Value, b: Self::Value) -> Self::Value;

    /// The product of b and the low 32 bits of a.
    fn mul(self, a: Self::Value, b: u32) -> Self::Value;

    fn and(self, a: Self::Value, mask: u32) -> Self::Value;

    /// a / 2^bits.
    fn shift(self, a: Self::Value, bits: u32) -> Self::Value;

    #[inline(always)]
    fn mul_add(self, sum: Self::Value, a: Self::Value, b: u32) -> Self::Value {
        self.add(sum, self.mul(a, b))
    }

    #[inline(always)]
    fn dot(self, mut sum: Self::Value, a: &[Self::Value], b: &[u32]) -> Self::Value {
        for i in 0..a.len().min(b.len()) {
            sum = self.mul_add(sum, a[i], b[i]);
        }
        sum
    }
}

#[derive(Clone, Copy)]
pub struct OneLane;

impl Lanewise for OneLane {
    type Value = u64;

    #[inline(always)]
    fn constant(self, a: u64) -> u64 {
        a
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        a + b
    }

    #[inline(always)]
    fn mul(self, a: u64, b: u32) -> u64 {
        u64::from(a as u32) * u64::from(b)
    }

    #[inline(always)]
    fn and(self, a: u64, mask: u32) -> u64 {
        a & u64::from(mask)
    }

    #[inline(always)]
    fn shift(self, a: u64, bits: u32) -> u64 {
        a >> bits
    }
}

/// Arithmetic in the lanes [`LOW`], [`HIGH`] or [`BOTH`]. Its results are 0 in the others.
#[derive(Clone, Copy)]
pub struct Halves<S, const BUSY: u64>(pub S);

impl<S: Simd, const BUSY: u64> Halves<S, BUSY> {
    const VECTORS: Range<usize> =
        (BUSY.trailing_zeros() as usize * 2 / S::WIDTH)..((BUSY.ilog2() as usize + 1) * 2 / S::WIDTH);

    /// plane += a, without touching an idle half.
    #[inline(always)]
    pub fn add_to(self, plane: &mut Plane, a: &Plane) {
        let Self(s) = self;
        for v in Self::VECTORS {
            let to = &mut plane.0[v * S::WIDTH..];
            s.store(s.add_wide(s.load(to), s.load(&a.0[v * S::WIDTH..])), to);
        }
    }

    #[inline(always)]
    pub fn prefetch(self, plane: *const Plane) {
        for (half, offset) in [(LOW, 0), (HIGH, LANES)] {
            if BUSY & half != 0 {
                self.0.prefetch(plane.cast::<i32>().wrapping_add(offset));
            }
        }
    }
}

/// The plane whose vector at each offset is the expression.
macro_rules! plane {
    ($s:expr, |$at:pat_param| $vector:expr) => {{
        let mut plane = Plane::ZERO;
        for v in Self::VECTORS {
            let $at = v * S::WIDTH;
            $s.store($vector, &mut plane.0[v * S::WIDTH..]);
        }
        plane
    }};
}

impl<S: Simd, const BUSY: u64> Lanewise for Halves<S, BUSY> {
    type Value = Plane;

    #[inline(always)]
    fn constant(self, a: u64) -> Plane {
        plane!(self.0, |_| self.0.splat_wide(a as i64))
    }

    #[inline(always)]
    fn add(self, a: Plane, b: Plane) -> Plane {
        let Self(s) = self;
        plane!(s, |at| s.add_wide(s.load(&a.0[at..]), s.load(&b.0[at..])))
    }

    #[inline(always)]
    fn mul(self, a: Plane, b: u32) -> Plane {
        let Self(s) = self;
        plane!(s, |at| s.mul_wide_unsigned(s.splat(b as i32), s.load(&a.0[at..])))
    }

    #[inline(always)]
    fn and(self, a: Plane, mask: u32) -> Plane {
        let Self(s) = self;
        plane!(s, |at| s.and(s.load(&a.0[at..]), s.splat_wide(mask.into())))
    }

    #[inline(always)]
    fn shift(self, a: Plane, bits: u32) -> Plane {
        let Self(s) = self;
        plane!(s, |at| s.shift_right_wide(s.load(&a.0[at..]), s.splat_wide(bits.into())))
    }
}
