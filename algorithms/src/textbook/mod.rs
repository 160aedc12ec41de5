//! Algorithms in plain polynomial arithmetic. They trust nothing of the matrix engine, and so they can judge it.

mod buchberger;
mod division;
mod literal;
mod pairs;
#[cfg(feature = "serde")]
mod reduced;
mod source;
mod verdict;
mod verify;

pub(crate) use buchberger::buchberger;
pub use literal::{LiteralRun, gvw_in_mmm_style};
#[cfg(feature = "serde")]
pub(crate) use reduced::check_reduced;
pub use verdict::Verdict;
pub use verify::verify;
