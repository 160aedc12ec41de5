//! The J-pairs that wait, and how they are taken in batches of ascending signature.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::Result;
use sigbasis_algebra::internals::Packing;
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Monitor, sort};

use super::pairs::Pending;
use super::{JPair, Sig, Strong};
use crate::{Fate, RewriteOrder};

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
    interval: Interval<S>,
}

#[derive(Debug)]
enum Interval<S> {
    Key(BatchKey),
    /// From s up to x·s, for the least variable x if there is one.
    Between(Sig<S>, Option<Sig<S>>),
}

impl<S: Packing, O: MonomialOrder, M: ModuleOrder, R: RewriteOrder> Strong<'_, S, O, M, R> {
    pub(super) fn queue(&mut self, pair: Pending, signature: &Sig<S>) {
        self.statistics.pairs += 1;
        self.pending_pairs += 1;
        let own_key = self.order.batch(signature);
        let key = own_key.unwrap_or_default();
        let list = self.pending.binary_search_by(|(other, _)| key.cmp(other)).unwrap_or_else(|place| {
            self.pending.insert(place, (key, Vec::new()));
            place
        });
        let is_before = |other: &Pending| {
            own_key.is_some() || self.order.compare(&self.j_pair(*other).signature, signature).is_ge()
        };
        let place = self.pending[list].1.partition_point(is_before);
        self.pending[list].1.insert(place, pair);
    }

    /// The number of J-pairs that wait.
    pub fn pending_pairs(&self) -> usize {
        self.pending_pairs
    }

    /// Whether a signature lies before, in or past a batch.
    #[inline]
    pub fn locate(&self, signature: &Sig<S>, batch: &Batch<S>) -> Ordering {
        match &batch.interval {
            Interval::Key(key) => self.order.batch(signature).unwrap_or_default().cmp(key),
            Interval::Between(least, _) if self.order.compare(signature, least).is_lt() => Ordering::Less,
            Interval::Between(_, Some(end)) if self.order.compare(signature, end).is_ge() => Ordering::Greater,
            Interval::Between(..) => Ordering::Equal,
        }
    }

    /// The next batch, or `None` when the basis is complete.
    pub fn next_batch(&mut self, monitor: &mut Monitor) -> Result<Option<Batch<S>>> {
        while let Some((mut batch, pending)) = self.take_interval() {
            self.pending_pairs -= pending.len();
            let needed = self.apply_criteria(pending, monitor)?;
            batch.pairs = self.drop_duplicates(needed);
            if !batch.pairs.is_empty() {
                return Ok(Some(batch));
            }
        }
        Ok(None)
    }

    /// The least interval, as a batch that is still empty, and the J-pairs that wait in it.
    fn take_interval(&mut self) -> Option<(Batch<S>, Vec<Pending>)> {
        let (key, mut pending) = self.pending.pop()?;
        let least = pending.last().map(|&pair| self.j_pair(pair).signature);
        let Some(least) = least.filter(|least| self.order.batch(least).is_none()) else {
            return Some((Batch { pairs: Vec::new(), interval: Interval::Key(key) }, pending));
        };
        let target = self.order.target;
        let x = (0..target.variables).map(S::variable).min_by(|a, b| target.order.compare(a, b));
        let batch = Batch { pairs: Vec::new(), interval: Interval::Between(least, x.map(|x| least.times(&x))) };
        let past = |signature: Sig<S>| signature != least && self.locate(&signature, &batch).is_gt();
        let within = pending.iter().rev().take_while(|&&pair| !past(self.j_pair(pair).signature)).count();
        let taken = pending.split_off(pending.len() - within);
        self.pending.push((key, pending));
        Some((batch, taken))
    }

    fn apply_criteria(&mut self, pending: Vec<Pending>, monitor: &mut Monitor) -> Result<Vec<JPair<S>>> {
        let mut needed = Vec::new();
        for (count, pair) in pending.into_iter().enumerate() {
            monitor.tick(size_of::<JPair<S>>() + self.elements.len())?;
            let pair = self.j_pair(pair);
            if self.is_needed(&pair) {
                needed.push(pair);
            }
            if count % 4096 == 4095 {
                monitor.hold(self.bytes() + 2 * size_of_val(needed.as_slice()))?;
            }
        }
        Ok(needed)
    }

    /// One J-pair for each signature, ascending: that of the latest element.
    fn drop_duplicates(&mut self, pairs: Vec<JPair<S>>) -> Vec<JPair<S>> {
        let ascending =
            |a: &JPair<S>, b: &JPair<S>| self.order.compare(&a.signature, &b.signature).then(b.element.cmp(&a.element));
        let mut distinct: Vec<JPair<S>> = Vec::new();
        for pair in sort::sorted(pairs, ascending) {
            match distinct.last() {
                Some(last) if last.signature == pair.signature => self.note(&pair.signature, Fate::Duplicate),
                _ => distinct.push(pair),
            }
        }
        distinct
    }
}
