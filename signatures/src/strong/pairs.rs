//! Forming J-pairs, and taking them in batches of ascending signature.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::{
    Result,
    internals::{Monitor, Packing},
    sort,
};
use sigbasis_orders::{ModuleOrder, MonomialOrder};

use super::{Label, Strong};
use crate::{Fate, RewriteOrder, divisors::TermDivisors, term::Term};

/// The multiple of an element that has a given signature, or a generator (eᵢ, fᵢ).
#[derive(Clone, Copy, Debug)]
pub struct JPair<S> {
    /// The signature.
    pub signature: Label<S>,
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
    Key((u64, u64)),
    /// From s up to x·s, for the least variable x if there is one.
    Between(Label<S>, Option<Label<S>>),
}

impl<S: Packing, O: MonomialOrder, M: ModuleOrder, R: RewriteOrder> Strong<'_, S, O, M, R> {
    /// Queues the generators (eᵢ, fᵢ).
    pub fn add_generators(&mut self) {
        for generator in (0..self.order.generators.len() as u32).rev().map(Pending::Generator) {
            self.queue(generator, &self.j_pair(generator).signature);
        }
    }

    /// Its signature may overflow, and is then good only for comparing.
    fn j_pair(&self, pending: Pending) -> JPair<S> {
        let lead = |g: u32| &self.elements[g as usize].lead.monomial;
        let (g, t) = match pending {
            Pending::Elements(g, h) => (g, lead(h).colon(lead(g))),
            Pending::FieldEquation(g, x) => (g, S::variable(x as usize)),
            Pending::Generator(component) => {
                return JPair { signature: self.order.label(Term { monomial: S::one(), component }), element: None };
            }
        };
        let signature = self.elements[g as usize].signature.expect("known elements form no J-pairs");
        JPair { signature: signature.times(&t), element: Some(g) }
    }

    fn queue(&mut self, pair: Pending, signature: &Label<S>) {
        self.statistics.pairs += 1;
        self.pending_pairs += 1;
        let key = self.order.batch(signature);
        let list =
            self.pending.binary_search_by(|(other, _)| key.unwrap_or_default().cmp(other)).unwrap_or_else(|place| {
                self.pending.insert(place, (key.unwrap_or_default(), Vec::new()));
                place
            });
        let is_before =
            |other: &Pending| key.is_some() || self.order.compare(&self.j_pair(*other).signature, signature).is_ge();
        let place = self.pending[list].1.partition_point(is_before);
        self.pending[list].1.insert(place, pair);
    }

    /// The number of J-pairs that wait.
    pub fn pending_pairs(&self) -> usize {
        self.pending_pairs
    }

    /// Whether a signature lies before, in or past a batch.
    #[inline]
    pub fn locate(&self, signature: &Label<S>, batch: &Batch<S>) -> Ordering {
        match &batch.interval {
            Interval::Key(key) => self.order.batch(signature).unwrap_or_default().cmp(key),
            Interval::Between(least, _) if self.order.compare(signature, least).is_lt() => Ordering::Less,
            Interval::Between(_, Some(end)) if self.order.compare(signature, end).is_ge() => Ordering::Greater,
            Interval::Between(..) => Ordering::Equal,
        }
    }

    /// The next batch, or `None` when the basis is complete.
    pub fn next_batch(&mut self, monitor: &mut Monitor) -> Result<Option<Batch<S>>> {
        while let Some((key, mut pending)) = self.pending.pop() {
            let mut batch = Batch { pairs: Vec::new(), interval: Interval::Key(key) };
            let least = pending.last().map(|&pair| self.j_pair(pair).signature);
            if let Some(least) = least.filter(|least| self.order.batch(least).is_none()) {
                let target = self.order.target;
                let x = (0..target.variables).map(S::variable).min_by(|a, b| target.order.compare(a, b));
                batch.interval = Interval::Between(least, x.map(|x| least.times(&x)));
                let past = |signature: Label<S>| signature != least && self.locate(&signature, &batch).is_gt();
                let within = pending.iter().rev().take_while(|&&pair| !past(self.j_pair(pair).signature)).count();
                let taken = pending.split_off(pending.len() - within);
                self.pending.push((key, core::mem::replace(&mut pending, taken)));
            }
            self.pending_pairs -= pending.len();
            let mut needed = Vec::new();
            for (count, pair) in pending.into_iter().enumerate() {
                monitor.tick(size_of::<JPair<S>>() + self.elements.len())?;
                let pair = self.j_pair(pair);
                if self.is_needed(&pair) {
                    needed.push(pair);
                }
                if count % 4096 == 4095 {
                    monitor.hold(monitor.besides + self.bytes() + 2 * size_of_val(needed.as_slice()))?;
                }
            }
            let ascending = |a: &JPair<S>, b: &JPair<S>| {
                self.order.compare(&a.signature, &b.signature).then(b.element.cmp(&a.element))
            };
            for pair in sort::sorted(needed, ascending) {
                match batch.pairs.last() {
                    Some(last) if last.signature == pair.signature => self.note(&pair.signature, Fate::Duplicate),
                    _ => batch.pairs.push(pair),
                }
            }
            if !batch.pairs.is_empty() {
                return Ok(Some(batch));
            }
        }
        Ok(None)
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
        self.signatures.of(signature.component).find_from(0, &signature.monomial, |element| {
            latest = latest.max(element);
            false
        });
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
            let partners = if g < first_new { &new_leads } else { &leads }.of(lead.component);
            let multipliers = &mut self.elements[g].multipliers;
            let mut new = Vec::new();
            for (x, _) in lead.monomial.powers().filter(|_| self.boolean && g >= first_new) {
                multipliers.add_variable(&lead.monomial, x);
                new.push(Pending::FieldEquation(g as u32, x as u32));
            }
            new.extend(
                multipliers
                    .extend(&lead.monomial, partners, |_| true)
                    .into_iter()
                    .map(|h| Pending::Elements(g as u32, h)),
            );
            for pair in new {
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
