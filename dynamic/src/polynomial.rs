use alloc::{sync::Arc, vec::Vec};
use core::fmt;

use sigbasis::Result;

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
    /// [`Length`](crate::Error::Length) unless there is one coordinate for each variable, and those of
    /// [`Ring::constant`].
    pub fn evaluate(&self, point: impl IntoIterator<Item = impl Into<Coefficient>>) -> Result<Coefficient> {
        self.0.evaluate(&point.into_iter().map(Into::into).collect::<Vec<_>>())
    }

    /// The sum.
    ///
    /// # Errors
    /// [`RingMismatch`](crate::Error::RingMismatch).
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.0.add(other)
    }

    /// The difference.
    ///
    /// # Errors
    /// [`RingMismatch`](crate::Error::RingMismatch).
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.0.add(&-other)
    }

    /// The product.
    ///
    /// # Errors
    /// [`RingMismatch`](crate::Error::RingMismatch), [`ExponentOverflow`](crate::Error::ExponentOverflow), and
    /// [`TooLarge`](crate::Error::TooLarge) past 2 GB of terms.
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
