#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

pub mod conformance;

#[cfg(feature = "ark")]
pub use sigbasis_algebra::Ark;
pub use sigbasis_algebra::{
    BigResidue, BigZp, Boolean, BooleanRing, Element, Error, Field, Fp, Gf2, Gf2k, IBig, Monomial, Num, ParseError,
    Polynomial, Rational, Rationals, Residue, Result, Ring, SystemReader, SystemWriter, UBig, Vars, VarsJob, Vector,
    Zp, kernel, with_boolean_vars, with_vars,
};
pub use sigbasis_algebra::{ParseWarning, WarningKind};
pub use sigbasis_algorithms::{
    Algorithm, Auto, Basis, Buchberger, Cofactors, F4, GroebnerBasis, Gvw, GvwRun, HilbertSeries, Intersection,
    LinearMap, LiteralRun, Mmm, MmmRun, ModuleBasis, Points, QuotientRing, Replayed, SolutionCount, Solutions, Solver,
    StrongBasis, Syzygies, Trace, Truncated, Verdict, eliminate, groebner_basis, gvw_in_mmm_style, mmm, verify,
};
pub use sigbasis_algorithms::{ComplexInterval, Interval, UnivariateRepresentation};
#[doc(inline)]
pub use sigbasis_algorithms::{research, textbook};
pub use sigbasis_orders::{
    AnyModuleOrder, AnyOrder, Block, DegLex, DegreePot, Exponents, GrevLex, Lex, MatrixOrder, ModuleOrder, ModuleTerm,
    MonomialOrder, OrderError, Pot, Schreyer, Top, VectorOrder, Weighted,
};
pub use sigbasis_runtime::{
    CancelToken, Limit, MatrixReport, Observer, Phase, Progress, Random, Route, Settings, Statistics,
};
pub use sigbasis_signatures::{
    AnyRewriteOrder, ArriPerry, Cover, Fate, Generators, JPairReport, Latest, Phi, RewriteOrder, Rewriter, Signature,
    SuperReducible,
};
pub use {num_traits, typenum};

/// The names that most programs need: `use sigbasis::prelude::*`.
pub mod prelude {
    pub use typenum::{U1, U2, U3, U4, U5, U6, U7, U8, U9, U10, U11, U12, U13, U14, U15, U16};
    pub use typenum::{U20, U24, U32, U48, U64, U128, U256, U512, U1024};

    #[cfg(feature = "ark")]
    pub use crate::Ark;
    pub use crate::{Algorithm, Auto, Buchberger, F4, Gvw, groebner_basis};
    pub use crate::{AnyOrder, Block, DegLex, GrevLex, Lex, MatrixOrder, MonomialOrder, Weighted};
    pub use crate::{ArriPerry, Cover, DegreePot, Latest, Pot, Schreyer, SuperReducible, Top};
    pub use crate::{Basis, GroebnerBasis, ModuleBasis, Phi, Settings, Solver};
    pub use crate::{BigZp, Field, Fp, Gf2, Gf2k, Num, Rational, Rationals, Residue, Zp};
    pub use crate::{Boolean, BooleanRing, Monomial, Polynomial, Ring, Vars, Vector};
    pub use crate::{Exponents, ModuleOrder, ModuleTerm, RewriteOrder, Rewriter};
    pub use crate::{LinearMap, Mmm, Points, mmm};

    // Its methods stay in scope when arkworks' `Field` takes the name.
    #[doc(hidden)]
    pub use crate::Field as _;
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

    pages!(tutorial, input, fields, orders, paper, research, boolean, roots);
}
