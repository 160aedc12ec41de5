use alloc::vec::Vec;
use core::fmt;

use crate::Ring;

/// A monomial m of a ring, or a monomial m·eᵢ of a free module: the lead of a vector, or a signature.
///
/// It displays as `x^2*y`, or as `x^2*y*e1` for the index 0.
#[derive(Clone, PartialEq, Eq)]
pub struct Monomial {
    ring: Ring,
    bare: Bare,
}

/// A monomial without its ring.
#[derive(Clone, PartialEq, Eq)]
pub struct Bare {
    pub powers: Vec<(usize, u32)>,
    pub index: Option<usize>,
}

impl Bare {
    pub fn of<N: sigbasis::Vars>(monomial: &sigbasis::Monomial<N>, index: Option<usize>) -> Self {
        Self { powers: monomial.powers().collect(), index }
    }

    pub fn of_signature<N: sigbasis::Vars>(signature: &sigbasis::Signature<N>) -> Self {
        Self::of(signature.monomial(), Some(signature.index()))
    }

    pub fn of_signatures<N: sigbasis::Vars>(signatures: &[sigbasis::Signature<N>]) -> Vec<Self> {
        signatures.iter().map(Self::of_signature).collect()
    }

    pub fn in_ring(self, ring: &Ring) -> Monomial {
        Monomial { ring: ring.clone(), bare: self }
    }
}

impl Monomial {
    /// The variables that occur, counted from 0 and ascending, each with its exponent.
    pub fn powers(&self) -> &[(usize, u32)] {
        &self.bare.powers
    }

    /// The exponent of each of the ring's variables.
    pub fn exponents(&self) -> Vec<u32> {
        let mut exponents = alloc::vec![0; self.ring.names().len()];
        self.powers().iter().for_each(|&(x, exponent)| exponents[x] = exponent);
        exponents
    }

    /// The total degree.
    pub fn degree(&self) -> u64 {
        self.powers().iter().map(|&(_, exponent)| u64::from(exponent)).sum()
    }

    /// The i of m·eᵢ, counted from 0. A monomial of the ring has none.
    pub fn index(&self) -> Option<usize> {
        self.bare.index
    }
}

impl fmt::Display for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut separator = "";
        for &(x, exponent) in self.powers() {
            write!(f, "{separator}{}", self.ring.names()[x])?;
            if exponent > 1 {
                write!(f, "^{exponent}")?;
            }
            separator = "*";
        }
        match self.index() {
            Some(index) => write!(f, "{separator}e{}", index + 1),
            None if self.powers().is_empty() => f.write_str("1"),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Monomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
