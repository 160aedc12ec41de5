//! The columns of the multiples t·g whose tails are long.
//!
//! Multiples with one t and one support share a list of columns, and lists with one t share their hash look-ups. A list
//! is filled only where some row has a term. The rest stays [`NONE`].

use ark_std::{sync::Arc, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::internals::Packing;
use sigbasis_algebra::kernel::Mask;
use sigbasis_runtime::{Map, parallel};
use sigbasis_signatures::internals::Term;

use super::table::{Table, TermId};
use super::{NONE, Poly, PolyId, symbolic::Multiple};
use crate::linear::Padding;

/// The bytes of new terms that one round may add, at most, before the caller looks at its limits.
const ROUND_BYTES: usize = 16 << 20;

/// Fewer terms are not worth waking threads for.
const FEWEST_FOR_THREADS: usize = 40_000;

/// Marks the number of a term in a thread's own table.
const OWN: u32 = 1 << 31;

struct List {
    /// A polynomial with the support.
    poly: PolyId,
    /// The columns, within the matrix's indices.
    columns: Range<usize>,
    /// The start of its words in `wanted` and `filled`.
    words: usize,
    is_due: bool,
}

/// For each term, a stamp and the column of its product with the multiplier of that stamp.
#[derive(Default)]
pub struct Cache {
    products: Vec<(u32, u32)>,
    stamp: u32,
}

pub struct Products<T> {
    multipliers: Table<T>,
    lists: Vec<List>,
    shared: Map<(TermId, usize), u32>,
    /// A bit for each column of each list, counted from its end.
    wanted: Vec<u64>,
    filled: Vec<u64>,
    /// The lists with columns that are wanted and not filled, as their multiplier and then their number.
    due: Vec<u64>,
    sorted: bool,
}

/// A list that is being filled.
struct Job<'a> {
    multiplier: TermId,
    support: &'a [TermId],
    words: usize,
    columns: &'a mut [u32],
}

impl<T: Packing> Products<T> {
    pub fn new() -> Self {
        let (lists, wanted, filled, due) = Default::default();
        Self { multipliers: Table::new(), lists, shared: Map::default(), wanted, filled, due, sorted: true }
    }

    pub fn bytes(&self) -> usize {
        self.multipliers.bytes() + self.lists.len() * (size_of::<List>() + 96) + 16 * self.wanted.len()
    }

    /// The place of a multiple's tail within the indices. It holds the columns after the next [`fill`](Self::fill)s.
    pub fn request(&mut self, multiple: &Multiple<T>, poly: &Poly, indices: &mut Vec<u32>) -> Range<usize> {
        let multiplier = self.multipliers.intern(&Term { monomial: multiple.by, component: 0 });
        let (support, next) = (&poly.support, self.lists.len() as u32);
        let number = match Arc::strong_count(support) {
            1 => next,
            _ => *self.shared.entry((multiplier, support.as_ptr() as usize)).or_insert(next),
        };
        if number == next {
            let (columns, words) = (indices.len()..indices.len() + support.len(), self.wanted.len());
            indices.resize(columns.end, NONE);
            self.wanted.resize(words + support.len().div_ceil(64), 0);
            self.lists.push(List { poly: multiple.poly, columns, words, is_due: false });
        }
        let (list, len) = (&mut self.lists[number as usize], poly.tail().len());
        if want(&mut self.wanted[list.words..], len, &poly.padding) && !core::mem::replace(&mut list.is_due, true) {
            self.due.push(u64::from(multiplier) << 32 | u64::from(number));
            self.sorted = false;
        }
        list.columns.end - len..list.columns.end
    }

    /// Fills some of the lists that are due, on one thread for each cache. Returns the number of their terms, or `None`
    /// if none was due. With threads, each keeps the terms that are new in a table of its own, and those are merged.
    pub fn fill(
        &mut self,
        (polys, terms): (&[Poly], &Table<T>),
        (indices, columns): (&mut [u32], &mut Table<T>),
        caches: &mut [Cache],
        shrunk: bool,
    ) -> Option<usize> {
        if !core::mem::replace(&mut self.sorted, true) {
            self.due.sort_unstable();
        }
        let round = take_round(&mut self.due, &self.lists, ROUND_BYTES / size_of::<Term<T>>())?;
        self.filled.resize(self.wanted.len(), 0);
        let mut jobs = jobs(&round, &self.lists, polys, indices);
        let work: usize = jobs.iter().map(|job| job.columns.len()).sum();

        if caches.len() == 1 || work < FEWEST_FOR_THREADS && !shrunk {
            self.run(&mut jobs, terms, &mut caches[0], |term| columns.intern(term));
        } else {
            let (share, mut done, mut parts) = (work.div_ceil(caches.len()), 0, Vec::new());
            let mut rest = jobs.as_mut_slice();
            for (cache, end) in caches.iter_mut().zip((1..).map(|count| count * share)) {
                let count =
                    rest.iter().take_while(|job| (done < end).then(|| done += job.columns.len()).is_some()).count();
                parts.extend(rest.split_off_mut(..count).map(|jobs| (jobs, cache, Table::new(), Vec::new())));
            }
            parallel::each(&mut parts, |(jobs, cache, own, _)| {
                self.run(jobs, terms, cache, |term| columns.find(term).unwrap_or_else(|| OWN | own.intern(term)));
            });
            for (_, _, own, merged) in &mut parts {
                merged.extend(own.terms().iter().map(|term| columns.intern(term)));
            }
            parallel::each(&mut parts, |(jobs, _, _, merged)| renumber(jobs, merged));
        }
        for list in round.into_iter().map(|key| key as u32 as usize) {
            let List { columns, words, is_due, .. } = &mut self.lists[list];
            let words = *words..*words + columns.len().div_ceil(64);
            self.filled[words.clone()].copy_from_slice(&self.wanted[words]);
            *is_due = false;
        }
        Some(work)
    }

    #[inline(never)]
    fn run(&self, jobs: &mut [Job], terms: &Table<T>, cache: &mut Cache, mut column: impl FnMut(&Term<T>) -> u32) {
        cache.products.resize(terms.terms().len(), (0, 0));
        for same in jobs.chunk_by_mut(|a, b| a.multiplier == b.multiplier) {
            cache.stamp = cache.stamp.checked_add(1).unwrap_or_else(|| {
                cache.products.fill((0, 0));
                1
            });
            let (by, stamp, products) =
                (self.multipliers[same[0].multiplier].monomial, cache.stamp, &mut cache.products[..]);
            for job in same {
                let missing = self.wanted[job.words..]
                    .iter()
                    .zip(&self.filled[job.words..])
                    .map(|(wanted, filled)| wanted & !filled);
                for ((columns, support), missing) in
                    job.columns.rchunks_mut(64).zip(job.support.rchunks(64)).zip(missing)
                {
                    for place in missing.lanes().map(|back| support.len() - 1 - back) {
                        let product = &mut products[support[place] as usize];
                        if product.0 != stamp {
                            let term = &terms[support[place]];
                            *product = (stamp, column(&term.with(term.monomial.times(&by))));
                        }
                        columns[place] = product.1;
                    }
                }
            }
        }
    }
}

/// Marks the last `len` columns of a list but for their padding, and says whether any was new.
fn want(wanted: &mut [u64], len: usize, padding: &Padding) -> bool {
    let mut new = 0;
    for (wanted, own) in wanted.iter_mut().zip(padding.term_words(len)) {
        (new, *wanted) = (new | own & !*wanted, *wanted | own);
    }
    new != 0
}

/// The last lists that are due, up to about so many terms.
fn take_round(due: &mut Vec<u64>, lists: &[List], mut terms: usize) -> Option<Vec<u64>> {
    let fits = |key: &&u64| {
        let left = terms;
        terms = terms.saturating_sub(lists[**key as u32 as usize].columns.len());
        left > 0
    };
    let count = due.iter().rev().take_while(fits).count();
    (count > 0).then(|| due.split_off(due.len() - count))
}

/// The jobs of a round, in its order, each with its own part of the indices.
fn jobs<'a>(round: &[u64], lists: &[List], polys: &'a [Poly], mut indices: &'a mut [u32]) -> Vec<Job<'a>> {
    let list = |key: u64| &lists[key as u32 as usize];
    let job = |&key: &u64| {
        let support = &polys[list(key).poly as usize].support;
        Job { multiplier: (key >> 32) as u32, support, words: list(key).words, columns: &mut [] }
    };
    let mut jobs: Vec<Job> = round.iter().map(job).collect();
    // Lists lie in the indices in the order of their numbers.
    let mut by_number: Vec<u64> = round.iter().zip(0..).map(|(key, place)| key << 32 | place).collect();
    by_number.sort_unstable();
    for key in by_number.into_iter().rev() {
        let columns = &list(key >> 32).columns;
        (indices, jobs[key as u32 as usize].columns) = indices[..columns.end].split_at_mut(columns.start);
    }
    jobs
}

/// From the numbers in a thread's own table to those of the matrix.
fn renumber(jobs: &mut [Job], merged: &[u32]) {
    for column in jobs.iter_mut().filter(|_| !merged.is_empty()).flat_map(|job| &mut *job.columns) {
        *column = merged.get((*column ^ OWN) as usize).copied().unwrap_or(*column);
    }
}
