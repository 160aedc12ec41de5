//! The few vector operations that the tuned kernels are written in, and the choice among their forms.

#[cfg(target_arch = "x86_64")]
mod avx2;
mod portable;

#[cfg(target_arch = "x86_64")]
pub use avx2::Avx2;
pub use portable::Portable;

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

    fn min_unsigned(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// Each lane is two signed halves, and gives a.low·b.low + a.high·b.high.
    fn mul_pairs(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// The signed products of the low halves of the wide lanes.
    fn mul_wide(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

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
            use $crate::kernel::{instruction_set::Kind, simd};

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

            match set.0 {
                Kind::Portable => portable($($argument),*),
                #[cfg(target_arch = "x86_64")]
                // SAFETY: an `InstructionSet` of this kind is built only after these features were detected.
                Kind::Avx2 => unsafe { avx2($($argument),*) },
            }
        }
    )*};
}

pub(crate) use multiversion;
