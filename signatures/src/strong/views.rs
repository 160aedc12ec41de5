//! The engine's elements and J-pairs behind the public traits that policies see them through.

use core::cmp::Ordering;

use sigbasis_algebra::internals::Packing;
use sigbasis_orders::{ModuleOrder, MonomialOrder, internals::Sealed};
use sigbasis_runtime::Index;

use super::{ElementId, Elements, JPair, StrongElement};
use crate::term::{Target, Term};
use crate::{JPairView, Rewriter, TermView};

/// An element that has a signature, for a rewrite order.
pub(super) struct RewriterIn<'a, S, O> {
    pub target: &'a Target<O>,
    pub element: &'a StrongElement<S>,
    pub id: ElementId,
}

impl<S: Packing, O> RewriterIn<'_, S, O> {
    #[inline]
    fn own_signature(&self) -> &Term<S> {
        &self.element.signature.as_ref().expect("only elements with signatures rewrite").term
    }
}

impl<S, O> Sealed for RewriterIn<'_, S, O> {}

impl<S: Packing, O: MonomialOrder> Rewriter for RewriterIn<'_, S, O> {
    fn position(&self) -> usize {
        self.id.get()
    }

    fn term_count(&self) -> usize {
        self.element.terms
    }

    fn signature(&self) -> impl TermView {
        *self.own_signature()
    }

    fn lead(&self) -> impl TermView {
        self.element.lead
    }

    #[inline]
    fn cmp_lead(&self, other: &Self) -> Ordering {
        let own = self.element.lead.times(&other.own_signature().monomial);
        let others = other.element.lead.times(&self.own_signature().monomial);
        self.target.compare(&own, &others)
    }
}

/// A J-pair, for a criterion or a selection strategy.
pub(super) struct JPairIn<'a, S, O, M> {
    pub elements: &'a Elements<S, O, M>,
    pub pair: &'a JPair<S>,
}

impl<S, O, M> Sealed for JPairIn<'_, S, O, M> {}

impl<S: Packing, O: MonomialOrder, M: ModuleOrder> JPairView for JPairIn<'_, S, O, M> {
    type Term = Term<S>;

    fn signature(&self) -> Term<S> {
        self.pair.signature.term
    }

    fn lead(&self) -> Term<S> {
        self.elements.multiplier_and_lead(self.pair).1
    }

    fn degree(&self) -> u64 {
        self.elements.order.degree(&self.pair.signature)
    }

    fn element(&self) -> Option<usize> {
        self.pair.parents.element().map(ElementId::get)
    }

    fn elements(&self) -> impl Iterator<Item = (Term<S>, Term<S>)> {
        self.elements.all.iter().filter_map(|element| Some((element.signature?.term, element.lead)))
    }

    fn syzygies(&self) -> impl Iterator<Item = Term<S>> {
        self.elements.syzygies.terms()
    }

    fn cmp_signatures(&self, a: &Term<S>, b: &Term<S>) -> Ordering {
        let order = &self.elements.order;
        order.compare(&order.sig(*a), &order.sig(*b))
    }

    fn cmp_leads(&self, a: &Term<S>, b: &Term<S>) -> Ordering {
        self.elements.order.target.compare(a, b)
    }

    fn lead_of_multiple(&self, element: usize) -> Option<Term<S>> {
        let lead = self.elements.all.as_slice().get(element)?.lead;
        Some(lead.times(&self.elements.multiplier(ElementId::new(element), &self.pair.signature.term)?))
    }
}
