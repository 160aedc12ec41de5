//! Line 8 of Algorithm 1: the syzygy, Koszul and rewrite criteria, and super top-reducibility.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::{Error, Result, internals::Packing};
use sigbasis_orders::MonomialOrder;

use super::views::{JPairIn, RewriterIn};
use super::{ElementId, JPair, Sig, Strong, SyzygyGoal, Variant, Witness};
use crate::term::Term;
use crate::{Criterion, Fate, RewriteOrder, Rewriter, Ruling};

/// Why a J-pair need not be reduced.
type Rejection<S> = (Fate, Option<Witness<S>>);

impl<S: Packing, O: MonomialOrder, V: Variant> Strong<S, O, V> {
    /// Whether a J-pair passes every criterion and the bound on the degree, and so must be reduced.
    pub(super) fn passes_criteria(&mut self, pair: &JPair<S>) -> bool {
        let rejection = self
            .syzygy_criterion(&pair.signature.term)
            .or_else(|| self.criteria_of_divisors(pair))
            .or_else(|| self.own_criterion(pair));
        if let Some((fate, witness)) = rejection {
            self.log.note(pair, fate, witness);
            return false;
        }
        let is_within = self.elements.order.degree(&pair.signature) <= self.options.max_degree;
        self.truncated |= !is_within;
        is_within
    }

    /// Section 3.3: a multiple of the signature of a syzygy is one too.
    fn syzygy_criterion(&self, signature: &Term<S>) -> Option<Rejection<S>> {
        if self.options.boolean
            && let Some((x, _)) = signature.monomial.powers().find(|&(_, exponent)| exponent > 1)
        {
            let square = S::variable(x).times(&S::variable(x));
            return Some((Fate::Syzygy, Some(Witness::Syzygy(signature.with(square)))));
        }
        let divisor = self.elements.syzygies.of(signature.component).first_monomial(&signature.monomial)?;
        Some((Fate::Syzygy, Some(Witness::Syzygy(signature.with(*divisor)))))
    }

    /// The rewrite and Koszul criteria, which both go through the elements whose signatures divide the J-pair's.
    fn criteria_of_divisors(&mut self, pair: &JPair<S>) -> Option<Rejection<S>> {
        let (element, signature) = (pair.parents.element()?, &pair.signature.term);
        let mut divisors = Vec::new();
        let rewriter = self.elements.signatures.find(signature, |other| {
            divisors.push(other);
            self.cmp_rewrite(other, element).is_gt()
        });
        if let Some(rewriter) = rewriter {
            return Some((Fate::Rewritten, Some(Witness::Element(rewriter))));
        }
        if !self.foresees_syzygies() {
            return None;
        }
        divisors.into_iter().rev().find_map(|divisor| self.koszul_criterion(signature, divisor))
    }

    /// For elements (u, f) and (v, g), g·u − f·v is a syzygy. Its signature is lm(g)·lm(u) if (v, g) has the smaller
    /// ratio; with equal ratios the two leads cancel. `divisor` is (u, f), and its signature divides the one given.
    fn koszul_criterion(&mut self, signature: &Term<S>, divisor: ElementId) -> Option<Rejection<S>> {
        let elements = &mut self.elements;
        let own = elements.all[divisor].signature?.term.monomial;
        let partner = elements.leads.of(0).first(&signature.monomial.over(&own))?;
        if elements.cmp_ratio(partner, divisor).is_ge() {
            return None;
        }
        // Linear leads would fill H with one syzygy for each pair of them, and those are found again at once.
        let lead = elements.all[partner].lead.monomial;
        if lead.degree() > 1 || self.options.syzygies == SyzygyGoal::Signatures {
            elements.syzygies.push(&signature.with(own.times(&lead)), ());
        }
        Some((Fate::Koszul, Some(Witness::Koszul(divisor, partner))))
    }

    fn own_criterion(&mut self, pair: &JPair<S>) -> Option<Rejection<S>> {
        match self.policies.criterion.judge(&JPairIn { elements: &self.elements, pair }) {
            Ruling::Reduce => return None,
            Ruling::Syzygy => self.elements.syzygies.push(&pair.signature.term, ()),
            Ruling::Covered => {}
        }
        Some((Fate::Criterion, None))
    }

    /// An element of which a multiple has both this signature and this lead. The pair is regular top-reduced, so only
    /// the multiple of least signature can.
    pub(super) fn super_top_reducer(&self, signature: &Sig<S>, lead: &Term<S>) -> Option<ElementId> {
        let element = self.elements.leads.first(lead)?;
        (self.elements.signature_of_multiple(element, lead).as_ref() == Some(signature)).then_some(element)
    }

    /// `best` reaches a signature with the least lead. If an element with a larger one rewrote it, the J-pairs of `best`
    /// would be dropped with nothing to cover them.
    pub(super) fn check_rewrite_law(&self, signature: &Sig<S>, best: ElementId) -> Result<()> {
        let has_larger_lead = |other| self.rewriter(other).cmp_lead(&self.rewriter(best)).is_gt();
        let breaks_law = |other| self.cmp_rewrite(other, best).is_gt() && has_larger_lead(other);
        match self.elements.signatures.find(&signature.term, breaks_law) {
            Some(_) => Err(Error::BrokenRewriteOrder),
            None => Ok(()),
        }
    }

    /// `Greater` if g rewrites h. Both must have signatures.
    #[inline]
    pub(super) fn cmp_rewrite(&self, g: ElementId, h: ElementId) -> Ordering {
        self.policies.rewrite.compare(&self.rewriter(g), &self.rewriter(h))
    }

    #[inline]
    fn rewriter(&self, id: ElementId) -> RewriterIn<'_, S, O> {
        RewriterIn { target: &self.elements.order.target, element: &self.elements.all[id], id }
    }
}
