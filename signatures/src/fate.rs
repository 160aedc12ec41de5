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
}
