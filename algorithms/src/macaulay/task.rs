//! Running a task: on narrow exponents first, and on wide ones if those overflow.

use ark_std::vec::Vec;

use sigbasis_algebra::{Error, Result, Vars, internals::Packing};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Statistics};
use sigbasis_signatures::internals::{Target, Term};

use super::{Engine, PolyId, Polynomials, Shape, Supports, Tuning};
use crate::linear::Eliminator;

/// A computation on the engine, from start to end. It is generic over the packing, and knows no field.
pub trait Task<O>: Sync {
    fn run<T: Packing>(&self, engine: &mut Engine<T, O>, inputs: &[PolyId]) -> Result<Outcome<T>>;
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

impl<N: Vars> Supports<N> {
    /// Runs a task on these inputs, which are all the rows of the store. Exponents never wrap: on an overflow it starts
    /// again with wider ones.
    pub fn run<O: MonomialOrder>(
        &self,
        task: &impl Task<O>,
        target: &Target<O>,
        tuning: Tuning,
        store: &mut dyn Eliminator,
        monitor: &mut Monitor,
    ) -> Result<Shape<N>> {
        let before = monitor.statistics;
        match self.run_on::<N::Narrow, O>(task, target, tuning, store, monitor) {
            Err(Error::ExponentOverflow) if !N::BOOLEAN => {
                forget_counts(&mut monitor.statistics, before);
                store.truncate(self.len());
                self.run_on::<N::Wide, O>(task, target, tuning, store, monitor)
            }
            result => result,
        }
    }

    fn run_on<T: Packing, O: MonomialOrder>(
        &self,
        task: &impl Task<O>,
        target: &Target<O>,
        tuning: Tuning,
        store: &mut dyn Eliminator,
        monitor: &mut Monitor,
    ) -> Result<Shape<N>> {
        let mut polys = Polynomials::<T, O>::new(target.clone(), tuning);
        let inputs = polys.import(self)?;
        let outcome =
            monitor.holding(self.bytes(), |monitor| task.run(&mut Engine::new(&mut polys, store, monitor), &inputs))?;
        polys.shape(&outcome)
    }
}

/// The counts of a run that is started again are dropped. Its work was done all the same.
fn forget_counts(statistics: &mut Statistics, mut before: Statistics) {
    before.work = statistics.work;
    *statistics = before;
}
