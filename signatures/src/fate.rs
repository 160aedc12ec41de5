//! What a run tells of each J-pair.

use core::fmt;

/// A J-pair or a generator, by its signature m·eᵢ, and what became of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JPairReport<'a> {
    /// The exponent of each variable in m.
    pub exponents: &'a [u32],
    /// The index i, counted from 0.
    pub index: usize,
    /// What became of it.
    pub fate: Fate,
}

/// What became of a J-pair, or of a generator.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Fate {
    /// Another J-pair had its signature.
    Duplicate,
    /// The signature of a known syzygy divides its own.
    Syzygy,
    /// The signature of a Koszul syzygy, found for it, divides its own.
    Koszul,
    /// The rewrite order prefers another element at its signature.
    Rewritten,
    /// It reduced to zero, and gave a new syzygy.
    Zero,
    /// It reduced to a pair that is super top-reducible.
    Singular,
    /// It reduced to a new element of the strong basis.
    Element,
    /// A criterion of the caller's own ruled it out.
    Criterion,
}

impl fmt::Display for Fate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Duplicate => "duplicate",
            Self::Syzygy => "syzygy criterion",
            Self::Koszul => "Koszul criterion",
            Self::Rewritten => "rewritten",
            Self::Zero => "reduces to zero",
            Self::Singular => "super top-reducible",
            Self::Element => "new element",
            Self::Criterion => "own criterion",
        })
    }
}
