//! The homomorphism φ, signatures, J-pairs, the criteria, and the strong Gröbner basis.
//!
//! For φ: k\[X\]^m → k\[X\], u ↦ Σ uᵢ·fᵢ, the *signature* of a pair (u, φ(u)) is lm(u). This crate holds all that GVW
//! decides from signatures and leading monomials alone: the strong basis here never sees a coefficient.
#![no_std]
#![forbid(unsafe_code)]

mod criterion;
mod divisors;
mod fate;
mod phi;
mod rewrite;
mod selection;
mod signature;
mod strong;
mod term;
mod view;

pub use criterion::{Criterion, NoCriterion, Ruling};
pub use fate::{Fate, JPairReport};
pub use phi::{Generators, Phi};
pub use rewrite::{AnyRewriteOrder, ArriPerry, Cover, Latest, RewriteOrder, Rewriter, SuperReducible};
pub use selection::{OneByOne, Selection, WholeBatch};
pub use signature::Signature;
pub use view::{JPairView, TermView};

/// What the other crates of sigbasis share. It is outside the promise of stability.
#[doc(hidden)]
pub mod internals {
    pub use crate::divisors::{Divisors, Multipliers, TermDivisors};
    pub use crate::strong::{
        Batch, ElementId, Elements, Event, Generator, JPair, Options, Orders, Parents, Policies, Sig, SignatureOrder,
        Strong, StrongElement, SyzygyGoal, Variant, Witness,
    };
    pub use crate::term::{Target, Term};
}
