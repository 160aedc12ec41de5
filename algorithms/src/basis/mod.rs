//! The reduced Gröbner basis, and what is computed from it.

mod ideals;
mod order;
mod quotient_ring;
mod reduce;
mod series;
#[cfg(feature = "serde")]
mod stored;
mod truncated;

use ark_std::vec::Vec;
use core::{fmt, ops::Deref, slice};

pub(crate) use ideals::{eliminated, moved};
pub use quotient_ring::QuotientRing;
use sigbasis_algebra::{Element, Field, Polynomial, Result, Ring, Vars, Vector};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Settings, Statistics};
use sigbasis_signatures::{Generators, Phi, Signature};
pub use truncated::Truncated;

/// The reduced Gröbner basis of an ideal.
pub type GroebnerBasis<F, O, N> = Basis<Polynomial<F, O, N>>;

/// The reduced Gröbner basis of a submodule of k\[X\]^r.
pub type ModuleBasis<F, O, N> = Basis<Vector<F, O, N>>;

/// The reduced Gröbner basis of an ideal or a submodule. It derefs to its elements, which are monic and ascend.
///
/// It is unique, so under one order `==` is equality of the ideals. Its methods run under the [`Settings`] that it was
/// computed with.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let [x, y] = ring.variables()?;
/// let basis = groebner_basis(&[&x * &y - 1, &x - &y])?;
/// assert_eq!(basis[1], &y * &y - 1);
/// assert!(basis.contains(&(&x * &x - 1))?);
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Basis<E: Element> {
    phi: Phi<E>,
    settings: Settings,
    statistics: Statistics,
}

impl<E: Element> Basis<E> {
    /// The basis of elements that are known to be a reduced one.
    pub(crate) fn from_reduced(phi: Phi<E>, settings: &Settings, statistics: Statistics) -> Self {
        Self { phi, settings: settings.clone(), statistics }
    }

    /// The basis that a computation gives, in the target of φ.
    pub(crate) fn compute(
        phi: &Phi<E>,
        settings: &Settings,
        reduced: impl FnOnce(&mut Monitor) -> Result<Vec<E>>,
    ) -> Result<Self> {
        Monitor::run(settings, |monitor| {
            Ok(Self::from_reduced(phi.with_generators(reduced(monitor)?), settings, monitor.statistics))
        })
    }

    /// Runs a computation under this basis's settings.
    pub(crate) fn monitored<T>(&self, computation: impl FnOnce(&mut Monitor) -> Result<T>) -> Result<T> {
        Monitor::run(&self.settings, computation)
    }

    /// The map whose generators are the elements.
    pub(crate) fn phi(&self) -> &Phi<E> {
        &self.phi
    }

    /// The ring.
    pub fn ring(&self) -> &Ring<E::Field, E::Order, E::Vars> {
        self.phi.ring()
    }

    /// The counts of the computation that gave it.
    pub fn statistics(&self) -> &Statistics {
        &self.statistics
    }

    /// The settings that its methods run under.
    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The same basis, whose methods run under other settings.
    #[must_use]
    pub fn with_settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }

    /// The leading term of each element. For polynomials its index is 0.
    pub fn leading_terms(&self) -> Vec<Signature<E::Vars>> {
        self.iter().filter_map(|element| self.phi.leading_term(element)).collect()
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// Whether the ideal is the whole ring, so that there is no solution in any extension of the field.
    pub fn is_unit(&self) -> bool {
        self.first().is_some_and(|least| least.degree() == Some(0))
    }
}

impl<E: Element> PartialEq for Basis<E> {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring() && **self == **other
    }
}

impl<E: Element> Eq for Basis<E> {}

impl<E: Element> Deref for Basis<E> {
    type Target = [E];

    fn deref(&self) -> &[E] {
        self.phi.generators()
    }
}

impl<'a, E: Element> IntoIterator for &'a Basis<E> {
    type Item = &'a E;
    type IntoIter = slice::Iter<'a, E>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<E: Element> IntoIterator for Basis<E> {
    type Item = E;
    type IntoIter = ark_std::vec::IntoIter<E>;

    fn into_iter(self) -> Self::IntoIter {
        self.phi.into_generators().into_iter()
    }
}

impl<E: Element> Generators for Basis<E> {
    type Element = E;

    fn to_phi(&self) -> Result<Phi<E>> {
        Ok(self.phi.clone())
    }
}

/// The elements, with commas between.
impl<E: Element> fmt::Display for Basis<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_list(self, f)
    }
}

pub(crate) fn write_list(elements: &[impl fmt::Display], f: &mut fmt::Formatter<'_>) -> fmt::Result {
    elements.iter().enumerate().try_for_each(|(i, element)| write!(f, "{}{element}", if i > 0 { ", " } else { "" }))
}
