//! The monomial half of the engine: from multiples t·g to a Macaulay matrix, and from its results back to polynomials.
//!
//! It is generic over the packing of monomials and the order, and knows no field. Coefficients stay in a store of the
//! [linear half](crate::linear), under the same numbers that name the polynomials here. GVW and F4 both work through
//! two calls: [`Engine::preprocess`] builds a matrix, and [`Engine::reduce`] has the store sweep it.
//!
//! The components from the target's rank on are *passive*: they hold the u of a pair (u, φ(u)), and are carried through
//! every reduction. A run that does not ask for cofactors or syzygies has none.

mod columns;
mod engine;
mod inputs;
mod polynomials;
mod products;
mod reduction;
mod results;
mod supports;
mod symbolic;
mod table;
mod task;

pub use engine::Engine;
pub use inputs::Inputs;
pub use polynomials::{PolyId, Polynomials};
pub use reduction::NormalForms;
pub use results::{Results, Shape, Skeleton};
pub use supports::Supports;
pub use symbolic::{MacaulayMatrix, Multiple};
pub use table::{Table, TermId};
pub use task::{Outcome, Task};

/// The thresholds of symbolic preprocessing.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Shorter tails are multiplied out on their own, since sharing their columns would cost more than it saves.
    pub min_shared_tail: usize,
    /// Fewer columns are not worth waking threads for.
    pub min_parallel_columns: usize,
    /// Nor are fewer products of terms.
    pub min_parallel_products: usize,
    /// The bytes of new terms that may be added between two looks at the limits.
    pub bytes_per_round: usize,
}
