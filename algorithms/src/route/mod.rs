//! Every choice of method, and every threshold.

pub mod fglm;
pub mod mmm;
mod tuning;

pub use tuning::Tuning;
