//! The search for divisors among many monomials, which every criterion and every choice of a reducer comes down to.

mod multipliers;

use ark_std::vec::Vec;

pub use multipliers::Multipliers;
use sigbasis_algebra::{internals::Packing, kernel::Mask};

use crate::term::Term;

/// The monomials that one table covers, as words of bits.
const WORDS: usize = 4;
const CHUNK: usize = 64 * WORDS;

/// Up to this many monomials are scanned without a table.
const SCANNED: usize = 24;

/// For each nibble of a mask and each value of it, the monomials whose nibble is a subset of that value.
type Table = [[[u64; WORDS]; 16]; 16];

/// A list of monomials, each with a tag.
///
/// A monomial's *mask* has a bit for each of some thresholds that an exponent reaches, so a divisor's mask is a subset.
/// Sixteen look-ups in a table then pass over 256 monomials.
#[derive(Clone, Debug)]
pub struct Divisors<T, Tag = u32> {
    variables: usize,
    monomials: Vec<T>,
    masks: Vec<u64>,
    tags: Vec<Tag>,
    tables: Vec<Table>,
}

impl<T: Packing, Tag: Copy> Divisors<T, Tag> {
    /// An empty list, for monomials in this many variables.
    pub fn new(variables: usize) -> Self {
        Self { variables, monomials: Vec::new(), masks: Vec::new(), tags: Vec::new(), tables: Vec::new() }
    }

    /// The tags, in the order of the list.
    pub fn tags(&self) -> &[Tag] {
        &self.tags
    }

    #[inline]
    fn mask(&self, monomial: &T) -> u64 {
        let bits = if T::BOOLEAN { 1 } else { (64 / self.variables.max(1) as u32).clamp(1, 16) };
        let used = monomial.powers().take_while(|&(variable, _)| variable < self.variables);
        used.fold(0, |mask, (variable, e)| {
            // The thresholds are 1, 2, 3, 4, 6, 8, 12, 16, …
            let reached = if e < 4 { e } else { 2 * e.ilog2() + (e >> (e.ilog2() - 1) & 1) };
            mask | ((1 << reached.min(bits)) - 1) << (variable as u32 * bits % 64)
        })
    }

    /// Appends a monomial.
    pub fn push(&mut self, monomial: T, tag: Tag) {
        self.masks.push(self.mask(&monomial));
        self.monomials.push(monomial);
        self.tags.push(tag);
        let last = self.tags.len() - 1;
        if last >= SCANNED {
            index(&mut self.tables, &self.masks, if last == SCANNED { 0 } else { last });
        }
    }

    /// The places in one chunk of the monomials whose masks are subsets of this one.
    #[inline]
    fn candidates(&self, chunk: usize, mask: u64) -> [u64; WORDS] {
        let mut places = [0; WORDS];
        match self.tables.get(chunk) {
            None => places[0] = self.masks.iter().rev().fold(0, |all, own| all << 1 | u64::from(own & !mask == 0)),
            Some(table) => {
                places = [u64::MAX; WORDS];
                for (nibble, entries) in table.iter().enumerate() {
                    let entry = &entries[(mask >> (4 * nibble)) as usize % 16];
                    places.iter_mut().zip(entry).for_each(|(places, entry)| *places &= entry);
                }
            }
        }
        places
    }

    /// The place of the first divisor, from a place on, whose tag is accepted.
    #[inline]
    fn place_from(&self, start: usize, monomial: &T, mut accept: impl FnMut(Tag) -> bool) -> Option<usize> {
        if start >= self.tags.len() {
            return None;
        }
        let mask = self.mask(monomial);
        for chunk in start / CHUNK..self.tags.len().div_ceil(CHUNK) {
            for (word, places) in self.candidates(chunk, mask).into_iter().enumerate() {
                for place in places.lanes().map(|bit| chunk * CHUNK + word * 64 + bit) {
                    if place >= start && self.monomials[place].divides(monomial) && accept(self.tags[place]) {
                        return Some(place);
                    }
                }
            }
        }
        None
    }

    /// The tag of the first divisor, from a place on, that is accepted.
    #[inline]
    pub fn find_from(&self, start: usize, monomial: &T, accept: impl FnMut(Tag) -> bool) -> Option<Tag> {
        self.place_from(start, monomial, accept).map(|place| self.tags[place])
    }

    fn first_place(&self, monomial: &T) -> Option<usize> {
        self.place_from(0, monomial, |_| true)
    }

    /// The tag of the first divisor.
    #[inline]
    pub fn first(&self, monomial: &T) -> Option<Tag> {
        self.first_place(monomial).map(|place| self.tags[place])
    }

    /// The first divisor.
    pub fn first_monomial(&self, monomial: &T) -> Option<&T> {
        self.first_place(monomial).map(|place| &self.monomials[place])
    }

    /// Calls a function with the tag of each divisor.
    pub fn for_each_divisor(&self, monomial: &T, mut visit: impl FnMut(Tag)) {
        self.find_from(0, monomial, |tag| {
            visit(tag);
            false
        });
    }

    /// The tags of the multiples of a monomial.
    pub fn multiples(&self, monomial: &T) -> impl Iterator<Item = Tag> {
        let mask = self.mask(monomial);
        let places = self.masks.iter().enumerate().filter(move |(_, own)| mask & !**own == 0).map(|(place, _)| place);
        places.filter(|&place| monomial.divides(&self.monomials[place])).map(|place| self.tags[place])
    }
}

fn index(tables: &mut Vec<Table>, masks: &[u64], start: usize) {
    tables.resize(masks.len().div_ceil(CHUNK), [[[0; WORDS]; 16]; 16]);
    for (place, mask) in masks.iter().enumerate().skip(start) {
        for (nibble, entries) in tables[place / CHUNK].iter_mut().enumerate() {
            let own = (mask >> (4 * nibble)) as usize % 16;
            for (value, entry) in entries.iter_mut().enumerate() {
                entry[place % CHUNK / 64] |= u64::from(own & !value == 0) << (place % 64);
            }
        }
    }
}

/// One list of [`Divisors`] for each component.
#[derive(Clone, Debug)]
pub struct TermDivisors<T, Tag = u32> {
    empty: Divisors<T, Tag>,
    components: Vec<Divisors<T, Tag>>,
    terms: usize,
}

impl<T: Packing, Tag: Copy> TermDivisors<T, Tag> {
    /// Empty lists, for monomials in this many variables.
    pub fn new(variables: usize) -> Self {
        Self { empty: Divisors::new(variables), components: Vec::new(), terms: 0 }
    }

    /// The list of a component.
    #[inline]
    pub fn of(&self, component: u32) -> &Divisors<T, Tag> {
        self.components.get(component as usize).unwrap_or(&self.empty)
    }

    /// Appends a term.
    pub fn push(&mut self, term: &Term<T>, tag: Tag) {
        let component = term.component as usize;
        if component >= self.components.len() {
            self.components.resize(component + 1, self.empty.clone());
        }
        self.components[component].push(term.monomial, tag);
        self.terms += 1;
    }

    /// Appends a term unless one divides it, and says whether it did.
    pub fn push_minimal(&mut self, term: &Term<T>, tag: Tag) -> bool {
        let minimal = self.first(term).is_none();
        if minimal {
            self.push(term, tag);
        }
        minimal
    }

    /// The tag of the first divisor.
    #[inline]
    pub fn first(&self, term: &Term<T>) -> Option<Tag> {
        self.of(term.component).first(&term.monomial)
    }

    /// The tag of the first divisor that is accepted.
    #[inline]
    pub fn find(&self, term: &Term<T>, accept: impl FnMut(Tag) -> bool) -> Option<Tag> {
        self.of(term.component).find_from(0, &term.monomial, accept)
    }

    /// Calls a function with the tag of each divisor, in the order of the list.
    pub fn for_each_divisor(&self, term: &Term<T>, visit: impl FnMut(Tag)) {
        self.of(term.component).for_each_divisor(&term.monomial, visit);
    }

    /// The number of terms.
    pub fn count(&self) -> usize {
        self.terms
    }

    /// Every term, by component.
    pub fn terms(&self) -> impl Iterator<Item = Term<T>> {
        let lists = self.components.iter().zip(0..);
        lists.flat_map(|(list, component)| list.monomials.iter().map(move |&monomial| Term { monomial, component }))
    }

    /// The bytes that the lists hold.
    pub fn bytes(&self) -> usize {
        size_of_val(self.components.as_slice()) + self.terms * (size_of::<T>() + 12 + size_of::<Table>() / CHUNK)
    }
}
