#![allow(unsafe_code)]

use core::arch::aarch64::*;

use super::Simd;

/// NEON, in little-endian order. Only code that runs with the feature enabled can build the value.
#[derive(Clone, Copy)]
pub struct Neon(());

impl Neon {
    #[inline]
    #[target_feature(enable = "neon")]
    pub fn new() -> Self {
        Self(())
    }
}

/// An operation that sees its operands as lanes of one type, and gives lanes of another.
macro_rules! binary {
    ($($name:ident: |$a:ident, $b:ident: $from:ident| -> $to:ident $body:block)*) => {paste::paste! {$(
        #[inline(always)]
        fn $name(self, a: uint8x16_t, b: uint8x16_t) -> uint8x16_t {
            // SAFETY: `self` proves NEON.
            unsafe {
                let ($a, $b) = ([<vreinterpretq_ $from _u8>](a), [<vreinterpretq_ $from _u8>](b));
                [<vreinterpretq_u8_ $to>]($body)
            }
        }
    )*}};
}

impl Simd for Neon {
    type Vector = uint8x16_t;

    const WIDTH: usize = 4;

    binary! {
        add: |a, b: u32| -> u32 { vaddq_u32(a, b) }
        sub: |a, b: u32| -> u32 { vsubq_u32(a, b) }
        add_wide: |a, b: u64| -> u64 { vaddq_u64(a, b) }
        and: |a, b: u64| -> u64 { vandq_u64(a, b) }
        shift_left_wide: |a, b: s64| -> s64 { vshlq_s64(a, b) }
        shift_right_wide: |a, b: s64| -> u64 { vshlq_u64(vreinterpretq_u64_s64(a), vnegq_s64(b)) }
        min_unsigned: |a, b: u32| -> u32 { vminq_u32(a, b) }
        mul_pairs: |a, b: s16| -> s32 { vpaddq_s32(vmull_s16(vget_low_s16(a), vget_low_s16(b)), vmull_high_s16(a, b)) }
        mul_wide: |a, b: s64| -> s64 { vmull_s32(vmovn_s64(a), vmovn_s64(b)) }
        mul_wide_unsigned: |a, b: u64| -> u64 { vmull_u32(vmovn_u64(a), vmovn_u64(b)) }
    }

    #[inline(always)]
    fn splat(self, a: i32) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vreinterpretq_u8_s32(vdupq_n_s32(a)) }
    }

    #[inline(always)]
    fn splat_wide(self, a: i64) -> uint8x16_t {
        // SAFETY: `self` proves NEON.
        unsafe { vreinterpretq_u8_s64(vdupq_n_s64(a)) }
    }

    #[inline(always)]
    fn load(self, from: &[i32]) -> uint8x16_t {
        // SAFETY: `self` proves NEON, and the slice holds the 16 bytes read.
        unsafe { vreinterpretq_u8_s32(vld1q_s32(from[..4].as_ptr())) }
    }

    #[inline(always)]
    fn load_wide(self, from: &[i32]) -> uint8x16_t {
        // SAFETY: `self` proves NEON, and the slice holds the 8 bytes read.
        unsafe { vreinterpretq_u8_u64(vmovl_u32(vld1_u32(from[..2].as_ptr().cast()))) }
    }

    #[inline(always)]
    fn store(self, a: uint8x16_t, to: &mut [i32]) {
        // SAFETY: `self` proves NEON, and the slice holds the 16 bytes written.
        unsafe { vst1q_s32(to[..4].as_mut_ptr(), vreinterpretq_s32_u8(a)) }
    }

    #[inline(always)]
    fn nonzero(self, a: uint8x16_t) -> u64 {
        // SAFETY: `self` proves NEON, and the array holds the 16 bytes read.
        unsafe {
            let a = vreinterpretq_u32_u8(a);
            vaddvq_u32(vandq_u32(vtstq_u32(a, a), vld1q_u32([1, 2, 4, 8].as_ptr()))).into()
        }
    }
}
