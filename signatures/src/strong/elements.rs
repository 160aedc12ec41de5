//! The strong basis G and the syzygy signatures H, as far as leading terms tell.
//!
//! The *ratio* of an element is signature/lead. Of the multiples with one lead, that of the element of least ratio has
//! the least signature. So it is the reducer, and each of the others forms a J-pair with it.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{IndexVec, Monitor, index_type, sort};

use super::{Sig, SignatureOrder};
use crate::divisors::{Multipliers, TermDivisors};
use crate::term::Term;

index_type! {
    /// The position of an element in the strong basis.
    pub struct ElementId;
}

/// An element (u, f) of the strong basis, of which only the leads are kept here.
#[derive(Clone, Debug)]
pub struct StrongElement<S> {
    /// lm(u). It is `None` for an element of the ideal that the run works modulo, which is below every signature.
    pub signature: Option<Sig<S>>,
    /// lm(f).
    pub lead: Term<S>,
    /// Whether it is super top-reducible, and so no part of the minimal strong basis.
    pub singular: bool,
    /// The number of terms in f.
    pub(super) terms: usize,
    /// The multipliers of the J-pairs that it has formed.
    pub(super) multipliers: Multipliers<S>,
}

/// G and H, with the lists that find divisors among them.
pub struct Elements<S, O, M> {
    pub(super) order: SignatureOrder<S, O, M>,
    /// G, ascending by signature.
    pub(super) all: IndexVec<ElementId, StrongElement<S>>,
    /// The elements born before the batch in hand, by component and then by ratio.
    pub(super) by_ratio: Vec<ElementId>,
    /// Their leads, in that order, so that the first divisor is the reducer.
    pub(super) leads: TermDivisors<S, ElementId>,
    /// The signatures of all elements, ascending.
    pub(super) signatures: TermDivisors<S, ElementId>,
    /// H.
    pub(super) syzygies: TermDivisors<S, ()>,
}

impl<S: Packing, O: MonomialOrder, M: ModuleOrder> Elements<S, O, M> {
    pub(super) fn new(order: SignatureOrder<S, O, M>) -> Self {
        let variables = order.target.variables;
        Self {
            order,
            all: IndexVec::new(),
            by_ratio: Vec::new(),
            leads: TermDivisors::new(variables),
            signatures: TermDivisors::new(variables),
            syzygies: TermDivisors::new(variables),
        }
    }

    /// The order on signatures.
    pub fn order(&self) -> &SignatureOrder<S, O, M> {
        &self.order
    }

    /// G, ascending by signature.
    pub fn all(&self) -> &IndexVec<ElementId, StrongElement<S>> {
        &self.all
    }

    /// Appends an element, which must be regular top-reduced and have the largest signature so far.
    pub(super) fn push(&mut self, signature: Option<Sig<S>>, lead: Term<S>, singular: bool, terms: usize) -> ElementId {
        if let Some(signature) = &signature {
            let last = self.all.last().and_then(|last| last.signature);
            debug_assert!(last.is_none_or(|last| self.order.compare(&last, signature).is_lt()), "signatures ascend");
            debug_assert!(!self.is_regular_top_reducible(signature, &lead), "an element is regular top-reduced");
            self.signatures.push(&signature.term, self.all.next_index());
        }
        self.all.push(StrongElement { signature, lead, singular, terms, multipliers: Multipliers::new() })
    }

    fn is_regular_top_reducible(&self, signature: &Sig<S>, lead: &Term<S>) -> bool {
        let is_smaller = |other: Sig<S>| self.order.compare(&other, signature).is_lt();
        self.leads.first(lead).is_some_and(|reducer| self.signature_of_multiple(reducer, lead).is_none_or(is_smaller))
    }

    /// The signature of an element's multiple with this lead. It may overflow, and is then good only for comparing.
    #[inline]
    pub fn signature_of_multiple(&self, element: ElementId, lead: &Term<S>) -> Option<Sig<S>> {
        let element = &self.all[element];
        let multiplier = lead.monomial.over(&element.lead.monomial);
        Some(element.signature.as_ref()?.times(&multiplier))
    }

    /// The t for which t·(u, f) has this signature, if there is one.
    pub fn multiplier(&self, element: ElementId, signature: &Term<S>) -> Option<S> {
        let own = &self.all[element].signature.as_ref()?.term;
        own.divides(signature).then(|| signature.monomial.over(&own.monomial))
    }

    /// Compares the ratios of two elements, by cross-multiplying.
    pub(super) fn cmp_ratio(&self, g: ElementId, h: ElementId) -> Ordering {
        let (g, h) = (&self.all[g], &self.all[h]);
        match (&g.signature, &h.signature) {
            (Some(a), Some(b)) => self.order.compare(&a.times(&h.lead.monomial), &b.times(&g.lead.monomial)),
            (a, b) => a.is_some().cmp(&b.is_some()),
        }
    }

    /// The minimal signatures in H, ascending. After a whole run for all of them, they generate lm(ker φ).
    pub fn minimal_syzygies(&self, monitor: &mut Monitor) -> Result<Vec<Term<S>>> {
        let found = self.syzygies.terms().map(|term| self.order.sig(term)).collect();
        let mut minimal = TermDivisors::new(self.order.target.variables);
        let mut ascending = Vec::new();
        for Sig { term, .. } in sort::sorted(found, |a, b| self.order.compare(a, b)) {
            monitor.tick(100 + ascending.len() / 16)?;
            if minimal.push_minimal(&term, ()) {
                ascending.push(term);
            }
        }
        Ok(ascending)
    }

    /// The signatures of the minimal strong basis and of the minimal syzygies, ascending, each with its element.
    pub fn minimal(&self, monitor: &mut Monitor) -> Result<Vec<(Term<S>, Option<ElementId>)>> {
        let mut all: Vec<_> = self.minimal_syzygies(monitor)?.into_iter().map(|term| (term, None)).collect();
        for (id, element) in self.all.enumerate().filter(|(_, element)| !element.singular) {
            all.extend(element.signature.map(|signature| (signature.term, Some(id))));
        }
        Ok(sort::sorted(all, |a, b| self.order.compare(&self.order.sig(a.0), &self.order.sig(b.0))))
    }

    pub(super) fn bytes(&self) -> usize {
        let elements: usize = self.all.iter().map(|g| size_of_val(g) + g.multipliers.bytes()).sum();
        elements + self.leads.bytes() + self.signatures.bytes() + self.syzygies.bytes()
    }
}
