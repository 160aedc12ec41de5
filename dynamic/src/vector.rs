use alloc::vec::Vec;
use core::{fmt, ops::Deref};

use sigbasis::{Error, Result};

use crate::{Polynomial, Ring, write_list};

/// An element of the free module k\[X\]^r. It derefs to the slice of its entries.
///
/// It has `+` and `-`, and `*` by a polynomial. They panic where [`checked_add`](Self::checked_add) and its kin return
/// an error.
#[derive(Clone, PartialEq, Eq)]
#[must_use]
pub struct Vector {
    pub(crate) ring: Ring,
    pub(crate) entries: Vec<Polynomial>,
}

impl Vector {
    /// The ring of the entries.
    pub fn ring(&self) -> Ring {
        self.ring.clone()
    }

    /// Whether every entry is 0.
    pub fn is_zero(&self) -> bool {
        self.iter().all(Polynomial::is_zero)
    }

    /// The sum.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] and [`Error::Length`].
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        Error::check_length("entries", self.len(), other.len())?;
        let entries = self.iter().zip(other.iter()).map(|(a, b)| a.checked_add(b)).collect::<Result<_>>()?;
        Ok(Self { ring: self.ring(), entries })
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] and [`Error::Length`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.checked_add(&-other)
    }

    /// The product with a polynomial.
    ///
    /// # Errors
    /// Those of [`Polynomial::checked_mul`].
    pub fn checked_mul(&self, f: &Polynomial) -> Result<Self> {
        Ok(Self { ring: self.ring(), entries: self.iter().map(|entry| entry.checked_mul(f)).collect::<Result<_>>()? })
    }
}

impl Deref for Vector {
    type Target = [Polynomial];

    fn deref(&self) -> &[Polynomial] {
        &self.entries
    }
}

impl fmt::Display for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "[{}]", fmt::from_fn(|f| write_list(&self.entries, ",", f)))
    }
}

impl fmt::Debug for Vector {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
