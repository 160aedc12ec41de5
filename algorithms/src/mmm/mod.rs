//! MMM: the Gröbner basis of the kernel of a linear map L: k\[X\] → V, where V has finite dimension.
//!
//! It follows section 2 of the paper, which [`textbook::mmm`](crate::textbook::mmm) gives literally. FGLM is the case in
//! which L is a normal form.
//!
//! | In the paper | Here |
//! |---|---|
//! | L | [`LinearMap`] |
//! | m₀ ≺ m₁ ≺ … | [`border`] |
//! | the linear basis B of im L, with its preimages | [`span`] |
//! | the algorithm, with its syzygy criterion | [`walk`] |
//! | FGLM | [`quotient`], or [`krylov`] in shape position |
//!
//! The map and the order are type parameters of the walk. What touches neither is compiled once for each field, and
//! reaches a kernel or the engine by one virtual call for each matrix.

mod border;
mod found;
mod krylov;
mod map;
mod maps;
mod quotient;
mod shared;
mod span;
mod tuning;
mod walk;

pub use found::Found;
pub use map::{Checked, Images, LinearMap, canonical, check_coordinates, images_of_staircase};
pub use maps::{BuiltIn, DirectSum, Intersection, Points, Summand};
pub use quotient::{Parts, PoolPlaces, Powers, Quotient, ReducedBasis, Sparse, Staircase, Terms};
pub use tuning::Tuning;
pub use walk::{Keep, Walk};

/// The largest dimension of V.
pub const MAX_DIMENSION: usize = 1 << 24;

/// The most bytes in a list of monomials, or in a dense matrix.
pub const MAX_BYTES: usize = i32::MAX as usize;

sigbasis_runtime::index_type! {
    /// The position of a monomial on a staircase, from the least.
    pub struct Place;
}
