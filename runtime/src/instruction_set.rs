use core::fmt;

/// An instruction set that this CPU has. The tuned kernels are compiled for each, and choose at run time.
///
/// ```
/// use sigbasis::kernel::InstructionSet;
///
/// assert_eq!(InstructionSet::available().last(), Some(InstructionSet::best()));
/// ```
// The kernels' soundness rests on this: a value is built only after its features were detected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct InstructionSet(InstructionKind);

/// What the kernels dispatch on.
#[doc(hidden)]
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InstructionKind {
    Portable,
    /// As wide as AVX-512, so that any CPU can test the kernels at that width.
    Portable512,
    Avx2,
    Avx512,
    Neon,
}

/// Without `std` the CPU cannot be asked, so only what the build enables counts.
macro_rules! x86_has {
    ($($feature:tt),*) => {{
        #[cfg(all(target_arch = "x86_64", feature = "std"))]
        let has = $(std::arch::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(all(target_arch = "x86_64", feature = "std")))]
        let has = cfg!(all(target_arch = "x86_64", $(target_feature = $feature),*));
        has
    }};
}

impl InstructionKind {
    const ALL: &[Self] = &[Self::Portable, Self::Avx2, Self::Avx512, Self::Neon];

    /// Whether the CPU has every feature that `multiversion!` enables for this kind.
    fn is_present(self) -> bool {
        match self {
            Self::Portable | Self::Portable512 => true,
            Self::Avx2 => x86_has!("avx2", "bmi1", "bmi2", "popcnt"),
            Self::Avx512 => x86_has!("avx512f", "avx512bw", "avx512dq", "avx512vl", "bmi1", "bmi2", "popcnt"),
            Self::Neon => cfg!(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon")),
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::Portable => "portable",
            Self::Portable512 => "portable-512",
            Self::Avx2 => "AVX2",
            Self::Avx512 => "AVX-512",
            Self::Neon => "NEON",
        }
    }
}

impl InstructionSet {
    /// Portable code, as wide as AVX-512.
    #[doc(hidden)]
    pub const PORTABLE_512: Self = Self(InstructionKind::Portable512);

    /// Its kind, whose features this CPU has.
    #[doc(hidden)]
    #[inline]
    pub fn kind(self) -> InstructionKind {
        self.0
    }

    /// The instruction sets of this CPU, from the portable one to the best.
    pub fn available() -> impl Iterator<Item = Self> {
        InstructionKind::ALL.iter().copied().filter(|kind| kind.is_present()).map(Self)
    }

    /// The fastest instruction set of this CPU.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self(InstructionKind::Portable))
    }

    /// The names of the instruction sets that this CPU lacks.
    #[doc(hidden)]
    pub fn lacking() -> impl Iterator<Item = &'static str> {
        InstructionKind::ALL.iter().filter(|kind| !kind.is_present()).map(|kind| kind.name())
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.0.name())
    }
}
