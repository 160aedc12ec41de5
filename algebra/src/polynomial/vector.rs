use ark_std::vec::Vec;
use core::ops::Deref;

use sigbasis_orders::MonomialOrder;

use crate::{Error, Field, Polynomial, Result, Ring, Vars};

/// An element of the free module k\[X\]^r. It derefs to the slice of its entries.
///
/// It has `+` and `-`, and `*` by a polynomial. They panic where [`checked_add`](Self::checked_add) and its kin
/// return an error.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let [x, y] = ring.variables()?;
/// let v = ring.vector([x.clone(), ring.one()])?;
/// assert_eq!((v * y).to_string(), "[x*y,y]");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, PartialEq)]
#[must_use]
pub struct Vector<F: Field, O: MonomialOrder, N: Vars> {
    pub(super) ring: Ring<F, O, N>,
    pub(super) entries: Vec<Polynomial<F, O, N>>,
}

impl<F: Field, O: MonomialOrder, N: Vars> Ring<F, O, N> {
    /// The vector with these entries.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if an entry belongs to another ring.
    pub fn vector(&self, entries: impl IntoIterator<Item = Polynomial<F, O, N>>) -> Result<Vector<F, O, N>> {
        let entries: Vec<_> = entries.into_iter().collect();
        entries.iter().try_for_each(|entry| self.check_same(entry.ring()))?;
        Ok(Vector { ring: self.clone(), entries })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Vector<F, O, N> {
    /// The ring of the entries.
    pub fn ring(&self) -> &Ring<F, O, N> {
        &self.ring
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
        self.with_entries(self.iter().zip(other).map(|(a, b)| a.checked_add(b)))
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
    pub fn checked_mul(&self, f: &Polynomial<F, O, N>) -> Result<Self> {
        self.with_entries(self.iter().map(|entry| entry.checked_mul(f)))
    }

    /// The product with a constant.
    pub fn scale(&self, c: &F::Elem) -> Self {
        Self { ring: self.ring.clone(), entries: self.iter().map(|entry| entry.scale(c)).collect() }
    }

    fn with_entries(&self, entries: impl Iterator<Item = Result<Polynomial<F, O, N>>>) -> Result<Self> {
        Ok(Self { ring: self.ring.clone(), entries: entries.collect::<Result<_>>()? })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Eq for Vector<F, O, N> {}

impl<F: Field, O: MonomialOrder, N: Vars> Deref for Vector<F, O, N> {
    type Target = [Polynomial<F, O, N>];

    fn deref(&self) -> &Self::Target {
        &self.entries
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> IntoIterator for Vector<F, O, N> {
    type Item = Polynomial<F, O, N>;
    type IntoIter = ark_std::vec::IntoIter<Self::Item>;

    fn into_iter(self) -> Self::IntoIter {
        self.entries.into_iter()
    }
}

impl<'a, F: Field, O: MonomialOrder, N: Vars> IntoIterator for &'a Vector<F, O, N> {
    type Item = &'a Polynomial<F, O, N>;
    type IntoIter = core::slice::Iter<'a, Polynomial<F, O, N>>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
