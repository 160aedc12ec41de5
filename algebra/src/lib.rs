//! Fields, monomials, polynomials and vectors, their text, and the row kernels that reduce them.
#![cfg_attr(not(feature = "std"), no_std)]

pub mod conformance;
mod control;
mod error;
mod field;
mod hash;
pub mod kernel;
mod monomial;
mod polynomial;
mod random;
mod sort;
#[cfg(feature = "serde")]
mod stored;
mod text;

pub use control::{CancelToken, Limit, Observer, Phase, Progress, Settings, Statistics};
pub use dashu_int::{IBig, UBig};
pub use error::{Error, Result};
#[cfg(feature = "ark")]
pub use field::Ark;
pub use field::{BigResidue, BigZp, Field, Fp, Gf2, Gf2k, Num, Rational, Rationals, Residue, Zp};
pub use monomial::{Boolean, Monomial, Vars, VarsJob, with_boolean_vars, with_vars};
pub use polynomial::{BooleanRing, Element, Polynomial, Ring, Vector};
pub use random::Random;
pub use text::{ParseError, SystemReader, SystemWriter};

/// What the other crates of sigbasis share. It is outside the promise of stability.
#[doc(hidden)]
pub mod internals {
    pub use crate::control::{Monitor, parallel};
    pub use crate::hash::{Map, Set, digest};
    pub use crate::monomial::Packing;
    pub use crate::polynomial::moebius;

    pub mod sort {
        pub use crate::sort::*;
    }
}
