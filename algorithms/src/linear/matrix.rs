use ark_std::vec::Vec;
use core::ops::Range;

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
    /// Whether a reducer's tail may be out of order and repeat columns, as in the boolean ring.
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

    /// The bytes held.
    pub fn bytes(&self) -> usize {
        size_of_val(self.rows.as_slice()) + 4 * (self.indices.len() + self.pivots.len())
    }
}
