//! The rows that are reduced together, one to a lane, and what the sweep leaves of them.

use ark_std::{vec, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::kernel::{Kernel, Mask};

use super::lists::{Lists, Sample};
use super::{Matrix, NONE, Padding};
#[allow(unused_imports)]
use {super::*, sigbasis_runtime::Index};

#[derive(Clone, Copy)]
pub struct Lane {
    /// The matrix row that it started as, or [`NONE`] for a random combination.
    pub seed: Option<MatrixRow>,
    pub rank: Level,
    /// The column of its lead, or [`NONE`].
    pub lead: Option<Column>,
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
    ranks: Vec<Level>,
    from_place: Vec<K::Mask>,
    kept: Vec<Kept<K>>,
}

/// A lane's tail: its coefficients, its columns within the matrix's indices, and its zeros.
pub type Tail<K> = (<K as Kernel>::Row, Range<usize>, Padding);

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

    /// The bytes in the kept columns, and in the rows that they will give.
    pub fn bytes(&self) -> usize {
        self.kept.len() * (size_of::<Kept<K>>() + size_of::<K::Lanes>() + 24)
    }

    /// The number of kept columns.
    pub fn width(&self) -> usize {
        self.kept.len()
    }

    pub fn reset(&mut self) {
        self.lanes.clear();
        self.kept.clear();
        (self.open, self.started) = Default::default();
    }

    /// Gives a lane, or the next free one, to a row. Call [`sort_ranks`](Self::sort_ranks) before the sweep goes on.
    pub fn assign(&mut self, lane: usize, seed: Option<MatrixRow>, rank: Level) {
        let (new, bit) = (Lane { seed, rank, lead: None, start: NONE }, K::Mask::lane(lane));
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
        let mut keys: Vec<u64> =
            self.lanes.iter().zip(0..).map(|(lane, j)| (lane.rank.get() as u64) << 32 | j).collect();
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
    pub fn above(&self, rank: Level) -> K::Mask {
        self.from_place[if rank == Level::BOTTOM { 0 } else { self.ranks.partition_point(|&own| own <= rank) }]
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

    /// The tail of each lane, with its columns appended to the matrix. Lanes that fill about the same columns form a
    /// family, and are padded with zeros to share one list of them.
    pub fn tails(&self, kernel: &K, matrix: &mut Matrix, lists: &mut Lists) -> Vec<Tail<K>> {
        let mut tails: Vec<Tail<K>> = self.lanes.iter().map(|_| Default::default()).collect();
        let (zero, mut alone) = (kernel.zero_lanes(), self.started);
        let samples = self.samples();
        for (all, family) in lists.families(&samples) {
            let lanes = family.iter().fold(K::Mask::default(), |lanes, &lane| lanes.or(K::Mask::lane(lane)));
            alone = alone.without(lanes);
            let own = self.kept.iter().filter(|kept| !kept.nonzero.and(lanes).is_empty());
            let list = lists.find_or_add(matrix, &own.clone().map(|kept| kept.column).collect::<Vec<_>>());
            let (columns, mut own) = (&matrix.indices[list.clone()], own.peekable());
            let kept: Vec<Option<&Kept<K>>> =
                columns.iter().map(|column| own.next_if(|kept| kept.column == *column)).collect();
            let first = |lane: usize| self.kept[self.lanes[lane].start as usize].column;
            let start = |&lane: &usize| (lane, columns.partition_point(|&column| column < first(lane)));
            let starts: Vec<(usize, usize)> = family.iter().map(start).collect();
            let values: Vec<&K::Lanes> = kept.iter().map(|kept| kept.map_or(&zero, |kept| &kept.values)).collect();
            let mut padded = K::Mask::default();
            for (&(lane, start), row) in starts.iter().zip(kernel.rows(&values, &starts)) {
                tails[lane] = (row, list.start + start..list.end, Padding::default());
                if !lists.is_dense(samples[lane], all) {
                    padded = padded.or(K::Mask::lane(lane));
                }
            }
            for (back, kept) in kept.iter().rev().enumerate().filter(|_| !padded.is_empty()) {
                for lane in kept.map_or(padded, |kept| padded.without(kept.nonzero)).lanes() {
                    if back < tails[lane].1.len() {
                        tails[lane].2.insert(back);
                    }
                }
            }
        }

        let mut terms: Vec<Vec<&Kept<K>>> = vec![Vec::new(); self.lanes.len()];
        for kept in self.kept.iter().filter(|_| !alone.is_empty()) {
            kept.nonzero.and(alone).lanes().for_each(|lane| terms[lane].push(kept));
        }
        for lane in alone.lanes() {
            let row = terms[lane].iter().map(|kept| kernel.get(&kept.values, lane)).collect();
            tails[lane] = (row, matrix.push_indices(terms[lane].iter().map(|kept| kept.column)), Padding::default());
        }
        tails
    }

    /// Where each lane is nonzero, among columns taken at even steps.
    fn samples(&self) -> Vec<Sample> {
        let mut samples = vec![Sample::default(); self.lanes.len()];
        let step = self.kept.len().div_ceil(Sample::COLUMNS).max(1);
        for (place, kept) in self.kept.iter().step_by(step).enumerate() {
            kept.nonzero.lanes().for_each(|lane| samples[lane].set(place));
        }
        samples
    }
}
