//! The reduction of a whole matrix: which rows go into each block, and what becomes of the results.
//!
//! Blocks are swept one after another, and the results of each are reducers for the next.

use ark_std::vec::Vec;
use core::cmp::Reverse;

use sigbasis_algebra::Result;
use sigbasis_algebra::kernel::Kernel;
use sigbasis_runtime::{Monitor, sort};

use super::block::{Lane, by_level};
use super::coefficients::Coefficients;
use super::lists::Lists;
use super::meter::{self, Meter};
use super::operands::Operands;
use super::queue::{Queue, Source};
use super::randomized::{Randomization, Round};
use super::sweep::{Sweep, Workspace};
use super::tails::{Tail, tails};
use super::transform::Transform;
use super::windows::do_job;
use super::{Column, Level, Matrix, MatrixRow, Mode, Reduced, Row, Tuning};

/// What is fixed for a store.
pub struct Parameters {
    pub tuning: Tuning,
    /// The lanes in a block.
    pub lanes: usize,
    /// How many random combinations must reduce to zero, if the field can draw them.
    pub zeros_needed: Option<usize>,
    /// The size of the field, if it fits.
    pub small_size: Option<usize>,
}

/// The reduction of a matrix.
pub struct Schedule<'a, K: Kernel> {
    pub kernel: &'a K,
    pub parameters: &'a Parameters,
    pub coefficients: &'a mut Coefficients<K>,
    pub workspace: &'a mut Workspace<K>,
    pub matrix: &'a mut Matrix,
    pub checkpoint: &'a mut Checkpoint,
    pub monitor: &'a mut Monitor,
}

/// The reduction of one list of seeds.
pub struct Pass<'a, K: Kernel> {
    pub mode: Mode,
    pub queue: Queue<'a>,
    pub results: Vec<Reduced>,
    /// The terms that the last block added. If it was prereduced, those of that first sweep.
    pub last_cost: usize,
    transform: Transform<K>,
    lists: Lists,
}

impl<K: Kernel> Schedule<'_, K> {
    pub fn run(&mut self, mode: Mode, wanted: &mut dyn FnMut(MatrixRow) -> bool) -> Result<Vec<Reduced>> {
        self.workspace.accumulator.start_matrix(self.kernel, self.matrix, self.bytes_of_rows(), self.monitor)?;
        meter::matrix_started(self.matrix, self.monitor)?;
        let queue = Queue::new(self.matrix, &self.matrix.seeds, mode, wanted);
        let results = self.reduce_all(queue, mode)?;
        match mode {
            Mode::Echelon { .. } => self.back_substitute(results),
            Mode::Signature | Mode::Tails => Ok(results),
        }
    }

    /// From an echelon form to the reduced one, ascending by lead.
    fn back_substitute(&mut self, results: Vec<Reduced>) -> Result<Vec<Reduced>> {
        let results = ascending_by_lead(results, self.matrix);
        // Within one block the lanes have cleared each other's leads already.
        if self.matrix.seeds.len() <= self.parameters.lanes || results.len() <= 1 {
            return Ok(results);
        }
        let rows: Vec<MatrixRow> = results.iter().filter_map(|result| result.row).collect();
        let mut none = |_| false;
        let mut reduced = self.reduce_all(Queue::new(self.matrix, &rows, Mode::Tails, &mut none), Mode::Tails)?;
        for (reduced, result) in reduced.iter_mut().zip(&results) {
            reduced.seed = result.seed;
        }
        Ok(reduced)
    }

    /// Reduces a queue in rounds, each of one block or of a block for each thread.
    fn reduce_all(&mut self, queue: Queue, mode: Mode) -> Result<Vec<Reduced>> {
        let Parameters { tuning, lanes, zeros_needed, small_size } = *self.parameters;
        let transform = Transform::new(self.kernel, mode == Mode::Signature);
        let lists = Lists::new(small_size, tuning);
        let mut pass = Pass { mode, queue, results: Vec::new(), last_cost: 0, transform, lists };
        let zeros_needed = zeros_needed.filter(|_| mode == Mode::Echelon { randomized: true });
        let mut randomization = Randomization::new(lanes, zeros_needed, tuning.always_randomize);
        let mut terms_left: usize = self.matrix.rows.iter().map(Row::terms).sum();

        while pass.queue.len() > 0 && !randomization.is_done() {
            let blocks = self.blocks_at_once(&pass).min(randomization.blocks_expected(pass.queue.len()));
            let sources: Vec<_> = (0..blocks).map(|_| pass.queue.next_block(lanes, randomization.is_on())).collect();
            let first = pass.results.len();
            let cost = match sources.as_slice() {
                [source] => self.reduce_block(&mut pass, source)?,
                _ => self.reduce_blocks(&mut pass, sources)?,
            };

            let results = &pass.results[first..];
            let zeros = results.iter().filter(|result| result.lead(self.matrix).is_none()).count();
            let terms = |row: Option<MatrixRow>| row.map_or(0, |row| self.matrix.rows[row].terms());
            for result in results {
                terms_left = (terms_left + terms(result.row)).saturating_sub(terms(result.seed));
            }
            randomization.observe(&Round { blocks, cost, zeros, seeds_left: pass.queue.len(), terms_left });
        }
        Ok(pass.results)
    }

    /// Sweeps a block and takes in its results. Returns the terms added.
    pub fn reduce_block(&mut self, pass: &mut Pass<K>, source: &Source) -> Result<usize> {
        self.sweep(pass, source)?;
        let first = pass.results.len();
        self.collect(pass);
        meter::block_done(&pass.results[first..], self.matrix, pass.mode, self.bytes(), self.monitor)?;
        pass.last_cost = self.workspace.accumulator.terms();
        Ok(pass.last_cost)
    }

    /// Sweeps a block on this thread, with the workers at hand.
    fn sweep(&mut self, pass: &mut Pass<K>, source: &Source) -> Result<()> {
        let held = self.bytes();
        let workers = self.workspace.accumulator.workers().clone();
        let operands = &Operands { kernel: self.kernel, matrix: self.matrix, coefficients: self.coefficients };
        let mut sweep = Sweep {
            operands,
            workspace: self.workspace,
            transform: &mut pass.transform,
            queue: &mut pass.queue,
            meter: Meter::new(self.monitor, held),
            mode: pass.mode,
            lanes: self.parameters.lanes,
            finds_leads: pass.mode != Mode::Tails,
        };
        let mut result = Ok(());
        workers.run(&|sums, job| do_job(operands, sums, job), &mut || result = sweep.run(source));
        result
    }

    /// Stores the lanes as rows, ascending by level. Those with a lead become reducers.
    fn collect(&mut self, pass: &mut Pass<K>) {
        let mut tails = tails(self.kernel, &self.workspace.block, self.matrix, &mut pass.lists);
        let mut reducers = Vec::new();
        for position in by_level(self.workspace.block.lanes()) {
            let Lane { seed, level, lead, .. } = self.workspace.block.lanes()[position];
            let mut tail = core::mem::take(&mut tails[position]);
            let padding = core::mem::take(&mut tail.padding);
            let level = if pass.mode == Mode::Signature { level } else { Level::BOTTOM };
            let is_zero = lead.is_none() && tail.columns.is_empty();
            let row = (!is_zero).then(|| self.push_row(lead, tail, level));
            if let (Some(lead), Some(row)) = (lead, row) {
                self.checkpoint.set_reducer(self.matrix, lead, row);
                reducers.push(row);
            }
            pass.results.push(Reduced { seed, row, padding });
        }
        self.workspace.accumulator.learn_reducers(self.matrix, reducers);
    }

    pub fn push_row(&mut self, lead: Option<Column>, tail: Tail<K>, level: Level) -> MatrixRow {
        let coefficients = self.coefficients.push(self.kernel, tail.coefficients, tail.columns.len());
        self.matrix.rows.push(Row { coefficients, lead, tail: tail.columns, level })
    }

    fn bytes_of_rows(&self) -> usize {
        self.coefficients.bytes() + self.matrix.bytes()
    }

    /// The bytes held between blocks.
    pub fn bytes(&self) -> usize {
        self.bytes_of_rows() + self.workspace.accumulator.bytes()
    }
}

/// The results that have a lead, from the right.
fn ascending_by_lead(mut results: Vec<Reduced>, matrix: &Matrix) -> Vec<Reduced> {
    results.retain(|result| result.lead(matrix).is_some());
    let key = |result: &Reduced| Reverse(result.lead(matrix));
    let results = sort::sorted(results, |a, b| key(a).cmp(&key(b)));
    debug_assert!(results.is_sorted_by(|a, b| key(a) < key(b)), "leads are distinct");
    results
}

/// What it takes to undo the changes of a reduction to its matrix.
pub struct Checkpoint {
    rows: usize,
    indices: usize,
    /// The columns that have got a new reducer, each with the one before.
    replaced: Vec<(Column, Option<MatrixRow>)>,
}

impl Checkpoint {
    pub fn of(matrix: &Matrix) -> Self {
        Self { rows: matrix.rows.len(), indices: matrix.indices.len(), replaced: Vec::new() }
    }

    fn set_reducer(&mut self, matrix: &mut Matrix, column: Column, reducer: MatrixRow) {
        self.replaced.push((column, matrix.reducer_of[column].replace(reducer)));
    }

    pub fn restore(self, matrix: &mut Matrix) {
        matrix.rows.truncate(self.rows);
        matrix.indices.truncate(self.indices);
        for (column, before) in self.replaced.into_iter().rev() {
            matrix.reducer_of[column] = before;
        }
    }
}
