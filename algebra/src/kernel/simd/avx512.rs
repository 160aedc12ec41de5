#![allow(unsafe_code)]

use core::arch::x86_64::*;

use super::Simd;

/// AVX-512 F and BW. Only code that runs with the features enabled can build the value.
#[derive(Clone, Copy)]
pub struct Avx512(());

impl Avx512 {
    #[inline]
    #[target_feature(enable = "avx512f,avx512bw")]
    pub fn new() -> Self {
        Self(())
    }
}

macro_rules! binary {
    ($($name:ident: $intrinsic:ident),*) => {$(
        #[inline(always)]
        fn $name(self, a: __m512i, b: __m512i) -> __m512i {
            // SAFETY: `self` proves AVX-512.
            unsafe { $intrinsic(a, b) }
        }
    )*};
}

instructions!("avx512f", __m512i, zmm_reg: vpmuldq, vpmuludq);

impl Simd for Avx512 {
    type Vector = __m512i;

    const WIDTH: usize = 16;

    binary!(
        add: _mm512_add_epi32,
        sub: _mm512_sub_epi32,
        add_wide: _mm512_add_epi64,
        and: _mm512_and_si512,
        shift_left_wide: _mm512_sllv_epi64,
        shift_right_wide: _mm512_srlv_epi64,
        min_unsigned: _mm512_min_epu32,
        mul_pairs: _mm512_madd_epi16,
        mul_wide: vpmuldq,
        mul_wide_unsigned: vpmuludq
    );

    #[inline(always)]
    fn splat(self, a: i32) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi32(a) }
    }

    #[inline(always)]
    fn splat_wide(self, a: i64) -> __m512i {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_set1_epi64(a) }
    }

    #[inline(always)]
    fn load(self, from: &[i32]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the slice holds the 64 bytes read.
        unsafe { _mm512_loadu_si512(from[..16].as_ptr().cast()) }
    }

    #[inline(always)]
    fn load_wide(self, from: &[i32]) -> __m512i {
        // SAFETY: `self` proves AVX-512, and the slice holds the 32 bytes read.
        unsafe { _mm512_cvtepu32_epi64(_mm256_loadu_si256(from[..8].as_ptr().cast())) }
    }

    #[inline(always)]
    fn store(self, a: __m512i, to: &mut [i32]) {
        // SAFETY: `self` proves AVX-512, and the slice holds the 64 bytes written.
        unsafe { _mm512_storeu_si512(to[..16].as_mut_ptr().cast(), a) }
    }

    #[inline(always)]
    fn prefetch(self, address: *const i32) {
        // SAFETY: x86-64 has SSE, and a prefetch never faults.
        unsafe { _mm_prefetch::<_MM_HINT_T0>(address.cast()) }
    }

    #[inline(always)]
    fn nonzero(self, a: __m512i) -> u64 {
        // SAFETY: `self` proves AVX-512.
        unsafe { _mm512_test_epi32_mask(a, a) }.into()
    }
}
