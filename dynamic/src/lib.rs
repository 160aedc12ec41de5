//! Rings, polynomials and Gröbner bases whose field, order and size are chosen at run time.
//!
//! The crate `sigbasis` is generic, so it is compiled again in each program that uses it. This one holds a compiled
//! copy for each kind of field and size, behind types without parameters. The engine and its speed are the same.
//!
//! ```
//! use sigbasis_dynamic::{AnyOrder, Field, Ring, System};
//!
//! let ring = Ring::new(["x", "y"], Field::prime(101u8), AnyOrder::Lex)?;
//! let basis = System::parse(&ring, ["x + y - 5", "x*y - 6"])?.basis()?;
//! assert_eq!(basis.to_string(), "y^2-5*y+6, x+y-5");
//! assert_eq!(basis.solve()?.to_string(), "(2,3), (3,2)");
//! # Ok::<(), sigbasis_dynamic::Error>(())
//! ```
//!
//! Every value is a shared handle, cheap to clone and safe to send to another thread.
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod basis;
mod field;
mod method;
mod monomial;
mod operators;
mod points;
mod polynomial;
mod results;
mod ring;
mod system;
mod typed;
mod vector;

pub use basis::Basis;
pub use field::{Coefficient, Field};
pub use method::Algorithm;
pub use monomial::Monomial;
pub use points::Points;
pub use polynomial::Polynomial;
pub use results::{Cofactors, Solutions, Syzygies, Truncated};
pub use ring::Ring;
pub use sigbasis::{
    AnyModuleOrder, AnyOrder, CancelToken, Error, HilbertSeries, IBig, Limit, Observer, ParseWarning, Progress,
    Rational, Result, Route, Settings, SolutionCount, Solver, Statistics, SystemReader, UBig, VectorOrder, Verdict,
};
pub use sigbasis::{ComplexInterval, Interval, UnivariateRepresentation};
pub use system::System;
pub use vector::Vector;

/// Writes some items with a separator between them.
fn write_list(
    items: impl IntoIterator<Item = impl core::fmt::Display>,
    separator: &str,
    out: &mut core::fmt::Formatter<'_>,
) -> core::fmt::Result {
    items.into_iter().enumerate().try_for_each(|(i, item)| write!(out, "{}{item}", if i > 0 { separator } else { "" }))
}

/// The code in the manual runs as doctests.
#[cfg(all(doctest, feature = "full", feature = "std"))]
#[doc = include_str!("../../docs/dynamic.md")]
mod manual {}
