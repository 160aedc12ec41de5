//! The hash table that gives each term a number.

use ark_std::{vec, vec::Vec};
use core::hash::Hasher;

use sigbasis_algebra::internals::Packing;
use sigbasis_runtime::{Index, IndexVec, index_type};
use sigbasis_signatures::internals::Term;

index_type! {
    /// The place of a term in a table.
    pub struct TermId;
}

const EMPTY: u64 = u64::MAX;

/// Terms numbered in the order of their arrival. Open addressing, at most half full.
pub struct Table<T> {
    terms: IndexVec<TermId, Term<T>>,
    /// The high half of a term's hash, which also places it, and then its number.
    slots: Vec<u64>,
}

impl<T: Packing> Table<T> {
    pub fn new() -> Self {
        Self { terms: IndexVec::new(), slots: vec![EMPTY; 64] }
    }

    pub fn terms(&self) -> &[Term<T>] {
        &self.terms
    }

    pub fn len(&self) -> usize {
        self.terms.len()
    }

    pub fn into_terms(self) -> IndexVec<TermId, Term<T>> {
        self.terms
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.terms.as_slice()) + size_of_val(self.slots.as_slice())
    }

    /// The number of a term, or its hash and the free slot for it.
    #[inline(always)]
    fn probe(&self, term: &Term<T>) -> Result<TermId, (u64, usize)> {
        let (hash, last) = (hash(term) >> 32, self.slots.len() - 1);
        let mut place = hash as usize & last;
        while self.slots[place] != EMPTY {
            let slot = self.slots[place];
            if slot >> 32 == hash && self.terms.as_slice()[slot as u32 as usize] == *term {
                return Ok(TermId::new(slot as u32 as usize));
            }
            place = (place + 1) & last;
        }
        Err((hash, place))
    }

    #[inline(always)]
    pub fn find(&self, term: &Term<T>) -> Option<TermId> {
        self.probe(term).ok()
    }

    /// The number of a term, which is added if it is new.
    #[inline(always)]
    pub fn intern(&mut self, term: &Term<T>) -> TermId {
        self.probe(term).unwrap_or_else(|(hash, place)| self.insert(term, hash, place))
    }

    #[inline(never)]
    fn insert(&mut self, term: &Term<T>, hash: u64, place: usize) -> TermId {
        let id = self.terms.push(*term);
        self.slots[place] = hash << 32 | id.get() as u64;
        if 2 * self.terms.len() > self.slots.len() {
            grow(&mut self.slots);
        }
        id
    }
}

#[inline(always)]
fn hash<T: Packing>(term: &Term<T>) -> u64 {
    let mut hasher = PairwiseHasher { sum: term.component.into(), key: 0x243f_6a88_85a3_08d3, first: None };
    term.monomial.hash(&mut hasher);
    hasher.finish()
}

/// Multiplies the words in pairs, each under a key of its own. No product waits for another.
struct PairwiseHasher {
    sum: u64,
    key: u64,
    first: Option<u64>,
}

impl Hasher for PairwiseHasher {
    #[inline(always)]
    fn finish(&self) -> u64 {
        (self.sum ^ self.first.map_or(0, |first| fold(first, self.key))).wrapping_mul(GOLDEN)
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        let word = word ^ self.key;
        self.key = self.key.wrapping_mul(GOLDEN).rotate_left(29);
        match self.first.take() {
            Some(first) => self.sum ^= fold(first, word),
            None => self.first = Some(word),
        }
    }
}

const GOLDEN: u64 = 0x9e37_79b9_7f4a_7c15;

#[inline(always)]
fn fold(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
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

impl<T> core::ops::Index<TermId> for Table<T> {
    type Output = Term<T>;

    #[inline]
    fn index(&self, id: TermId) -> &Term<T> {
        &self.terms[id]
    }
}

/// Matrices and results take terms as plain numbers.
impl From<TermId> for u32 {
    #[inline]
    fn from(term: TermId) -> Self {
        term.get() as u32
    }
}
