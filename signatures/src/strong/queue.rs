//! The J-pairs that wait. There are many, so only their parents are kept.

use ark_std::vec::Vec;

use sigbasis_algebra::internals::Packing;
use sigbasis_orders::{ModuleOrder, MonomialOrder};

use super::batch::{BatchKey, Interval};
use super::{Elements, JPair, Parents, Sig};

pub(super) struct Queue<S> {
    /// A list for each batch key, descending by key. Without keys there is one list, which descends by signature.
    lists: Vec<(BatchKey, Vec<Parents>)>,
    len: usize,
    /// The signatures of a recovery, which have no parents to follow from.
    recovered: Vec<Sig<S>>,
}

impl<S: Packing> Queue<S> {
    pub fn new() -> Self {
        Self { lists: Vec::new(), len: 0, recovered: Vec::new() }
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn bytes(&self) -> usize {
        self.len * size_of::<Parents>() + size_of_val(self.recovered.as_slice())
    }

    /// The J-pair that was queued under these parents.
    pub fn j_pair(&self, parents: Parents, elements: &Elements<S, impl MonomialOrder, impl ModuleOrder>) -> JPair<S> {
        match parents {
            Parents::Recovered(number) => JPair { signature: self.recovered[number as usize], parents },
            _ => elements.j_pair(parents),
        }
    }

    pub fn iter(&self, elements: &Elements<S, impl MonomialOrder, impl ModuleOrder>) -> impl Iterator<Item = JPair<S>> {
        self.lists.iter().flat_map(|(_, list)| list).map(|&parents| self.j_pair(parents, elements))
    }

    pub fn push_recovered(&mut self, signature: Sig<S>, elements: &Elements<S, impl MonomialOrder, impl ModuleOrder>) {
        let parents = Parents::Recovered(self.recovered.len() as u32);
        self.recovered.push(signature);
        self.push(&JPair { signature, parents }, elements);
    }

    pub fn push(&mut self, pair: &JPair<S>, elements: &Elements<S, impl MonomialOrder, impl ModuleOrder>) {
        let key = elements.order.batch(&pair.signature);
        let list = self.list_of(key.unwrap_or_default());
        let is_larger =
            |other: &Parents| elements.order.compare(&self.j_pair(*other, elements).signature, &pair.signature).is_ge();
        let place = match key {
            Some(_) => self.lists[list].1.len(),
            None => self.lists[list].1.partition_point(is_larger),
        };
        self.lists[list].1.insert(place, pair.parents);
        self.len += 1;
    }

    fn list_of(&mut self, key: BatchKey) -> usize {
        self.lists.binary_search_by(|(other, _)| key.cmp(other)).unwrap_or_else(|place| {
            self.lists.insert(place, (key, Vec::new()));
            place
        })
    }

    /// Takes out the least interval of signatures that has J-pairs, with those.
    pub fn pop_interval(
        &mut self,
        elements: &Elements<S, impl MonomialOrder, impl ModuleOrder>,
    ) -> Option<(Interval<S>, Vec<Parents>)> {
        let (key, mut list) = self.lists.pop()?;
        let least = self.j_pair(*list.last()?, elements).signature;
        let interval = Interval::starting_at(&least, &elements.order);
        if !matches!(interval, Interval::Key(_)) {
            let is_within = |parents: &&Parents| {
                let signature = self.j_pair(**parents, elements).signature;
                signature == least || !interval.ends_before(&signature, &elements.order)
            };
            let later = list.len() - list.iter().rev().take_while(is_within).count();
            let within = list.split_off(later);
            self.lists.extend((later > 0).then_some((key, list)));
            list = within;
        }
        self.len -= list.len();
        Some((interval, list))
    }
}
