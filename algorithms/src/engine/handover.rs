//! `auto`: GVW, which hands its work over to F4 when signatures stop paying.
//!
//! GVW avoids reductions to zero, but may not use a polynomial before the degree of its signature. So it loses when
//! degrees fall early, and when its strong basis far outgrows the minimal leads.

use ark_std::vec::Vec;

use sigbasis_algebra::Result;
use sigbasis_algebra::internals::Packing;
use sigbasis_orders::{AnyModuleOrder, MonomialOrder};
use sigbasis_runtime::{Index, Set};
use sigbasis_signatures::{
    AnyRewriteOrder,
    internals::{StrongElement, Target},
};

use super::{Engine, Outcome, PolyId, Task, f4::F4, gvw::Run};
use crate::linear::Column;

/// The reduced basis, from the pairs up to a degree.
pub struct AutoTask {
    pub max_degree: u64,
}

/// A matrix with fewer columns is too cheap to decide anything by its size.
const CHEAP: usize = 4000;

/// What the run has shown so far.
#[derive(Default)]
struct Signals {
    /// The last degree that is done.
    done: u64,
    /// The first degree at which a lead fell below its signature's degree.
    first_fall: Option<u64>,
    /// The deepest fall, and whether it ever grew by more than one degree at once, which tends to start a cascade.
    depth: u64,
    plunged: bool,
    /// The most columns in a matrix.
    widest: usize,
    elements: usize,
    fresh_leads: usize,
    /// Whether a quarter of the last batch's elements had leads that were known already.
    wasteful: bool,
}

impl Signals {
    fn observe<T: Packing, O: MonomialOrder>(
        &mut self,
        run: &AutoRun<T, O>,
        target: &Target<O>,
        degree: u64,
        columns: usize,
    ) {
        let new = &run.strong.elements()[self.elements..];
        let depth =
            new.iter().map(|element| degree - target.degree(&element.lead.monomial).min(degree)).max().unwrap_or(0);
        self.first_fall = self.first_fall.or((depth > 0).then_some(degree));
        self.plunged |= depth > self.depth + 1;
        let fresh_leads = run.fresh_leads.count();
        self.wasteful = 4 * (fresh_leads - self.fresh_leads) < 3 * new.len();
        (self.done, self.depth, self.widest) = (degree, self.depth.max(depth), self.widest.max(columns));
        (self.elements, self.fresh_leads) = (self.elements + new.len(), fresh_leads);
    }

    /// Whether J-pairs multiply faster than the basis, although it holds needless elements already.
    fn pairs_explode(&self, pairs: usize, cheap: usize) -> bool {
        self.wasteful && pairs > (2 * self.elements).max(cheap / 4)
    }

    /// Whether the next matrix, which is wider than any before, is better left to F4. `blocked` is whether many of its
    /// columns lack a reducer only because of signatures.
    fn widening_hurts(&self, columns: usize, cheap: usize, blocked: impl FnOnce() -> bool) -> bool {
        let steep = columns > cheap.max(self.widest * 5 / 2);
        self.elements > 3 * self.fresh_leads + cheap / 20
            || self.first_fall.is_some() && (self.plunged || steep || blocked())
    }
}

/// The orders chosen at run time, so that a program that offers them all compiles GVW once.
type AutoRun<'a, T, O> = Run<'a, T, O, AnyModuleOrder, AnyRewriteOrder>;

impl<O: MonomialOrder> Task<O> for AutoTask {
    fn run<'a, T: Packing>(&'a self, engine: &mut Engine<'a, T, O>, inputs: &'a [PolyId]) -> Result<Outcome<T>> {
        debug_assert!(engine.target.is_graded());
        let cheap = if engine.monitor.shrunk().is_some() { 0 } else { CHEAP };
        let mut run = Run::new(engine, (&AnyModuleOrder::Schreyer, &AnyRewriteOrder::Cover), inputs, &[])?;
        run.strong.max_degree = self.max_degree;
        let mut signals = Signals::default();
        while !run.unit
            && let Some(batch) = run.next_batch(engine)?
        {
            // Boolean systems are solved by their falls, so there a fall is used at once.
            if T::BOOLEAN && signals.first_fall.is_some() || signals.pairs_explode(batch.pairs.len(), cheap) {
                return self.hand_over(engine, run, inputs, signals.first_fall.unwrap_or(signals.done));
            }
            let layout = run.layout(engine, &batch)?;
            let columns = layout.matrix.columns();
            let blocked = || {
                let free =
                    (0..layout.matrix.active).map(Column::new).filter(|&column| layout.matrix.pivots[column].is_none());
                4 * free.clone().filter(|&column| run.fresh_leads.first(layout.columns.term(column)).is_some()).count()
                    > free.count()
            };
            if columns > signals.widest && signals.widening_hurts(columns, cheap, blocked) {
                drop(layout);
                return self.hand_over(engine, run, inputs, signals.first_fall.unwrap_or(signals.done));
            }
            run.reduce(engine, &batch, layout)?;
            signals.observe(&run, engine.target, run.strong.order.image_degree(&batch.pairs[0].signature), columns);
        }
        let basis = engine.reduced_basis(run.rules())?;
        Ok(Outcome { truncated: run.strong.truncated && !run.unit, ..Outcome::of(basis) })
    }
}

impl AutoTask {
    /// GVW has finished the degree `clean`, and nothing fell before it. The elements up to there that did
    /// not fall need no pairs up to there, given the others, which F4 takes as inputs with the generators beyond.
    fn hand_over<T: Packing, O: MonomialOrder>(
        &self,
        engine: &mut Engine<T, O>,
        run: AutoRun<T, O>,
        generators: &[PolyId],
        clean: u64,
    ) -> Result<Outcome<T>> {
        engine.monitor.statistics.handovers += 1;
        let target = engine.target;
        let is_clean = |element: &&StrongElement<T::Free>| {
            let degree = target.degree(&element.lead.monomial);
            degree <= clean
                && element.signature.is_some_and(|signature| run.strong.order.image_degree(&signature) == degree)
        };
        let (start, rest): (Vec<_>, Vec<_>) = run.strong.elements().iter().partition(is_clean);
        let mut start = engine.minimal(start.into_iter().map(|element| element.polynomial).collect())?;
        // Elements born later are a head start. Only those with minimal leads are worth their reduction.
        let minimal: Set<PolyId> = engine.minimal(run.rules())?.into_iter().collect();
        let is_needed = |element: &&StrongElement<T::Free>| {
            minimal.contains(&element.polynomial)
                || element.signature.is_some_and(|signature| run.strong.order.image_degree(&signature) <= clean)
        };
        let rest: Vec<PolyId> = rest.into_iter().filter(is_needed).map(|element| element.polynomial).collect();
        let truncated = run.strong.truncated;
        drop(run);
        engine.keep_only(&[start.as_slice(), &rest].concat());
        engine.interreduce(&mut start, true)?;

        let mut f4 = F4::new(target.variables, generators, self.max_degree);
        f4.truncated = truncated;
        f4.update(engine, &start, 0, Some(clean))?;
        let unreached = |input: &PolyId| engine.active_terms(*input).any(|term| target.degree(&term.monomial) > clean);
        rest.into_iter()
            .chain(generators.iter().copied().filter(unreached))
            .for_each(|poly| f4.add_input(engine, poly));
        f4.finish(engine)
    }
}
