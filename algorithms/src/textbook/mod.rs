//! The algorithms of the paper as it states them, in plain polynomial arithmetic.
//!
//! The paper is Yao Sun, *Signature-Based Gröbner Basis Algorithms — Extended MMM Algorithm for computing Gröbner
//! bases*. These functions are slow, and are meant to be read, in this order:
//!
//! | Section | Function | Finds |
//! |---|---|---|
//! | 2 | [`mmm`] | the kernel of a linear map into a space of finite dimension |
//! | 3.2 | [`gvw_in_mmm_style`] | the leads of the kernel and the image of φ up to a degree, by the same loop |
//! | 3.9 | [`gvw`] | Gröbner bases of both, by Algorithm 1 |
//!
//! They share nothing with the matrix engine, and the tests hold that to them.

mod buchberger;
mod critical_pairs;
mod division;
mod gvw;
mod limits;
mod mmm;
mod mmm_style;
mod pair;

#[cfg(feature = "serde")]
mod reduced;
mod source;
pub(crate) mod verdict;
mod verify;

pub(crate) use buchberger::buchberger;
pub use gvw::{GvwOutput, gvw};
pub use mmm::{MmmOutput, mmm};
pub use mmm_style::{LiteralRun, gvw_in_mmm_style};
pub use pair::Pair;
#[cfg(feature = "serde")]
pub(crate) use reduced::check_reduced;
pub(crate) use verify::{check_claim, check_membership};
