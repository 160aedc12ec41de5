use alloc::{sync::Arc, vec::Vec};
use core::fmt;

use sigbasis::{Error, Result};

use crate::typed::AnyPolynomial;
use crate::{Coefficient, Monomial, Ring};

/// A polynomial of a [`Ring`].
///
/// It has `+`, `-` and `*`, with polynomials and with an `i64` on the right. They panic if the rings differ or an
/// exponent overflows; [`checked_add`](Self::checked_add) and its kin return an error instead.
#[derive(Clone)]
#[must_use]
pub struct Polynomial(pub(crate) Arc<dyn AnyPolynomial>);

impl Polynomial {
    /// The ring.
    pub fn ring(&self) -> Ring {
        self.0.ring()
    }

    /// The terms, from the largest. No coefficient is zero.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Coefficient, Monomial)> + ExactSizeIterator {
        let ring = self.ring();
        (0..self.0.term_count()).map(move |i| {
            let (c, monomial) = self.0.term(i);
            (c, monomial.in_ring(&ring))
        })
    }

    /// Whether this is 0.
    pub fn is_zero(&self) -> bool {
        self.0.term_count() == 0
    }

    /// The total degree, unless this is 0.
    pub fn degree(&self) -> Option<u64> {
        self.0.degree()
    }

    /// The value at a point.
    ///
    /// # Errors
    /// [`Error::Length`] unless there is one coordinate for each variable, and those of
    /// [`Ring::constant`].
    pub fn evaluate(&self, point: impl IntoIterator<Item = impl Into<Coefficient>>) -> Result<Coefficient> {
        self.0.evaluate(&point.into_iter().map(Into::into).collect::<Vec<_>>())
    }

    /// The image in a ring that may differ in field, order and variables. Each variable goes to the one of the same
    /// name, and a coefficient goes by its value as a [`Coefficient`].
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if a variable that occurs has no namesake there, and those of [`Ring::constant`].
    pub fn to_ring(&self, ring: &Ring) -> Result<Self> {
        let own = self.ring();
        let term = |i| {
            let (c, mut monomial) = self.0.term(i);
            for (x, _) in &mut monomial.powers {
                *x = ring.index_of(&own.names()[*x]).ok_or(Error::RingMismatch)?;
            }
            Ok((c, monomial.powers))
        };
        ring.0.polynomial(&(0..self.0.term_count()).map(term).collect::<Result<Vec<_>>>()?)
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.0.add(other)
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.0.add(&-other)
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], [`Error::ExponentOverflow`], and
    /// [`Error::TooLarge`] past 2 GB of terms.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.0.mul(other)
    }

    /// A power.
    ///
    /// # Errors
    /// Those of [`checked_mul`](Self::checked_mul).
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        self.0.pow(exponent)
    }
}

impl PartialEq for Polynomial {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(other)
    }
}

impl Eq for Polynomial {}

impl fmt::Display for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl fmt::Debug for Polynomial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}
