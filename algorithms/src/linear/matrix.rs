//! What the monomial half hands to the linear half.

use ark_std::{vec, vec::Vec};
use core::cmp::Reverse;
use core::ops::Range;

use sigbasis_runtime::{Index, IndexVec, Map, digest, index_type, sort};

index_type! {
    /// A column of a matrix. The leftmost is the largest term.
    pub struct Column;
    /// A row of a matrix.
    pub struct MatrixRow;
    /// A list of coefficients in a store.
    pub struct StoredRow;
}

/// Kernels and tags take indices as plain numbers.
macro_rules! convert_to_and_from_u32 {
    ($($index:ty),*) => {$(
        impl From<u32> for $index {
            #[inline]
            fn from(number: u32) -> Self {
                Self::new(number as usize)
            }
        }

        impl From<$index> for u32 {
            #[inline]
            fn from(index: $index) -> Self {
                index.get() as u32
            }
        }
    )*};
}

convert_to_and_from_u32!(Column, StoredRow);

/// The place of a row's signature among those of its matrix. A row may act only on rows of a higher level.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level(u32);

impl Level {
    /// Below every seed: the level of a reducer that may act on every row.
    pub const BOTTOM: Self = Self(0);

    /// The level that is so many above the bottom.
    #[inline]
    pub fn new(height: usize) -> Self {
        debug_assert!(u32::try_from(height).is_ok());
        Self(height as u32)
    }

    /// How far it is above the bottom.
    #[inline]
    pub fn get(self) -> usize {
        self.0 as usize
    }
}

/// A row of a matrix. The multiples t·g of one polynomial all name the same coefficients.
///
/// A row with a lead is *monic*, and stands for tail − lead: the lead's coefficient is −1 and is not stored. So reducing
/// by it is adding a multiple, with no negation and no inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The tail's coefficients, which may include zeros.
    pub coefficients: StoredRow,
    /// The lead's column, unless the row is all tail.
    pub lead: Option<Column>,
    /// The tail's columns, within [`Matrix::indices`]. Tails with one end are suffixes of one list, and share it.
    pub tail: Range<usize>,
    /// The level of its signature.
    pub level: Level,
}

impl Row {
    /// The number of terms, with one for the lead.
    pub(super) fn terms(&self) -> usize {
        1 + self.tail.len()
    }
}

/// A sparse matrix whose columns descend from left to right.
///
/// A *reducer* is a monic row that clears the column of its lead. Its tail lies right of its lead.
#[derive(Clone, Debug, Default)]
pub struct Matrix {
    /// The rows, in any order.
    pub rows: IndexVec<MatrixRow, Row>,
    /// The columns of the tails, as the plain numbers that kernels take.
    pub indices: Vec<u32>,
    /// For each column, its reducer.
    pub reducer_of: IndexVec<Column, Option<MatrixRow>>,
    /// The number of *active* columns. The others are *passive*: they are carried along, and get no new lead.
    pub active: usize,
    /// The rows to reduce. Under [`Mode::Signature`](super::Mode::Signature) they ascend by level, above the bottom.
    pub seeds: Vec<MatrixRow>,
    /// Whether a reducer's tail may be out of order and repeat columns, as in the boolean ring. In any matrix its zeros
    /// may be sent to a last column that stands for nothing.
    pub unsorted: bool,
}

impl Matrix {
    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.reducer_of.len()
    }

    /// The columns of a row's tail.
    #[inline]
    pub fn tail(&self, row: MatrixRow) -> &[u32] {
        &self.indices[self.rows[row].tail.clone()]
    }

    /// The rows that are reducers, from the left.
    pub fn reducers(&self) -> impl Iterator<Item = MatrixRow> {
        self.reducer_of.iter().flatten().copied()
    }

    /// Puts the seeds in the order of their leads, least first, so that those of one block meet the same reducers.
    /// Those without a lead come before the others.
    pub fn sort_seeds(&mut self) {
        let key = |seed: MatrixRow| self.rows[seed].lead.map(Reverse);
        self.seeds = sort::sorted(core::mem::take(&mut self.seeds), |&a, &b| key(a).cmp(&key(b)));
    }

    /// Appends a list of columns.
    pub fn push_indices(&mut self, columns: impl IntoIterator<Item = u32>) -> Range<usize> {
        let start = self.indices.len();
        self.indices.extend(columns);
        start..self.indices.len()
    }

    /// For each of some rows, a list of columns that ends in its tail. They are as few as a quick search finds.
    pub fn longest_lists(&self, rows: &[&Row]) -> Vec<Range<usize>> {
        /// Lists are looked up by this many of their last columns.
        const ENDING: usize = 32;

        let mut by_length: Vec<(usize, usize)> = rows.iter().map(|row| row.tail.len()).zip(0..).collect();
        by_length.sort_unstable();
        let mut lists = vec![0..0; rows.len()];
        let mut by_end: Map<usize, Range<usize>> = Map::default();
        let mut by_ending: Map<u64, Range<usize>> = Map::default();
        for (len, position) in by_length.into_iter().rev().take_while(|&(len, _)| len > 0) {
            let own = &rows[position].tail;
            let list = by_end.entry(own.end).or_insert_with(|| {
                let tail = &self.indices[own.clone()];
                let longer = by_ending.entry(digest(&tail[len.saturating_sub(ENDING)..])).or_insert(own.clone());
                if !self.indices[longer.clone()].ends_with(tail) {
                    *longer = own.clone();
                }
                longer.clone()
            });
            lists[position] = list.clone();
        }
        lists
    }

    /// Whether each reducer has its lead in its own column, and its tail right of that.
    pub(super) fn reducers_are_triangular(&self) -> bool {
        let fits = |column: Column, reducer: MatrixRow| {
            let right = column.get() + 1..self.columns();
            self.rows[reducer].lead == Some(column)
                && self.tail(reducer).iter().all(|&other| right.contains(&(other as usize)))
        };
        self.reducer_of.enumerate().all(|(column, reducer)| reducer.is_none_or(|reducer| fits(column, reducer)))
    }

    /// Whether the seeds ascend by level, from above the bottom.
    pub(super) fn seeds_ascend(&self) -> bool {
        let levels = self.seeds.iter().map(|&seed| self.rows[seed].level);
        [Level::BOTTOM].into_iter().chain(levels).is_sorted_by(|a, b| a < b)
    }

    /// The bytes held.
    pub fn bytes(&self) -> usize {
        size_of_val(self.rows.as_slice())
            + size_of_val(self.indices.as_slice())
            + size_of_val(self.reducer_of.as_slice())
    }
}
