//! Threads within one block.
//!
//! The columns are cut into *windows*. The sweep adds a reducer at once only within the window in hand, and defers the
//! rest to workers, which add it to sums of their own meanwhile. Before the next window the sweep helps them finish, and
//! takes over their sums there. Addition commutes, so no result depends on the threads.

use ark_std::{sync::Arc, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::kernel::Kernel;
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Index, Monitor, parallel};

use super::entries::Entries;
use super::operands::{Operands, ScaledRow};
use super::{Column, Matrix, Tuning, touched::Touched};

/// With fewer windows the workers have nothing to do beside the sweep.
const MIN_WINDOWS: usize = 3;

/// Rows that are yet to be added, over a span that lies in all their tails.
pub struct Deferred<K: Kernel> {
    pub rows: Vec<ScaledRow<K>>,
    pub span: Range<usize>,
}

pub type Job<K> = Vec<Deferred<K>>;

/// Each has sums of its own, which are empty between blocks.
pub type Workers<K> = parallel::Workers<Job<K>, Vec<<K as Kernel>::Sums>>;

/// Looks at the sweep's own sums, and at those of one worker.
type Visit<'a, S> = &'a mut dyn FnMut(&mut [S], &mut [S]);

pub fn do_job<K: Kernel>(operands: &Operands<K>, sums: &mut [K::Sums], job: Job<K>) {
    for Deferred { rows, span } in job {
        operands.add_rows(sums, &rows, span);
    }
}

pub struct Windows<K: Kernel> {
    tuning: Tuning,
    /// There are none if the matrix is too small for them.
    pub workers: Arc<Workers<K>>,
    /// The columns in a window.
    width: usize,
    /// The end of the window in hand. Nothing is deferred before it.
    end: usize,
    next_job: Job<K>,
    next_job_terms: usize,
    /// Whether the workers have had a job in this block.
    offered: bool,
}

impl<K: Kernel> Windows<K> {
    /// One window, and no workers.
    pub fn new(tuning: Tuning) -> Self {
        let workers = Arc::new(Workers::<K>::new(0));
        Self { tuning, workers, width: usize::MAX, end: 0, next_job: Vec::new(), next_job_terms: 0, offered: false }
    }

    /// Chooses the windows and the number of workers for a matrix.
    pub fn start_matrix(&mut self, matrix: &Matrix, threads: usize) {
        let Tuning { min_deferred_tail, terms_per_window, max_windows, .. } = self.tuning;
        let long_tails = matrix.rows.iter().map(|row| row.tail.len()).filter(|&len| len >= min_deferred_tail);
        let terms = Self::weighed(long_tails.sum());
        let windows = terms.checked_div(terms_per_window).map_or(max_windows, |windows| windows.min(max_windows));
        let workers = if windows < MIN_WINDOWS { 0 } else { threads.min(windows) - 1 };
        if self.workers.count() != workers {
            self.workers = Arc::new(Workers::<K>::new(workers));
        }
        self.width = if workers == 0 { usize::MAX } else { matrix.columns().div_ceil(windows) };
    }

    /// Terms as the tuning counts them: a wider sum takes longer to add to.
    fn weighed(terms: usize) -> usize {
        terms * size_of::<K::Sums>() / 128
    }

    pub fn start_block(&mut self) {
        debug_assert!(self.next_job.is_empty());
        self.end = 0;
        self.offered = false;
    }

    #[inline]
    pub fn has_workers(&self) -> bool {
        self.workers.count() > 0
    }

    /// Whether a column lies beyond the window in hand.
    #[inline]
    pub fn is_beyond(&self, column: Column) -> bool {
        column.get() >= self.end
    }

    /// Cuts a span into a part to add at once, and a part beyond the window that is worth deferring.
    #[inline]
    pub fn split(&self, matrix: &Matrix, span: Range<usize>) -> (Range<usize>, Range<usize>) {
        let worth_it = self.has_workers() && span.len() >= self.tuning.min_deferred_tail;
        let middle = if worth_it { span.start + reach(matrix, span.clone(), self.end) } else { span.end };
        (span.start..middle, middle..span.end)
    }

    pub fn defer(&mut self, deferred: Deferred<K>) {
        // Loading and storing a sum costs about as much as two terms.
        self.next_job_terms += Self::weighed((2 + deferred.rows.len()) * deferred.span.len());
        self.next_job.push(deferred);
        if self.next_job_terms >= self.tuning.terms_per_job {
            let job = self.take_next_job();
            self.workers.offer(job);
            self.offered = true;
        }
    }

    fn take_next_job(&mut self) -> Job<K> {
        self.next_job_terms = 0;
        core::mem::take(&mut self.next_job)
    }

    /// Does the jobs that no worker has taken, and then visits the workers' sums if they may hold anything.
    pub fn catch_up(
        &mut self,
        operands: &Operands<K>,
        sums: &mut [K::Sums],
        monitor: &Monitor,
        visit: Visit<K::Sums>,
    ) -> Result<()> {
        do_job(operands, sums, self.take_next_job());
        if self.offered {
            while let Some(job) = self.workers.take() {
                do_job(operands, sums, job);
                monitor.check()?;
            }
            self.workers.visit(&mut |theirs| visit(sums, theirs));
        }
        Ok(())
    }

    /// Opens a window at a column, and makes the sums whole within it.
    pub fn enter(
        &mut self,
        start: Column,
        operands: &Operands<K>,
        sums: &mut [K::Sums],
        touched: &Touched,
        monitor: &Monitor,
    ) -> Result<()> {
        let kernel = operands.kernel;
        let end = start.get().saturating_add(self.width);
        self.end = end;
        self.catch_up(operands, sums, monitor, &mut |sums, theirs| {
            let one = kernel.encode(&kernel.field().one());
            for column in touched.from(start.get()).take_while(|&column| column < end) {
                let entries = Entries::drain(kernel, &mut theirs[column]);
                if !entries.is_zero() {
                    kernel.add_scaled(&mut sums[column], &one, &entries.values);
                }
            }
        })
    }
}

/// The length of a prefix of a span that holds all its columns before `end`.
fn reach(matrix: &Matrix, span: Range<usize>, end: usize) -> usize {
    let columns = &matrix.indices[span];
    let within = |column: &u32| (*column as usize) < end;
    if matrix.unsorted {
        // Whole pieces are tested without a branch, so that the test is vectorized.
        const PIECE: usize = 32;
        let any_within = |piece: &[u32]| piece.iter().fold(false, |any, column| any | within(column));
        return columns.chunks(PIECE).rposition(any_within).map_or(0, |last| columns.len().min(PIECE * (last + 1)));
    }
    // The columns ascend, except that padding may be sent to the last one. So stride past the window, and step back.
    const STRIDE: usize = 8;
    let is_past = |column: &u32| !within(column) && *column as usize + 1 < matrix.columns();
    let past = columns.iter().step_by(STRIDE).position(is_past).map_or(columns.len(), |strides| STRIDE * strides);
    columns[..past].iter().rposition(within).map_or(0, |last| last + 1)
}
