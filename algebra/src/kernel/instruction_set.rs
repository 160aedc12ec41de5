use core::fmt;

/// An instruction set that this CPU has. The tuned kernels are compiled for each, and choose at run time.
///
/// ```
/// use sigbasis_algebra::kernel::InstructionSet;
///
/// assert_eq!(InstructionSet::available().last(), Some(InstructionSet::best()));
/// ```
// The kernels' soundness rests on this: a value is built only after its features were detected.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct InstructionSet(pub(super) Kind);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Kind {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
}

/// Without `std` the CPU cannot be asked, so only what the build enables counts.
#[cfg(target_arch = "x86_64")]
macro_rules! x86_has {
    ($($feature:tt),*) => {{
        #[cfg(feature = "std")]
        let has = $(std::arch::is_x86_feature_detected!($feature))&&*;
        #[cfg(not(feature = "std"))]
        let has = cfg!(all($(target_feature = $feature),*));
        has
    }};
}

impl InstructionSet {
    /// The instruction sets of this CPU, from the portable one to the best.
    pub fn available() -> impl Iterator<Item = Self> {
        let all = [
            (Kind::Portable, true),
            #[cfg(target_arch = "x86_64")]
            (Kind::Avx2, x86_has!("avx2", "bmi1", "bmi2", "popcnt")),
        ];
        all.into_iter().filter_map(|(kind, present)| present.then_some(Self(kind)))
    }

    /// The fastest instruction set of this CPU.
    pub fn best() -> Self {
        Self::available().last().unwrap_or(Self(Kind::Portable))
    }
}

impl fmt::Display for InstructionSet {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self.0 {
            Kind::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Kind::Avx2 => "AVX2",
        })
    }
}
