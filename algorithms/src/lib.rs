//! Algorithms.
#![no_std]

mod hilbert;
mod plain;
mod solve;
mod univariate;

pub use hilbert::HilbertSeries;
pub use plain::{Signatures, Verdict, gvw_in_mmm_style};
