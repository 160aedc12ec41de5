use alloc::{sync::Arc, vec::Vec};
use core::{any::Any, fmt};

use sigbasis::{Error, Result, Vars};

use super::choice::Field;
use super::{Polynomial, Ring, Vector, downcast};
use crate::Coefficient;
use crate::monomial::Bare;

pub trait AnyPolynomial: Any + Send + Sync + fmt::Display {
    fn ring(&self) -> crate::Ring;
    fn term_count(&self) -> usize;
    fn term(&self, position: usize) -> (Coefficient, Bare);
    fn degree(&self) -> Option<u64>;
    fn evaluate(&self, point: &[Coefficient]) -> Result<Coefficient>;
    fn equals(&self, other: &crate::Polynomial) -> bool;
    fn neg(&self) -> crate::Polynomial;
    fn add(&self, other: &crate::Polynomial) -> Result<crate::Polynomial>;
    fn mul(&self, other: &crate::Polynomial) -> Result<crate::Polynomial>;
    fn pow(&self, exponent: u32) -> Result<crate::Polynomial>;
}

impl<F: Field, N: Vars> AnyPolynomial for Polynomial<F, N> {
    fn ring(&self) -> crate::Ring {
        crate::Ring(Arc::new(self.ring().clone()))
    }

    fn term_count(&self) -> usize {
        self.terms().len()
    }

    fn term(&self, position: usize) -> (Coefficient, Bare) {
        let (pool, support, coefficients) = self.parts();
        (self.ring().field().export(&coefficients[position]), Bare::of(&pool[support[position] as usize], None))
    }

    fn degree(&self) -> Option<u64> {
        self.degree()
    }

    fn evaluate(&self, point: &[Coefficient]) -> Result<Coefficient> {
        let field = self.ring().field();
        Ok(field.export(&self.evaluate(&field.import_all(point)?)?))
    }

    fn equals(&self, other: &crate::Polynomial) -> bool {
        downcast(&*other.0).is_ok_and(|other| self == other)
    }

    fn neg(&self) -> crate::Polynomial {
        erase(-self)
    }

    fn add(&self, other: &crate::Polynomial) -> Result<crate::Polynomial> {
        Ok(erase(self.checked_add(downcast(&*other.0)?)?))
    }

    fn mul(&self, other: &crate::Polynomial) -> Result<crate::Polynomial> {
        Ok(erase(self.checked_mul(downcast(&*other.0)?)?))
    }

    fn pow(&self, exponent: u32) -> Result<crate::Polynomial> {
        Ok(erase(self.pow(exponent)?))
    }
}

pub fn erase<F: Field, N: Vars>(f: Polynomial<F, N>) -> crate::Polynomial {
    crate::Polynomial(Arc::new(f))
}

pub fn erase_entries<F: Field, N: Vars>(vector: Vector<F, N>) -> Vec<crate::Polynomial> {
    let mut entries = Vec::with_capacity(vector.len());
    for entry in vector {
        entries.push(erase(entry));
    }
    entries
}

/// The inverse of [`erase`], for a polynomial of this ring. It copies only if another handle shares the terms.
pub fn take<F: Field, N: Vars>(ring: &Ring<F, N>, f: crate::Polynomial) -> Result<Polynomial<F, N>> {
    let shared: Arc<dyn Any + Send + Sync> = f.0;
    let f: Arc<Polynomial<F, N>> = shared.downcast().map_err(|_| Error::RingMismatch)?;
    ring.check_same(Polynomial::ring(&f))?;
    Ok(Arc::unwrap_or_clone(f))
}
