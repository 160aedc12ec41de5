//! Monomial orders on k\[X\], and module orders on k\[X\]^m.
//!
//! An order is a value: zero-sized when it is known at compile time, and data when it is chosen at run time.
//! Variables are listed largest first, and e1 < e2 < … in every module order here.
#![no_std]
#![forbid(unsafe_code)]

mod error;
mod exponents;
mod module;
mod monomial;

pub use error::OrderError;
pub use exponents::Exponents;
pub use module::{AnyModuleOrder, DegreePot, ModuleOrder, ModuleTerm, Pot, Schreyer, Top, VectorOrder};
pub use monomial::{AnyOrder, Block, DegLex, GrevLex, Lex, MatrixOrder, MonomialOrder, Weighted};

/// What the other crates of sigbasis share. It is outside the promise of stability.
#[doc(hidden)]
pub mod internals {
    pub use crate::module::{Sealed, check_module_order};
    pub use crate::monomial::WeightRow;
}
