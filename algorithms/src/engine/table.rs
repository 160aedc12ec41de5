use ark_std::{vec, vec::Vec};
use core::ops::Index;

use sigbasis_algebra::internals::{Packing, digest};
use sigbasis_signatures::internals::Term;

/// The place of a term in a table.
pub type TermId = u32;

const EMPTY: u64 = u64::MAX;

/// Terms numbered in the order of their arrival. Open addressing, at most half full.
pub struct Table<T> {
    terms: Vec<Term<T>>,
    /// The high half of a term's hash, which also places it, and then its number.
    slots: Vec<u64>,
}

impl<T: Packing> Table<T> {
    pub fn new() -> Self {
        Self { terms: Vec::new(), slots: vec![EMPTY; 64] }
    }

    pub fn terms(&self) -> &[Term<T>] {
        &self.terms
    }

    pub fn into_terms(self) -> Vec<Term<T>> {
        self.terms
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.terms.as_slice()) + size_of_val(self.slots.as_slice())
    }

    /// The number of a term, which is added if it is new.
    #[inline(always)]
    pub fn intern(&mut self, term: &Term<T>) -> TermId {
        let (hash, last) = (digest(term) >> 32, self.slots.len() - 1);
        let mut place = hash as usize & last;
        while self.slots[place] != EMPTY {
            let slot = self.slots[place];
            if slot >> 32 == hash && self.terms[slot as u32 as usize] == *term {
                return slot as u32;
            }
            place = (place + 1) & last;
        }
        self.insert(term, hash, place)
    }

    #[inline(never)]
    fn insert(&mut self, term: &Term<T>, hash: u64, place: usize) -> TermId {
        let id = self.terms.len() as u32;
        self.terms.push(*term);
        self.slots[place] = hash << 32 | u64::from(id);
        if 2 * self.terms.len() > self.slots.len() {
            grow(&mut self.slots);
        }
        id
    }
}

fn grow(slots: &mut Vec<u64>) {
    let old = core::mem::replace(slots, vec![EMPTY; slots.len() * if slots.len() < 1 << 16 { 4 } else { 2 }]);
    let last = slots.len() - 1;
    for slot in old.into_iter().filter(|&slot| slot != EMPTY) {
        let mut place = (slot >> 32) as usize & last;
        while slots[place] != EMPTY {
            place = (place + 1) & last;
        }
        slots[place] = slot;
    }
}

impl<T> Index<TermId> for Table<T> {
    type Output = Term<T>;

    #[inline]
    fn index(&self, id: TermId) -> &Term<T> {
        &self.terms[id as usize]
    }
}
