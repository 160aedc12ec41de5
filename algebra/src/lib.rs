//! Fields, monomials, polynomials and vectors, their text, and the row kernels that reduce them.
#![cfg_attr(not(feature = "std"), no_std)]

pub mod conformance;
mod error;
mod field;
pub mod kernel;
mod monomial;
mod polynomial;
#[cfg(feature = "serde")]
mod stored;
mod text;

pub use dashu_int::{IBig, UBig};
pub use error::{Error, Result};
#[cfg(feature = "ark")]
pub use field::Ark;
pub use field::{BigResidue, BigZp, Field, Fp, Gf2, Gf2k, Num, Rational, Rationals, Residue, Zp};
pub use monomial::{Boolean, Monomial, Vars, VarsJob, with_boolean_vars, with_vars};
pub use polynomial::{BooleanRing, Element, Polynomial, Ring, Vector};
pub use text::{ParseError, ParseWarning, SystemReader, SystemWriter, WarningKind};

/// What the other crates of sigbasis share. It is outside the promise of stability.
#[doc(hidden)]
pub mod internals {
    pub use crate::field::{AsRationals, hash_elements, inverse};
    pub use crate::monomial::Packing;
    pub use crate::polynomial::moebius;
}
