//! Monomials, inline and `Copy`, in as many words as the variable count asks for.

mod bits;
mod packed;
mod packing;
mod vars;

use core::{cmp::Ordering, fmt};

pub use packing::Packing;
use sigbasis_orders::Exponents;
pub use vars::{Boolean, Vars, VarsJob, with_boolean_vars, with_vars};

use crate::{Error, Result};

/// A product of powers of at most `N` variables. In a [`Boolean`] ring it is a set of variables.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let a = Monomial::<U3>::new([2, 0, 1])?;
/// let b = Monomial::new([1, 1, 0])?;
/// assert_eq!(a.lcm(&b), Monomial::new([2, 1, 1])?);
/// assert_eq!(a.checked_mul(&b)?.degree(), 5);
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Monomial<N: Vars>(#[doc(hidden)] pub N::Wide);

impl<N: Vars> Monomial<N> {
    /// The largest exponent. Anything that would pass it fails with [`Error::ExponentOverflow`].
    pub const MAX_EXPONENT: u32 = i32::MAX as u32;

    /// The monomial 1.
    pub fn one() -> Self {
        Self(Packing::one())
    }

    /// The monomial with these exponents for the first variables. In a boolean ring any positive exponent is 1.
    ///
    /// # Errors
    /// [`Error::NoSuchVariable`] and [`Error::ExponentOverflow`].
    pub fn new(exponents: impl IntoIterator<Item = u32>) -> Result<Self> {
        exponents.into_iter().enumerate().try_fold(Self::one(), |m, (variable, e)| m.with_exponent(variable, e))
    }

    /// This monomial with another exponent for one variable.
    ///
    /// # Errors
    /// [`Error::NoSuchVariable`] and [`Error::ExponentOverflow`].
    #[inline]
    pub fn with_exponent(mut self, variable: usize, exponent: u32) -> Result<Self> {
        if variable >= N::CAPACITY {
            return Err(Error::NoSuchVariable { index: variable, variables: N::CAPACITY });
        }
        if exponent > Self::MAX_EXPONENT {
            return Err(Error::ExponentOverflow);
        }
        self.0.set(variable, exponent.min(N::Wide::MAX_EXPONENT));
        Ok(self)
    }

    /// The exponent of a variable, counted from 0.
    #[inline]
    pub fn exponent(&self, variable: usize) -> u32 {
        self.0.exponent(variable) as u32
    }

    /// The total degree.
    #[inline]
    pub fn degree(&self) -> u64 {
        self.0.degree()
    }

    /// Whether this is 1.
    #[inline]
    pub fn is_one(&self) -> bool {
        self.degree() == 0
    }

    /// The variables that occur, ascending, each with its exponent.
    #[inline]
    pub fn powers(&self) -> impl Iterator<Item = (usize, u32)> {
        self.0.powers()
    }

    /// Whether this monomial divides the other.
    #[inline]
    pub fn divides(&self, other: &Self) -> bool {
        self.0.divides(&other.0)
    }

    /// The product. In a boolean ring x·x is x.
    ///
    /// # Errors
    /// [`Error::ExponentOverflow`].
    #[inline]
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.0.checked_times(&other.0).map(Self)
    }

    /// The quotient, if the divisor divides this monomial.
    #[inline]
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        divisor.divides(self).then(|| Self(self.0.over(&divisor.0)))
    }

    /// The least common multiple.
    #[inline]
    #[must_use]
    pub fn lcm(&self, other: &Self) -> Self {
        Self(self.0.lcm(&other.0))
    }

    /// Fails unless only the first so many variables occur.
    #[doc(hidden)]
    pub fn check_variables(&self, variables: usize) -> Result<()> {
        match self.powers().last() {
            Some((index, _)) if index >= variables => Err(Error::NoSuchVariable { index, variables }),
            _ => Ok(()),
        }
    }
}

impl<N: Vars> Exponents for Monomial<N> {
    #[inline]
    fn variable_bound(&self) -> usize {
        self.0.variable_bound()
    }

    #[inline]
    fn exponent(&self, variable: usize) -> u64 {
        self.0.exponent(variable)
    }

    #[inline]
    fn degree(&self) -> u64 {
        self.0.degree()
    }

    #[inline]
    fn cmp_lex(&self, other: &Self) -> Ordering {
        self.0.cmp_lex(&other.0)
    }

    #[inline]
    fn cmp_revlex(&self, other: &Self) -> Ordering {
        self.0.cmp_revlex(&other.0)
    }
}

impl<N: Vars> Default for Monomial<N> {
    fn default() -> Self {
        Self::one()
    }
}

impl<N: Vars> fmt::Debug for Monomial<N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let used = self.powers().last().map_or(0, |(variable, _)| variable + 1);
        f.debug_list().entries((0..used).map(|variable| self.exponent(variable))).finish()
    }
}
