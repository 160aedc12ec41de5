use core::cmp::Ordering;

use crate::{AnyOrder, Exponents, MonomialOrder};

/// The lexicographic order: x > y^100. Its bases are triangular, and the dearest to compute.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Lex;

/// Total degree, then [`Lex`]: x·z > y².
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DegLex;

/// Total degree, then the smaller power of the last variable: y² > x·z. Usually the fastest order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct GrevLex;

impl MonomialOrder for Lex {
    const BUILT_IN: bool = true;

    #[inline]
    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        a.cmp_lex(b)
    }

    fn to_any(&self) -> Option<AnyOrder> {
        Some(AnyOrder::Lex)
    }
}

impl MonomialOrder for DegLex {
    const BUILT_IN: bool = true;
    const GRADED: bool = true;

    #[inline]
    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        a.degree().cmp(&b.degree()).then_with(|| a.cmp_lex(b))
    }

    #[inline]
    fn grade<E: Exponents>(&self, monomial: &E) -> Option<u64> {
        Some(monomial.degree())
    }

    fn to_any(&self) -> Option<AnyOrder> {
        Some(AnyOrder::DegLex)
    }
}

impl MonomialOrder for GrevLex {
    const BUILT_IN: bool = true;
    const GRADED: bool = true;

    #[inline]
    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        a.degree().cmp(&b.degree()).then_with(|| a.cmp_revlex(b))
    }

    #[inline]
    fn is_grevlex(&self) -> bool {
        true
    }

    #[inline]
    fn grade<E: Exponents>(&self, monomial: &E) -> Option<u64> {
        Some(monomial.degree())
    }

    fn to_any(&self) -> Option<AnyOrder> {
        Some(AnyOrder::GrevLex)
    }
}
