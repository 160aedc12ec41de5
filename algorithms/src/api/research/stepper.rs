//! A run of GVW in the caller's hands.

use ark_std::{boxed::Box, string::String, sync::Arc, vec::Vec};
use core::fmt;

use sigbasis_algebra::{Element, Error, Result, Vars, internals::Packing};
use sigbasis_orders::{Exponents, ModuleOrder, Schreyer};
use sigbasis_runtime::{Index, MatrixReport, Monitor, Statistics, sort};
use sigbasis_signatures::internals::{self as strong, Options, Policies, SyzygyGoal, Target};
use sigbasis_signatures::{Cover, Criterion, Generators, NoCriterion, Phi, RewriteOrder, Selection, WholeBatch};

use super::{JPair, Parents, Record, StrongPair, Term, Witness};
use crate::api::{Gvw, GvwRun};
use crate::gvw;
use crate::linear::Store;
use crate::macaulay::{Engine, Inputs, Outcome, PolyId, Polynomials, Results};
use crate::route::Tuning;

/// Exponents are wide from the start, so that the run never has to start again.
type Wide<E> = <<E as Element>::Vars as Vars>::Wide;
type Free<E> = <Wide<E> as Packing>::Free;

/// A run of the fast GVW that takes a step, which is one matrix, when it is told to. See [`Gvw::start`].
///
/// It computes in the field itself, so over the rationals it is as slow as exact arithmetic. Its timeout counts from its
/// start. Once a step has failed, every later one gives the same error.
pub struct Stepper<
    E: Element,
    M: ModuleOrder = Schreyer,
    R: RewriteOrder = Cover,
    C: Criterion = NoCriterion,
    S: Selection = WholeBatch,
> {
    gvw: Gvw<M, R>,
    phi: Phi<E>,
    names: Arc<[String]>,
    run: gvw::Run<Wide<E>, E::Order, (M, R, C, S)>,
    polys: Polynomials<Wide<E>, E::Order>,
    store: Box<dyn Store<E::Field>>,
    monitor: Monitor,
    failure: Option<Error>,
}

impl<M: ModuleOrder, R: RewriteOrder> Gvw<M, R> {
    /// Starts a run that takes its steps when it is told to. The module `research` has an example.
    ///
    /// # Errors
    /// Those of [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn start<G: Generators>(&self, generators: G) -> Result<Stepper<G::Element, M, R>> {
        self.start_with(generators, NoCriterion, WholeBatch)
    }

    /// [`start`](Self::start) with a further criterion and a selection strategy, which are compiled into the loop.
    ///
    /// # Errors
    /// Those of [`start`](Self::start).
    pub fn start_with<G: Generators, C: Criterion, S: Selection>(
        &self,
        generators: G,
        criterion: C,
        selection: S,
    ) -> Result<Stepper<G::Element, M, R, C, S>> {
        let (phi, mut monitor) = (generators.to_phi()?, Monitor::start(&self.settings));
        let (inputs, tuning) = (Inputs::of(phi.generators()), Tuning::of(&monitor));
        let mut store = inputs.store(phi.ring().field(), tuning.linear, &monitor);
        let mut polys = Polynomials::new(Target::of(&phi), tuning.macaulay);
        let generators = polys.import(inputs.supports())?;

        let boolean = <G::Element as Element>::Vars::BOOLEAN;
        let options = Options { boolean, syzygies: SyzygyGoal::Signatures, max_degree: u64::MAX, logs: true };
        let policies = Policies { rewrite: self.rewrite.clone(), criterion, selection };
        let engine = &mut Engine::new(&mut polys, &mut *store, &mut monitor);
        let run = gvw::Run::start(engine, &generators, &[], self.module_order.clone(), policies, options)?;
        let names = phi.ring().names().into();
        Ok(Stepper { gvw: self.clone(), phi, names, run, polys, store, monitor, failure: None })
    }

    /// [`run`](Self::run), with a call for each J-pair. It is a [`Stepper`] that is stepped to its end.
    ///
    /// # Errors
    /// Those of [`start`](Self::start).
    pub fn trace<G: Generators>(
        &self,
        generators: G,
        mut each: impl FnMut(Record<G::Element>),
    ) -> Result<GvwRun<G::Element, M, R>> {
        let mut stepper = self.start(generators)?;
        while stepper.step_with(&mut each)?.is_some() {}
        stepper.finish()
    }
}

impl<E: Element, M: ModuleOrder, R: RewriteOrder, C: Criterion, S: Selection> Stepper<E, M, R, C, S> {
    /// Reduces the next batch of J-pairs that pass the criteria. It gives `None` when none is left.
    ///
    /// # Errors
    /// Those of [`Gvw::start`].
    pub fn step(&mut self) -> Result<Option<MatrixReport>> {
        self.advance(None)
    }

    /// [`step`](Self::step), with a call for each J-pair that it rejects or reduces.
    ///
    /// # Errors
    /// Those of [`Gvw::start`].
    pub fn step_with(&mut self, mut each: impl FnMut(Record<E>)) -> Result<Option<MatrixReport>> {
        self.advance(Some(&mut each))
    }

    /// Takes the steps that are left, and gives the result.
    ///
    /// # Errors
    /// Those of [`Gvw::start`].
    pub fn finish(mut self) -> Result<GvwRun<E, M, R>> {
        while self.step()?.is_some() {}
        let outcome =
            self.run.strong_outcome(&mut Engine::new(&mut self.polys, &mut *self.store, &mut self.monitor))?;
        let results = Results::new(self.polys.shape(&outcome)?, self.store);
        let run = GvwRun::new(&self.gvw, self.phi, results, &mut self.monitor);
        self.monitor.finish();
        run
    }

    /// The strong basis G so far, ascending by signature.
    ///
    /// # Errors
    /// The limits of the settings.
    pub fn strong_basis(&mut self) -> Result<Vec<StrongPair<E>>> {
        let polynomials = self.read(self.run.polys().to_vec())?;
        let signatures = self.run.strong().elements().all().iter().filter_map(|element| element.signature);
        let pairs = signatures.zip(polynomials);
        Ok(pairs
            .map(|(signature, polynomial)| StrongPair { signature: self.signature(&signature.term), polynomial })
            .collect())
    }

    /// The minimal signatures of the syzygies H so far, ascending.
    ///
    /// # Errors
    /// The limits of the settings.
    pub fn syzygy_signatures(&mut self) -> Result<Vec<Term>> {
        let signatures = self.run.strong().elements().minimal_syzygies(&mut self.monitor)?;
        Ok(signatures.iter().map(|signature| self.signature(signature)).collect())
    }

    /// The J-pairs that wait, ascending by signature. The criteria are applied only when their turn comes.
    pub fn pending(&self) -> Vec<JPair> {
        let strong = self.run.strong();
        let order = strong.elements().order();
        let pairs = sort::sorted(strong.pending().collect(), |a, b| order.compare(&a.signature, &b.signature));
        pairs.iter().map(|pair| self.j_pair(pair)).collect()
    }

    /// The counts so far.
    pub fn statistics(&self) -> &Statistics {
        &self.monitor.statistics
    }

    /// The criterion, with whatever it has noted.
    pub fn criterion(&self) -> &C {
        &self.run.strong().policies().criterion
    }

    /// The selection strategy, with whatever it has noted.
    pub fn selection(&self) -> &S {
        &self.run.strong().policies().selection
    }

    fn advance(&mut self, each: Option<&mut dyn FnMut(Record<E>)>) -> Result<Option<MatrixReport>> {
        if let Some(failure) = &self.failure {
            return Err(failure.clone());
        }
        let step = self.run.step(&mut Engine::new(&mut self.polys, &mut *self.store, &mut self.monitor));
        let step = step.and_then(|report| self.tell(each).map(|()| report));
        self.failure = step.as_ref().err().cloned();
        step
    }

    /// Tells the watcher and the caller of the J-pairs of the last step.
    fn tell(&mut self, each: Option<&mut dyn FnMut(Record<E>)>) -> Result<()> {
        let events = self.run.take_events();
        if let Some(watcher) = &self.gvw.watcher {
            events.iter().for_each(|(event, _)| event.tell(self.names.len(), &**watcher));
        }
        let Some(each) = each else { return Ok(()) };
        let mut results = self.read(events.iter().filter_map(|(_, result)| *result).collect())?.into_iter();
        for (event, result) in events {
            each(Record {
                pair: self.j_pair(&event.pair),
                fate: event.fate,
                witness: event.witness.map(|witness| self.witness(&witness)),
                position: result.and_then(|poly| self.run.element_of(poly)).map(Index::get),
                result: result.and_then(|_| results.next()),
            });
        }
        Ok(())
    }

    fn read(&mut self, polys: Vec<PolyId>) -> Result<Vec<E>> {
        let (ring, shape) = (self.phi.ring(), self.polys.shape(&Outcome::of(polys))?);
        let entries = shape.entries(
            &mut |_, skeleton| self.store.read(skeleton.row, skeleton.tail().len()),
            ring,
            0..self.phi.rank(),
            &mut self.monitor,
        )?;
        Ok(entries.into_iter().map(|entries| E::from_entries(ring, entries)).collect())
    }

    fn j_pair(&self, pair: &strong::JPair<Free<E>>) -> JPair {
        let elements = self.run.strong().elements();
        let (multiplier, lead) = elements.multiplier_and_lead(pair);
        let parents = match pair.parents {
            strong::Parents::Elements(g, h) => Parents::Elements(g.get(), h.get()),
            strong::Parents::FieldEquation(g, _) => Parents::FieldEquation(g.get()),
            strong::Parents::Displaced(g) => {
                let displacer = elements.all().iter().position(|element| element.lead == lead);
                Parents::Elements(g.get(), displacer.expect("a new element took its lead"))
            }
            strong::Parents::Generator(_) | strong::Parents::Recovered(_) => {
                Parents::Generator(pair.signature.term.component as usize)
            }
        };
        JPair {
            parents,
            multiplier: self.term(&multiplier, None),
            signature: self.signature(&pair.signature.term),
            lead: self.term(&lead.monomial, E::IS_VECTOR.then_some(lead.component as usize)),
        }
    }

    fn witness(&self, witness: &strong::Witness<Free<E>>) -> Witness {
        match witness {
            strong::Witness::Syzygy(signature) => Witness::Syzygy(self.signature(signature)),
            strong::Witness::Koszul(g, h) => Witness::Koszul(g.get(), h.get()),
            strong::Witness::Element(g) => Witness::Element(g.get()),
        }
    }

    fn signature(&self, signature: &strong::Term<Free<E>>) -> Term {
        self.term(&signature.monomial, Some(signature.component as usize))
    }

    fn term(&self, monomial: &Free<E>, index: Option<usize>) -> Term {
        let exponents = (0..self.names.len()).map(|x| monomial.exponent(x) as u32).collect();
        Term { names: self.names.clone(), exponents, index }
    }
}

impl<E: Element, M: ModuleOrder, R: RewriteOrder, C: Criterion, S: Selection> fmt::Debug for Stepper<E, M, R, C, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Stepper").field("gvw", &self.gvw).field("statistics", self.statistics()).finish_non_exhaustive()
    }
}
