//! The solutions in the base field, with the number of those outside it.

use ark_std::vec::Vec;

use dashu_int::UBig;

/// The solutions in the base field, and how many more there are in its algebraic closure.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Solutions<A> {
    /// The solutions with every coordinate in the base field.
    pub points: Vec<Vec<A>>,
    /// The number of distinct solutions with some coordinate outside the base field.
    pub outside: SolutionCount,
}

impl<A> Solutions<A> {
    pub(super) const NONE: Self = Self { points: Vec::new(), outside: SolutionCount::NONE };

    /// The solutions of two systems that have none in common.
    pub(super) fn union(mut self, other: Self) -> Self {
        self.points.extend(other.points);
        Self { points: self.points, outside: self.outside.plus(&other.outside) }
    }
}

/// A number of distinct solutions, as far as it is known.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum SolutionCount {
    /// There are this many.
    Exactly(UBig),
    /// There are this many or more. With 0, nothing is known.
    AtLeast(UBig),
}

impl SolutionCount {
    pub(super) const NONE: Self = Self::Exactly(UBig::ZERO);
    pub(super) const UNKNOWN: Self = Self::AtLeast(UBig::ZERO);

    /// The number that there certainly are.
    pub fn lower_bound(&self) -> &UBig {
        let (Self::Exactly(count) | Self::AtLeast(count)) = self;
        count
    }

    /// The count of two disjoint sets together.
    pub(super) fn plus(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Exactly(a), Self::Exactly(b)) => Self::Exactly(a + b),
            _ => Self::AtLeast(self.lower_bound() + other.lower_bound()),
        }
    }
}
