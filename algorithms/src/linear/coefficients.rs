//! The stored rows.

use ark_std::vec::Vec;
use core::ops::Index;

use sigbasis_algebra::Field;
use sigbasis_algebra::kernel::{Kernel, Row as _};
use sigbasis_runtime::IndexVec;

use super::{StoredRow, meter};

/// Lists of coefficients in the form of a kernel, with a count of their bytes.
pub struct Coefficients<K: Kernel> {
    rows: IndexVec<StoredRow, K::Row>,
    sizes: IndexVec<StoredRow, usize>,
    /// The sum of the sizes.
    bytes: usize,
}

impl<K: Kernel> Coefficients<K> {
    pub fn new() -> Self {
        Self { rows: IndexVec::new(), sizes: IndexVec::new(), bytes: 0 }
    }

    /// The number of rows, freed ones included.
    pub fn count(&self) -> usize {
        self.rows.len()
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// Appends a row of this many coefficients.
    pub fn push(&mut self, kernel: &K, row: K::Row, len: usize) -> StoredRow {
        let size = meter::row_bytes(kernel, &row, len);
        self.put(row, size)
    }

    fn put(&mut self, row: K::Row, size: usize) -> StoredRow {
        self.bytes += size;
        self.sizes.push(size);
        self.rows.push(row)
    }

    fn take(&mut self, row: StoredRow) -> (K::Row, usize) {
        let size = core::mem::take(&mut self.sizes[row]);
        self.bytes -= size;
        (core::mem::take(&mut self.rows[row]), size)
    }

    pub fn free(&mut self, row: StoredRow) {
        self.take(row);
    }

    pub fn truncate(&mut self, count: usize) {
        self.rows.truncate(count);
        self.bytes -= self.sizes.drain(count..).sum::<usize>();
    }

    /// Forgets all but the first `count` rows and some later ones. Those move up in their order, and get these names.
    pub fn compact(&mut self, count: usize, later: &[StoredRow]) -> Vec<StoredRow> {
        let later: Vec<_> = later.iter().map(|&row| self.take(row)).collect();
        self.truncate(count);
        later.into_iter().map(|(row, size)| self.put(row, size)).collect()
    }

    pub fn is_zero(&self, kernel: &K, row: StoredRow, position: usize) -> bool {
        self.rows[row].with(position, |a| kernel.field().is_zero(&kernel.decode(a)))
    }

    /// Moves a row from one ascending list of columns to another, unless a nonzero coefficient would be lost.
    pub fn move_columns(&mut self, kernel: &K, row: StoredRow, from: &[u32], to: &[u32]) -> bool {
        let zero = kernel.get(&kernel.zero_lanes(), 0);
        let mut moved = Vec::with_capacity(to.len());
        for (position, column) in from.iter().enumerate() {
            while to.get(moved.len()).is_some_and(|next| next < column) {
                moved.push(zero.clone());
            }
            if to.get(moved.len()) == Some(column) {
                moved.push(self.rows[row].with(position, K::Scalar::clone));
            } else if !self.is_zero(kernel, row, position) {
                return false;
            }
        }
        moved.resize(to.len(), zero);
        self.rows[row] = moved.into_iter().collect();
        let size = meter::row_bytes(kernel, &self.rows[row], to.len());
        self.bytes = self.bytes + size - core::mem::replace(&mut self.sizes[row], size);
        true
    }
}

impl<K: Kernel> Index<StoredRow> for Coefficients<K> {
    type Output = K::Row;

    #[inline]
    fn index(&self, row: StoredRow) -> &K::Row {
        &self.rows[row]
    }
}
