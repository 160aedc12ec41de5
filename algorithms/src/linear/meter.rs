//! The work and the bytes of a reduction, as its monitor hears of them.
//!
//! A unit of work is about a nanosecond over a prime of one word. Other kernels are weighed by the size of their sums,
//! and numbers without a bound by their own size.

use sigbasis_algebra::kernel::{Kernel, Mask, Row as _};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;

use super::block::Kept;
use super::entries::Entries;
use super::sweep::Workspace;
use super::{Matrix, Mode, Reduced};

// The costs of the steps, in terms: a term is one addition to the sums of a column.
const VISITED_COLUMN: usize = 12;
const KEPT_COLUMN: usize = 32;
const RANDOM_MULTIPLIER: usize = 64;
/// A lane's set-up, its inverse and its step of elimination.
const LANE: usize = 400;

// The costs of what does not depend on the kernel, in units of work.
const MATRIX: usize = 2000;
const MATRIX_ROW: usize = 40;
const RESULT: usize = 100;

/// The kept columns between two looks at the memory budget, if numbers have a fixed size.
const COLUMNS_PER_HOLD: usize = 256;

/// Whether a kernel's numbers can own memory. For most this is false, and all that depends on it is compiled away.
const fn numbers_grow<K: Kernel>() -> bool {
    core::mem::needs_drop::<K::Scalar>()
}

fn heap_size<K: Kernel>(kernel: &K, a: &K::Scalar) -> usize {
    kernel.field().heap_size(&kernel.decode(a))
}

/// The bytes of a stored row of this length.
pub fn row_bytes<K: Kernel>(kernel: &K, row: &K::Row, len: usize) -> usize {
    let mut bytes = size_of::<K::Row>() + row.bytes();
    if numbers_grow::<K>() {
        bytes += (0..len).map(|position| row.with(position, |a| heap_size(kernel, a))).sum::<usize>();
    }
    bytes
}

/// The work of a product and a sum of numbers that own this many bytes. Fractions take a gcd, which is quadratic.
fn big_product(bytes: usize) -> usize {
    let words = bytes / 8;
    200 + words.saturating_mul(400 + 4 * words)
}

/// Counts the work of one sweep as it goes, and holds its bytes.
pub struct Meter<'a> {
    monitor: &'a mut Monitor,
    /// The bytes held outside the block.
    held: usize,
    /// The terms added and the columns kept, as far as they have been counted.
    terms: usize,
    kept: usize,
    /// The work of a term on numbers like those of the last column, beyond that of fixed size.
    big_term: usize,
    /// The columns that have been weighed, and the bytes that their numbers owned.
    weighed: usize,
    heap: usize,
}

impl<'a> Meter<'a> {
    pub fn new(monitor: &'a mut Monitor, held: usize) -> Self {
        Self { monitor, held, terms: 0, kept: 0, big_term: 0, weighed: 0, heap: 0 }
    }

    #[inline]
    pub fn monitor(&self) -> &Monitor {
        self.monitor
    }

    /// Notes the size of the numbers in a column.
    #[inline]
    pub fn weigh<K: Kernel>(&mut self, kernel: &K, entries: &Entries<K>) {
        if numbers_grow::<K>() {
            self.big_term = 0;
            self.weighed += 1;
            for lane in entries.nonzero.lanes() {
                let bytes = heap_size(kernel, &kernel.get(&entries.values, lane));
                self.big_term = self.big_term.saturating_add(big_product(bytes));
                self.heap = self.heap.saturating_add(bytes);
            }
        }
    }

    pub fn rows_drawn<K: Kernel>(&mut self, workspace: &Workspace<K>, rows: usize) -> Result<()> {
        self.tick(workspace, rows * RANDOM_MULTIPLIER, 0)
    }

    pub fn block_filled<K: Kernel>(&mut self, workspace: &Workspace<K>, matrix: &Matrix) -> Result<()> {
        self.tick(workspace, workspace.block.lanes().len() * LANE + matrix.columns() / 64, 0)
    }

    #[inline]
    pub fn column_done<K: Kernel>(&mut self, workspace: &Workspace<K>) -> Result<()> {
        let kept = workspace.block.kept().len();
        let new = kept - core::mem::replace(&mut self.kept, kept);
        if numbers_grow::<K>() || new > 0 && kept % COLUMNS_PER_HOLD == 1 {
            self.monitor.hold(self.held.saturating_add(self.block_bytes(workspace)))?;
        }
        self.tick(workspace, VISITED_COLUMN + new * KEPT_COLUMN, new * workspace.block.lanes().len())
    }

    /// Counts the terms added since the last call, an overhead in terms, and some products besides.
    #[inline]
    fn tick<K: Kernel>(&mut self, workspace: &Workspace<K>, overhead: usize, products: usize) -> Result<()> {
        let terms = workspace.accumulator.terms();
        let new = terms - core::mem::replace(&mut self.terms, terms);
        let mut work = (new + overhead) * size_of::<K::Sums>().div_ceil(64);
        if numbers_grow::<K>() {
            work = work.saturating_add(self.big_term.saturating_mul(new + products));
        }
        Ok(self.monitor.tick(work)?)
    }

    /// The bytes in the kept columns, in the rows that they will give, and in the numbers that they and the sums own.
    fn block_bytes<K: Kernel>(&self, workspace: &Workspace<K>) -> usize {
        let kept = workspace.block.kept().len();
        let fixed = kept * (size_of::<Kept<K>>() + size_of::<K::Lanes>() + 3 * size_of::<usize>());
        let heap_per_column = self.heap.checked_div(self.weighed).unwrap_or(0);
        fixed.saturating_add(heap_per_column.saturating_mul(2 * kept + workspace.accumulator.columns_ahead()))
    }
}

/// Counts a matrix in the statistics, and shows its size.
pub fn count_matrix(matrix: &Matrix, monitor: &mut Monitor) {
    let (rows, columns) = (matrix.rows.len(), matrix.columns());
    let counts = &mut monitor.statistics;
    counts.matrices += 1;
    counts.max_rows = counts.max_rows.max(rows as u64);
    counts.max_columns = counts.max_columns.max(columns as u64);
    monitor.progress.rows = rows;
    monitor.progress.columns = columns;
}

/// Counts the work of setting a matrix up.
pub fn matrix_started(matrix: &Matrix, monitor: &mut Monitor) -> Result<()> {
    Ok(monitor.tick(MATRIX + MATRIX_ROW * matrix.rows.len() + matrix.columns())?)
}

/// Counts the results of a block and the work of storing them, holds what is held now, and reports.
pub fn block_done(results: &[Reduced], matrix: &Matrix, mode: Mode, held: usize, monitor: &mut Monitor) -> Result<()> {
    if mode != Mode::Tails {
        monitor.statistics.reductions += results.len() as u64;
    }
    // In signature order the caller counts the zeros, since it makes syzygies of them.
    if let Mode::Echelon { .. } = mode {
        let zeros = results.iter().filter(|result| result.lead(matrix).is_none());
        monitor.statistics.zero_reductions += zeros.count() as u64;
    }
    let terms: usize = results.iter().filter_map(|result| result.row).map(|row| matrix.rows[row].tail.len()).sum();
    monitor.tick(RESULT * results.len() + terms)?;
    monitor.hold(held)?;
    Ok(monitor.report()?)
}
