//! The jobs that start from a basis.

use alloc::{sync::Arc, vec, vec::Vec};

use sigbasis::{AnyOrder, Basis, Element, HilbertSeries, Result, Statistics, UnivariateRepresentation, Vars};

use super::choice::Field;
use super::list::{List, Owner};
use super::points::Points;
use super::{AnyList, Polynomial, Vector, downcast};
use crate::System;
use crate::method::Method;
use crate::system::Kind;

pub trait AnyBasis: Send + Sync {
    fn with_method(self: Arc<Self>, method: &Method) -> crate::Basis;
    fn statistics(&self) -> &Statistics;
    fn normal_forms(&self, elements: &dyn AnyList) -> Result<Arc<dyn AnyList>>;
    fn hilbert_series(&self) -> Result<HilbertSeries>;
    fn as_ideal(&self) -> Option<&dyn AnyIdeal>;
}

pub trait AnyIdeal {
    fn to_order(&self, order: AnyOrder, method: &Method) -> Result<crate::Basis>;
    fn eliminate(&self, variables: &[usize], method: &Method) -> Result<crate::Basis>;
    fn quotient(&self, f: &crate::Polynomial, method: &Method) -> Result<crate::Basis>;
    fn saturate(&self, f: &crate::Polynomial, method: &Method) -> Result<crate::Basis>;
    fn solve(&self) -> Result<crate::Solutions>;
    fn univariate_representation(&self) -> Result<UnivariateRepresentation>;
}

/// What a basis is made of.
pub trait Member: Element<Field: Field, Order = AnyOrder> {
    const KIND: Kind;

    fn into_vector(self) -> Vector<Self::Field, Self::Vars>;
    fn owner(basis: Arc<Basis<Self>>) -> Arc<dyn Owner<Self::Field, Self::Vars>>;
    fn ideal(basis: &Basis<Self>) -> Option<&dyn AnyIdeal>;
}

impl<F: Field, N: Vars> Member for Polynomial<F, N> {
    const KIND: Kind = Kind::Polynomials;

    fn into_vector(self) -> Vector<F, N> {
        Vector::from_entries(&self.ring().clone(), vec![self])
    }

    fn owner(basis: Arc<Basis<Self>>) -> Arc<dyn Owner<F, N>> {
        basis
    }

    fn ideal(basis: &Basis<Self>) -> Option<&dyn AnyIdeal> {
        Some(basis)
    }
}

impl<F: Field, N: Vars> Member for Vector<F, N> {
    const KIND: Kind = Kind::Vectors;

    fn into_vector(self) -> Self {
        self
    }

    fn owner(basis: Arc<Basis<Self>>) -> Arc<dyn Owner<F, N>> {
        basis
    }

    fn ideal(_: &Basis<Self>) -> Option<&dyn AnyIdeal> {
        None
    }
}

pub fn erase<E: Member>(basis: Basis<E>, method: &Method) -> crate::Basis {
    let typed = Arc::new(basis);
    let list = List::erased(typed.ring(), E::owner(typed.clone()));
    crate::Basis { typed, elements: System { list, kind: E::KIND, method: method.clone() } }
}

impl<E: Member> AnyBasis for Basis<E> {
    fn with_method(self: Arc<Self>, method: &Method) -> crate::Basis {
        erase(Arc::unwrap_or_clone(self).with_settings(method.settings.clone()), method)
    }

    fn statistics(&self) -> &Statistics {
        self.statistics()
    }

    fn normal_forms(&self, elements: &dyn AnyList) -> Result<Arc<dyn AnyList>> {
        let mut vectors = Vec::with_capacity(elements.len());
        for normal_form in self.normal_forms(&List::of(self.ring(), elements)?.copies())? {
            vectors.push(normal_form.into_vector());
        }
        Ok(List::erased(self.ring(), Arc::new(vectors)))
    }

    fn hilbert_series(&self) -> Result<HilbertSeries> {
        self.hilbert_series()
    }

    fn as_ideal(&self) -> Option<&dyn AnyIdeal> {
        E::ideal(self)
    }
}

impl<F: Field, N: Vars> AnyIdeal for Basis<Polynomial<F, N>> {
    fn to_order(&self, order: AnyOrder, method: &Method) -> Result<crate::Basis> {
        Ok(erase(self.to_order(order)?, method))
    }

    fn eliminate(&self, variables: &[usize], method: &Method) -> Result<crate::Basis> {
        Ok(erase(self.eliminate(variables)?, method))
    }

    fn quotient(&self, f: &crate::Polynomial, method: &Method) -> Result<crate::Basis> {
        Ok(erase(self.quotient(downcast(&*f.0)?)?, method))
    }

    fn saturate(&self, f: &crate::Polynomial, method: &Method) -> Result<crate::Basis> {
        Ok(erase(self.saturate(downcast(&*f.0)?)?, method))
    }

    fn solve(&self) -> Result<crate::Solutions> {
        Ok(Points::solutions(self.ring(), self.solutions()?))
    }

    fn univariate_representation(&self) -> Result<UnivariateRepresentation> {
        self.univariate_representation()
    }
}
