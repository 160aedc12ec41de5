//! Running a task: on narrow exponents first, and on wide ones if those overflow.

use ark_std::{sync::Arc, vec, vec::Vec};

use sigbasis_algebra::internals::Packing;
use sigbasis_algebra::{Error, Monomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Map, Monitor};
use sigbasis_signatures::Signature;
use sigbasis_signatures::internals::{Target, Term};

use super::transfer::{Shape, Skeleton};
use super::{Engine, NONE, Poly, PolyId, table::Table};
use crate::linear::Eliminator;

/// A computation on the engine. It is generic over the packing, and knows no field.
pub trait Task<O>: Sync {
    fn run<'a, T: Packing>(&'a self, engine: &mut Engine<'a, T, O>, inputs: &'a [PolyId]) -> Result<Outcome<T>>;
}

/// What a task gives.
pub struct Outcome<T> {
    /// The resulting polynomials, where `None` is zero.
    pub polys: Vec<Option<PolyId>>,
    /// The signatures of the first of them.
    pub signatures: Vec<Term<T>>,
    /// Whether a bound on the degree left work undone.
    pub truncated: bool,
}

impl<T> Outcome<T> {
    pub fn of(polys: Vec<PolyId>) -> Self {
        Self { polys: polys.into_iter().map(Some).collect(), signatures: Vec::new(), truncated: false }
    }
}

/// The monomials of a task's inputs, whose coefficients are the first rows of a store.
pub struct Supports<N: Vars> {
    pub terms: Vec<Term<N::Wide>>,
    pub rows: Vec<Vec<u32>>,
}

impl<N: Vars> Supports<N> {
    /// Runs a task. Exponents never wrap: on an overflow it starts again with wider ones.
    pub fn run<O: MonomialOrder>(
        &self,
        task: &impl Task<O>,
        target: &Target<O>,
        rows: &mut dyn Eliminator,
        monitor: &mut Monitor,
    ) -> Result<Shape<N>> {
        let before = monitor.statistics;
        match self.run_on::<N::Narrow, O>(task, target, rows, monitor) {
            Err(Error::ExponentOverflow) if !N::BOOLEAN => {
                monitor.statistics = before;
                rows.truncate(self.rows.len());
                self.run_on::<N::Wide, O>(task, target, rows, monitor)
            }
            result => result,
        }
    }

    fn run_on<T: Packing, O: MonomialOrder>(
        &self,
        task: &impl Task<O>,
        target: &Target<O>,
        rows: &mut dyn Eliminator,
        monitor: &mut Monitor,
    ) -> Result<Shape<N>> {
        let mut terms = Table::<T>::new();
        let ids = self.terms.iter().map(|term| Ok(terms.intern(&term.repack()?))).collect::<Result<Vec<_>>>()?;
        let poly = |row: &Vec<u32>| Poly {
            support: row.iter().map(|&term| ids[term as usize]).collect(),
            terms: row.len(),
            ..Poly::default()
        };
        let inputs: Vec<PolyId> = (0..self.rows.len() as PolyId).collect();
        let mut engine = Engine {
            target,
            caches: (0..monitor.threads()).map(|_| Default::default()).collect(),
            monitor,
            rows,
            terms,
            polys: self.rows.iter().map(poly).collect(),
            inputs: inputs.len(),
            active: target.rank as u32,
            passive_order: None,
            spare: Vec::new(),
            support_bytes: self.rows.iter().map(|row| 12 * row.len()).sum::<usize>()
                + size_of_val(self.terms.as_slice()),
            state_bytes: 0,
        };
        let outcome = task.run(&mut engine, &inputs)?;
        engine.shape(outcome)
    }
}

impl<T: Packing, O: MonomialOrder> Engine<'_, T, O> {
    /// The monomials of an outcome, in a pool of their own.
    fn shape<N: Vars>(&self, outcome: Outcome<T>) -> Result<Shape<N>> {
        let (mut places, mut used) = (vec![NONE; self.terms.terms().len()], Vec::new());
        let mut place = |&term: &u32| {
            if places[term as usize] == NONE {
                places[term as usize] = used.len() as u32;
                used.push(term);
            }
            places[term as usize]
        };
        let mut supports: Map<*const u32, Arc<[u32]>> = Map::default();
        let mut skeleton = |id: PolyId| {
            let Poly { lead, support, start, .. } = self.poly(id);
            let support = supports.entry(support.as_ptr()).or_insert_with(|| support.iter().map(&mut place).collect());
            Skeleton { row: id.into(), lead: lead.as_ref().map(&mut place), support: support.clone(), start: *start }
        };
        let polys = outcome.polys.into_iter().map(|id| id.map(&mut skeleton)).collect();
        let widen = |term: &Term<T>| Ok(Monomial(Packing::repack(&term.monomial)?));
        let signatures = |terms: Vec<Term<T>>| -> Result<_> {
            terms.iter().map(|term| Ok(Signature::new(widen(term)?, term.component as usize))).collect()
        };
        Ok(Shape {
            pool: Arc::new(used.iter().map(|&term| widen(&self.terms[term])).collect::<Result<_>>()?),
            components: used.iter().map(|&term| self.terms[term].component).collect(),
            polys,
            signatures: signatures(outcome.signatures)?,
            truncated: outcome.truncated,
        })
    }
}
