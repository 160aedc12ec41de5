//! The quotient ring on a basis that it need not own, so that a change of order copies nothing.

use ark_std::{borrow::Cow, boxed::Box, string::String, sync::Arc, vec, vec::Vec};
use core::slice;

use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Vars, Zp};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, digest};

use super::multiplication::{Multiplication, new_multiplication};
use super::{normal_forms::NormalForms, staircase::Staircase};
use crate::mmm::map::{Images, LinearMap, ModularMap};
use crate::{GroebnerBasis, modular::as_rational};

/// A basis with its staircase.
#[derive(Clone)]
pub struct Quotient<'a, F: Field, O: MonomialOrder, N: Vars> {
    pub(super) basis: Cow<'a, GroebnerBasis<F, O, N>>,
    pub(super) staircase: Arc<Staircase<N>>,
}

/// The places on the staircase of the last pool of monomials that was met.
#[derive(Default)]
pub struct Pool<N: Vars> {
    monomials: Arc<Vec<Monomial<N>>>,
    places: Vec<u32>,
}

impl<'a, F: Field, O: MonomialOrder, N: Vars> Quotient<'a, F, O, N> {
    /// Fails unless the staircase is finite, with at most so many monomials.
    pub fn new(basis: &'a GroebnerBasis<F, O, N>, most: usize, monitor: &mut Monitor) -> Result<Self> {
        let (ring, leads) = (basis.ring(), basis.iter().filter_map(|g| g.leading_monomial().copied()).collect());
        let staircase = Staircase::new(leads, ring.names().len(), &|a, b| ring.compare(a, b), most, monitor)?;
        Ok(Self { basis: Cow::Borrowed(basis), staircase: Arc::new(staircase) })
    }

    pub fn bytes(&self) -> usize {
        self.staircase.bytes()
    }

    pub(super) fn term(&self, m: &Monomial<N>) -> Polynomial<F, O, N> {
        self.basis.ring().known_monomial(*m)
    }

    /// The terms of f on the staircase, by their places.
    pub(super) fn terms(&self, f: &Polynomial<F, O, N>, pool: &mut Pool<N>) -> Vec<(u32, F::Elem)> {
        let (monomials, support, coefficients) = f.parts();
        if !Arc::ptr_eq(monomials, &pool.monomials) {
            let places = monomials.iter().map(|m| self.staircase.places.get(m).copied().unwrap_or(u32::MAX)).collect();
            *pool = Pool { monomials: monomials.clone(), places };
        }
        let terms = support.iter().zip(coefficients).map(|(&m, a)| (pool.places[m as usize], a.clone()));
        terms.filter(|(place, _)| *place != u32::MAX).collect()
    }

    /// The normal form of a lead, which is read off the basis.
    pub(super) fn tail(&self, m: &Monomial<N>, pool: &mut Pool<N>) -> Option<Vec<(u32, F::Elem)>> {
        let mut terms = self.terms(&self.basis[*self.staircase.leads.get(m)?], pool);
        terms.iter_mut().for_each(|(_, a)| *a = self.basis.ring().field().neg(a));
        Some(terms)
    }

    pub(super) fn dense(&self, terms: Vec<(u32, F::Elem)>) -> Vec<F::Elem> {
        let mut vector = vec![self.basis.ring().field().zero(); self.staircase.monomials.len()];
        terms.into_iter().for_each(|(place, a)| vector[place as usize] = a);
        vector
    }

    pub(super) fn coordinates(&self, f: &Polynomial<F, O, N>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let form = self.basis.normal_forms_in(slice::from_ref(f), monitor)?.remove(0);
        Ok(self.dense(self.terms(&form, &mut Pool::default())))
    }

    /// The matrix of a variable. Only the rows that are neither on the staircase nor leads need a reduction.
    pub(super) fn multiplication(
        &self,
        x: usize,
        pool: &mut Pool<N>,
        monitor: &mut Monitor,
    ) -> Result<Box<dyn Multiplication<F>>> {
        let (Staircase { monomials, places, .. }, x) = (&*self.staircase, Monomial::one().with_exponent(x, 1)?);
        let mut matrix = new_multiplication(self.basis.ring().field(), monomials.len(), monitor);
        let (mut rows, mut products) = (Vec::new(), Vec::new());
        for (row, m) in monomials.iter().enumerate() {
            let product = m.checked_mul(&x)?;
            if let Some(&column) = places.get(&product) {
                matrix.set_unit(row, column as usize);
            } else if let Some(tail) = self.tail(&product, pool) {
                matrix.set_row(row, &tail);
                monitor.tick(16 * tail.len())?;
                monitor.hold(matrix.bytes())?;
            } else {
                rows.push(row);
                products.push(self.term(&product));
            }
        }
        if !rows.is_empty() {
            let forms = monitor.holding(matrix.bytes(), |monitor| self.basis.normal_forms_in(&products, monitor))?;
            for (row, form) in rows.into_iter().zip(forms) {
                matrix.set_row(row, &self.terms(&form, pool));
                monitor.tick(16 * form.terms().len())?;
                monitor.hold(matrix.bytes())?;
            }
        }
        Ok(matrix)
    }

    pub(super) fn into_images(self) -> Box<dyn Images<F, N> + 'a> {
        Box::new(NormalForms::new(self))
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> LinearMap<F, N> for Quotient<'_, F, O, N> {
    fn dimension(&self) -> usize {
        self.staircase.monomials.len()
    }

    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
        monomial.check_variables(self.basis.ring().names().len())?;
        self.basis.monitored(|monitor| self.coordinates(&self.term(monomial), monitor))
    }

    fn check(&self, field: &F, names: &[String]) -> Result<()> {
        let ring = self.basis.ring();
        if (field, names) == (ring.field(), ring.names()) { Ok(()) } else { Err(Error::RingMismatch) }
    }

    fn images<'a>(&'a self, _: &'a F) -> Box<dyn Images<F, N> + 'a> {
        self.clone().into_images()
    }

    fn modular(&self) -> Option<Box<dyn ModularMap<N> + '_>> {
        if const { F::IS_RATIONALS } { Some(Box::new(self.clone())) } else { None }
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> ModularMap<N> for Quotient<'_, F, O, N> {
    fn digest(&self) -> u64 {
        let terms = self.basis.iter().flat_map(Polynomial::terms);
        terms.fold(0, |all, (a, m)| digest(&(all, as_rational::<F>(a), m)))
    }

    fn modulo(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Box<dyn Images<Zp, N> + '_>>> {
        let quotient = |basis| Quotient { basis: Cow::Owned(basis), staircase: self.staircase.clone() };
        Ok(self.basis.modulo(field, monitor)?.map(|basis| quotient(basis).into_images()))
    }
}
