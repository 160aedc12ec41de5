//! MMM, GVW and its variants, F4 and Buchberger, and what is computed from a Gröbner basis.
#![no_std]
#![forbid(unsafe_code)]

mod api;
mod basis;
mod f4;
mod gvw;
mod hilbert;
mod linear;
mod macaulay;
mod mmm;
mod modular;
mod roots;
mod route;
mod solve;
pub mod textbook;
mod univariate;

pub use api::{
    Algorithm, Auto, Buchberger, Cofactors, F4, Gvw, GvwRun, Replayed, StrongBasis, Syzygies, Trace, eliminate,
    groebner_basis,
};
pub use api::{Mmm, MmmRun, check_linear_map, mmm, verify};
pub use api::{check_criterion, check_selection, research};
pub use basis::{Basis, GroebnerBasis, ModuleBasis, QuotientRing, Truncated};
pub use hilbert::HilbertSeries;
pub use mmm::{Intersection, LinearMap, Points};
pub use roots::{ComplexInterval, Interval, UnivariateRepresentation};
pub use solve::{SolutionCount, Solutions, Solver};
pub use textbook::{LiteralRun, gvw_in_mmm_style, verdict::Verdict};
