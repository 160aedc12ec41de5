//! The dense sums of a block, laid out by column, and the additions of reducers that are still owed to them.
//!
//! With threads, the columns are cut into *windows*. The sweep adds a reducer at once only within the window in hand,
//! and leaves the rest to a crew, whose threads add it to sums of their own meanwhile. Before the next window the sweep
//! helps them finish, and takes over their sums there. Addition commutes, so no result depends on the threads.

use ark_std::{collections::BinaryHeap, sync::Arc, vec::Vec};
use core::{cmp::Reverse, ops::Range};

use sigbasis_algebra::Result;
use sigbasis_algebra::kernel::{Kernel, Mask, Multiple};
use sigbasis_runtime::{Map, Monitor};

use super::groups::{Groups, runs, sharing};
use super::{Matrix, NONE, crew::Crew, touched::Touched};
#[allow(unused_imports)]
use {super::*, sigbasis_runtime::Index};

/// A matrix with its coefficients and their kernel.
pub struct Operands<'a, K: Kernel> {
    pub kernel: &'a K,
    pub matrix: &'a Matrix,
    pub coefficients: &'a [K::Row],
}

impl<K: Kernel> Operands<'_, K> {
    /// The part of a row from a place within the matrix's indices on.
    #[inline]
    fn multiple<'b>(&'b self, row: MatrixRow, start: usize, by: &'b K::Lanes) -> Multiple<'b, K> {
        let row = &self.matrix.rows[row];
        Multiple::new(&self.coefficients[row.coefficients.get()], start - row.tail.start, by)
    }

    #[inline]
    fn add_one(&self, sums: &mut [K::Sums], row: MatrixRow, span: Range<usize>, by: &K::Lanes) {
        if !span.is_empty() {
            self.kernel.add_rows(sums, &self.matrix.indices[span.clone()], &[self.multiple(row, span.start, by)]);
        }
    }

    /// Does a job of the crew.
    pub fn settle(&self, sums: &mut [K::Sums], job: Vec<Owed<K>>) {
        job.into_iter().for_each(|owed| self.add_all(sums, &owed.members, owed.span));
    }

    fn add_all(&self, sums: &mut [K::Sums], members: &[(MatrixRow, K::Lanes)], span: Range<usize>) {
        if let [(row, by)] = members {
            self.add_one(sums, *row, span, by);
        } else if !span.is_empty() {
            let rows: Vec<_> = members.iter().map(|(row, by)| self.multiple(*row, span.start, by)).collect();
            self.kernel.add_rows(sums, &self.matrix.indices[span], &rows);
        }
    }
}

/// Rows with their multipliers.
type Members<K> = Vec<(MatrixRow, <K as Kernel>::Lanes)>;

/// Rows that are owed over a span of the matrix's indices that all of them have.
pub struct Owed<K: Kernel> {
    members: Members<K>,
    span: Range<usize>,
}

pub type Helpers<K> = Crew<Vec<Owed<K>>, Vec<<K as Kernel>::Sums>>;

pub struct Accumulator<K: Kernel> {
    /// Empty between blocks.
    sums: Vec<K::Sums>,
    touched: Touched,
    groups: Groups,
    /// The members of groups that are under way, and a heap of their stages by the lead that the sweep must pass.
    waiting: Vec<Members<K>>,
    free_slots: Vec<u32>,
    due: BinaryHeap<Reverse<(u32, usize)>>,
    /// The crew's next job, with its terms.
    backlog: Vec<Owed<K>>,
    backlog_terms: usize,
    /// It has no threads if the matrix is too small for them.
    pub crew: Arc<Helpers<K>>,
    /// Whether the crew has had a job in this block.
    helped: bool,
    window: Range<usize>,
    tuning: Tuning,
    one: K::Scalar,
    /// The terms added in this block.
    pub work: usize,
}

impl<K: Kernel> Accumulator<K> {
    pub fn new(one: K::Scalar, tuning: Tuning) -> Self {
        Self {
            sums: Vec::new(),
            touched: Touched::default(),
            groups: Groups::default(),
            waiting: Vec::new(),
            free_slots: Vec::new(),
            due: BinaryHeap::new(),
            backlog: Vec::new(),
            backlog_terms: 0,
            crew: Arc::new(Crew::new(0)),
            helped: false,
            window: 0..0,
            tuning,
            one,
            work: 0,
        }
    }

    pub fn bytes(&self) -> usize {
        (1 + self.crew.size()) * size_of_val(self.sums.as_slice())
    }

    /// Makes room for a matrix, given the bytes held besides.
    pub fn start_matrix(&mut self, kernel: &K, matrix: &Matrix, held: usize, monitor: &mut Monitor) -> Result<()> {
        let long = matrix.rows.iter().map(|row| row.tail.len()).filter(|&len| len >= self.tuning.min_deferred_tail);
        // A wider sum takes longer to add to.
        let terms = long.sum::<usize>() * size_of::<K::Sums>() / 128;
        let windows =
            terms.checked_div(self.tuning.terms_per_window).unwrap_or(usize::MAX).min(self.tuning.max_windows);
        let helpers = if windows < 3 { 0 } else { monitor.threads().min(windows) - 1 };
        let columns = matrix.columns();
        monitor.hold(held + (1 + helpers) * columns.max(self.sums.len()) * size_of::<K::Sums>())?;
        if self.crew.size() != helpers {
            self.crew = Arc::new(Crew::new(helpers));
        }
        let mut make_room = |sums: &mut Vec<K::Sums>| {
            // Growing in place would copy sums that are all empty.
            if sums.capacity() < columns {
                *sums = Vec::new();
                sums.reserve(columns + columns / 4);
            }
            sums.resize(columns.max(sums.len()), kernel.zero_sums());
        };
        make_room(&mut self.sums);
        self.crew.visit(&mut make_room);
        self.window = 0..if helpers == 0 { usize::MAX } else { columns.div_ceil(windows) };
        self.groups.clear();
        self.group(matrix, matrix.reducers());
        Ok(())
    }

    /// Lends the sums of this many threads, its own first.
    pub fn lend(&mut self, count: usize) -> Vec<Vec<K::Sums>> {
        let mut lent = ark_std::vec![core::mem::take(&mut self.sums)];
        self.crew.visit(&mut |sums| lent.extend((lent.len() < count).then(|| core::mem::take(sums))));
        lent
    }

    /// Takes those sums back.
    pub fn restore(&mut self, mut lent: impl Iterator<Item = Vec<K::Sums>>) {
        let mut restore = |sums: &mut Vec<K::Sums>| lent.next().into_iter().for_each(|lent| *sums = lent);
        restore(&mut self.sums);
        self.crew.visit(&mut restore);
    }

    /// Makes accumulators of lent sums, which know the same reducers and have no crew.
    pub fn lone(&self) -> impl Fn(Vec<K::Sums>) -> Self + Sync {
        let (groups, one, self_tuning) = (&self.groups, &self.one, self.tuning);
        move |sums| Self { sums, groups: groups.clone(), window: 0..usize::MAX, ..Self::new(one.clone(), self_tuning) }
    }

    pub fn into_sums(self) -> Vec<K::Sums> {
        self.sums
    }

    /// Takes in new reducers.
    pub fn group(&mut self, matrix: &Matrix, mut reducers: impl Iterator<Item = MatrixRow>) {
        self.groups.add(matrix, &mut reducers, K::GROUP, &self.tuning);
    }

    pub fn start_block(&mut self, matrix: &Matrix) {
        self.touched.reset(matrix.columns(), self.tuning.marks_per_column);
        (self.window, self.helped, self.work) = (0..self.window.len(), false, 0);
    }

    #[inline]
    fn touch(&mut self, columns: &[u32]) {
        self.touched.mark(columns);
        self.work += columns.len();
    }

    /// Adds a multiple of a scalar to one column.
    pub fn add_term(&mut self, kernel: &K, column: u32, a: &K::Scalar, by: &K::Lanes) {
        self.touch(&[column]);
        kernel.add_scaled(&mut self.sums[column as usize], a, by);
    }

    /// Adds a multiple of a row's tail, at once.
    pub fn add_tail(&mut self, operands: &Operands<K>, row: MatrixRow, by: &K::Lanes) {
        self.touch(operands.matrix.tail(row));
        operands.add_one(&mut self.sums, row, operands.matrix.rows[row].tail.clone(), by);
    }

    /// Adds multiples of the tails of many rows, before the sweep starts.
    pub fn add_tails(
        &mut self,
        operands: &Operands<K>,
        rows: &[(MatrixRow, K::Lanes)],
        monitor: &mut Monitor,
    ) -> Result<()> {
        let matrix = operands.matrix;
        let by_row: Map<MatrixRow, &K::Lanes> = rows.iter().map(|(row, by)| (*row, by)).collect();
        let names = sharing(matrix, &mut by_row.keys().copied());
        for family in runs(matrix, &names, K::GROUP) {
            let span =
                family.iter().map(|&row| matrix.rows[row].tail.clone()).min_by_key(Range::len).unwrap_or_default();
            let owed =
                Owed { members: family.iter().map(|row| (*row, by_row[row].clone())).collect(), span: span.clone() };
            for (row, by) in &owed.members {
                self.touch(matrix.tail(*row));
                operands.add_one(&mut self.sums, *row, matrix.rows[*row].tail.start..span.start, by);
            }
            monitor.tick(span.len() * family.len() * K::LANES)?;
            if self.crew.size() == 0 { operands.add_all(&mut self.sums, &owed.members, span) } else { self.defer(owed) }
        }
        self.enter_window(operands, 0, monitor)
    }

    /// Adds a multiple of the tail of the reducer whose lead the sweep is at, in time for each of its columns.
    #[inline]
    pub fn add_reducer(&mut self, operands: &Operands<K>, row: MatrixRow, by: K::Lanes) {
        let tail = operands.matrix.rows[row].tail.clone();
        self.touch(&operands.matrix.indices[tail.clone()]);
        let Some(index) = self.groups.of(row) else {
            let split = self.split(operands.matrix, tail.clone());
            operands.add_one(&mut self.sums, row, tail.start..split, &by);
            if split < tail.end {
                self.defer(Owed { members: ark_std::vec![(row, by)], span: split..tail.end });
            }
            return;
        };
        let stage = &self.groups.stages[index];
        operands.add_one(&mut self.sums, row, tail.start..stage.span.start, &by);
        let slot = &mut self.groups.slots[stage.group as usize];
        if *slot == NONE {
            *slot = self.free_slots.pop().unwrap_or_else(|| {
                self.waiting.push(Vec::new());
                self.waiting.len() as u32 - 1
            });
            self.due.push(Reverse((stage.last, index)));
        }
        self.waiting[*slot as usize].push((row, by));
    }

    /// The place in a span from which it can be left to the crew.
    #[inline]
    fn split(&self, matrix: &Matrix, span: Range<usize>) -> usize {
        if self.crew.size() == 0 || span.len() < self.tuning.min_deferred_tail {
            return span.end;
        }
        let (columns, within) = (&matrix.indices[span.clone()], |column: &u32| (*column as usize) < self.window.end);
        let near = if matrix.unsorted {
            let mut pieces =
                columns.chunks(32).map(|piece| piece.iter().fold(false, |any, column| any | within(column)));
            pieces.rposition(|any| any).map_or(0, |last| 32 * last + 32)
        } else {
            // Only the last column can be out of place.
            let past = |column: &u32| !within(column) && *column as usize + 1 < matrix.columns();
            let step = columns.iter().step_by(8).position(past).map_or(columns.len(), |step| 8 * step);
            step - columns[..step].iter().rev().take_while(|column| !within(column)).count()
        };
        span.end.min(span.start + near)
    }

    fn defer(&mut self, owed: Owed<K>) {
        self.backlog_terms += (2 + owed.members.len()) * owed.span.len() * size_of::<K::Sums>() / 128;
        self.backlog.push(owed);
        if self.backlog_terms >= self.tuning.terms_per_job {
            (self.backlog_terms, self.helped) = (0, true);
            self.crew.offer(core::mem::take(&mut self.backlog));
        }
    }

    /// The next column from this one on that may be nonzero. Nothing is owed to it any more.
    #[inline]
    pub fn next_column(&mut self, operands: &Operands<K>, from: usize, monitor: &mut Monitor) -> Result<Option<usize>> {
        let next = self.touched.next(from);
        let column = next.unwrap_or(usize::MAX);
        while let Some(&Reverse((last, index))) = self.due.peek()
            && (last as usize) < column
        {
            self.due.pop();
            self.add_stage(operands, index);
        }
        if column >= self.window.end && next.is_some() {
            self.enter_window(operands, column, monitor)?;
        }
        Ok(next)
    }

    fn add_stage(&mut self, operands: &Operands<K>, index: usize) {
        let (span, group) = (self.groups.stages[index].span.clone(), self.groups.stages[index].group as usize);
        let (slot, split) = (self.groups.slots[group], self.split(operands.matrix, span.clone()));
        if split < span.end {
            self.defer(Owed { members: self.waiting[slot as usize].clone(), span: split..span.end });
        }
        let members = &mut self.waiting[slot as usize];
        operands.add_all(&mut self.sums, members, span.start..split);
        if let Some(next) = self.groups.after(index) {
            self.due.push(Reverse((next.last, index + 1)));
        } else {
            members.clear();
            self.free_slots.push(slot);
            self.groups.slots[group] = NONE;
        }
    }

    /// Does the jobs that the crew has not taken.
    fn catch_up(&mut self, operands: &Operands<K>, monitor: &Monitor) -> Result<()> {
        self.backlog_terms = 0;
        for job in [core::mem::take(&mut self.backlog)].into_iter().chain(core::iter::from_fn(|| self.crew.take())) {
            operands.settle(&mut self.sums, job);
            monitor.check()?;
        }
        Ok(())
    }

    /// Makes the sums whole in the window that starts at a column.
    fn enter_window(&mut self, operands: &Operands<K>, start: usize, monitor: &Monitor) -> Result<()> {
        self.catch_up(operands, monitor)?;
        self.window = start..start.saturating_add(self.window.len());
        if self.helped {
            let (kernel, end) = (operands.kernel, self.window.end);
            self.crew.visit(&mut |theirs| {
                for column in self.touched.from(start).take_while(|&column| column < end) {
                    let (lanes, nonzero) = kernel.drain(&mut theirs[column]);
                    if !nonzero.is_empty() {
                        kernel.add_scaled(&mut self.sums[column], &self.one, &lanes);
                    }
                }
            });
        }
        Ok(())
    }

    /// Takes the values of a column, with the lanes in which they are not zero.
    #[inline]
    pub fn drain(&mut self, kernel: &K, column: usize) -> (K::Lanes, K::Mask) {
        kernel.drain(&mut self.sums[column])
    }

    /// Empties a lane from a column on, and cancels what is owed to it.
    pub fn clear_lane(&mut self, operands: &Operands<K>, lane: usize, from: usize, monitor: &Monitor) -> Result<()> {
        let kernel = operands.kernel;
        self.catch_up(operands, monitor)?;
        let mut clear =
            |sums: &mut Vec<K::Sums>| self.touched.from(from).for_each(|column| kernel.clear(&mut sums[column], lane));
        clear(&mut self.sums);
        if self.helped {
            self.crew.visit(&mut clear);
        }
        let zero = kernel.get(&kernel.zero_lanes(), 0);
        self.waiting.iter_mut().flatten().for_each(|(_, by)| kernel.set(by, lane, zero.clone()));
        Ok(())
    }
}
