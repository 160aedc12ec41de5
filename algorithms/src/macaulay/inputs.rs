//! From polynomials into the engine, where monomials and coefficients go their own ways.

use ark_std::{boxed::Box, sync::Arc, vec, vec::Vec};

use sigbasis_algebra::{Element, Field, Polynomial, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Index, IndexVec, Map, Monitor};
use sigbasis_signatures::internals::Term;

use super::polynomials::Poly;
use super::{PolyId, Supports, TermId};
use crate::linear::{self, Store, new_store};

/// Some consecutive entries of a vector, after the component of the first.
type Entries<'a, F, O, N> = (usize, &'a [Polynomial<F, O, N>]);

/// The inputs of a task. They will be the first rows of its store.
pub struct Inputs<'a, F: Field, N: Vars> {
    supports: Supports<N>,
    coefficients: Vec<Vec<&'a [F::Elem]>>,
    /// Polynomials can share a pool of monomials. By its address and a component, the terms that have been met.
    met: Map<(usize, usize), Vec<Option<TermId>>>,
}

impl<'a, F: Field, N: Vars> Inputs<'a, F, N> {
    pub fn new() -> Self {
        let supports = Supports { terms: IndexVec::new(), polys: Vec::new() };
        Self { supports, coefficients: Vec::new(), met: Map::default() }
    }

    /// The inputs of some polynomials or vectors.
    pub fn of<E: Element<Field = F, Vars = N>>(elements: impl IntoIterator<Item = &'a E>) -> Self {
        let mut inputs = Self::new();
        elements.into_iter().for_each(|element| inputs.push(&[(0, element.entries())]));
        inputs
    }

    /// Adds an input, given in parts.
    pub fn push<O: MonomialOrder>(&mut self, parts: &[Entries<'a, F, O, N>]) {
        let (mut support, mut coefficients) = (Vec::new(), Vec::new());
        for (entry, component) in parts.iter().flat_map(|(first, entries)| entries.iter().zip(*first..)) {
            let (pool, places, own) = entry.parts();
            let terms = &mut self.supports.terms;
            let mut add =
                |place: u32| terms.push(Term { monomial: pool[place as usize].0, component: component as u32 });
            // Looking through a large pool would cost a short polynomial more than its repeated terms do.
            if Arc::strong_count(pool) == 1 || places.len() * 64 < pool.len() {
                support.extend(places.iter().map(|&place| add(place)));
            } else {
                let met = self.met.entry((Arc::as_ptr(pool) as usize, component));
                let met = met.or_insert_with(|| vec![None; pool.len()]);
                support.extend(places.iter().map(|&place| *met[place as usize].get_or_insert_with(|| add(place))));
            }
            coefficients.push(own);
        }
        let poly = Poly { len: support.len(), support: support.into(), ..Poly::default() };
        self.supports.polys.push((PolyId::new(self.supports.len()), poly));
        self.coefficients.push(coefficients);
    }

    /// A store that holds the coefficients, for a run that draws nothing at random.
    pub fn store(&self, field: &F, tuning: linear::Tuning, monitor: &Monitor) -> Box<dyn Store<F>> {
        let mut store = new_store(field, monitor.random(0), tuning, monitor);
        for parts in &self.coefficients {
            store.load(parts);
        }
        store
    }

    /// The monomials.
    pub fn supports(&self) -> &Supports<N> {
        &self.supports
    }

    /// The coefficients of each input, in parts.
    pub fn coefficients(&self) -> &[Vec<&'a [F::Elem]>] {
        &self.coefficients
    }
}
