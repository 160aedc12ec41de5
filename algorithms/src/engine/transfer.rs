//! Between polynomials and the engine, where monomials and coefficients go their own ways.

use ark_std::{boxed::Box, sync::Arc, vec, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::{Element, Error, Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Map, Monitor, digest};
use sigbasis_signatures::Signature;
use sigbasis_signatures::internals::{Target, Term};

use super::{NONE, Task, task::Supports};
use crate::linear::{Eliminator, Store, StoredRow, new_store};
use crate::{modular, route};

/// The most entries, zeros included, in the vectors of one result.
const MAX_ENTRIES: usize = 1 << 26;

/// Some entries of a vector, with the component of the first.
type Run<'a, F, O, N> = (usize, &'a [Polynomial<F, O, N>]);

/// The inputs of a task.
pub struct Inputs<'a, F: Field, N: Vars> {
    supports: Supports<N>,
    coefficients: Vec<Vec<&'a [F::Elem]>>,
    /// For a pool and a component, the numbers of the terms that have been met.
    seen: Map<(usize, usize), Vec<u32>>,
}

impl<'a, F: Field, N: Vars> Inputs<'a, F, N> {
    pub fn new() -> Self {
        Self {
            supports: Supports { terms: Vec::new(), rows: Vec::new() },
            coefficients: Vec::new(),
            seen: Map::default(),
        }
    }

    /// The inputs of some polynomials or vectors.
    pub fn of<E: Element<Field = F, Vars = N>>(elements: impl IntoIterator<Item = &'a E>) -> Self {
        let mut inputs = Self::new();
        elements.into_iter().for_each(|element| inputs.push(&[(0, element.entries())]));
        inputs
    }

    /// Adds an input, given as runs of entries.
    pub fn push<O: MonomialOrder>(&mut self, runs: &[Run<'a, F, O, N>]) {
        let (mut row, mut coefficients) = (Vec::new(), Vec::new());
        for (entry, component) in runs.iter().flat_map(|(first, entries)| entries.iter().zip(*first..)) {
            let ((pool, support, own), terms) = (entry.parts(), &mut self.supports.terms);
            let mut add = |place: u32| {
                terms.push(Term { monomial: pool[place as usize].0, component: component as u32 });
                terms.len() as u32 - 1
            };
            if support.len() * 64 < pool.len() || Arc::strong_count(pool) == 1 {
                row.extend(support.iter().map(|&place| add(place)));
            } else {
                let seen =
                    self.seen.entry((Arc::as_ptr(pool) as usize, component)).or_insert_with(|| vec![NONE; pool.len()]);
                row.extend(support.iter().map(|&place| {
                    if seen[place as usize] == NONE {
                        seen[place as usize] = add(place);
                    }
                    seen[place as usize]
                }));
            }
            coefficients.push(own);
        }
        self.supports.rows.push(row);
        self.coefficients.push(coefficients);
    }

    /// A store that holds the coefficients.
    pub fn store(&self, field: &F, digest: u64, monitor: &Monitor) -> Box<dyn Store<F>> {
        let mut store = new_store(field, digest, route::Tuning::of(monitor).linear, monitor);
        self.coefficients.iter().for_each(|parts| _ = store.load(parts));
        store
    }

    /// The monomial half of a task, ready to run on any store that holds these inputs.
    pub fn job<O: MonomialOrder>(
        &self,
        target: &Target<O>,
        task: &impl Task<O>,
    ) -> impl Fn(&mut dyn Eliminator, &mut Monitor) -> Result<Shape<N>> + Sync {
        |rows, monitor| self.supports.run(task, target, rows, monitor)
    }

    /// Runs a task: over the field itself, or modulo primes for the rationals.
    pub fn run<O: MonomialOrder>(
        &self,
        field: &F,
        target: &Target<O>,
        task: &impl Task<O>,
        monitor: &mut Monitor,
    ) -> Result<Results<F, N>> {
        self.run_job(field, &self.job(target, task), monitor)
    }

    fn run_job(&self, field: &F, job: &modular::Job<N>, monitor: &mut Monitor) -> Result<Results<F, N>> {
        let digest = digest(&(&self.supports.rows, &self.supports.terms, fingerprint(field, &self.coefficients)));
        if const { F::IS_RATIONALS } && !monitor.is_exact() {
            return modular::run(&self.coefficients, digest, job, monitor);
        }
        let mut store = self.store(field, digest, monitor);
        Ok(Results::new(job(&mut *store, monitor)?, store))
    }
}

/// A digest of the coefficients, as far as the field lets them be seen.
fn fingerprint<F: Field>(field: &F, rows: &[Vec<&[F::Elem]>]) -> u64 {
    let residues = rows.iter().flatten().copied().flatten().map_while(|a| field.residue(a));
    residues.fold(0, |all, residue| digest(&(all, residue)))
}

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

    /// The nonzero terms, given the tail's coefficients. A rule lead → tail is the polynomial lead − tail.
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

    /// The leads of the results that have one.
    pub fn leads(&self) -> impl Iterator<Item = Signature<N>> {
        self.polys.iter().flatten().filter_map(|rule| Some(self.term(rule.lead?)))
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
        store.shrink();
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
        let (shape, field) = (&self.shape, ring.field());
        if shape.polys.len().saturating_mul(components.len()) > MAX_ENTRIES {
            return Err(Error::TooLarge("the list of vectors"));
        }
        let terms: usize = shape.polys.iter().flatten().map(|skeleton| skeleton.tail().len()).sum();
        let headers = shape.polys.len() * components.len() * size_of::<Polynomial<F, O, N>>();
        monitor.hold(headers + terms * (4 + size_of::<F::Elem>()) + size_of_val(shape.pool.as_slice()))?;

        let whole = components.len() == 1 && shape.components.iter().all(|&own| own as usize == components.start);
        let mut results = Vec::with_capacity(shape.polys.len());
        for (position, skeleton) in shape.polys.iter().enumerate() {
            let terms =
                skeleton.as_ref().map_or_else(Default::default, |own| own.terms(field, (self.tail)(position, own)));
            monitor.tick(8 * terms.0.len())?;
            let entries = if whole { vec![terms] } else { split(terms, &shape.components, &components) };
            let entry =
                |(support, coefficients)| Polynomial::from_pool(ring, shape.pool.clone(), support, coefficients);
            results.push(entries.into_iter().map(entry).collect());
        }
        Ok(results)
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
