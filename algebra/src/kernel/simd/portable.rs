use core::array::from_fn;

use super::Simd;

/// Plain arrays of `W` lanes, for any CPU. They also define what the other forms must compute.
#[derive(Clone, Copy)]
pub struct Portable<const W: usize>;

#[inline(always)]
fn wide<const W: usize>(a: &[i32; W], i: usize) -> i64 {
    i64::from(a[2 * i + 1]) << 32 | i64::from(a[2 * i] as u32)
}

#[inline(always)]
fn from_wide<const W: usize>(lane: impl Fn(usize) -> i64) -> [i32; W] {
    from_fn(|i| (lane(i / 2) >> (i % 2 * 32)) as i32)
}

impl<const W: usize> Simd for Portable<W> {
    type Vector = [i32; W];

    const WIDTH: usize = W;

    #[inline(always)]
    fn splat(self, a: i32) -> [i32; W] {
        [a; W]
    }

    #[inline(always)]
    fn splat_wide(self, a: i64) -> [i32; W] {
        from_wide(|_| a)
    }

    #[inline(always)]
    fn load(self, from: &[i32]) -> [i32; W] {
        from_fn(|i| from[i])
    }

    #[inline(always)]
    fn load_wide(self, from: &[i32]) -> [i32; W] {
        from_fn(|i| from[i / 2])
    }

    #[inline(always)]
    fn store(self, a: [i32; W], to: &mut [i32]) {
        to[..W].copy_from_slice(&a);
    }

    #[inline(always)]
    fn add(self, a: [i32; W], b: [i32; W]) -> [i32; W] {
        from_fn(|i| a[i].wrapping_add(b[i]))
    }

    #[inline(always)]
    fn sub(self, a: [i32; W], b: [i32; W]) -> [i32; W] {
        from_fn(|i| a[i].wrapping_sub(b[i]))
    }

    #[inline(always)]
    fn add_wide(self, a: [i32; W], b: [i32; W]) -> [i32; W] {
        from_wide(|i| wide(&a, i).wrapping_add(wide(&b, i)))
    }

    #[inline(always)]
    fn and(self, a: [i32; W], b: [i32; W]) -> [i32; W] {
        from_fn(|i| a[i] & b[i])
    }

    #[inline(always)]
    fn shift_left_wide(self, a: [i32; W], counts: [i32; W]) -> [i32; W] {
        from_wide(|i| wide(&a, i) << counts[2 * i])
    }

    #[inline(always)]
    fn shift_right_wide(self, a: [i32; W], counts: [i32; W]) -> [i32; W] {
        from_wide(|i| (wide(&a, i) as u64 >> counts[2 * i]) as i64)
    }

    #[inline(always)]
    fn min_unsigned(self, a: [i32; W], b: [i32; W]) -> [i32; W] {
        from_fn(|i| (a[i] as u32).min(b[i] as u32) as i32)
    }

    #[inline(always)]
    fn mul_pairs(self, a: [i32; W], b: [i32; W]) -> [i32; W] {
        from_fn(|i| (i32::from(a[i] as i16) * i32::from(b[i] as i16)).wrapping_add((a[i] >> 16) * (b[i] >> 16)))
    }

    #[inline(always)]
    fn mul_wide(self, a: [i32; W], b: [i32; W]) -> [i32; W] {
        from_wide(|i| i64::from(a[2 * i]) * i64::from(b[2 * i]))
    }

    #[inline(always)]
    fn mul_wide_unsigned(self, a: [i32; W], b: [i32; W]) -> [i32; W] {
        from_wide(|i| (u64::from(a[2 * i] as u32) * u64::from(b[2 * i] as u32)) as i64)
    }

    #[inline(always)]
    fn nonzero(self, a: [i32; W]) -> u64 {
        a.iter().rev().fold(0, |mask, &lane| mask << 1 | u64::from(lane != 0))
    }
}
