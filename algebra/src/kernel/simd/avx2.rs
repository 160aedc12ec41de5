#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::Simd;

/// AVX2. Only code that runs with the feature enabled can build the value.
#[derive(Clone, Copy)]
pub struct Avx2(());

impl Avx2 {
    #[inline]
    #[target_feature(enable = "avx2")]
    pub fn new() -> Self {
        Self(())
    }
}

macro_rules! binary {
    ($($name:ident: $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $name(self, a: __m256i, b: __m256i) -> __m256i {
            // SAFETY: `self` proves AVX2.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}

instructions!("avx2", __m256i, ymm_reg: vpmuldq, vpmuludq);

impl Simd for Avx2 {
    type Vector = __m256i;

    const WIDTH: usize = 8;

    binary!(
        add: _mm256_add_epi32,
        sub: _mm256_sub_epi32,
        add_wide: _mm256_add_epi64,
        and: _mm256_and_si256,
        shift_left_wide: _mm256_sllv_epi64,
        shift_right_wide: _mm256_srlv_epi64,
        min_unsigned: _mm256_min_epu32,
        mul_pairs: _mm256_madd_epi16,
        mul_wide: vpmuldq,
        mul_wide_unsigned: vpmuludq
    );

    #[inline(always)]
    fn splat(self, a: i32) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi32(a) }
    }

    #[inline(always)]
    fn splat_wide(self, a: i64) -> __m256i {
        // SAFETY: `self` proves AVX2.
        unsafe { _mm256_set1_epi64x(a) }
    }

    #[inline(always)]
    fn load(self, from: &[i32]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice holds the 32 bytes read.
        unsafe { _mm256_loadu_si256(from[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_wide(self, from: &[i32]) -> __m256i {
        // SAFETY: `self` proves AVX2, and the slice holds the 16 bytes read.
        unsafe { _mm256_cvtepu32_epi64(_mm_loadu_si128(from[..4].as_ptr().cast())) }
    }

    #[inline(always)]
    fn store(self, a: __m256i, to: &mut [i32]) {
        // SAFETY: `self` proves AVX2, and the slice holds the 32 bytes written.
        unsafe { _mm256_storeu_si256(to[..8].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn prefetch(self, address: *const i32) {
        // SAFETY: x86-64 has SSE, and a prefetch never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
    }

    #[inline(always)]
    fn nonzero(self, a: __m256i) -> u64 {
        // SAFETY: `self` proves AVX2.
        let zero = unsafe { _mm256_movemask_ps(_mm256_castsi256_ps(_mm256_cmpeq_epi32(a, _mm256_setzero_si256()))) };
        u64::from(!zero as u8)
    }
}
