//! The rows that are reduced together, one to a lane, and what the sweep leaves of them.

use ark_std::{vec, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::kernel::{Kernel, Mask};

use super::{Matrix, NONE};

/// How many columns are looked at to judge how dense the lanes are.
const SAMPLE: usize = 64;

#[derive(Clone, Copy)]
pub struct Lane {
    /// The matrix row that it started as, or [`NONE`] for a random combination.
    pub seed: u32,
    pub rank: u32,
    /// The column of its lead, or [`NONE`].
    pub lead: u32,
    /// The first of the block's kept columns that is in its tail, or [`NONE`].
    start: u32,
}

/// A column that no reducer cleared.
struct Kept<K: Kernel> {
    column: u32,
    nonzero: K::Mask,
    values: K::Lanes,
}

pub struct Block<K: Kernel> {
    pub lanes: Vec<Lane>,
    /// The lanes that look for their lead.
    pub open: K::Mask,
    /// The lanes whose tail has begun.
    started: K::Mask,
    /// The lanes' ranks in ascending order, and for each place there the lanes from it on.
    ranks: Vec<u32>,
    from_place: Vec<K::Mask>,
    kept: Vec<Kept<K>>,
}

/// A lane's tail: its coefficients, and its columns within the matrix's indices.
pub type Tail<K> = (<K as Kernel>::Row, Range<usize>);

impl<K: Kernel> Block<K> {
    pub fn new() -> Self {
        let none = K::Mask::default();
        Self {
            lanes: Vec::new(),
            open: none,
            started: none,
            ranks: Vec::new(),
            from_place: Vec::new(),
            kept: Vec::new(),
        }
    }

    pub fn reset(&mut self) {
        self.lanes.clear();
        self.kept.clear();
        (self.open, self.started) = Default::default();
    }

    /// Gives a lane, or the next free one, to a row. Call [`sort_ranks`](Self::sort_ranks) before the sweep goes on.
    pub fn assign(&mut self, lane: usize, seed: u32, rank: u32) {
        let (new, bit) = (Lane { seed, rank, lead: NONE, start: NONE }, K::Mask::lane(lane));
        match self.lanes.get_mut(lane) {
            Some(old) => *old = new,
            None => self.lanes.push(new),
        }
        if self.started.has(lane) {
            self.kept.iter_mut().for_each(|kept| kept.nonzero = kept.nonzero.without(bit));
        }
        (self.open, self.started) = (self.open.or(bit), self.started.without(bit));
    }

    /// The lanes, ascending by rank.
    pub fn by_rank(&self) -> Vec<usize> {
        let mut keys: Vec<u64> = self.lanes.iter().zip(0..).map(|(lane, j)| u64::from(lane.rank) << 32 | j).collect();
        keys.sort_unstable();
        keys.into_iter().map(|key| key as u32 as usize).collect()
    }

    pub fn sort_ranks(&mut self) {
        let by_rank = self.by_rank();
        self.ranks = by_rank.iter().map(|&lane| self.lanes[lane].rank).collect();
        self.from_place = vec![K::Mask::default(); by_rank.len() + 1];
        for (place, &lane) in by_rank.iter().enumerate().rev() {
            self.from_place[place] = self.from_place[place + 1].or(K::Mask::lane(lane));
        }
    }

    /// The lanes that a row of this rank may act on.
    #[inline]
    pub fn above(&self, rank: u32) -> K::Mask {
        self.from_place[if rank == 0 { 0 } else { self.ranks.partition_point(|&own| own <= rank) }]
    }

    /// Keeps the values of a column in some lanes. In the others they must be zero, unless the tail has not begun.
    #[inline]
    pub fn keep(&mut self, column: usize, values: K::Lanes, nonzero: K::Mask) {
        if !nonzero.is_empty() {
            nonzero.without(self.started).lanes().for_each(|lane| self.lanes[lane].start = self.kept.len() as u32);
            self.started = self.started.or(nonzero);
            self.kept.push(Kept { column: column as u32, nonzero, values });
        }
    }

    /// The tail of each lane, with its columns appended to the matrix. The lanes that are dense enough share one list of
    /// columns. `previous` is the last such list, which is used again if it ends in the same columns.
    pub fn tails(&self, kernel: &K, matrix: &mut Matrix, previous: &mut Range<usize>) -> Vec<Tail<K>> {
        let mut tails: Vec<Tail<K>> = self.lanes.iter().map(|_| Default::default()).collect();
        let dense = self.dense_lanes();

        let shared: Vec<&Kept<K>> = self.kept.iter().filter(|kept| !kept.nonzero.and(dense).is_empty()).collect();
        let columns = shared.iter().map(|kept| kept.column);
        let old = &matrix.indices[previous.clone()];
        if old.len() < shared.len() || !old[old.len() - shared.len()..].iter().copied().eq(columns.clone()) {
            *previous = matrix.push_indices(columns);
        }
        let start = |lane: usize| {
            shared.partition_point(|kept| kept.column < self.kept[self.lanes[lane].start as usize].column)
        };
        let starts: Vec<(usize, usize)> = dense.lanes().map(|lane| (lane, start(lane))).collect();
        let rows = kernel.rows(&shared.iter().map(|kept| &kept.values).collect::<Vec<_>>(), &starts);
        for ((lane, start), row) in starts.into_iter().zip(rows) {
            tails[lane] = (row, previous.end - shared.len() + start..previous.end);
        }

        let sparse = self.started.without(dense);
        let mut terms: Vec<Vec<&Kept<K>>> = vec![Vec::new(); self.lanes.len()];
        for kept in self.kept.iter().filter(|_| !sparse.is_empty()) {
            kept.nonzero.and(sparse).lanes().for_each(|lane| terms[lane].push(kept));
        }
        for lane in sparse.lanes() {
            let row = terms[lane].iter().map(|kept| kernel.get(&kept.values, lane)).collect();
            tails[lane] = (row, matrix.push_indices(terms[lane].iter().map(|kept| kept.column)));
        }
        tails
    }

    /// The lanes that fill enough of the kept columns from their start on.
    fn dense_lanes(&self) -> K::Mask {
        let is_dense = |&lane: &usize| {
            let tail = &self.kept[self.lanes[lane].start as usize..];
            let sample = tail.iter().step_by(tail.len().div_ceil(SAMPLE));
            sample.clone().filter(|kept| kept.nonzero.has(lane)).count() * K::PADDING >= sample.len()
        };
        self.started.lanes().filter(is_dense).fold(K::Mask::default(), |dense, lane| dense.or(K::Mask::lane(lane)))
    }
}
