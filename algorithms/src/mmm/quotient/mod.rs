//! The quotient ring of a zero-dimensional ideal. As a linear map it is the normal form, and MMM on it is FGLM.

mod multiplication;
mod normal_forms;
mod powers;
mod staircase;

use ark_std::{boxed::Box, vec::Vec};
use core::hash::Hash;

pub use multiplication::Multiplication;
pub use normal_forms::NormalForms;
pub use powers::Powers;
use sigbasis_algebra::internals::hash_elements;
use sigbasis_algebra::{Field, Monomial, Result, Vars, Zp};
use sigbasis_runtime::{Monitor, Seed};
pub use staircase::{Parts, PoolPlaces, Sparse, Staircase};

/// A polynomial as its terms, in no order.
pub type Terms<F, N> = [(<F as Field>::Elem, Monomial<N>)];

/// A reduced Gröbner basis. Only the engine needs its order, so that stays behind one virtual call for each matrix, and
/// FGLM is compiled for the new order alone.
pub trait ReducedBasis<F: Field, N: Vars>: Sync {
    fn field(&self) -> &F;

    fn variables(&self) -> usize;

    /// The elements, which are monic.
    fn elements(&self) -> Vec<Parts<'_, F, N>>;

    /// The normal forms of f·m for some monomials m, from one matrix.
    fn reduced_products(
        &self,
        f: &Terms<F, N>,
        monomials: &[Monomial<N>],
        staircase: &Staircase<N>,
        monitor: &mut Monitor,
    ) -> Result<Vec<Sparse<F>>>;

    /// The image modulo a prime of a basis over the rationals, unless the prime divides a denominator.
    fn modulo(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Box<dyn ReducedBasis<Zp, N>>>>;
}

/// A basis with its staircase. It borrows both, so that a change of order copies nothing.
pub struct Quotient<'a, F: Field, N: Vars> {
    pub basis: &'a dyn ReducedBasis<F, N>,
    pub staircase: &'a Staircase<N>,
    pub field: &'a F,
    pub elements: Vec<Parts<'a, F, N>>,
}

impl<'a, F: Field, N: Vars> Quotient<'a, F, N> {
    pub fn new(basis: &'a dyn ReducedBasis<F, N>, staircase: &'a Staircase<N>) -> Self {
        let elements = basis.elements();
        debug_assert_eq!(elements.len(), staircase.leads.len());
        Self { basis, staircase, field: basis.field(), elements }
    }

    pub fn dimension(&self) -> usize {
        self.staircase.monomials.len()
    }

    /// Feeds the whole basis to a seed.
    pub fn hash_into(&self, seed: &mut Seed) {
        for (pool, support, coefficients) in &self.elements {
            support.len().hash(seed);
            // The powers are far shorter than a monomial of a large capacity, and the degree tells where they end.
            for m in support.iter().map(|&m| &pool[m as usize]) {
                m.degree().hash(seed);
                m.powers().for_each(|power| power.hash(seed));
            }
            hash_elements(self.field, coefficients, seed);
        }
    }

    /// The normal forms of f·m for some monomials m. Only those that cannot be read off the basis are reduced.
    pub fn products(
        &self,
        f: &Terms<F, N>,
        monomials: &[Monomial<N>],
        monitor: &mut Monitor,
    ) -> Result<Vec<Sparse<F>>> {
        let (mut known, mut others, mut places) = (Vec::new(), Vec::new(), PoolPlaces::default());
        for m in monomials {
            let form = match f {
                [(c, t)] if *c == self.field.one() => {
                    let product = m.checked_mul(t)?;
                    let unit = self.staircase.places.get(&product).map(|&place| Vec::from([(place, c.clone())]));
                    unit.or_else(|| self.tail(&product, &mut places))
                }
                _ => None,
            };
            monitor.tick(64 * form.as_ref().map_or(1, Vec::len))?;
            others.extend(form.is_none().then_some(*m));
            known.push(form);
        }
        let reduced = if others.is_empty() {
            Vec::new()
        } else {
            self.basis.reduced_products(f, &others, self.staircase, monitor)?
        };
        let mut reduced = reduced.into_iter();
        Ok(known.into_iter().filter_map(|form| form.or_else(|| reduced.next())).collect())
    }

    /// The normal form of a lead, which is read off the basis.
    fn tail(&self, lead: &Monomial<N>, places: &mut PoolPlaces<N>) -> Option<Sparse<F>> {
        let element = self.elements[*self.staircase.leads.get(lead)?];
        let mut terms = self.staircase.terms::<F>(element, places);
        debug_assert_eq!(terms.len() + 1, element.1.len(), "the tail of a reduced element is on the staircase");
        terms.iter_mut().for_each(|(_, a)| *a = self.field.neg(a));
        Some(terms)
    }

    /// The coordinates of the normal form of any polynomial.
    fn coordinates(&self, f: &Terms<F, N>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let mut forms = self.basis.reduced_products(f, &[Monomial::one()], self.staircase, monitor)?;
        Ok(self.staircase.dense(self.field, forms.remove(0)))
    }
}
