//! From the engine back to polynomials: monomials and coefficients meet again.

use ark_std::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::{Element, Error, Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Monitor;
use sigbasis_signatures::Signature;

use crate::linear::{Store, StoredRow};

/// The most entries, zeros included, in the vectors of one result.
const MAX_ENTRIES: usize = 1 << 26;

/// The monomials of one result, as places in the pool, and the row of the coefficients of its tail.
#[derive(Clone, Debug)]
pub struct Skeleton {
    pub row: StoredRow,
    pub lead: Option<u32>,
    pub support: Arc<[u32]>,
    pub start: usize,
}

impl Skeleton {
    pub fn tail(&self) -> &[u32] {
        &self.support[self.start..]
    }

    /// The nonzero terms, given the tail's coefficients. A monic row stands for tail − lead.
    fn terms<F: Field>(&self, field: &F, tail: Vec<F::Elem>) -> Terms<F::Elem> {
        let mut support = [self.lead.as_slice(), self.tail()].concat();
        let mut coefficients = match self.lead {
            Some(_) => [field.one()].into_iter().chain(tail.into_iter().map(|a| field.neg(&a))).collect(),
            None => tail,
        };
        if coefficients.iter().fold(false, |any, a| any | field.is_zero(a)) {
            let mut zeros = coefficients.iter().map(|a| field.is_zero(a));
            support.retain(|_| zeros.next() == Some(false));
            coefficients.retain(|a| !field.is_zero(a));
        }
        (support, coefficients)
    }
}

/// Places in a pool, and their coefficients.
type Terms<A> = (Vec<u32>, Vec<A>);

/// The terms in each of some components.
fn split<A>((support, coefficients): Terms<A>, of_place: &[u32], components: &Range<usize>) -> Vec<Terms<A>> {
    let entry = |place: u32| (of_place[place as usize] as usize).wrapping_sub(components.start);
    let mut sizes = vec![0; components.len()];
    support.iter().for_each(|&place| sizes.get_mut(entry(place)).into_iter().for_each(|size| *size += 1));
    let mut entries: Vec<Terms<A>> =
        sizes.into_iter().map(|size| (Vec::with_capacity(size), Vec::with_capacity(size))).collect();
    for (place, a) in support.into_iter().zip(coefficients) {
        if let Some((support, coefficients)) = entries.get_mut(entry(place)) {
            support.push(place);
            coefficients.push(a);
        }
    }
    entries
}

/// The results of a task without their coefficients. See [`Outcome`](super::Outcome).
#[derive(Clone, Debug)]
pub struct Shape<N: Vars> {
    pub pool: Arc<Vec<Monomial<N>>>,
    /// The component of each place in the pool.
    pub components: Vec<u32>,
    pub polys: Vec<Option<Skeleton>>,
    pub signatures: Vec<Signature<N>>,
    pub truncated: bool,
}

impl<N: Vars> Shape<N> {
    /// The coefficients of each tail, from a source of them.
    pub fn tails<T>(&self, tail: &mut dyn FnMut(usize, &Skeleton) -> Vec<T>) -> Vec<Vec<T>> {
        self.polys.iter().enumerate().map(|(i, poly)| poly.as_ref().map_or(Vec::new(), |poly| tail(i, poly))).collect()
    }

    /// The entries, in some components, of each result, from a source of the coefficients of their tails.
    pub fn entries<F: Field, O: MonomialOrder>(
        &self,
        tail: &mut dyn FnMut(usize, &Skeleton) -> Vec<F::Elem>,
        ring: &Ring<F, O, N>,
        components: Range<usize>,
        monitor: &mut Monitor,
    ) -> Result<Vec<Vec<Polynomial<F, O, N>>>> {
        let count = self.polys.len().saturating_mul(components.len());
        if count > MAX_ENTRIES {
            return Err(Error::TooLarge("the list of vectors"));
        }
        let terms: usize = self.polys.iter().flatten().map(|skeleton| skeleton.tail().len()).sum();
        let headers = count * size_of::<Polynomial<F, O, N>>();
        monitor.hold(headers + terms * (4 + size_of::<F::Elem>()) + size_of_val(self.pool.as_slice()))?;

        let is_one_entry = components.len() == 1 && self.components.iter().all(|&own| own as usize == components.start);
        let polynomial =
            |(support, coefficients)| Polynomial::from_pool(ring, self.pool.clone(), support, coefficients);
        let mut results = Vec::with_capacity(self.polys.len());
        for (position, skeleton) in self.polys.iter().enumerate() {
            let terms = match skeleton {
                Some(skeleton) => skeleton.terms(ring.field(), tail(position, skeleton)),
                None => Terms::default(),
            };
            monitor.tick(8 * terms.0.len())?;
            let entries = if is_one_entry { vec![terms] } else { split(terms, &self.components, &components) };
            results.push(entries.into_iter().map(polynomial).collect());
        }
        Ok(results)
    }

    /// The leads of the results that have one.
    pub fn leads(&self) -> impl Iterator<Item = Signature<N>> {
        self.polys.iter().flatten().filter_map(|skeleton| Some(self.term(skeleton.lead?)))
    }

    /// The term in a place of the pool.
    pub fn term(&self, place: u32) -> Signature<N> {
        Signature::new(self.pool[place as usize], self.components[place as usize] as usize)
    }
}

/// Gives the coefficients of the tail of the result in a position, once.
pub type Tails<F> = Box<dyn FnMut(usize, &Skeleton) -> Vec<<F as Field>::Elem>>;

/// The results of a task.
pub struct Results<F: Field, N: Vars> {
    pub shape: Shape<N>,
    pub tail: Tails<F>,
}

impl<F: Field, N: Vars> Results<F, N> {
    /// The results whose coefficients are in a store.
    pub fn new(shape: Shape<N>, mut store: Box<dyn Store<F>>) -> Self {
        store.release_workspace();
        Self { shape, tail: Box::new(move |_, skeleton| store.read(skeleton.row, skeleton.tail().len())) }
    }

    /// The shape, and the coefficients of each tail.
    pub fn into_tails(mut self) -> (Shape<N>, Vec<Vec<F::Elem>>) {
        let tails = self.shape.tails(&mut self.tail);
        (self.shape, tails)
    }

    /// The entries, in some components, of each result.
    pub fn entries<O: MonomialOrder>(
        mut self,
        ring: &Ring<F, O, N>,
        components: Range<usize>,
        monitor: &mut Monitor,
    ) -> Result<Vec<Vec<Polynomial<F, O, N>>>> {
        self.shape.entries(&mut self.tail, ring, components, monitor)
    }

    /// The results as polynomials or vectors, of the entries in some components.
    pub fn elements<E: Element<Field = F, Vars = N>>(
        self,
        ring: &Ring<F, E::Order, N>,
        components: Range<usize>,
        monitor: &mut Monitor,
    ) -> Result<Vec<E>> {
        Ok(self.entries(ring, components, monitor)?.into_iter().map(|entries| E::from_entries(ring, entries)).collect())
    }
}
