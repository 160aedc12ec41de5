//! What the monomial half hands to the linear half.

use ark_std::{vec, vec::Vec};
use core::ops::Range;

use sigbasis_runtime::{Map, digest};

/// No row, no column, or no rank.
pub const NONE: u32 = u32::MAX;

/// The name of a list of coefficients in a store.
pub type RowId = u32;

/// A row of a matrix. The multiples t·g of one polynomial all name the same coefficients.
///
/// A row with a lead is a rewriting rule, lead → tail: the lead's coefficient is −1 and is not stored. So reducing by it
/// is adding a multiple, with no negation and no inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Row {
    /// The tail's coefficients, which may include zeros.
    pub coefficients: RowId,
    /// The lead's column, or [`NONE`] if the row is all tail.
    pub lead: u32,
    /// The tail's columns, within [`Matrix::indices`]. Tails with one end are suffixes of one list, and share it.
    pub tail: Range<usize>,
    /// The place of the row's signature among those of the matrix. It is 0 for a reducer that may act on every row.
    pub rank: u32,
}

/// A sparse matrix whose columns descend from left to right.
///
/// A reducer's tail lies right of its lead.
#[derive(Clone, Debug, Default)]
pub struct Matrix {
    /// The rows, in any order.
    pub rows: Vec<Row>,
    /// The columns of the tails.
    pub indices: Vec<u32>,
    /// For each column, its reducer or [`NONE`].
    pub pivots: Vec<u32>,
    /// The columns from this one on are *passive*: they are carried along, and no row takes its lead there.
    pub active: usize,
    /// The rows to reduce. Under [`Mode::Signature`](super::Mode::Signature) they ascend by rank, from 1 on.
    pub seeds: Vec<u32>,
    /// Whether a reducer's tail may be out of order and repeat columns, as in the boolean ring. In any matrix its zeros
    /// may be sent to a last column that stands for nothing.
    pub unsorted: bool,
}

impl Matrix {
    /// The number of columns.
    pub fn columns(&self) -> usize {
        self.pivots.len()
    }

    /// A row.
    #[inline]
    pub fn row(&self, row: u32) -> &Row {
        &self.rows[row as usize]
    }

    /// The columns of a row's tail.
    #[inline]
    pub fn tail(&self, row: u32) -> &[u32] {
        &self.indices[self.row(row).tail.clone()]
    }

    /// The rows that are reducers, from the left.
    pub fn reducers(&self) -> impl Iterator<Item = u32> {
        self.pivots.iter().copied().filter(|&row| row != NONE)
    }

    /// Puts the seeds in the order of their leads, least first, so that those of one block meet the same reducers.
    pub fn sort_seeds(&mut self) {
        self.seeds.sort_by_key(|&seed| core::cmp::Reverse(self.rows[seed as usize].lead));
    }

    /// Appends a row.
    pub fn push(&mut self, row: Row) -> u32 {
        self.rows.push(row);
        self.rows.len() as u32 - 1
    }

    /// Appends a list of columns.
    pub fn push_indices(&mut self, columns: impl IntoIterator<Item = u32>) -> Range<usize> {
        let start = self.indices.len();
        self.indices.extend(columns);
        start..self.indices.len()
    }

    /// For each of some rows, a list of columns that ends in its tail. They are as few as a quick search finds.
    pub fn longest_lists(&self, rows: &[&Row]) -> Vec<Range<usize>> {
        let mut longest: Vec<u64> = rows.iter().zip(0..).map(|(row, i)| (row.tail.len() as u64) << 32 | i).collect();
        longest.sort_unstable();
        let (mut lists, mut by_end, mut by_digest) = (vec![0..0; rows.len()], Map::default(), Map::default());
        for i in longest.into_iter().rev().take_while(|key| key >> 32 > 0).map(|key| key as u32 as usize) {
            let (own, tail) = (&rows[i].tail, &self.indices[rows[i].tail.clone()]);
            let find = || {
                let other: &mut Range<usize> =
                    by_digest.entry(digest(&tail[tail.len().saturating_sub(32)..])).or_insert(own.clone());
                if !self.indices[other.clone()].ends_with(tail) {
                    *other = own.clone();
                }
                other.clone()
            };
            lists[i] = by_end.entry(own.end).or_insert_with(find).clone();
        }
        lists
    }

    /// The bytes held.
    pub fn bytes(&self) -> usize {
        size_of_val(self.rows.as_slice()) + 4 * (self.indices.len() + self.pivots.len())
    }
}
