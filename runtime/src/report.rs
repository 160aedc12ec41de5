//! What a computation reports: its progress, its counts, and the limit that stopped it.

use core::fmt;

/// The setting that stopped a computation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, thiserror::Error)]
#[non_exhaustive]
pub enum Limit {
    /// The deadline or the timeout.
    #[error("the time limit was reached")]
    Time,
    /// The memory budget.
    #[error("the memory limit was reached")]
    Memory,
    /// The cancel token.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The bound on counted work.
    #[error("the limit on work was reached")]
    Work,
}

/// Watches computations. It is called often and from any thread, so it should be quick.
pub trait Observer: Send + Sync {
    /// Called at each matrix, prime or other step.
    fn progress(&self, _progress: &Progress) {}

    /// Called once when a computation ends, also when it fails.
    fn finished(&self, _statistics: &Statistics) {}
}

/// Where a computation stands.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The kind of work.
    pub phase: Phase,
    /// The degree in hand.
    pub degree: u64,
    /// The rows of the matrix in hand.
    pub rows: usize,
    /// The columns of the matrix in hand.
    pub columns: usize,
    /// The pairs, or other items of work, that wait.
    pub pairs: usize,
    /// The bytes in the computation's own tables and matrices.
    pub memory: usize,
}

/// A kind of work.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Phase {
    /// Matrix GVW, or one of its variants.
    #[default]
    Gvw,
    /// F4.
    F4,
    /// Buchberger's algorithm.
    Buchberger,
    /// Normal forms, and the reduction of a basis by itself.
    Reduction,
    /// MMM, which includes the change of order.
    Mmm,
    /// Rational numbers from their images modulo primes.
    Reconstruction,
    /// The search for solutions.
    Solving,
    /// The Hilbert series.
    Hilbert,
    /// The check of a claimed basis.
    Verification,
}

impl fmt::Display for Phase {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Gvw => "GVW",
            Self::F4 => "F4",
            Self::Buchberger => "Buchberger",
            Self::Reduction => "reduction",
            Self::Mmm => "MMM",
            Self::Reconstruction => "reconstruction",
            Self::Solving => "solving",
            Self::Hilbert => "Hilbert series",
            Self::Verification => "verification",
        })
    }
}

macro_rules! statistics {
    ($(#[doc = $doc:literal] $name:ident: $merge:ident,)*) => {
        /// Counts of the work done, with one for each criterion.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Statistics {
            $(#[doc = $doc] pub $name: u64,)*
        }

        impl Statistics {
            /// Each count with the name of its field.
            pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
                [$((stringify!($name), self.$name)),*].into_iter()
            }

            /// Takes in the work of another computation: counts add up, and peaks keep the larger.
            pub fn merge(&mut self, other: &Self) {
                $(self.$name = self.$name.$merge(other.$name);)*
            }
        }
    };
}

statistics! {
    /// The J-pairs or S-pairs formed.
    pairs: saturating_add,
    /// The J-pairs dropped because another had their signature.
    duplicate_criterion: saturating_add,
    /// The J-pairs dropped because the signature of a known syzygy divides theirs.
    syzygy_criterion: saturating_add,
    /// The J-pairs dropped by a Koszul syzygy that was found for them.
    koszul_criterion: saturating_add,
    /// The J-pairs dropped by the rewrite order, which is the cover criterion by default.
    rewrite_criterion: saturating_add,
    /// The S-pairs dropped because their leading monomials are coprime.
    product_criterion: saturating_add,
    /// The S-pairs dropped by the chain criterion.
    chain_criterion: saturating_add,
    /// The rows reduced for pairs and generators.
    reductions: saturating_add,
    /// The reductions that gave zero.
    zero_reductions: saturating_add,
    /// The reductions whose result was super top-reducible.
    singular_reductions: saturating_add,
    /// The reducers that a row of smaller signature displaced.
    displaced_reducers: saturating_add,
    /// The elements that joined the basis, needed in the end or not.
    elements: saturating_add,
    /// The times that GVW handed its work over to F4.
    handovers: saturating_add,
    /// The primes used for a result over the rationals.
    primes: saturating_add,
    /// The matrices reduced.
    matrices: saturating_add,
    /// The most rows in a matrix.
    max_rows: max,
    /// The most columns in a matrix.
    max_columns: max,
    /// The highest degree reached.
    max_degree: max,
    /// The most bytes in the computation's own tables and matrices.
    max_memory: max,
    /// The counted work, in units of very roughly a nanosecond.
    work: saturating_add,
}
