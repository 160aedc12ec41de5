//! Gröbner bases.
#![no_std]

pub use sigbasis_algebra::*;
pub use sigbasis_orders::*;
pub use typenum;
