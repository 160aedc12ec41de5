//! The linear maps that ship, beside the [quotient ring](super::quotient).

mod intersection;
mod points;
mod sum;

pub use intersection::Intersection;
pub use points::Points;
pub use sum::{BuiltIn, DirectSum, Summand};
