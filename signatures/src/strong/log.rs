//! The account of what became of each J-pair.

use ark_std::vec::Vec;

use sigbasis_algebra::internals::Packing;
use sigbasis_runtime::Statistics;

use super::{ElementId, JPair};
use crate::{Fate, JPairReport, term::Term};

/// The end of one J-pair.
#[derive(Clone, Copy, Debug)]
pub struct Event<S> {
    /// The J-pair.
    pub pair: JPair<S>,
    /// What became of it.
    pub fate: Fate,
    /// What made it needless.
    pub witness: Option<Witness<S>>,
}

impl<S: Packing> Event<S> {
    /// Tells a watcher of it, in a ring with this many variables.
    pub fn tell(&self, variables: usize, watcher: &dyn Fn(&JPairReport)) {
        let Term { monomial, component } = &self.pair.signature.term;
        let exponents: Vec<u32> = (0..variables).map(|x| monomial.exponent(x) as u32).collect();
        watcher(&JPairReport { exponents: &exponents, index: *component as usize, fate: self.fate });
    }
}

/// What shows that a J-pair is needless.
#[derive(Clone, Copy, Debug)]
pub enum Witness<S> {
    /// A signature in H that divides its own.
    Syzygy(Term<S>),
    /// Two elements, the signature of whose Koszul syzygy divides its own.
    Koszul(ElementId, ElementId),
    /// An element with a multiple of its signature.
    Element(ElementId),
}

pub(super) struct Log<S> {
    pub counts: Statistics,
    events: Option<Vec<Event<S>>>,
}

impl<S: Packing> Log<S> {
    pub fn new(keeps_events: bool) -> Self {
        Self { counts: Statistics::default(), events: keeps_events.then(Vec::new) }
    }

    pub fn note(&mut self, pair: &JPair<S>, fate: Fate, witness: Option<Witness<S>>) {
        let count = match fate {
            Fate::Duplicate => &mut self.counts.duplicate_criterion,
            Fate::Syzygy => &mut self.counts.syzygy_criterion,
            Fate::Koszul => &mut self.counts.koszul_criterion,
            Fate::Rewritten => &mut self.counts.rewrite_criterion,
            Fate::Criterion => &mut self.counts.own_criterion,
            Fate::Zero => &mut self.counts.zero_reductions,
            Fate::Singular => &mut self.counts.singular_reductions,
            Fate::Element => &mut self.counts.elements,
        };
        *count += 1;
        if let Some(events) = &mut self.events {
            events.push(Event { pair: *pair, fate, witness });
        }
    }

    pub fn take_events(&mut self) -> Vec<Event<S>> {
        self.events.as_mut().map(core::mem::take).unwrap_or_default()
    }

    pub fn bytes(&self) -> usize {
        self.events.as_ref().map_or(0, |events| size_of_val(events.as_slice()))
    }
}
