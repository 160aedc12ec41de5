//! The linear maps that ship, beside the [quotient ring](super::quotient).

mod intersection;
mod points;

pub use intersection::Intersection;
pub use points::Points;
