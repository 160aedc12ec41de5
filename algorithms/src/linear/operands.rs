//! What a sweep reads, and its one way into the kernel's inner loop.

use ark_std::vec::Vec;
use core::ops::Range;

use sigbasis_algebra::kernel::{Kernel, Multiple};

use super::coefficients::Coefficients;
use super::{Matrix, MatrixRow};

/// A matrix with its coefficients and their kernel.
pub struct Operands<'a, K: Kernel> {
    pub kernel: &'a K,
    pub matrix: &'a Matrix,
    pub coefficients: &'a Coefficients<K>,
}

/// A row with a multiplier for each lane.
pub struct ScaledRow<K: Kernel> {
    pub row: MatrixRow,
    pub by: K::Lanes,
}

impl<K: Kernel> Clone for ScaledRow<K> {
    fn clone(&self) -> Self {
        Self { row: self.row, by: self.by.clone() }
    }
}

impl<K: Kernel> Operands<'_, K> {
    /// Adds a multiple of part of a tail. A *span* such as this is a range of the matrix's indices.
    #[inline]
    pub fn add_row(&self, sums: &mut [K::Sums], row: MatrixRow, by: &K::Lanes, span: Range<usize>) {
        if !span.is_empty() {
            let multiple = self.multiple(row, by, span.start);
            self.kernel.add_rows(sums, &self.matrix.indices[span], &[multiple]);
        }
    }

    /// Adds several rows over a span that lies in all their tails.
    pub fn add_rows(&self, sums: &mut [K::Sums], rows: &[ScaledRow<K>], span: Range<usize>) {
        if let [only] = rows {
            self.add_row(sums, only.row, &only.by, span);
        } else if !span.is_empty() {
            let multiples: Vec<_> = rows.iter().map(|each| self.multiple(each.row, &each.by, span.start)).collect();
            self.kernel.add_rows(sums, &self.matrix.indices[span], &multiples);
        }
    }

    #[inline]
    fn multiple<'b>(&'b self, row: MatrixRow, by: &'b K::Lanes, start: usize) -> Multiple<'b, K> {
        let row = &self.matrix.rows[row];
        Multiple::new(&self.coefficients[row.coefficients], start - row.tail.start, by)
    }
}
