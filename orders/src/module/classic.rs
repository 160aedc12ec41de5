use core::cmp::Ordering;

use crate::{ModuleOrder, ModuleTerm};

/// By m·lm(fᵢ), then by i. Usually the fastest module order.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Schreyer;

/// Position over term: by i, then by m. It takes the generators one at a time, as F5 does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Pot;

/// Term over position: by m, then by i.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Top;

/// By deg m + deg fᵢ, then as [`Pot`]. The ring's order must compare total degrees first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct DegreePot;

impl ModuleOrder for Schreyer {
    #[inline]
    fn compare<T: ModuleTerm>(&self, a: &T, b: &T) -> Ordering {
        a.cmp_image(b).then(a.index().cmp(&b.index()))
    }

    #[inline]
    fn batch<T: ModuleTerm>(&self, term: &T) -> Option<(u64, u64)> {
        term.image_batch()
    }
}

impl ModuleOrder for Pot {
    #[inline]
    fn compare<T: ModuleTerm>(&self, a: &T, b: &T) -> Ordering {
        a.index().cmp(&b.index()).then_with(|| a.cmp_monomial(b))
    }

    #[inline]
    fn batch<T: ModuleTerm>(&self, term: &T) -> Option<(u64, u64)> {
        Some((term.index() as u64, term.grade()?))
    }
}

impl ModuleOrder for Top {
    #[inline]
    fn compare<T: ModuleTerm>(&self, a: &T, b: &T) -> Ordering {
        a.cmp_monomial(b).then(a.index().cmp(&b.index()))
    }

    #[inline]
    fn batch<T: ModuleTerm>(&self, term: &T) -> Option<(u64, u64)> {
        Some((0, term.grade()?))
    }
}

impl ModuleOrder for DegreePot {
    #[inline]
    fn compare<T: ModuleTerm>(&self, a: &T, b: &T) -> Ordering {
        a.degree().cmp(&b.degree()).then_with(|| Pot.compare(a, b))
    }

    #[inline]
    fn batch<T: ModuleTerm>(&self, term: &T) -> Option<(u64, u64)> {
        Some((0, term.degree()))
    }

    fn needs_degree_order(&self) -> bool {
        true
    }
}

/// Any of the built-in module orders, chosen at run time.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnyModuleOrder {
    /// [`Schreyer`].
    #[default]
    Schreyer,
    /// [`Pot`].
    Pot,
    /// [`Top`].
    Top,
    /// [`DegreePot`].
    DegreePot,
}

macro_rules! delegate {
    ($any:ident.$method:ident$arguments:tt) => {
        match $any {
            AnyModuleOrder::Schreyer => Schreyer.$method$arguments,
            AnyModuleOrder::Pot => Pot.$method$arguments,
            AnyModuleOrder::Top => Top.$method$arguments,
            AnyModuleOrder::DegreePot => DegreePot.$method$arguments,
        }
    };
}

impl ModuleOrder for AnyModuleOrder {
    #[inline]
    fn compare<T: ModuleTerm>(&self, a: &T, b: &T) -> Ordering {
        delegate!(self.compare(a, b))
    }

    #[inline]
    fn batch<T: ModuleTerm>(&self, term: &T) -> Option<(u64, u64)> {
        delegate!(self.batch(term))
    }

    fn needs_degree_order(&self) -> bool {
        delegate!(self.needs_degree_order())
    }
}
