//! Forming J-pairs.

use ark_std::vec::Vec;

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Monitor, sort};

use super::{Batch, Sig, Strong, StrongElement};
use crate::divisors::{Divisors, TermDivisors};
use crate::{RewriteOrder, term::Term};

/// The multiple of an element that has a given signature, or a generator (eᵢ, fᵢ).
#[derive(Clone, Copy, Debug)]
pub struct JPair<S> {
    /// The signature.
    pub signature: Sig<S>,
    /// The element's place in the basis, or `None` for the generator.
    pub element: Option<u32>,
}

/// A J-pair that waits. There are many, so it holds only what its signature follows from.
#[derive(Clone, Copy, Debug)]
pub(super) enum Pending {
    Generator(u32),
    /// An element, with one of smaller ratio.
    Elements(u32, u32),
    /// An element, with x² + x for a variable x of its lead.
    FieldEquation(u32, u32),
}

impl<S: Packing, O: MonomialOrder, M: ModuleOrder, R: RewriteOrder> Strong<'_, S, O, M, R> {
    /// Queues the generators (eᵢ, fᵢ).
    pub fn add_generators(&mut self) {
        for generator in (0..self.order.generators.len() as u32).rev().map(Pending::Generator) {
            self.queue(generator, &self.j_pair(generator).signature);
        }
    }

    /// Its signature may overflow, and is then good only for comparing.
    pub(super) fn j_pair(&self, pending: Pending) -> JPair<S> {
        let lead = |g: u32| &self.elements[g as usize].lead.monomial;
        let (g, t) = match pending {
            Pending::Elements(g, h) => (g, lead(h).colon(lead(g))),
            Pending::FieldEquation(g, x) => (g, S::variable(x as usize)),
            Pending::Generator(component) => {
                return JPair { signature: self.order.sig(Term { monomial: S::one(), component }), element: None };
            }
        };
        let signature = self.elements[g as usize].signature.expect("known elements form no J-pairs");
        JPair { signature: signature.times(&t), element: Some(g) }
    }

    /// Takes in a reducer that an element of the batch displaced, and says whether it must be reduced.
    pub fn displaced(&mut self, pair: &JPair<S>) -> bool {
        self.statistics.pairs += 1;
        let needed = self.is_needed(pair);
        self.statistics.displaced_reducers += u64::from(needed);
        needed
    }

    /// The latest element whose signature divides this one. Its multiple reduces to the same lead as the J-pair, and
    /// has less of the way to go: the paper's "simpler form".
    pub fn simplest(&self, pair: &JPair<S>) -> Option<u32> {
        let (signature, mut latest) = (&pair.signature.term, pair.element?);
        self.signatures.of(signature.component).for_each_divisor(&signature.monomial, |g| latest = latest.max(g));
        Some(latest)
    }

    /// Makes the new elements reducers, and queues their J-pairs that lie past the batch they were born in.
    ///
    /// An element g pairs with those of smaller ratio. Only the minimal generators of their leads : lm(g) are needed as
    /// multipliers, since what such a J-pair reduces to covers its multiples.
    pub fn form_pairs(&mut self, batch: Option<&Batch<S>>, monitor: &mut Monitor) -> Result<()> {
        let first_new = self.by_ratio.len();
        if first_new == self.elements.len() {
            return Ok(());
        }
        let by_ratio = self.sort_by_ratio();
        let mut leads = TermDivisors::new(self.order.target.variables);
        let mut new_leads = leads.clone();
        // The elements before `smaller` have a smaller ratio than g, or lie in another component.
        let mut smaller = 0;
        for (place, &g) in by_ratio.iter().enumerate() {
            monitor.tick(100 + place)?;
            let lead = self.elements[g].lead;
            let ties = |h: usize| self.elements[h].lead.component == lead.component && self.cmp_ratio(h, g).is_eq();
            if place > 0 && !ties(by_ratio[place - 1]) {
                by_ratio[smaller..place].iter().for_each(|&h| self.enlist(h, first_new, &mut leads, &mut new_leads));
                smaller = place;
            }
            if self.elements[g].signature.is_none() {
                continue;
            }
            let is_new = g >= first_new;
            let partners = if is_new { &leads } else { &new_leads };
            for pair in self.pairs_of(g, partners.of(lead.component), is_new) {
                let signature = self.j_pair(pair).signature.checked()?;
                if batch.is_none_or(|batch| self.locate(&signature, batch).is_gt()) {
                    self.queue(pair, &signature);
                }
            }
        }
        by_ratio[smaller..].iter().for_each(|&h| self.enlist(h, first_new, &mut leads, &mut new_leads));
        (self.by_ratio, self.leads) = (by_ratio, leads);
        Ok(())
    }

    /// The J-pairs of an element with some leads of smaller ratio, and those of a new one with the field equations.
    fn pairs_of(&mut self, g: usize, partners: &Divisors<S>, is_new: bool) -> Vec<Pending> {
        let StrongElement { lead, multipliers, .. } = &mut self.elements[g];
        let mut pairs = Vec::new();
        if self.boolean && is_new {
            for (x, _) in lead.monomial.powers() {
                multipliers.add_variable(&lead.monomial, x);
                pairs.push(Pending::FieldEquation(g as u32, x as u32));
            }
        }
        let partners = multipliers.extend(&lead.monomial, partners, |_| true);
        pairs.extend(partners.into_iter().map(|h| Pending::Elements(g as u32, h)));
        pairs
    }

    fn enlist(&self, g: usize, first_new: usize, leads: &mut TermDivisors<S>, new_leads: &mut TermDivisors<S>) {
        leads.push(&self.elements[g].lead, g as u32);
        if g >= first_new {
            new_leads.push(&self.elements[g].lead, g as u32);
        }
    }

    /// Among equal ratios the rewriter comes first, so that a displaced reducer is not rewritten by its own twin.
    fn sort_by_ratio(&self) -> Vec<usize> {
        let component = |g: usize| self.elements[g].lead.component;
        let mut by_ratio: Vec<usize> =
            self.by_ratio.iter().copied().chain(self.by_ratio.len()..self.elements.len()).collect();
        sort::by(&mut by_ratio, &|g, h| {
            let ratios = component(g).cmp(&component(h)).then_with(|| self.cmp_ratio(g, h));
            ratios.then_with(|| self.cmp_rewrite(h, g)).then(h.cmp(&g))
        });
        by_ratio
    }
}
