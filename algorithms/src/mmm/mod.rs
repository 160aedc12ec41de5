//! MMM: the Gröbner basis of the kernel of a linear map L: k\[X\] → V, where V has finite dimension.
//!
//! It follows the section "The MMM algorithm" of the paper, and FGLM is the case in which L is a normal form.
//!
//! | In the paper | Here |
//! |---|---|
//! | L | [`LinearMap`] |
//! | m₀ ≺ m₁ ≺ …, less those that the syzygy criterion skips | [`border`] |
//! | the linear basis B of im L, with its preimages | [`span`] |
//! | the algorithm | [`walk`] |
//! | FGLM | [`quotient`], with the shortcut [`krylov`] |
//! | keeping only signatures, and recovering | [`MmmRun`] |

mod api;
mod border;
mod found;
mod kit;
mod krylov;
mod map;
mod maps;
mod modular;
mod quotient;
mod span;
mod walk;

pub(crate) use api::kernel;
pub use api::{Mmm, MmmRun, mmm};
pub use kit::check_linear_map;
pub use map::LinearMap;
pub use maps::{Intersection, Points};
pub(crate) use quotient::Quotient;
pub use quotient::QuotientRing;
