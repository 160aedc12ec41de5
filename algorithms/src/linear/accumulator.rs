//! The dense sums of a block, by column.
//!
//! The sweep adds rows, and asks for the next column. An addition may be put off, to be done with its
//! [group](super::groups) or by a [worker](super::windows), but a column is whole by the time that it is handed out.

use ark_std::{sync::Arc, vec, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_algebra::kernel::Kernel;
use sigbasis_runtime::{Index, Monitor};

use super::entries::Entries;
use super::groups::{Groups, Pending, StageId};
use super::operands::{Operands, ScaledRow};
use super::touched::Touched;
use super::windows::{Deferred, Windows, Workers};
use super::{Column, Matrix, MatrixRow, Tuning};

pub struct Accumulator<K: Kernel> {
    tuning: Tuning,
    /// Empty left of the sweep, and so everywhere between blocks.
    sums: Vec<K::Sums>,
    /// The first column that the sweep has not reached.
    position: usize,
    touched: Touched,
    groups: Groups,
    pending: Pending<K>,
    windows: Windows<K>,
    /// The terms added in this block, or put off.
    terms: usize,
}

impl<K: Kernel> Accumulator<K> {
    pub fn new(tuning: Tuning) -> Self {
        Self {
            tuning,
            sums: Vec::new(),
            position: 0,
            touched: Touched::default(),
            groups: Groups::default(),
            pending: Pending::new(),
            windows: Windows::new(tuning),
            terms: 0,
        }
    }

    pub fn terms(&self) -> usize {
        self.terms
    }

    /// A bound on the columns right of the sweep that are not empty.
    pub fn columns_ahead(&self) -> usize {
        self.terms.min(self.touched.columns() - self.position)
    }

    pub fn workers(&self) -> &Arc<Workers<K>> {
        &self.windows.workers
    }

    pub fn bytes(&self) -> usize {
        self.bytes_for(0)
    }

    /// The bytes held once there is room for this many columns.
    fn bytes_for(&self, columns: usize) -> usize {
        (1 + self.workers().count()) * self.sums.len().max(columns) * size_of::<K::Sums>()
    }

    /// Makes room for a matrix, given the bytes held besides.
    pub fn start_matrix(&mut self, kernel: &K, matrix: &Matrix, held: usize, monitor: &mut Monitor) -> Result<()> {
        let columns = matrix.columns();
        self.windows.start_matrix(matrix, monitor.threads());
        monitor.hold(held + self.bytes_for(columns))?;
        let mut make_room = |sums: &mut Vec<K::Sums>| {
            // Growing in place would copy sums that are all empty.
            if sums.capacity() < columns {
                *sums = Vec::new();
                sums.reserve(columns + columns / 4);
            }
            sums.resize(columns.max(sums.len()), kernel.zero_sums());
        };
        make_room(&mut self.sums);
        self.windows.workers.visit(&mut make_room);
        self.groups.clear();
        self.learn_reducers(matrix, matrix.reducers().collect());
        Ok(())
    }

    /// Takes in new reducers.
    pub fn learn_reducers(&mut self, matrix: &Matrix, reducers: Vec<MatrixRow>) {
        self.groups.add(matrix, reducers, K::GROUP, &self.tuning);
    }

    pub fn start_block(&mut self, matrix: &Matrix) {
        self.touched.reset(matrix.columns(), self.tuning.marks_per_column);
        self.windows.start_block();
        self.position = 0;
        self.terms = 0;
    }

    #[inline]
    fn touch(&mut self, columns: &[u32]) {
        self.touched.mark(columns);
        self.terms += columns.len();
    }

    /// Adds a multiple of a scalar to one column.
    pub fn add_term(&mut self, kernel: &K, column: Column, a: &K::Scalar, by: &K::Lanes) {
        self.touch(&[column.into()]);
        kernel.add_scaled(&mut self.sums[column.get()], a, by);
    }

    /// Adds a multiple of a row's tail, at once.
    pub fn add_tail(&mut self, operands: &Operands<K>, row: MatrixRow, by: &K::Lanes) {
        self.touch(operands.matrix.tail(row));
        operands.add_row(&mut self.sums, row, by, operands.matrix.rows[row].tail.clone());
    }

    /// Adds the tails of rows that share a list, before the sweep starts.
    pub fn add_tails(&mut self, operands: &Operands<K>, rows: Vec<ScaledRow<K>>) {
        let matrix = operands.matrix;
        let tails = rows.iter().map(|each| &matrix.rows[each.row].tail);
        let Some(common) = tails.max_by_key(|tail| tail.start).cloned() else { return };
        for ScaledRow { row, by } in &rows {
            self.touch(matrix.tail(*row));
            operands.add_row(&mut self.sums, *row, by, matrix.rows[*row].tail.start..common.start);
        }
        if self.windows.has_workers() && !common.is_empty() {
            self.windows.defer(Deferred { rows, span: common });
        } else {
            operands.add_rows(&mut self.sums, &rows, common);
        }
    }

    /// Adds a multiple of the tail of the reducer whose lead the sweep is at.
    #[inline]
    pub fn add_reducer(&mut self, operands: &Operands<K>, row: MatrixRow, by: K::Lanes) {
        let tail = operands.matrix.rows[row].tail.clone();
        self.touch(&operands.matrix.indices[tail.clone()]);
        if let Some(stage) = self.groups.stage_of(row) {
            let alone = tail.start..self.groups.stage(stage).span.start;
            operands.add_row(&mut self.sums, row, &by, alone);
            self.pending.join(&self.groups, stage, ScaledRow { row, by });
        } else {
            let (now, later) = self.windows.split(operands.matrix, tail);
            operands.add_row(&mut self.sums, row, &by, now);
            if !later.is_empty() {
                self.windows.defer(Deferred { rows: vec![ScaledRow { row, by }], span: later });
            }
        }
    }

    fn add_stage(&mut self, operands: &Operands<K>, id: StageId) {
        let stage = self.groups.stage(id);
        let members = self.pending.members(stage);
        let (now, later) = self.windows.split(operands.matrix, stage.span.clone());
        if !later.is_empty() {
            self.windows.defer(Deferred { rows: members.to_vec(), span: later });
        }
        operands.add_rows(&mut self.sums, members, now);
        self.pending.finish(&self.groups, id);
    }

    /// Moves on to the next column that may be nonzero, and does the additions to it that were put off.
    #[inline]
    pub fn next_column(&mut self, operands: &Operands<K>, monitor: &Monitor) -> Result<Option<Column>> {
        let next = self.touched.next(self.position).map(Column::new);
        while let Some(stage) = self.pending.pop_due(next) {
            self.add_stage(operands, stage);
        }
        if let Some(column) = next {
            if self.windows.is_beyond(column) {
                self.windows.enter(column, operands, &mut self.sums, &self.touched, monitor)?;
            }
            self.position = column.get() + 1;
        }
        Ok(next)
    }

    /// Takes the raw entries of the column in hand.
    #[inline]
    pub fn drain(&mut self, kernel: &K, column: Column) -> Entries<K> {
        Entries::drain(kernel, &mut self.sums[column.get()])
    }

    /// Empties a lane, and cancels the additions to it that were put off.
    pub fn clear_lane(&mut self, operands: &Operands<K>, lane: usize, monitor: &Monitor) -> Result<()> {
        let clear = |sums: &mut [K::Sums]| {
            self.touched.from(self.position).for_each(|column| operands.kernel.clear(&mut sums[column], lane));
        };
        self.windows.catch_up(operands, &mut self.sums, monitor, &mut |_, theirs| clear(theirs))?;
        clear(&mut self.sums);
        self.pending.clear_lane(operands.kernel, lane);
        Ok(())
    }

    /// Whether the block has left nothing behind.
    pub fn is_empty(&self, kernel: &K) -> bool {
        let all_zero = |sums: &[K::Sums]| {
            self.touched.from(0).all(|column| Entries::drain(kernel, &mut sums[column].clone()).is_zero())
        };
        let mut is_empty = self.pending.is_empty() && all_zero(&self.sums);
        self.workers().visit(&mut |theirs| is_empty &= all_zero(theirs));
        is_empty
    }

    /// Lends the sums of this many threads, its own first, as accumulators that know its reducers and have no workers.
    pub fn lend(&mut self, count: usize) -> Vec<Loan<K>> {
        let mut lent = Vec::new();
        let mut lend = |sums: &mut Vec<K::Sums>| {
            if lent.len() < count {
                lent.push(Loan { tuning: self.tuning, sums: core::mem::take(sums), groups: self.groups.clone() });
            }
        };
        lend(&mut self.sums);
        self.windows.workers.visit(&mut lend);
        lent
    }

    /// Takes back the sums that were lent, in the same order.
    pub fn take_back(&mut self, lent: Vec<Vec<K::Sums>>) {
        let mut lent = lent.into_iter();
        let mut take_back = |sums: &mut Vec<K::Sums>| {
            if let Some(lent) = lent.next() {
                *sums = lent;
            }
        };
        take_back(&mut self.sums);
        self.windows.workers.visit(&mut take_back);
    }

    pub fn into_sums(self) -> Vec<K::Sums> {
        self.sums
    }
}

/// An accumulator on its way to another thread.
pub struct Loan<K: Kernel> {
    tuning: Tuning,
    sums: Vec<K::Sums>,
    groups: Groups,
}

impl<K: Kernel> Loan<K> {
    pub fn into_accumulator(self) -> Accumulator<K> {
        Accumulator { sums: self.sums, groups: self.groups, ..Accumulator::new(self.tuning) }
    }
}
