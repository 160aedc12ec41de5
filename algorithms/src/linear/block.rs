//! The rows that are reduced together, one to a lane, and what the sweep leaves of them.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::kernel::{Kernel, Mask};

use super::{Column, Level, MatrixRow, entries::Entries, queue::Seed};

#[derive(Clone, Copy)]
pub struct Lane {
    /// The matrix row that it started as, unless it is a random combination.
    pub seed: Option<MatrixRow>,
    pub level: Level,
    pub lead: Option<Column>,
    /// The first column that it has kept.
    pub tail_start: Option<Column>,
}

/// A column that some lanes have in their tails.
pub struct Kept<K: Kernel> {
    pub column: Column,
    /// The values are zero outside the mask, except before the start of a lane's tail, where an evicted row's may be.
    pub entries: Entries<K>,
}

pub struct Block<K: Kernel> {
    lanes: Vec<Lane>,
    without_lead: K::Mask,
    with_tail: K::Mask,
    /// The lanes' levels, ascending.
    levels: Vec<Level>,
    /// For each n, all lanes but the n lowest.
    all_but_lowest: Vec<K::Mask>,
    /// From left to right.
    kept: Vec<Kept<K>>,
}

impl<K: Kernel> Block<K> {
    pub fn new() -> Self {
        Self {
            lanes: Vec::new(),
            without_lead: K::Mask::default(),
            with_tail: K::Mask::default(),
            levels: Vec::new(),
            all_but_lowest: Vec::new(),
            kept: Vec::new(),
        }
    }

    pub fn reset(&mut self) {
        self.lanes.clear();
        self.kept.clear();
        self.without_lead = K::Mask::default();
        self.with_tail = K::Mask::default();
    }

    pub fn lanes(&self) -> &[Lane] {
        &self.lanes
    }

    pub fn kept(&self) -> &[Kept<K>] {
        &self.kept
    }

    pub fn without_lead(&self) -> K::Mask {
        self.without_lead
    }

    pub fn with_tail(&self) -> K::Mask {
        self.with_tail
    }

    /// Gives a lane, or the next unused one, to a row. Call [`sort_levels`](Self::sort_levels) before the sweep goes on.
    pub fn assign(&mut self, lane: usize, seed: Option<MatrixRow>, level: Level) {
        let new = Lane { seed, level, lead: None, tail_start: None };
        match self.lanes.get_mut(lane) {
            Some(old) => *old = new,
            None => self.lanes.push(new),
        }
        let bit = K::Mask::lane(lane);
        if self.with_tail.has(lane) {
            self.kept.iter_mut().for_each(|kept| kept.entries.nonzero = kept.entries.nonzero.without(bit));
        }
        self.without_lead = self.without_lead.or(bit);
        self.with_tail = self.with_tail.without(bit);
    }

    pub fn sort_levels(&mut self) {
        let ascending = by_level(&self.lanes);
        self.levels = ascending.iter().map(|&lane| self.lanes[lane].level).collect();
        self.all_but_lowest = vec![K::Mask::default(); ascending.len() + 1];
        for (place, &lane) in ascending.iter().enumerate().rev() {
            self.all_but_lowest[place] = self.all_but_lowest[place + 1].or(K::Mask::lane(lane));
        }
    }

    /// The lanes that a row of this level may act on.
    #[inline]
    pub fn above(&self, level: Level) -> K::Mask {
        let not_above = if level == Level::BOTTOM { 0 } else { self.levels.partition_point(|&own| own <= level) };
        self.all_but_lowest[not_above]
    }

    /// Among some lanes, the lowest that has no lead.
    #[inline]
    pub fn lowest_without_lead(&self, lanes: K::Mask) -> Option<usize> {
        lanes.and(self.without_lead).lanes().min_by_key(|&lane| self.lanes[lane].level)
    }

    /// The highest lane and its seed, unless it is a random combination.
    pub fn highest(&self) -> Option<(usize, Seed)> {
        let (lane, highest) = self.lanes.iter().enumerate().max_by_key(|(_, lane)| lane.level)?;
        Some((lane, Seed { level: highest.level, row: highest.seed? }))
    }

    pub fn set_lead(&mut self, lane: usize, column: Column) {
        debug_assert!(!self.with_tail.has(lane), "a tail lies right of its lead");
        debug_assert!(self.lanes.iter().all(|other| other.lead != Some(column)), "leads are distinct");
        self.lanes[lane].lead = Some(column);
        self.without_lead = self.without_lead.without(K::Mask::lane(lane));
    }

    /// Appends a column to the tails of the lanes in which it is not zero.
    #[inline]
    pub fn keep(&mut self, column: Column, entries: Entries<K>) {
        if entries.is_zero() {
            return;
        }
        for lane in entries.nonzero.without(self.with_tail).lanes() {
            self.lanes[lane].tail_start = Some(column);
        }
        self.with_tail = self.with_tail.or(entries.nonzero);
        self.kept.push(Kept { column, entries });
    }
}

/// The positions of some lanes, ascending by level.
pub fn by_level(lanes: &[Lane]) -> Vec<usize> {
    let mut order: Vec<(usize, usize)> = lanes.iter().map(|lane| lane.level.get()).zip(0..).collect();
    order.sort_unstable();
    order.into_iter().map(|(_, position)| position).collect()
}
