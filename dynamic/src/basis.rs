use alloc::sync::Arc;
use core::{fmt, ops::Deref};

use sigbasis::{AnyOrder, HilbertSeries, Result, Settings, Statistics, UnivariateRepresentation};

use crate::method::Method;
use crate::system::NEEDS_POLYNOMIALS;
use crate::typed::{AnyBasis, AnyIdeal};
use crate::{Polynomial, Solutions, System};

/// The reduced Gröbner basis of an ideal or a submodule. It derefs to its elements, which are monic and ascend.
///
/// It is unique, so under one order `==` is equality of the ideals. Its methods run under the settings of the system
/// that it came from, and can fail as [`System::basis`] does.
#[derive(Clone)]
pub struct Basis {
    pub(crate) typed: Arc<dyn AnyBasis>,
    /// A view of the same elements.
    pub(crate) elements: System,
}

impl Basis {
    /// The same basis, whose methods run under other settings.
    #[must_use]
    pub fn with_settings(self, settings: Settings) -> Self {
        let method = Method { settings, ..self.elements.method.clone() };
        // With the view gone, the elements move unless a clone still shares them.
        drop(self.elements);
        self.typed.with_method(&method)
    }

    /// The counts of the computation that gave it.
    pub fn statistics(&self) -> &Statistics {
        self.typed.statistics()
    }

    /// The unique polynomial congruent to f that has no term in the leading ideal.
    ///
    /// # Errors
    /// Those of [`normal_forms`](Self::normal_forms).
    pub fn normal_form(&self, f: &Polynomial) -> Result<Polynomial> {
        Ok(self.normal_forms(&System::new(&f.ring(), [f.clone()])?)?.list.entries(0).remove(0))
    }

    /// The normal form of each polynomial or vector, in one matrix, which is much faster than one at a time.
    ///
    /// # Errors
    /// [`RingMismatch`](crate::Error::RingMismatch), [`Length`](crate::Error::Length) for vectors of another length,
    /// and [`Inapplicable`](crate::Error::Inapplicable) if only one of the two holds vectors.
    pub fn normal_forms(&self, elements: &System) -> Result<System> {
        elements.check_kind(self.kind)?;
        Ok(self.result(self.typed.normal_forms(&*elements.list)?, self.kind))
    }

    /// Whether f is a member of the ideal.
    ///
    /// # Errors
    /// Those of [`normal_forms`](Self::normal_forms).
    pub fn contains(&self, f: &Polynomial) -> Result<bool> {
        Ok(self.normal_form(f)?.is_zero())
    }

    /// The Hilbert series of the quotient by the ideal or submodule, with its dimension and degree.
    ///
    /// # Errors
    /// Those of [`sigbasis::Basis::hilbert_series`].
    pub fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.typed.hilbert_series()
    }

    /// The Krull dimension of the quotient, or `None` if the ideal is the whole ring.
    ///
    /// # Errors
    /// Those of [`hilbert_series`](Self::hilbert_series).
    pub fn dimension(&self) -> Result<Option<usize>> {
        Ok(self.hilbert_series()?.dimension())
    }

    /// The basis of the same ideal under another order, in a ring of its own.
    ///
    /// # Errors
    /// [`Inapplicable`](crate::Error::Inapplicable) for a submodule, and [`Order`](crate::Error::Order) if the order
    /// does not suit the ring.
    pub fn to_order(&self, order: AnyOrder) -> Result<Self> {
        self.ideal()?.to_order(order, &self.method)
    }

    /// The basis of the members in which these variables, counted from 0, do not occur. It stays in the same ring.
    /// [`System::eliminate`] on the generators is often much faster than a basis and then this.
    ///
    /// # Errors
    /// [`Inapplicable`](crate::Error::Inapplicable) for a submodule, and
    /// [`NoSuchVariable`](crate::Error::NoSuchVariable).
    pub fn eliminate(&self, variables: &[usize]) -> Result<Self> {
        self.ideal()?.eliminate(variables, &self.method)
    }

    /// The ideal quotient I : f = {u : u·f ∈ I}.
    ///
    /// # Errors
    /// [`Inapplicable`](crate::Error::Inapplicable) for a submodule, and [`RingMismatch`](crate::Error::RingMismatch).
    pub fn quotient(&self, f: &Polynomial) -> Result<Self> {
        self.ideal()?.quotient(f, &self.method)
    }

    /// The saturation I : f^∞ = {u : u·f^k ∈ I for some k}.
    ///
    /// # Errors
    /// Those of [`quotient`](Self::quotient).
    pub fn saturate(&self, f: &Polynomial) -> Result<Self> {
        self.ideal()?.saturate(f, &self.method)
    }

    /// Every solution with coordinates in the field, once and ascending, and the number of those outside it.
    ///
    /// # Errors
    /// [`Inapplicable`](crate::Error::Inapplicable) for a submodule, and those of [`sigbasis::Basis::solutions`], such as
    /// [`NotZeroDimensional`](crate::Error::NotZeroDimensional).
    pub fn solve(&self) -> Result<Solutions> {
        self.ideal()?.solve()
    }

    /// The solutions over the rationals as the roots of one polynomial, which gives the real and the complex ones.
    ///
    /// # Errors
    /// [`Inapplicable`](crate::Error::Inapplicable) for a submodule or a finite field, and those of
    /// [`sigbasis::Basis::univariate_representation`].
    pub fn univariate_representation(&self) -> Result<UnivariateRepresentation> {
        self.ideal()?.univariate_representation()
    }

    fn ideal(&self) -> Result<&dyn AnyIdeal> {
        self.typed.as_ideal().ok_or(NEEDS_POLYNOMIALS)
    }
}

impl Deref for Basis {
    type Target = System;

    fn deref(&self) -> &System {
        &self.elements
    }
}

impl PartialEq for Basis {
    fn eq(&self, other: &Self) -> bool {
        self.elements == other.elements
    }
}

impl Eq for Basis {}

impl fmt::Debug for Basis {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Basis").field(&self.elements).finish()
    }
}
