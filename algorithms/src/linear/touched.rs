//! Which columns a sweep must visit.

use ark_std::vec::Vec;

/// The columns of a block that may be nonzero, so that the sweep of a sparse matrix passes over the others.
#[derive(Default)]
pub struct Touched {
    bits: Vec<u64>,
    columns: usize,
    /// The marks left, or `None` once every column counts as touched.
    budget: Option<usize>,
}

impl Touched {
    /// Starts a block. After so many marks for each column, it is cheaper to visit them all.
    pub fn reset(&mut self, columns: usize, marks_per_column: usize) {
        self.bits.clear();
        self.bits.resize(columns.div_ceil(64), 0);
        (self.columns, self.budget) = (columns, Some(marks_per_column * columns));
    }

    /// The number of columns, touched or not.
    pub fn columns(&self) -> usize {
        self.columns
    }

    #[inline]
    pub fn mark(&mut self, columns: &[u32]) {
        self.budget = self.budget.and_then(|budget| budget.checked_sub(columns.len()));
        if self.budget.is_some() {
            columns.iter().for_each(|&column| self.bits[column as usize / 64] |= 1 << (column % 64));
        }
    }

    /// The touched columns from this one on.
    #[inline]
    pub fn from(&self, column: usize) -> impl Iterator<Item = usize> {
        core::iter::successors(self.next(column), |&column| self.next(column + 1))
    }

    /// The first touched column from this one on.
    #[inline]
    pub fn next(&self, from: usize) -> Option<usize> {
        if self.budget.is_none() {
            return (from < self.columns).then_some(from);
        }
        let rest = self.bits.get(from / 64)? >> (from % 64);
        if rest != 0 {
            return Some(from + rest.trailing_zeros() as usize);
        }
        let word = from / 64 + 1 + self.bits[from / 64 + 1..].iter().position(|&word| word != 0)?;
        Some(64 * word + self.bits[word].trailing_zeros() as usize)
    }
}
