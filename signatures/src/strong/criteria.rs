//! The syzygy, Koszul and rewrite criteria, and super top-reducibility.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::{Error, Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, MonomialOrder};

use super::{JPair, Sig, Strong, StrongElement};
use crate::term::{Target, Term};
use crate::{Fate, RewriteOrder, Rewriter};

impl<S: Packing, O: MonomialOrder, M: ModuleOrder, R: RewriteOrder> Strong<'_, S, O, M, R> {
    /// Whether a J-pair passes every criterion, and so must be reduced.
    pub(super) fn is_needed(&mut self, pair: &JPair<S>) -> bool {
        if let Some(fate) = self.rejection(pair) {
            self.note(&pair.signature, fate);
            return false;
        }
        let within = self.order.degree(&pair.signature) <= self.max_degree;
        self.truncated |= !within;
        within
    }

    fn rejection(&mut self, pair: &JPair<S>) -> Option<Fate> {
        let signature = &pair.signature.term;
        if self.is_syzygy(signature) {
            return Some(Fate::Syzygy);
        }
        let (element, mut divisors) = (pair.element? as usize, Vec::new());
        let rewrites = |other: u32| {
            divisors.push(other as usize);
            self.cmp_rewrite(other as usize, element).is_gt()
        };
        if self.signatures.of(signature.component).find_from(0, &signature.monomial, rewrites).is_some() {
            return Some(Fate::Rewritten);
        }
        if !self.koszul {
            return None;
        }
        let (own, lead) = divisors.into_iter().rev().find_map(|h| self.koszul_dividing(signature, h))?;
        // Linear leads give one for each pair of them, and are found again at once.
        if self.all_syzygies || lead.degree() > 1 {
            self.syzygies.push(&signature.with(own.times(&lead)), 0);
        }
        Some(Fate::Koszul)
    }

    fn is_syzygy(&self, signature: &Term<S>) -> bool {
        let has_square = || signature.monomial.powers().any(|(_, exponent)| exponent > 1);
        self.boolean && has_square() || self.syzygies.first(signature).is_some()
    }

    /// For elements (u, f) and (v, g), g·u − f·v is a syzygy. Its signature is lm(g)·lm(u) if (v, g) has the smaller
    /// ratio; with equal ratios the two leads cancel. `h` is (u, f), and its signature divides the one given.
    /// Returns the monomial of lm(u), and lm(g).
    fn koszul_dividing(&self, signature: &Term<S>, h: usize) -> Option<(S, S)> {
        let own = &self.elements[h].signature.as_ref()?.term.monomial;
        let k = self.leads.of(0).first(&signature.monomial.over(own))? as usize;
        self.cmp_ratio(k, h).is_lt().then(|| (*own, self.elements[k].lead.monomial))
    }

    /// An element of which a multiple has both this signature and this lead. The pair is regular top-reduced, so only
    /// the multiple of least signature can.
    pub(super) fn super_top_reducer(&self, signature: &Sig<S>, lead: &Term<S>) -> Option<usize> {
        let element = self.leads.first(lead)?;
        (self.multiple(element, lead).as_ref() == Some(signature)).then_some(element as usize)
    }

    /// `best` reaches a signature with the least lead. If an element with a larger one rewrote it, the J-pairs of `best`
    /// would be dropped with nothing to cover them.
    pub(super) fn check_rewrite_law(&self, signature: &Sig<S>, best: usize) -> Result<()> {
        let (Term { monomial, component }, best) = (&signature.term, self.view(best));
        let usurps = |other: u32| {
            let other = self.view(other as usize);
            self.rewrite.compare(&other, &best).is_gt() && other.cmp_lead(&best).is_gt()
        };
        self.signatures.of(*component).find_from(0, monomial, usurps).map_or(Ok(()), |_| Err(Error::BrokenRewriteOrder))
    }

    pub(super) fn cmp_rewrite(&self, g: usize, h: usize) -> Ordering {
        self.rewrite.compare(&self.view(g), &self.view(h))
    }

    fn view(&self, position: usize) -> View<'_, S, O> {
        View { target: self.order.target, element: &self.elements[position], position }
    }
}

struct View<'a, S, O> {
    target: &'a Target<O>,
    element: &'a StrongElement<S>,
    position: usize,
}

impl<S, O> sigbasis_orders::internals::Sealed for View<'_, S, O> {}

impl<S: Packing, O: MonomialOrder> Rewriter for View<'_, S, O> {
    fn position(&self) -> usize {
        self.position
    }

    fn term_count(&self) -> usize {
        self.element.terms
    }

    #[inline]
    fn cmp_lead(&self, other: &Self) -> Ordering {
        let (g, h) = (self.element, other.element);
        let (Some(a), Some(b)) = (&g.signature, &h.signature) else { return Ordering::Equal };
        let (left, right) = (g.lead.monomial.times(&b.term.monomial), h.lead.monomial.times(&a.term.monomial));
        self.target.compare(&g.lead.with(left), &h.lead.with(right))
    }
}
