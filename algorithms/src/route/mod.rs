//! Every choice of method, and every threshold.

mod tuning;

pub use tuning::Tuning;
