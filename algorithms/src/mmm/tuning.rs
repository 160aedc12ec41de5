//! The thresholds of MMM.

/// The thresholds of MMM. No result depends on them.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Those of the sweep. Its bound on the lanes is also that on the width of a Krylov block.
    pub linear: crate::linear::Tuning,
    /// The most monomials in the first batch of a walk.
    pub first_batch: usize,
    /// The most blocks of lanes that a batch may fill.
    pub blocks_per_batch: usize,
    /// An image is stored with its zeros if more than one coordinate in so many is not zero.
    pub dense_one_in: usize,
    /// The bytes of a multiplication matrix that are worth a thread, in one product.
    pub bytes_per_thread: usize,
    /// The rows of a matrix that multiply a Krylov block in one pass, so that their sums stay in the cache.
    pub strip_rows: usize,
}
