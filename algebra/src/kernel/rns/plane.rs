//! One modulus's share of a column, and arithmetic on all its lanes at once.

use crate::kernel::simd::Simd;

pub const LANES: usize = 16;

/// 32 bits for each lane.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Packed(pub [i32; LANES]);

/// 64 bits for each lane, low half first: the even lanes, then the odd ones.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Plane(pub [i32; 2 * LANES]);

impl Packed {
    pub const ZERO: Self = Self([0; LANES]);

    /// The lanes, with anything in their high halves.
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

    /// The lanes that do not hold this value.
    #[inline(always)]
    pub fn differ<S: Simd>(&self, s: S, value: u32) -> u64 {
        let mut mask = 0;
        for v in 0..LANES / S::WIDTH {
            mask |= s.nonzero(s.sub(s.load(&self.0[v * S::WIDTH..]), s.splat(value as i32))) << (v * S::WIDTH);
        }
        mask
    }
}

impl Plane {
    pub const ZERO: Self = Self([0; 2 * LANES]);

    #[inline]
    pub fn set(&mut self, lane: usize, a: u32) {
        self.0[lane % 2 * LANES + lane / 2 * 2..][..2].copy_from_slice(&[a as i32, 0]);
    }

    /// The lanes, which must be below 2^32.
    #[inline(always)]
    pub fn narrow<S: Simd>(&self, s: S) -> Packed {
        let mut packed = Packed::ZERO;
        for v in 0..LANES / S::WIDTH {
            let (even, odd) = (s.load(&self.0[v * S::WIDTH..]), s.load(&self.0[LANES + v * S::WIDTH..]));
            s.store(s.add(even, s.shift_left_wide(odd, s.splat_wide(32))), &mut packed.0[v * S::WIDTH..]);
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

#[derive(Clone, Copy)]
pub struct AllLanes<S>(pub S);

/// The plane whose vector at each offset is the expression.
macro_rules! plane {
    ($s:expr, |$at:pat_param| $vector:expr) => {{
        let mut plane = Plane::ZERO;
        for v in 0..2 * LANES / S::WIDTH {
            let $at = v * S::WIDTH;
            $s.store($vector, &mut plane.0[v * S::WIDTH..]);
        }
        plane
    }};
}

impl<S: Simd> Lanewise for AllLanes<S> {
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
