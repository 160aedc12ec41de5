//! The results that are more than a list, and are no basis of the ideal.

use alloc::{sync::Arc, vec::Vec};
use core::{fmt, ops::Deref};

use sigbasis::{Result, SolutionCount};

use crate::system::Kind;
use crate::typed::AnyCofactors;
use crate::{Monomial, Points, Polynomial, System, Vector};

/// What a computation found up to a degree: members that are monic, interreduced and ascending. It derefs to them.
#[derive(Clone, Debug)]
pub struct Truncated {
    pub(crate) elements: System,
    pub(crate) complete: bool,
}

impl Truncated {
    /// Whether the elements are known to be the reduced basis's up to the degree.
    pub fn is_complete(&self) -> bool {
        self.complete
    }
}

impl Deref for Truncated {
    type Target = System;

    fn deref(&self) -> &System {
        &self.elements
    }
}

/// The reduced Gröbner basis of a system's syzygies. It derefs to its vectors, which are monic and ascend.
#[derive(Clone, Debug)]
pub struct Syzygies {
    pub(crate) vectors: System,
    pub(crate) signatures: Vec<Monomial>,
}

impl Syzygies {
    /// The leading monomial of each vector under the module order.
    pub fn leading_monomials(&self) -> Vec<Monomial> {
        self.signatures.clone()
    }
}

impl Deref for Syzygies {
    type Target = System;

    fn deref(&self) -> &System {
        &self.vectors
    }
}

/// For each element of the reduced basis, cofactors c such that Σ cᵢ·fᵢ is that element. It derefs to those vectors.
/// They are not unique, and depend on the module order.
#[derive(Clone)]
pub struct Cofactors {
    pub(crate) typed: Arc<dyn AnyCofactors>,
    pub(crate) vectors: System,
    /// What the generators are.
    pub(crate) kind: Kind,
}

impl Cofactors {
    /// Cofactors of a member of the ideal, or `None` for a non-member. Those of 1 certify that there is no solution.
    ///
    /// # Errors
    /// Those of [`Basis::normal_forms`](crate::Basis::normal_forms).
    pub fn lift(&self, f: &Polynomial) -> Result<Option<Vector>> {
        Ok(self.lift_each(&System::new(&f.ring(), [f.clone()])?)?.remove(0))
    }

    /// The same for each of some polynomials or vectors.
    ///
    /// # Errors
    /// Those of [`Basis::normal_forms`](crate::Basis::normal_forms).
    pub fn lift_each(&self, elements: &System) -> Result<Vec<Option<Vector>>> {
        elements.check_kind(self.kind)?;
        let lift = |i| Ok(self.typed.lift(&*elements.list, i)?.map(|entries| Vector { ring: self.ring(), entries }));
        (0..elements.len()).map(lift).collect()
    }
}

impl Deref for Cofactors {
    type Target = System;

    fn deref(&self) -> &System {
        &self.vectors
    }
}

impl fmt::Debug for Cofactors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Cofactors").field(&self.vectors).finish()
    }
}

/// The solutions in the base field, and how many more its algebraic closure holds. It derefs to the points.
#[derive(Clone, Debug)]
pub struct Solutions {
    pub(crate) points: Points,
    pub(crate) outside: SolutionCount,
}

impl Solutions {
    /// The number of distinct solutions with some coordinate outside the base field.
    pub fn outside(&self) -> &SolutionCount {
        &self.outside
    }
}

impl Deref for Solutions {
    type Target = Points;

    fn deref(&self) -> &Points {
        &self.points
    }
}

macro_rules! display_as_elements {
    ($($result:ty),*) => {$(
        /// The elements, with commas between.
        impl fmt::Display for $result {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                fmt::Display::fmt(&**self, f)
            }
        }
    )*};
}

display_as_elements!(Truncated, Syzygies, Cofactors, Solutions, crate::Basis);
