//! Algorithms in plain polynomial arithmetic. They share nothing with the matrix engine, and so they can judge it.

mod buchberger;
mod division;
mod literal;
mod pairs;
mod signatures;
mod verdict;
mod verify;

pub(crate) use buchberger::buchberger;
pub use literal::{Signatures, gvw_in_mmm_style};
pub use verdict::Verdict;
pub use verify::verify;
