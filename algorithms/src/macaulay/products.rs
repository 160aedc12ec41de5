//! The columns of the multiples t·g whose tails are long. Every such product of terms is formed here.
//!
//! Multiples with one t and one support share a *list* of columns, and lists with one t share their hash look-ups. A
//! list is filled only where some row has a term and not padding. The rest stays [`UNFILLED`].

use ark_std::{sync::Arc, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::{internals::Packing, kernel::Mask};
use sigbasis_runtime::{Index, IndexVec, Map, index_type, parallel};
use sigbasis_signatures::internals::Term;

use super::polynomials::Poly;
use super::{Multiple, PolyId, Polynomials, Table, TermId};

/// An entry of a list that no row needs.
const UNFILLED: u32 = u32::MAX;

/// Marks the number of a term in a thread's own table.
const IN_OWN_TABLE: u32 = 1 << 31;

index_type! {
    struct ListId;
}

struct List {
    /// A polynomial with the support.
    poly: PolyId,
    /// The columns, within the matrix's indices.
    columns: Range<usize>,
    /// Where its bits start in `wanted` and `filled`.
    first_word: usize,
    is_due: bool,
}

/// A list with columns that are wanted and not filled, after its multiplier.
type Due = (TermId, ListId);

/// For each term of the run, the column of its product with the multiplier in hand.
#[derive(Default)]
pub(super) struct ProductCache {
    /// A stamp and a column. The column holds only if the stamp is the current one.
    entries: Vec<(u32, u32)>,
    stamp: u32,
}

impl ProductCache {
    /// Forgets all products, and makes room for those of this many terms.
    fn start(&mut self, terms: usize) {
        self.entries.resize(terms, (0, 0));
        self.stamp = self.stamp.checked_add(1).unwrap_or_else(|| {
            self.entries.fill((0, 0));
            1
        });
    }

    pub fn bytes(&self) -> usize {
        size_of_val(self.entries.as_slice())
    }
}

/// The lists of one matrix.
pub(super) struct Products<T> {
    multipliers: Table<T>,
    lists: IndexVec<ListId, List>,
    /// The lists by their multiplier and the address of their support.
    shared: Map<(TermId, usize), ListId>,
    /// A bit for each column of each list, counted from its end.
    wanted: Vec<u64>,
    filled: Vec<u64>,
    due: Vec<Due>,
    is_due_sorted: bool,
}

/// A list that is being filled.
struct Job<'a> {
    multiplier: TermId,
    support: &'a [TermId],
    first_word: usize,
    columns: &'a mut [u32],
}

/// The jobs of one thread. It keeps the terms that are new in a table of its own.
struct Share<'a, 'b, T> {
    jobs: &'a mut [Job<'b>],
    cache: &'a mut ProductCache,
    new_terms: Table<T>,
    /// The columns of those, once they have joined the matrix.
    new_columns: Vec<u32>,
}

impl<T: Packing> Products<T> {
    pub fn new() -> Self {
        let (lists, shared, wanted, filled, due) = Default::default();
        Self { multipliers: Table::new(), lists, shared, wanted, filled, due, is_due_sorted: true }
    }

    pub fn bytes(&self) -> usize {
        self.multipliers.bytes() + self.lists.len() * (size_of::<List>() + 96) + 16 * self.wanted.len()
    }

    /// The place of a multiple's tail within the indices. It holds the columns once [`fill`](Self::fill) has no more to do.
    pub fn request(&mut self, multiple: &Multiple<T>, poly: &Poly, indices: &mut Vec<u32>) -> Range<usize> {
        let multiplier = self.multipliers.intern(&Term { monomial: multiple.by, component: 0 });
        let (support, next) = (&poly.support, self.lists.next_index());
        let id = match Arc::strong_count(support) {
            1 => next,
            _ => *self.shared.entry((multiplier, support.as_ptr() as usize)).or_insert(next),
        };
        if id == next {
            let (columns, first_word) = (indices.len()..indices.len() + support.len(), self.wanted.len());
            indices.resize(columns.end, UNFILLED);
            self.wanted.resize(first_word + support.len().div_ceil(64), 0);
            self.lists.push(List { poly: multiple.poly, columns, first_word, is_due: false });
        }

        let (list, len) = (&mut self.lists[id], poly.tail().len());
        let mut wants_more = false;
        for (wanted, own) in self.wanted[list.first_word..].iter_mut().zip(poly.padding.term_words(len)) {
            wants_more |= own & !*wanted != 0;
            *wanted |= own;
        }
        if wants_more && !list.is_due {
            (list.is_due, self.is_due_sorted) = (true, false);
            self.due.push((multiplier, id));
        }
        list.columns.end - len..list.columns.end
    }

    /// Fills one round of the lists that are due, and adds the terms that are new to the columns. Returns the length of
    /// those lists, or `None` if none was due.
    pub fn fill<O>(
        &mut self,
        run: &mut Polynomials<T, O>,
        indices: &mut [u32],
        columns: &mut Table<T>,
    ) -> Option<usize> {
        let round = self.take_round(run.tuning.bytes_per_round / size_of::<Term<T>>())?;
        self.filled.resize(self.wanted.len(), 0);
        let mut jobs = jobs(&round, &self.lists, &run.polys, indices);
        let length: usize = jobs.iter().map(|job| job.columns.len()).sum();
        if run.caches.len() == 1 || length < run.tuning.min_parallel_products {
            self.multiply(&mut jobs, &run.terms, &mut run.caches[0], |term| columns.intern(term).into());
        } else {
            let mut shares = shares(&mut jobs, &mut run.caches, length);
            self.multiply_in_parallel(&mut shares, &run.terms, columns);
        }
        for (_, id) in round {
            let list = &mut self.lists[id];
            let words = list.first_word..list.first_word + list.columns.len().div_ceil(64);
            self.filled[words.clone()].copy_from_slice(&self.wanted[words]);
            list.is_due = false;
        }
        Some(length)
    }

    /// Lists that are due, of about this length in all, sorted by multiplier.
    fn take_round(&mut self, length: usize) -> Option<Vec<Due>> {
        if !core::mem::replace(&mut self.is_due_sorted, true) {
            self.due.sort_unstable_by_key(|&(multiplier, id)| (multiplier.get() as u64) << 32 | id.get() as u64);
        }
        let (mut first, mut taken) = (self.due.len().checked_sub(1)?, 0);
        loop {
            taken += self.lists[self.due[first].1].columns.len();
            if first == 0 || taken >= length {
                return Some(self.due.split_off(first));
            }
            first -= 1;
        }
    }

    /// Writes the column of each product that is wanted and not yet filled.
    #[inline(never)]
    fn multiply(
        &self,
        jobs: &mut [Job],
        terms: &Table<T>,
        cache: &mut ProductCache,
        mut column_of: impl FnMut(&Term<T>) -> u32,
    ) {
        for same_multiplier in jobs.chunk_by_mut(|a, b| a.multiplier == b.multiplier) {
            cache.start(terms.len());
            let t = self.multipliers[same_multiplier[0].multiplier].monomial;
            let (stamp, entries) = (cache.stamp, cache.entries.as_mut_slice());
            for job in same_multiplier {
                let words = self.wanted[job.first_word..].iter().zip(&self.filled[job.first_word..]);
                let pieces = job.columns.rchunks_mut(64).zip(job.support.rchunks(64));
                for ((columns, support), (wanted, filled)) in pieces.zip(words) {
                    for from_end in (wanted & !filled).lanes() {
                        let place = support.len() - 1 - from_end;
                        let entry = &mut entries[support[place].get()];
                        if entry.0 != stamp {
                            *entry = (stamp, column_of(&terms[support[place]].times(&t)));
                        }
                        columns[place] = entry.1;
                    }
                }
            }
        }
    }

    /// The threads only read the columns. Their new terms join afterwards, and their lists are then renumbered.
    fn multiply_in_parallel(&self, shares: &mut [Share<T>], terms: &Table<T>, columns: &mut Table<T>) {
        parallel::each(shares, |Share { jobs, cache, new_terms, .. }| {
            self.multiply(jobs, terms, cache, |term| match columns.find(term) {
                Some(column) => column.into(),
                None => IN_OWN_TABLE | u32::from(new_terms.intern(term)),
            });
        });
        for share in shares.iter_mut() {
            share.new_columns.extend(share.new_terms.terms().iter().map(|term| u32::from(columns.intern(term))));
        }
        parallel::each(shares, |share| renumber(share.jobs, &share.new_columns));
    }
}

/// The jobs of a round, in its order, each with its own part of the indices.
fn jobs<'a>(
    round: &[Due],
    lists: &IndexVec<ListId, List>,
    polys: &'a IndexVec<PolyId, Poly>,
    mut indices: &'a mut [u32],
) -> Vec<Job<'a>> {
    let job = |&(multiplier, id): &Due| {
        let List { poly, first_word, .. } = lists[id];
        Job { multiplier, support: &polys[poly].support, first_word, columns: &mut [] }
    };
    let mut jobs: Vec<Job> = round.iter().map(job).collect();
    // Lists lie in the indices in the order of their numbers, so their parts can be split off from the back.
    let mut by_number: Vec<(usize, usize)> = round.iter().map(|(_, id)| id.get()).zip(0..).collect();
    by_number.sort_unstable();
    for (number, place) in by_number.into_iter().rev() {
        let columns = &lists[ListId::new(number)].columns;
        (indices, jobs[place].columns) = indices[..columns.end].split_at_mut(columns.start);
    }
    jobs
}

/// Deals jobs of this length in all to one thread for each cache, about evenly.
fn shares<'a, 'b, T: Packing>(
    mut jobs: &'a mut [Job<'b>],
    caches: &'a mut [ProductCache],
    length: usize,
) -> Vec<Share<'a, 'b, T>> {
    let (each, mut dealt, mut shares) = (length.div_ceil(caches.len()), 0, Vec::new());
    for cache in caches {
        let mut count = 0;
        while count < jobs.len() && dealt < (shares.len() + 1) * each {
            dealt += jobs[count].columns.len();
            count += 1;
        }
        let (own, rest) = jobs.split_at_mut(count);
        shares.push(Share { jobs: own, cache, new_terms: Table::new(), new_columns: Vec::new() });
        jobs = rest;
    }
    shares
}

/// From the numbers in a thread's own table to the columns of the matrix.
fn renumber(jobs: &mut [Job], new_columns: &[u32]) {
    if new_columns.is_empty() {
        return;
    }
    for column in jobs.iter_mut().flat_map(|job| &mut *job.columns) {
        // Other entries lie far past the end, with the mark flipped.
        *column = new_columns.get((*column ^ IN_OWN_TABLE) as usize).copied().unwrap_or(*column);
    }
}
