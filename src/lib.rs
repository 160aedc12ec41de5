#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub use sigbasis_algebra::*;
pub use sigbasis_algorithms::*;
pub use sigbasis_orders::*;
pub use sigbasis_signatures::{
    AnyRewriteOrder, ArriPerry, Cover, Fate, Generators, Latest, Phi, RewriteOrder, Rewriter, Signature, SuperReducible,
};
pub use typenum;

/// The names that most programs need: `use sigbasis::prelude::*`.
pub mod prelude {
    pub use typenum::{U1, U2, U3, U4, U5, U6, U7, U8, U9, U10, U11, U12, U13, U14, U15, U16};
    pub use typenum::{U20, U24, U32, U48, U64, U128, U256, U512, U1024};

    pub use crate::{Algorithm, Auto, Buchberger, F4, Gvw, groebner_basis};
    pub use crate::{AnyOrder, Block, DegLex, GrevLex, Lex, MatrixOrder, MonomialOrder, Weighted};
    pub use crate::{Ark, BigZp, Field, Fp, Gf2, Gf2k, Num, Rational, Rationals, Zp};
    pub use crate::{ArriPerry, Cover, DegreePot, Latest, Pot, Schreyer, SuperReducible, Top};
    pub use crate::{Basis, GroebnerBasis, ModuleBasis, Phi, Settings};
    pub use crate::{Boolean, BooleanRing, Monomial, Polynomial, Ring, Vars, Vector};
    pub use crate::{LinearMap, Mmm, Points, mmm};
    pub use crate::{ModuleOrder, ModuleTerm, RewriteOrder, Rewriter};
}

/// The code in the manual runs as doctests.
#[cfg(doctest)]
mod manual {
    macro_rules! pages {
        ($($page:ident),*) => {$(
            #[doc = include_str!(concat!("../docs/", stringify!($page), ".md"))]
            mod $page {}
        )*};
    }

    pages!(tutorial, fields, orders, paper, boolean);
}
