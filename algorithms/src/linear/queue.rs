//! The rows that wait for a lane.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_runtime::Set;

use super::{Level, Matrix, MatrixRow, Mode};

/// A row to reduce, at the level that its lane will have.
#[derive(Clone, Copy)]
pub struct Seed {
    pub level: Level,
    pub row: MatrixRow,
}

/// What a block starts as.
pub enum Source {
    /// One row in each lane, ascending by level.
    Seeds(Vec<Seed>),
    /// In each lane a random combination of these rows.
    Combinations(Vec<MatrixRow>),
}

/// Seeds with distinct levels, which leave in ascending order.
pub struct Queue<'a> {
    rows: BTreeMap<Level, MatrixRow>,
    /// The signatures that have a row, whether it waits, is in a lane or is done.
    taken: Set<Level>,
    /// Whether a displaced reducer must be reduced, if any can be displaced.
    wanted: Option<&'a mut dyn FnMut(MatrixRow) -> bool>,
}

impl<'a> Queue<'a> {
    /// Without signatures, the seeds get levels in the order in which they are given.
    pub fn new(matrix: &Matrix, seeds: &[MatrixRow], mode: Mode, wanted: &'a mut dyn FnMut(MatrixRow) -> bool) -> Self {
        if mode == Mode::Signature {
            let rows: BTreeMap<_, _> = seeds.iter().map(|&row| (matrix.rows[row].level, row)).collect();
            Self { taken: rows.keys().copied().collect(), rows, wanted: Some(wanted) }
        } else {
            Self { rows: (1..).map(Level::new).zip(seeds.iter().copied()).collect(), ..Self::empty() }
        }
    }

    pub fn empty() -> Self {
        Self { rows: BTreeMap::new(), taken: Set::default(), wanted: None }
    }

    pub fn len(&self) -> usize {
        self.rows.len()
    }

    pub fn push(&mut self, seed: Seed) {
        let other = self.rows.insert(seed.level, seed.row);
        debug_assert!(other.is_none(), "one row for each level");
    }

    /// The next block: the lowest seeds, which leave the queue, or combinations of all, which stay.
    pub fn next_block(&mut self, lanes: usize, combinations: bool) -> Source {
        if combinations {
            return Source::Combinations(self.rows.values().copied().collect());
        }
        let lowest = core::iter::from_fn(|| self.rows.pop_first()).take(lanes);
        Source::Seeds(lowest.map(|(level, row)| Seed { level, row }).collect())
    }

    /// Whether a displaced reducer becomes a seed. One that is not wanted leaves its level to the one that rewrites it.
    pub fn admits(&mut self, reducer: Seed) -> bool {
        if self.taken.contains(&reducer.level) || !self.wanted.as_mut().is_some_and(|wanted| wanted(reducer.row)) {
            return false;
        }
        self.taken.insert(reducer.level);
        true
    }
}
