//! `auto`: GVW, which hands its work over to F4 when signatures stop paying.
//!
//! GVW avoids reductions to zero, but may not use a polynomial before the degree of its signature. So it loses when
//! degrees fall early, and when its strong basis far outgrows the minimal leads.

use ark_std::vec::Vec;

use sigbasis_algebra::Result;
use sigbasis_algebra::internals::Packing;
use sigbasis_orders::{MonomialOrder, Schreyer};
use sigbasis_signatures::{Cover, internals::Labelled};

use super::{Engine, Outcome, PolyId, Task, f4::F4, gvw::Run};

/// The reduced basis, from the pairs up to a degree.
pub struct AutoTask {
    pub max_degree: u64,
}

/// What the run has shown so far.
#[derive(Default)]
struct Signals {
    /// The first degree at which a lead fell below its signature's degree.
    fall: Option<u64>,
    /// The most columns in a matrix.
    widest: usize,
    elements: usize,
    fresh_leads: usize,
}

impl Signals {
    fn favour_f4(&self, next_columns: usize, boolean: bool, shrunk: bool) -> bool {
        let growing = next_columns > self.widest;
        let outgrown = self.elements > 3 * self.fresh_leads + if shrunk { 0 } else { 200 };
        self.fall.is_some() && (growing || boolean) || outgrown && growing
    }
}

impl<O: MonomialOrder> Task<O> for AutoTask {
    fn run<'a, T: Packing>(&'a self, engine: &mut Engine<'a, T, O>, inputs: &'a [PolyId]) -> Result<Outcome<T>> {
        let (target, shrunk) = (engine.target, engine.monitor.shrunk().is_some());
        debug_assert!(target.is_graded());
        let mut run = Run::new(engine, (&Schreyer, &Cover), inputs, &[])?;
        run.strong.max_degree = self.max_degree;
        let (mut signals, mut done) = (Signals::default(), 0);
        while !run.unit
            && let Some((batch, layout)) = run.next_matrix(engine)?
        {
            let columns = layout.matrix.columns();
            if signals.favour_f4(columns, T::BOOLEAN, shrunk) {
                drop(layout);
                return self.hand_over(engine, run, inputs, signals.fall.unwrap_or(done), done);
            }
            run.reduce(engine, &batch, layout)?;
            done = run.strong.order.image_degree(&batch.pairs[0].signature);
            let new = &run.strong.elements()[signals.elements..];
            if new.iter().any(|element| target.degree(&element.lead.monomial) < done) {
                signals.fall.get_or_insert(done);
            }
            signals.widest = signals.widest.max(columns);
            (signals.elements, signals.fresh_leads) = (run.strong.elements().len(), run.fresh_leads.terms().count());
        }
        let basis = engine.reduced_basis(run.rules())?;
        Ok(Outcome { truncated: run.strong.truncated && !run.unit, ..Outcome::of(basis) })
    }
}

impl AutoTask {
    /// GVW has finished the degree `done`, and nothing fell before the degree `clean`. The elements up to there that did
    /// not fall need no pairs up to there, given the others, which F4 takes as inputs with the generators not yet reached.
    fn hand_over<T: Packing, O: MonomialOrder>(
        &self,
        engine: &mut Engine<T, O>,
        run: Run<T, O, Schreyer, Cover>,
        generators: &[PolyId],
        clean: u64,
        done: u64,
    ) -> Result<Outcome<T>> {
        engine.monitor.statistics.handovers += 1;
        let target = engine.target;
        let is_clean = |element: &&Labelled<T::Free>| {
            let degree = target.degree(&element.lead.monomial);
            degree <= clean
                && element.signature.is_some_and(|signature| run.strong.order.image_degree(&signature) == degree)
        };
        let (start, rest): (Vec<_>, Vec<_>) = run.strong.elements().iter().partition(is_clean);
        let mut start = engine.minimal(start.into_iter().map(|element| element.polynomial).collect());
        let rest: Vec<PolyId> = rest.into_iter().map(|element| element.polynomial).collect();
        drop(run);
        engine.keep_only(&[start.as_slice(), &rest].concat());
        engine.interreduce(&mut start, true)?;

        let mut f4 = F4::new(target.variables, generators, self.max_degree);
        f4.update(engine, &start, 0, Some(clean))?;
        let unreached = |input: &PolyId| engine.active_terms(*input).any(|term| target.degree(&term.monomial) > done);
        rest.into_iter()
            .chain(generators.iter().copied().filter(unreached))
            .for_each(|poly| f4.add_input(engine, poly));
        f4.finish(engine)
    }
}
