use alloc::{string::String, sync::Arc, vec, vec::Vec};
use core::fmt;

use sigbasis::{AnyOrder, Error, Result, SystemReader};

use crate::typed::{self, AnyRing};
use crate::{Coefficient, Field, Polynomial, Vector};

/// A polynomial ring with a monomial order, in at most 1,024 variables. The first variable is the largest.
///
/// Rings with the same variables, field and order are equal, and their polynomials mix.
#[derive(Clone)]
pub struct Ring(pub(crate) Arc<dyn AnyRing>);

fn owned(names: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<String> {
    names.into_iter().map(|name| name.as_ref().into()).collect()
}

impl Ring {
    /// The ring in these variables.
    ///
    /// # Errors
    /// If a name is repeated or could not be read back, the variables are too many, the modulus is no prime or is too
    /// large, or the order does not suit the variables. Without the feature `full`, [`Error::Inapplicable`] for any
    /// field but a prime field below 2³¹.
    pub fn new(names: impl IntoIterator<Item = impl AsRef<str>>, field: Field, order: AnyOrder) -> Result<Self> {
        typed::ring(&owned(names), field, order)
    }

    /// The boolean ring GF(2)\[X\]/(x² + x) in these variables. The field equations are implicit.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn boolean(names: impl IntoIterator<Item = impl AsRef<str>>, order: AnyOrder) -> Result<Self> {
        typed::boolean_ring(&owned(names), order)
    }

    /// The ring that the header of a file names.
    ///
    /// # Errors
    /// Those of [`new`](Self::new).
    pub fn of_file(file: &SystemReader, order: AnyOrder) -> Result<Self> {
        Self::new(file.names(), Field::of_characteristic(file.characteristic().clone()), order)
    }

    /// The names of the variables, largest first.
    pub fn names(&self) -> &[String] {
        self.0.names()
    }

    /// The position of the variable with this name.
    pub fn index_of(&self, name: &str) -> Option<usize> {
        self.0.index_of(name)
    }

    /// The field of coefficients.
    pub fn field(&self) -> Field {
        self.0.field()
    }

    /// The monomial order.
    pub fn order(&self) -> &AnyOrder {
        self.0.order()
    }

    /// Whether x² = x for every variable.
    pub fn is_boolean(&self) -> bool {
        self.0.is_boolean()
    }

    /// Reads a polynomial, as [`sigbasis::Ring::parse`] does.
    ///
    /// # Errors
    /// [`Error::Parse`], and [`Error::TooLarge`].
    pub fn parse(&self, text: &str) -> Result<Polynomial> {
        self.0.parse(text)
    }

    /// Reads a vector such as `[x, y, 0]`.
    ///
    /// # Errors
    /// Those of [`parse`](Self::parse).
    pub fn parse_vector(&self, text: &str) -> Result<Vector> {
        self.vector(self.0.parse_vector(text)?)
    }

    /// The polynomial 0.
    pub fn zero(&self) -> Polynomial {
        self.int(0)
    }

    /// The polynomial 1.
    pub fn one(&self) -> Polynomial {
        self.int(1)
    }

    pub(crate) fn int(&self, n: i64) -> Polynomial {
        self.constant(n).expect("every field has the integers")
    }

    /// A constant polynomial.
    ///
    /// # Errors
    /// [`Error::Inapplicable`] if the characteristic divides the denominator.
    pub fn constant(&self, c: impl Into<Coefficient>) -> Result<Polynomial> {
        self.0.polynomial(&[(c.into(), Vec::new())])
    }

    /// All the variables, largest first.
    pub fn variables(&self) -> Vec<Polynomial> {
        let variable = |x| self.0.polynomial(&[(1.into(), vec![(x, 1)])]).expect("the ring has this variable");
        (0..self.names().len()).map(variable).collect()
    }

    /// The sum of some terms, in any order and with repeats. Each has a coefficient, and an exponent for each variable.
    ///
    /// # Errors
    /// [`Error::Length`], [`Error::ExponentOverflow`], and those of [`constant`](Self::constant).
    pub fn polynomial(
        &self,
        terms: impl IntoIterator<Item = (impl Into<Coefficient>, impl AsRef<[u32]>)>,
    ) -> Result<Polynomial> {
        let mut sparse = Vec::new();
        for (c, exponents) in terms {
            Error::check_length("exponents", self.names().len(), exponents.as_ref().len())?;
            let powers = exponents.as_ref().iter().copied().enumerate().filter(|&(_, exponent)| exponent > 0);
            sparse.push((c.into(), powers.collect()));
        }
        self.0.polynomial(&sparse)
    }

    /// The vector with these entries.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if an entry belongs to another ring.
    pub fn vector(&self, entries: impl IntoIterator<Item = Polynomial>) -> Result<Vector> {
        let entries: Vec<_> = entries.into_iter().collect();
        entries.iter().try_for_each(|entry| self.check_same(&entry.ring()))?;
        Ok(Vector { ring: self.clone(), entries })
    }

    /// Writes a file with this ring's header, and any items as they display.
    ///
    /// # Errors
    /// [`Error::Write`], and [`Error::Inapplicable`] for a ring without variables.
    pub fn write(&self, items: impl IntoIterator<Item = impl fmt::Display>, out: &mut dyn fmt::Write) -> Result<()> {
        let mut items = items.into_iter();
        self.0.write(out, &mut |write| items.try_for_each(|item| write(&item)))
    }

    pub(crate) fn check_same(&self, other: &Self) -> Result<()> {
        if self == other { Ok(()) } else { Err(Error::RingMismatch) }
    }
}

impl PartialEq for Ring {
    fn eq(&self, other: &Self) -> bool {
        self.0.equals(&*other.0)
    }
}

impl Eq for Ring {}

impl fmt::Debug for Ring {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = if self.is_boolean() { "BooleanRing" } else { "Ring" };
        f.debug_tuple(name).field(&self.field()).field(self.order()).field(&self.names()).finish()
    }
}
