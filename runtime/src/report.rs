//! What a computation reports: its progress, its counts, and the limit that stopped it.

use core::{cmp::max, fmt};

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

    /// Called after each matrix of GVW or F4, with what it was and what it gave.
    fn matrix(&self, _matrix: &MatrixReport) {}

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
    /// The rows of the matrix in hand, or 0 while it is being built.
    pub rows: usize,
    /// The columns of the matrix in hand.
    pub columns: usize,
    /// The pairs, or other items of work, that wait.
    pub pairs: usize,
    /// The bytes in the computation's own tables and matrices.
    pub memory: usize,
}

/// One matrix of GVW or F4.
///
/// The *degree of a pair* is that of its signature in GVW, and that of its lcm in F4, or its sugar under an order
/// without a grade. A *fall* is a new element whose degree is below that of every pair in its matrix.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct MatrixReport {
    /// The algorithm.
    pub phase: Phase,
    /// The highest degree of its pairs.
    pub degree: u64,
    /// The rows, reducers included.
    pub rows: usize,
    /// The columns.
    pub columns: usize,
    /// The terms in all rows.
    pub terms: usize,
    /// The results that joined the basis.
    pub new_elements: usize,
    /// Those of them whose lead no earlier lead divides.
    pub new_leads: usize,
    /// The rows that reduced to zero.
    pub zero_reductions: usize,
    /// The new elements that fell.
    pub falls: usize,
}

impl MatrixReport {
    /// The share of the entries that are not zero.
    pub fn density(&self) -> f64 {
        self.terms as f64 / (self.rows as f64 * self.columns as f64).max(1.0)
    }
}

impl fmt::Display for MatrixReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { phase, degree, rows, columns, new_elements, zero_reductions, falls, .. } = self;
        write!(f, "{phase}, degree {degree}: {rows} x {columns}, density {:.1}%, ", 100.0 * self.density())?;
        write!(f, "{new_elements} new, {zero_reductions} zero, {falls} fell")
    }
}

/// A way from generators to their basis, among those that `Auto` chooses from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Route {
    /// GVW under the order that was asked for.
    Gvw,
    /// F4 under that order.
    F4,
    /// GVW, and F4 from where it stopped.
    GvwThenF4,
    /// A basis under a graded order, whose leads were already those of the order that was asked for.
    SameLeads,
    /// A basis under a graded order, and then FGLM.
    Fglm,
    /// A basis under a graded order, and then F4 driven by its Hilbert series.
    HilbertDriven,
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Gvw => "GVW",
            Self::F4 => "F4",
            Self::GvwThenF4 => "GVW, then F4",
            Self::SameLeads => "a graded order with the same leads",
            Self::Fglm => "a graded order, then FGLM",
            Self::HilbertDriven => "a graded order, then Hilbert-driven F4",
        })
    }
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

fn sum(a: u64, b: u64) -> u64 {
    a.saturating_add(b)
}

/// The earlier value, where 0 stands for none.
fn first(a: u64, b: u64) -> u64 {
    if a == 0 { b } else { a }
}

macro_rules! statistics {
    ($($(#[doc = $doc:literal])+ $name:ident: $merge:ident,)*) => {
        /// Counts of the work done, with one for each criterion. Under `Auto` they include the routes that lost, and the
        /// steps that were cut short.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub struct Statistics {
            $($(#[doc = $doc])+ pub $name: u64,)*
            /// The route that gave the result, where there was a choice.
            pub route: Option<Route>,
        }

        impl Statistics {
            /// Each count with the name of its field.
            pub fn iter(&self) -> impl Iterator<Item = (&'static str, u64)> + use<> {
                [$((stringify!($name), self.$name)),*].into_iter()
            }

            /// Takes in the work of another computation: counts add up, and peaks keep the larger.
            pub fn merge(&mut self, other: &Self) {
                $(self.$name = $merge(self.$name, other.$name);)*
                self.route = other.route.or(self.route);
            }
        }
    };
}

statistics! {
    /// The J-pairs or S-pairs formed.
    pairs: sum,
    /// The J-pairs dropped because another had their signature.
    duplicate_criterion: sum,
    /// The J-pairs dropped because the signature of a known syzygy divides theirs.
    syzygy_criterion: sum,
    /// The J-pairs dropped by a Koszul syzygy that was found for them.
    koszul_criterion: sum,
    /// The J-pairs dropped by the rewrite order, which is the cover criterion by default.
    rewrite_criterion: sum,
    /// The J-pairs dropped by a criterion of the caller's own.
    own_criterion: sum,
    /// The S-pairs dropped because their leading monomials are coprime.
    product_criterion: sum,
    /// The S-pairs dropped by the chain criterion.
    chain_criterion: sum,
    /// The S-pairs dropped because the Hilbert series showed that their degree was complete.
    hilbert_criterion: sum,
    /// The rows reduced for pairs and generators.
    reductions: sum,
    /// The reductions that gave zero.
    zero_reductions: sum,
    /// The reductions whose result was super top-reducible.
    singular_reductions: sum,
    /// The reducers that a row of smaller signature displaced.
    displaced_reducers: sum,
    /// The elements that joined the basis, needed in the end or not.
    elements: sum,
    /// The times that GVW handed its work over to F4.
    handovers: sum,
    /// The primes used for a result over the rationals.
    primes: sum,
    /// The matrices reduced.
    matrices: sum,
    /// The most rows in a matrix.
    max_rows: max,
    /// The most columns in a matrix.
    max_columns: max,
    /// The highest degree reached.
    max_degree: max,
    /// The highest [degree of a matrix](MatrixReport) that gave a lead which no earlier lead divides. The matrices past
    /// it only confirm the basis.
    solving_degree: max,
    /// The degree of the first matrix that gave a [fall](MatrixReport), or 0 if none did.
    first_fall_degree: first,
    /// The most bytes in the computation's own tables and matrices.
    max_memory: max,
    /// The counted work, in units of very roughly a nanosecond.
    work: sum,
}
