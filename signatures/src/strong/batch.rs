//! Lines 6 to 8 of Algorithm 1, for many J-pairs at once: the next batch.

use ark_std::vec::Vec;

use sigbasis_algebra::{Error, Result, internals::Packing};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Index, Monitor, sort};

use super::views::JPairIn;
use super::{ElementId, JPair, Parents, Sig, SignatureOrder, Strong, Variant, Witness};
use crate::{Fate, Selection};

/// What [`ModuleOrder::batch`] gives.
pub(super) type BatchKey = (u64, u64);

/// The J-pairs in an interval of signatures that holds no proper multiple of any signature in it.
///
/// So an element born in a batch serves in it only as itself, and one matrix is enough. The J-pairs that it forms within
/// the batch are the reducers that it displaces, and the reduction takes those up.
#[derive(Debug)]
pub struct Batch<S> {
    /// The J-pairs that pass the criteria, ascending, one for each signature. There is at least one.
    pub pairs: Vec<JPair<S>>,
    /// For each of them, the element whose multiple is to be reduced, or `None` for the generator.
    pub simpler_forms: Vec<Option<ElementId>>,
    interval: Interval<S>,
}

impl<S: Packing> Batch<S> {
    /// Whether a signature lies past the batch.
    #[inline]
    pub(super) fn ends_before(
        &self,
        signature: &Sig<S>,
        order: &SignatureOrder<S, impl MonomialOrder, impl ModuleOrder>,
    ) -> bool {
        self.interval.ends_before(signature, order)
    }
}

/// Where an interval of signatures ends. It starts at the least that waits.
#[derive(Debug)]
pub(super) enum Interval<S> {
    /// With the last signature of this key.
    Key(BatchKey),
    /// Just before this signature.
    Below(Sig<S>),
    /// Nowhere, since without variables there are no proper multiples.
    Unbounded,
}

impl<S: Packing> Interval<S> {
    /// Up to the end of the key of s. Without keys, up to x·s for the least variable x.
    pub fn starting_at(s: &Sig<S>, order: &SignatureOrder<S, impl MonomialOrder, impl ModuleOrder>) -> Self {
        if let Some(key) = order.batch(s) {
            return Self::Key(key);
        }
        let least_variable =
            (0..order.target.variables).map(S::variable).min_by(|x, y| order.target.order.compare(x, y));
        least_variable.map_or(Self::Unbounded, |x| Self::Below(s.times(&x)))
    }

    #[inline]
    pub fn ends_before(
        &self,
        signature: &Sig<S>,
        order: &SignatureOrder<S, impl MonomialOrder, impl ModuleOrder>,
    ) -> bool {
        match self {
            Self::Key(key) => order.batch(signature).is_some_and(|own| own > *key),
            Self::Below(end) => order.compare(signature, end).is_ge(),
            Self::Unbounded => false,
        }
    }
}

impl<S: Packing, O: MonomialOrder, V: Variant> Strong<S, O, V> {
    /// The next batch, or `None` when the basis is complete.
    pub fn next_batch(&mut self, monitor: &mut Monitor) -> Result<Option<Batch<S>>> {
        while let Some((mut interval, waiting)) = self.queue.pop_interval(&self.elements) {
            let needed = self.apply_criteria(waiting, monitor)?;
            let mut pairs = self.drop_duplicates(needed);
            if pairs.is_empty() {
                continue;
            }
            let postponed = pairs.split_off(self.selected_count(&pairs)?);
            if let Some(first) = postponed.first() {
                interval = Interval::Below(first.signature);
            }
            postponed.iter().rev().for_each(|pair| self.queue.push(pair, &self.elements));
            let simpler_forms = pairs.iter().map(|pair| self.simpler_form(pair)).collect::<Result<_>>()?;
            return Ok(Some(Batch { pairs, simpler_forms, interval }));
        }
        Ok(None)
    }

    fn apply_criteria(&mut self, waiting: Vec<Parents>, monitor: &mut Monitor) -> Result<Vec<JPair<S>>> {
        let mut needed = Vec::new();
        for some in waiting.chunks(4096) {
            for &parents in some {
                monitor.tick(200 + size_of::<JPair<S>>() + self.elements.all.len() / 8)?;
                let pair = self.queue.j_pair(parents, &self.elements);
                if self.recovers || self.passes_criteria(&pair) {
                    needed.push(pair);
                }
            }
            if waiting.len() > some.len() {
                monitor.hold(self.bytes() + 2 * size_of_val(needed.as_slice()))?;
            }
        }
        Ok(needed)
    }

    /// One J-pair for each signature, ascending: that of the latest element.
    fn drop_duplicates(&mut self, pairs: Vec<JPair<S>>) -> Vec<JPair<S>> {
        let ascending = sort::sorted(pairs, |a, b| {
            let latest_first = b.parents.element().cmp(&a.parents.element());
            self.elements.order.compare(&a.signature, &b.signature).then(latest_first)
        });
        let mut distinct: Vec<JPair<S>> = Vec::new();
        for pair in ascending {
            match distinct.last().filter(|kept| kept.signature == pair.signature) {
                Some(kept) => self.log.note(&pair, Fate::Duplicate, kept.parents.element().map(Witness::Element)),
                None => distinct.push(pair),
            }
        }
        distinct
    }

    fn selected_count(&mut self, pairs: &[JPair<S>]) -> Result<usize> {
        let views: Vec<_> = pairs.iter().map(|pair| JPairIn { elements: &self.elements, pair }).collect();
        let count = self.policies.selection.count(&views);
        if !(1..=pairs.len()).contains(&count) {
            return Err(Error::Inapplicable("the selection strategy took no J-pair, or more than there are"));
        }
        Ok(count)
    }

    /// Section 3.5: every multiple with a J-pair's signature reduces to the same lead, so any may stand for it.
    fn simpler_form(&mut self, pair: &JPair<S>) -> Result<Option<ElementId>> {
        let mut candidates = Vec::new();
        self.elements.signatures.for_each_divisor(&pair.signature.term, |g| candidates.push(g.get()));
        if candidates.is_empty() {
            return Ok(None);
        }
        let chosen = self.policies.selection.simpler_form(&JPairIn { elements: &self.elements, pair }, &candidates);
        if !candidates.contains(&chosen) {
            return Err(Error::Inapplicable("the selection strategy chose an element that is no candidate"));
        }
        Ok(Some(ElementId::new(chosen)))
    }
}
