//! The linear maps that ship.

mod intersection;
mod multiplication;
mod points;
mod quotient;

pub use intersection::Intersection;
pub use points::Points;
pub(super) use quotient::Quotient;
pub use quotient::QuotientRing;
