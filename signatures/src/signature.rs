use sigbasis_algebra::{Monomial, Vars};

/// A monomial m·eᵢ of a free module: the signature of a pair, or the leading term of a vector.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Signature<N: Vars> {
    monomial: Monomial<N>,
    index: usize,
}

impl<N: Vars> Signature<N> {
    /// m·eᵢ, with i counted from 0.
    pub fn new(monomial: Monomial<N>, index: usize) -> Self {
        Self { monomial, index }
    }

    /// The monomial m.
    pub fn monomial(&self) -> &Monomial<N> {
        &self.monomial
    }

    /// The index i, counted from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// Whether the other is a multiple of this one.
    pub fn divides(&self, other: &Self) -> bool {
        self.index == other.index && self.monomial.divides(&other.monomial)
    }
}
