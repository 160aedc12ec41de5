//! What a run shows of itself, as plain values that print.

use ark_std::{string::String, sync::Arc, vec::Vec};
use core::fmt;

use sigbasis_signatures::Fate;

/// A monomial m, or a monomial m·eᵢ of a module. It prints as `x^2*y` or `x^2*y*e1`.
///
/// In the boolean ring too its exponents can pass 1, since signatures are multiplied without x² = x.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Term {
    pub(super) names: Arc<[String]>,
    pub(super) exponents: Vec<u32>,
    pub(super) index: Option<usize>,
}

impl Term {
    /// The exponent of each variable in m.
    pub fn exponents(&self) -> &[u32] {
        &self.exponents
    }

    /// The index i, unless it is a monomial of the ring.
    pub fn index(&self) -> Option<usize> {
        self.index
    }
}

impl fmt::Display for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for (name, &exponent) in self.names.iter().zip(&self.exponents).filter(|(_, exponent)| **exponent > 0) {
            write!(f, "{}{name}", core::mem::replace(&mut separator, "*"))?;
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
        }
        match self.index {
            Some(index) => write!(f, "{separator}e{}", index + 1),
            None if separator.is_empty() => f.write_str("1"),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Term {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Where a J-pair comes from. Elements are named by their positions in the strong basis.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Parents {
    /// It is the generator of this index.
    Generator(usize),
    /// It is a multiple of the first element, whose lead it raises to the lcm with that of the second.
    Elements(usize, usize),
    /// It is a multiple of this element by a variable of its lead, in the boolean ring.
    FieldEquation(usize),
}

/// Prints as `f1`, `g3 with g1` or `g3 with a field equation`.
impl fmt::Display for Parents {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Generator(index) => write!(f, "f{}", index + 1),
            Self::Elements(g, h) => write!(f, "g{} with g{}", g + 1, h + 1),
            Self::FieldEquation(g) => write!(f, "g{} with a field equation", g + 1),
        }
    }
}

/// A J-pair t·(u, f), or a generator (eᵢ, fᵢ).
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct JPair {
    /// Where it comes from.
    pub parents: Parents,
    /// t.
    pub multiplier: Term,
    /// t·lm(u).
    pub signature: Term,
    /// t·lm(f).
    pub lead: Term,
}

impl fmt::Display for JPair {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.multiplier.exponents.iter().any(|&exponent| exponent > 0) {
            write!(f, "{}*", self.multiplier)?;
        }
        write!(f, "{}, signature {}, lead {}", self.parents, self.signature, self.lead)
    }
}

/// What shows that a J-pair is needless.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// The signature of a syzygy, which divides its own.
    Syzygy(Term),
    /// Two elements, the signature of whose Koszul syzygy divides its own.
    Koszul(usize, usize),
    /// An element, a multiple of which has its signature and stands for it.
    Element(usize),
}

impl fmt::Display for Witness {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Syzygy(signature) => write!(f, "{signature}"),
            Self::Koszul(g, h) => write!(f, "g{} and g{}", g + 1, h + 1),
            Self::Element(g) => write!(f, "g{}", g + 1),
        }
    }
}

/// What became of one J-pair.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Record<E> {
    /// The J-pair.
    pub pair: JPair,
    /// What became of it.
    pub fate: Fate,
    /// What rejected it, if a built-in criterion did, or what its result is super top-reducible by.
    pub witness: Option<Witness>,
    /// What it reduced to, made monic, unless that is zero or it was not reduced.
    pub result: Option<E>,
    /// The position of that result, if it joined the strong basis.
    pub position: Option<usize>,
}

impl<E: fmt::Display> fmt::Display for Record<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}: {}", self.pair, self.fate)?;
        if let Some(witness) = &self.witness {
            write!(f, ", by {witness}")?;
        }
        match (&self.result, self.position, &self.witness) {
            (Some(result), Some(position), None) => write!(f, " g{} = {result}", position + 1),
            (Some(result), Some(position), Some(_)) => write!(f, "; kept as g{} = {result}", position + 1),
            (Some(result), None, _) => write!(f, "; it was {result}"),
            (None, ..) => Ok(()),
        }
    }
}

/// An element (u, f) of the strong basis.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct StrongPair<E> {
    /// lm(u).
    pub signature: Term,
    /// f, which is monic.
    pub polynomial: E,
}

impl<E: fmt::Display> fmt::Display for StrongPair<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "({}, {})", self.signature, self.polynomial)
    }
}
