//! The few vector operations that the tuned kernels are written in, and the choice among their forms.

/// Functions of one x86 instruction each. LLVM splits the intrinsics for wide products into extensions and a product,
/// hoists the former out of loops, and then needs three multiplications for the latter.
#[cfg(target_arch = "x86_64")]
macro_rules! instructions {
    ($feature:literal, $vector:ty, $register:ident: $($name:ident),*) => {$(
        #[inline]
        #[target_feature(enable = $feature)]
        fn $name(a: $vector, b: $vector) -> $vector {
            let result;
            // SAFETY: one instruction of the enabled feature, on registers.
            unsafe {
                core::arch::asm!(
                    concat!(stringify!($name), " {}, {}, {}"),
                    lateout($register) result,
                    in($register) a,
                    in($register) b,
                    options(pure, nomem, nostack, preserves_flags),
                );
            }
            result
        }
    )*};
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
mod neon;
mod portable;
#[cfg(test)]
mod tests;

#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
pub use neon::Neon;
pub use portable::Portable;
#[cfg(target_arch = "x86_64")]
pub use {avx2::Avx2, avx512::Avx512};

/// An instruction set. Holding a value proves that the CPU has it.
///
/// A vector is [`WIDTH`](Self::WIDTH) lanes of 32 bits, or half as many *wide* lanes, each a low lane and a high one.
/// Sums wrap.
pub trait Simd: Copy {
    type Vector: Copy;

    /// 4, 8 or 16.
    const WIDTH: usize;

    fn splat(self, a: i32) -> Self::Vector;

    fn splat_wide(self, a: i64) -> Self::Vector;

    /// The first `WIDTH` values.
    fn load(self, from: &[i32]) -> Self::Vector;

    /// The first `WIDTH / 2` values, each in the low half of a wide lane. The high halves are unspecified.
    fn load_wide(self, from: &[i32]) -> Self::Vector;

    fn store(self, a: Self::Vector, to: &mut [i32]);

    fn add(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn sub(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn add_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn and(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Each wide lane by its own count, below 64.
    fn shift_left_wide(self, a: Self::Vector, counts: Self::Vector) -> Self::Vector;

    /// The same to the right, shifting in zeros.
    fn shift_right_wide(self, a: Self::Vector, counts: Self::Vector) -> Self::Vector;

    fn min_unsigned(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Each lane is two signed halves, and gives a.low·b.low + a.high·b.high.
    fn mul_pairs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The signed products of the low halves of the wide lanes.
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    fn mul_wide_unsigned(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// A hint that the cache line at this address will be needed. Any address will do.
    #[inline(always)]
    fn prefetch(self, _address: *const i32) {}

    /// A bit for each lane that is not zero.
    fn nonzero(self, a: Self::Vector) -> u64;
}

/// Compiles one function body for every instruction set. The function takes an `InstructionSet` first, and its body
/// sees that as a [`Simd`] value of type `S`. What the body calls must be `#[inline(always)]`.
macro_rules! multiversion {
    ($(
        $(#[$attribute:meta])*
        $visibility:vis fn $name:ident($simd:ident: S $(, $argument:ident: $type:ty)* $(,)?) $(-> $output:ty)? $body:block
    )*) => {$(
        $(#[$attribute])*
        #[inline]
        #[allow(unsafe_code)]
        $visibility fn $name(set: $crate::kernel::InstructionSet $(, $argument: $type)*) $(-> $output)? {
            use $crate::kernel::simd;
            use sigbasis_runtime::InstructionKind as Kind;

            #[inline(always)]
            fn body<S: simd::Simd>($simd: S $(, $argument: $type)*) $(-> $output)? $body

            #[inline(never)]
            fn portable($($argument: $type),*) $(-> $output)? {
                body(simd::Portable::<4> $(, $argument)*)
            }

            #[cfg(target_arch = "x86_64")]
            #[inline(never)]
            #[target_feature(enable = "avx2,bmi1,bmi2,popcnt")]
            fn avx2($($argument: $type),*) $(-> $output)? {
                body(simd::Avx2::new() $(, $argument)*)
            }

            #[cfg(target_arch = "x86_64")]
            #[inline(never)]
            #[target_feature(enable = "avx512f,avx512bw,avx512dq,avx512vl,bmi1,bmi2,popcnt")]
            fn avx512($($argument: $type),*) $(-> $output)? {
                body(simd::Avx512::new() $(, $argument)*)
            }

            #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
            #[inline(never)]
            #[target_feature(enable = "neon")]
            fn neon($($argument: $type),*) $(-> $output)? {
                body(simd::Neon::new() $(, $argument)*)
            }

            match set.kind() {
                #[cfg(target_arch = "x86_64")]
                // SAFETY: an `InstructionSet` of this kind is built only after these features were detected.
                Kind::Avx2 => unsafe { avx2($($argument),*) },
                #[cfg(target_arch = "x86_64")]
                // SAFETY: as for AVX2.
                Kind::Avx512 => unsafe { avx512($($argument),*) },
                #[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
                // SAFETY: the whole build has the feature.
                Kind::Neon => unsafe { neon($($argument),*) },
                #[cfg(test)]
                Kind::Portable512 => body(simd::Portable::<16> $(, $argument)*),
                _ => portable($($argument),*),
            }
        }
    )*};
}

pub(crate) use multiversion;
