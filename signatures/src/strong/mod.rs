//! The state of the paper's Algorithm 1: the strong Gröbner basis G, the syzygy signatures H, and the J-pairs.
//!
//! One round is [`Strong::next_batch`], a reduction by the caller, [`Strong::reduced_to`] or
//! [`Strong::reduced_to_zero`] for each result, and [`Strong::end_batch`].
//!
//! All monomials here are in k\[X\], in the boolean ring too. There x² + x is a reducer that is always allowed and never
//! raises a signature, so it forms the J-pair x·(u, f) for each x in lm(f), and (x² + x)·eᵢ is a syzygy.

mod batch;
mod criteria;
mod elements;
mod log;
mod order;
mod pairs;
mod queue;
mod views;

use ark_std::vec::Vec;

pub use batch::Batch;
pub use elements::{ElementId, Elements, StrongElement};
use log::Log;
pub use log::{Event, Witness};
pub use order::{Generator, Sig, SignatureOrder};
pub use pairs::{JPair, Parents};
use queue::Queue;
use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Monitor, Statistics};

use crate::{Criterion, Fate, NoCriterion, RewriteOrder, Selection, WholeBatch, term::Term};

/// The types that make a variant of GVW, under one name.
pub trait Variant {
    /// The order on signatures.
    type ModuleOrder: ModuleOrder;
    /// The rewrite criterion.
    type RewriteOrder: RewriteOrder;
    /// A further criterion.
    type Criterion: Criterion;
    /// The selection strategy.
    type Selection: Selection;
}

impl<M: ModuleOrder, R: RewriteOrder, C: Criterion, S: Selection> Variant for (M, R, C, S) {
    type ModuleOrder = M;
    type RewriteOrder = R;
    type Criterion = C;
    type Selection = S;
}

/// The variant that two orders make.
pub type Orders<M, R> = (M, R, NoCriterion, WholeBatch);

/// The values of a variant, but for the module order, which is bound to the generators.
pub struct Policies<V: Variant> {
    /// The rewrite criterion.
    pub rewrite: V::RewriteOrder,
    /// A further criterion.
    pub criterion: V::Criterion,
    /// The selection strategy.
    pub selection: V::Selection,
}

impl<M: ModuleOrder, R: RewriteOrder> Policies<Orders<M, R>> {
    /// A rewrite order, and nothing of the caller's own.
    pub fn new(rewrite: R) -> Self {
        Self { rewrite, criterion: NoCriterion, selection: WholeBatch }
    }
}

/// What a run is to learn of the syzygies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SyzygyGoal {
    /// Whatever saves work.
    Criterion,
    /// Every minimal signature.
    Signatures,
    /// The syzygies themselves, so that Koszul syzygies too must be reduced, and are not foreseen.
    Vectors,
}

/// What is fixed for a run.
#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Whether the ring is boolean.
    pub boolean: bool,
    /// What to learn of the syzygies.
    pub syzygies: SyzygyGoal,
    /// J-pairs above this degree are left out.
    pub max_degree: u64,
    /// Whether to keep an [`Event`] for each J-pair.
    pub logs: bool,
}

/// The state of GVW.
pub struct Strong<S, O, V: Variant> {
    elements: Elements<S, O, V::ModuleOrder>,
    queue: Queue<S>,
    policies: Policies<V>,
    options: Options,
    log: Log<S>,
    /// Whether the signatures to reduce were given, so that no J-pairs are formed.
    recovers: bool,
    truncated: bool,
}

impl<S: Packing, O: MonomialOrder, V: Variant> Strong<S, O, V> {
    /// No elements and no J-pairs yet.
    pub fn new(order: SignatureOrder<S, O, V::ModuleOrder>, policies: Policies<V>, options: Options) -> Self {
        let (elements, log) = (Elements::new(order), Log::new(options.logs));
        Self { elements, queue: Queue::new(), policies, options, log, recovers: false, truncated: false }
    }

    /// Starts from the generators (eᵢ, fᵢ), modulo a Gröbner basis with these leads. Its members are the first elements.
    pub fn start(&mut self, modulo: &[Term<S>], monitor: &mut Monitor) -> Result<()> {
        let generators = 0..self.elements.order.generators.len() as u32;
        for lead in modulo {
            self.elements.push(None, *lead, false, 0);
            // For a member g of an ideal, g·eᵢ is a syzygy modulo the ideal.
            for component in generators.clone().filter(|_| self.elements.order.target.rank == 1) {
                self.elements.syzygies.push_minimal(&Term { component, ..*lead }, ());
            }
        }
        self.form_pairs(None, monitor)?;
        generators.rev().for_each(|index| self.enqueue(self.elements.j_pair(Parents::Generator(index))));
        Ok(())
    }

    /// Starts a recovery (section 3.8): only these signatures of a finished run are reduced. They must ascend, and
    /// include those of the minimal strong basis up to the last.
    pub fn start_recovery(&mut self, signatures: &[Term<S>]) -> Result<()> {
        self.recovers = true;
        for signature in signatures.iter().rev() {
            let signature = self.elements.order.sig(*signature).checked()?;
            self.queue.push_recovered(signature, &self.elements);
        }
        Ok(())
    }

    /// G and H.
    pub fn elements(&self) -> &Elements<S, O, V::ModuleOrder> {
        &self.elements
    }

    /// The criterion and the selection strategy, with whatever they have noted.
    pub fn policies(&self) -> &Policies<V> {
        &self.policies
    }

    /// Whether the bound on the degree has left out a J-pair that was needed.
    pub fn is_truncated(&self) -> bool {
        self.truncated
    }

    /// The element whose multiple with this lead has the least signature, unless that lies past the batch.
    #[inline]
    pub fn reducer(&self, lead: &Term<S>, batch: &Batch<S>) -> Option<ElementId> {
        let element = self.elements.leads.first(lead)?;
        let signature = self.elements.signature_of_multiple(element, lead);
        let is_past = signature.is_some_and(|signature| batch.ends_before(&signature, &self.elements.order));
        (!is_past).then_some(element)
    }

    /// Takes in a reducer that a result of the batch has displaced, and says whether it must be reduced.
    pub fn displaced(&mut self, pair: &JPair<S>) -> bool {
        if self.recovers {
            return false;
        }
        self.log.counts.pairs += 1;
        let needed = self.passes_criteria(pair);
        self.log.counts.displaced_reducers += u64::from(needed);
        needed
    }

    /// Line 11: a J-pair has reduced to zero.
    pub fn reduced_to_zero(&mut self, pair: &JPair<S>) {
        self.elements.syzygies.push(&pair.signature.term, ());
        self.log.note(pair, Fate::Zero, None);
    }

    /// Line 13: a J-pair has reduced to a polynomial with this lead and so many terms. Returns its element, unless it is
    /// dropped as super top-reducible.
    pub fn reduced_to(&mut self, pair: &JPair<S>, lead: Term<S>, terms: usize) -> Result<Option<ElementId>> {
        let signature = pair.signature;
        let super_reducer = self.super_top_reducer(&signature, &lead);
        let fate = if super_reducer.is_some() { Fate::Singular } else { Fate::Element };
        self.log.note(pair, fate, super_reducer.map(Witness::Element));
        if let Some(super_reducer) = super_reducer
            && !self.policies.rewrite.keeps_singular()
        {
            self.check_rewrite_law(&signature, super_reducer)?;
            return Ok(None);
        }
        let element = self.elements.push(Some(signature), lead, super_reducer.is_some(), terms);
        self.check_rewrite_law(&signature, element)?;
        // In the boolean ring f·(f + 1) = 0, so (f + 1)·u is a syzygy.
        if self.options.boolean
            && self.foresees_syzygies()
            && lead.monomial.degree() > 0
            && lead.monomial.is_coprime(&signature.term.monomial)
        {
            self.elements.syzygies.push_minimal(&signature.times(&lead.monomial).term, ());
        }
        Ok(Some(element))
    }

    /// Line 13: the elements born in a batch become reducers, and form their J-pairs.
    pub fn end_batch(&mut self, batch: &Batch<S>, monitor: &mut Monitor) -> Result<()> {
        self.form_pairs(Some(batch), monitor)
    }

    /// Koszul syzygies exist only among polynomials.
    fn foresees_syzygies(&self) -> bool {
        self.elements.order.target.rank == 1 && self.options.syzygies != SyzygyGoal::Vectors
    }

    fn enqueue(&mut self, pair: JPair<S>) {
        self.log.counts.pairs += 1;
        self.queue.push(&pair, &self.elements);
    }

    /// The number of J-pairs that wait.
    pub fn pending_count(&self) -> usize {
        self.queue.len()
    }

    /// The J-pairs that wait, in no order.
    pub fn pending(&self) -> impl Iterator<Item = JPair<S>> {
        self.queue.iter(&self.elements)
    }

    /// The counts of the criteria since the last call.
    pub fn take_counts(&mut self) -> Statistics {
        core::mem::take(&mut self.log.counts)
    }

    /// What became of each J-pair since the last call, if the options ask for that.
    pub fn take_events(&mut self) -> Vec<Event<S>> {
        self.log.take_events()
    }

    /// The bytes that the state holds.
    pub fn bytes(&self) -> usize {
        self.elements.bytes() + self.queue.bytes() + self.log.bytes()
    }
}
