//! J-pairs, and how elements form them (section 3.6).

use ark_std::vec::Vec;

use sigbasis_algebra::{Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Index, Monitor, sort};

use super::{Batch, ElementId, Elements, Sig, Strong, Variant};
use crate::divisors::{Divisors, TermDivisors};
use crate::term::Term;

/// The multiple t·(u, f) of an element, or a generator (eᵢ, fᵢ).
#[derive(Clone, Copy, Debug)]
pub struct JPair<S> {
    /// t·lm(u).
    pub signature: Sig<S>,
    /// Where it comes from.
    pub parents: Parents,
}

/// Where a J-pair comes from. The first element named is the one that it is a multiple of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parents {
    /// The generator of this index.
    Generator(u32),
    /// An element, with one of smaller ratio.
    Elements(ElementId, ElementId),
    /// An element, with x² + x for this variable of its lead.
    FieldEquation(ElementId, u32),
    /// An element whose multiple was a reducer, until a result of the same batch took its lead.
    Displaced(ElementId),
    /// None: it is this one of the signatures given to a recovery.
    Recovered(u32),
}

impl Parents {
    /// The element that the J-pair is a multiple of.
    #[inline]
    pub fn element(self) -> Option<ElementId> {
        match self {
            Self::Elements(g, _) | Self::FieldEquation(g, _) | Self::Displaced(g) => Some(g),
            Self::Generator(_) | Self::Recovered(_) => None,
        }
    }
}

impl<S: Packing, O: MonomialOrder, M: ModuleOrder> Elements<S, O, M> {
    /// The J-pair that some parents determine. Its signature may overflow, and is then good only for comparing.
    pub(super) fn j_pair(&self, parents: Parents) -> JPair<S> {
        let multiple = |g: ElementId, t: S| self.all[g].signature.expect("known elements form no J-pairs").times(&t);
        let signature = match parents {
            Parents::Generator(component) => self.order.sig(Term { monomial: S::one(), component }),
            Parents::Elements(g, h) => multiple(g, self.all[h].lead.monomial.colon(&self.all[g].lead.monomial)),
            Parents::FieldEquation(g, x) => multiple(g, S::variable(x as usize)),
            Parents::Displaced(_) | Parents::Recovered(_) => unreachable!("such a J-pair comes with its signature"),
        };
        JPair { signature, parents }
    }

    /// t and t·lm(f), for a J-pair t·(u, f).
    pub fn multiplier_and_lead(&self, pair: &JPair<S>) -> (S, Term<S>) {
        let signature = &pair.signature.term;
        let own = pair.parents.element().and_then(|g| Some((self.multiplier(g, signature)?, self.all[g].lead)));
        let (t, lead) = own.unwrap_or((signature.monomial, self.order.generator(signature).lead));
        (t, lead.times(&t))
    }
}

impl<S: Packing, O: MonomialOrder, V: Variant> Strong<S, O, V> {
    /// Makes the new elements reducers, and queues their J-pairs that lie past the batch they were born in.
    ///
    /// An element pairs with those of smaller ratio: a new one with all of them, and an old one with the new among them.
    pub(super) fn form_pairs(&mut self, batch: Option<&Batch<S>>, monitor: &mut Monitor) -> Result<()> {
        let first_new = ElementId::new(self.elements.by_ratio.len());
        if first_new == self.elements.all.next_index() {
            return Ok(());
        }
        let by_ratio = self.sorted_by_ratio();
        let mut smaller = TermDivisors::new(self.elements.order.target.variables);
        let mut smaller_and_new = smaller.clone();
        let (mut rest, mut held) = (by_ratio.as_slice(), self.bytes());
        while let Some(equal) = rest.split_off(..self.count_equal_ratios(rest)).filter(|equal| !equal.is_empty()) {
            for &g in equal {
                let is_new = g >= first_new;
                let partners = if is_new { &smaller } else { &smaller_and_new };
                monitor.tick(200 + partners.count())?;
                held += self.queue_pairs_of(g, is_new, partners, batch)?;
                monitor.hold(held)?;
            }
            for &g in equal {
                smaller.push(&self.elements.all[g].lead, g);
                if g >= first_new {
                    smaller_and_new.push(&self.elements.all[g].lead, g);
                }
            }
        }
        (self.elements.by_ratio, self.elements.leads) = (by_ratio, smaller);
        Ok(())
    }

    /// Queues the J-pairs of an element with some leads of smaller ratio, and returns the bytes that this takes.
    fn queue_pairs_of(
        &mut self,
        g: ElementId,
        is_new: bool,
        partners: &TermDivisors<S, ElementId>,
        batch: Option<&Batch<S>>,
    ) -> Result<usize> {
        let before = self.elements.all[g].multipliers.bytes() + self.queue.bytes();
        for parents in self.parents_with(g, partners.of(self.elements.all[g].lead.component), is_new) {
            let pair = self.elements.j_pair(parents);
            pair.signature.checked()?;
            // A J-pair within the batch was a reducer in its matrix. It was displaced, and has been dealt with there.
            if batch.is_none_or(|batch| batch.ends_before(&pair.signature, &self.elements.order)) {
                self.enqueue(pair);
            }
        }
        Ok(self.elements.all[g].multipliers.bytes() + self.queue.bytes() - before)
    }

    /// How many of the first elements of a list have one component and one ratio.
    fn count_equal_ratios(&self, list: &[ElementId]) -> usize {
        let Some((&first, others)) = list.split_first() else { return 0 };
        let component = |g: ElementId| self.elements.all[g].lead.component;
        let ties = |&&g: &&ElementId| component(g) == component(first) && self.elements.cmp_ratio(g, first).is_eq();
        1 + others.iter().take_while(ties).count()
    }

    /// The J-pairs of an element with some leads of smaller ratio, and those of a new one with the field equations.
    ///
    /// Only the minimal generators of ⟨leads⟩ : lm(g) are needed as multipliers, since what such a J-pair reduces to
    /// covers its multiples.
    fn parents_with(&mut self, g: ElementId, partners: &Divisors<S, ElementId>, is_new: bool) -> Vec<Parents> {
        let element = &mut self.elements.all[g];
        let (lead, mut all) = (element.lead.monomial, Vec::new());
        if element.signature.is_none() || self.recovers {
            return all;
        }
        if self.options.boolean && is_new {
            for (x, _) in lead.powers() {
                element.multipliers.add_variable(&lead, x);
                all.push(Parents::FieldEquation(g, x as u32));
            }
        }
        let needed = element.multipliers.extend(&lead, partners, |_| true);
        all.extend(needed.into_iter().map(|h| Parents::Elements(g, h)));
        all
    }

    /// All elements, by component and then by ratio. Among equal ratios the rewriter comes first, so that a displaced
    /// reducer is not rewritten by an element of its own ratio.
    fn sorted_by_ratio(&self) -> Vec<ElementId> {
        let Elements { all, by_ratio, .. } = &self.elements;
        let nearly_sorted = by_ratio.iter().copied().chain(all.indices().skip(by_ratio.len())).collect();
        sort::sorted(nearly_sorted, |&g, &h| {
            let rewriter_first = || all[g].signature.map_or(core::cmp::Ordering::Equal, |_| self.cmp_rewrite(h, g));
            let components = all[g].lead.component.cmp(&all[h].lead.component);
            components.then_with(|| self.elements.cmp_ratio(g, h)).then_with(rewriter_first).then(h.cmp(&g))
        })
    }
}
