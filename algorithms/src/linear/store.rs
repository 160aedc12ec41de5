//! The coefficients of all rows, in the form of a kernel, behind a trait that names none.

use ark_std::{boxed::Box, vec::Vec};

use sigbasis_algebra::kernel::{InstructionSet, Kernel, KernelJob, Row as _};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Monitor, Random};

use super::{Eliminator, Matrix, Mode, Reduced, Store, StoredRow, accumulator::Accumulator, block::Block, mixing};
use super::{schedule::Schedule, sweep::Workspace};
#[allow(unused_imports)]
use {super::*, sigbasis_runtime::Index};

/// An empty store on the field's own kernel. Its random combinations are seeded by a digest of the input.
pub fn new_store<F: Field>(field: &F, digest: u64, tuning: Tuning, monitor: &Monitor) -> Box<dyn Store<F>> {
    field.with_kernel(NewStore { set: monitor.instruction_set(), tuning, random: monitor.random(digest) })
}

struct NewStore {
    set: InstructionSet,
    tuning: Tuning,
    random: Random,
}

impl<F: Field> KernelJob<F> for NewStore {
    type Output = Box<dyn Store<F>>;

    fn instruction_set(&self) -> InstructionSet {
        self.set
    }

    fn run<K: Kernel<Field = F>>(mut self, kernel: K) -> Self::Output {
        let field = kernel.field();
        let zeros_needed =
            kernel.random(&mut self.random).and(field.size()).and_then(|size| mixing::zeros_needed(&size));
        let small_size = field.size().and_then(|size| size.try_into().ok());
        let accumulator = Accumulator::new(kernel.encode(&field.one()), self.tuning);
        Box::new(Rows {
            coefficients: Coefficients { rows: Vec::new(), sizes: Vec::new(), bytes: 0 },
            workspace: Workspace {
                accumulator,
                block: Block::new(),
                random: self.random,
                zeros_needed,
                small_size,
                tuning: self.tuning,
            },
            lanes: self.tuning.max_lanes.min(K::LANES),
            kernel,
        })
    }
}

/// The stored rows, with a count of their bytes.
pub struct Coefficients<K: Kernel> {
    pub rows: Vec<K::Row>,
    sizes: Vec<usize>,
    pub bytes: usize,
}

impl<K: Kernel> Coefficients<K> {
    pub fn push(&mut self, kernel: &K, row: K::Row, len: usize) -> StoredRow {
        // The first coefficient stands for the rest.
        let each = if len == 0 { 0 } else { row.with(0, |a| kernel.field().heap_size(&kernel.decode(a))) };
        let size = size_of::<K::Row>() + row.bytes() + len * each;
        self.put((row, size))
    }

    fn put(&mut self, (row, size): (K::Row, usize)) -> StoredRow {
        self.rows.push(row);
        self.sizes.push(size);
        self.bytes += size;
        StoredRow::new(self.rows.len() - 1)
    }

    pub fn take(&mut self, row: StoredRow) -> (K::Row, usize) {
        let size = core::mem::take(&mut self.sizes[row.get()]);
        self.bytes -= size;
        (core::mem::take(&mut self.rows[row.get()]), size)
    }

    fn truncate(&mut self, rows: usize) {
        self.rows.truncate(rows);
        self.bytes -= self.sizes.drain(rows..).sum::<usize>();
    }
}

struct Rows<K: Kernel> {
    kernel: K,
    coefficients: Coefficients<K>,
    workspace: Workspace<K>,
    lanes: usize,
}

impl<K: Kernel> Rows<K> {
    /// Lays a row out on other columns, and says whether every nonzero coefficient found a place.
    fn move_columns(&mut self, row: StoredRow, from: &[u32], to: &[u32]) -> bool {
        let (kernel, old) = (&self.kernel, &mut self.coefficients.rows[row.get()]);
        let is_zero = |position: usize| old.with(position, |a| kernel.field().is_zero(&kernel.decode(a)));
        let (zero, mut next, mut fits) = (kernel.get(&kernel.zero_lanes(), 0), 0, true);
        let coefficient = |column: &u32| {
            while from.get(next).is_some_and(|own| own < column) {
                (fits, next) = (fits && is_zero(next), next + 1);
            }
            if from.get(next) != Some(column) {
                return zero.clone();
            }
            next += 1;
            old.with(next - 1, K::Scalar::clone)
        };
        let new = to.iter().map(coefficient).collect();
        fits = fits && (next..from.len()).all(is_zero);
        *old = new;
        fits
    }
}

impl<K: Kernel> Eliminator for Rows<K> {
    fn reduce(
        &mut self,
        matrix: &mut Matrix,
        mode: Mode,
        wanted: &mut dyn FnMut(MatrixRow) -> bool,
        monitor: &mut Monitor,
    ) -> Result<Vec<Reduced>> {
        let (rows, columns) = (matrix.rows.len(), matrix.columns());
        let counts = &mut monitor.statistics;
        counts.matrices += 1;
        (counts.max_rows, counts.max_columns) =
            (counts.max_rows.max(rows as u64), counts.max_columns.max(columns as u64));
        (monitor.progress.rows, monitor.progress.columns) = (rows, columns);

        let Self { kernel, coefficients, workspace, lanes } = self;
        let before = coefficients.rows.len();
        let results = Schedule { kernel, coefficients, workspace, matrix, monitor, lanes: *lanes }.run(mode, wanted)?;
        // Only the results stay, renamed in their order.
        let rows = results.iter().filter_map(|result| result.row);
        let kept: Vec<_> = rows.map(|row| (row, coefficients.take(matrix.rows[row].coefficients))).collect();
        coefficients.truncate(before);
        kept.into_iter().for_each(|(row, kept)| matrix.rows[row].coefficients = coefficients.put(kept));
        Ok(results)
    }

    fn realign(&mut self, row: StoredRow, from: &[u32], to: &[u32], padding: &Padding) -> bool {
        if from != to && !self.move_columns(row, from, to) {
            return false;
        }
        let zeros = padding.zeros();
        let is_zero = |a: &K::Scalar| self.kernel.field().is_zero(&self.kernel.decode(a));
        zeros
            .filter_map(|back| to.len().checked_sub(back + 1))
            .all(|position| self.coefficients.rows[row.get()].with(position, is_zero))
    }

    fn free(&mut self, row: StoredRow) {
        self.coefficients.take(row);
    }

    fn truncate(&mut self, rows: usize) {
        self.coefficients.truncate(rows);
    }

    fn bytes(&self) -> usize {
        self.coefficients.bytes + self.workspace.accumulator.bytes()
    }
}

impl<F: Field, K: Kernel<Field = F>> Store<F> for Rows<K> {
    fn load(&mut self, parts: &[&[F::Elem]]) -> StoredRow {
        let row = parts.iter().copied().flatten().map(|a| self.kernel.encode(a)).collect();
        self.coefficients.push(&self.kernel, row, parts.iter().map(|part| part.len()).sum())
    }

    fn lanes(&self) -> usize {
        self.lanes
    }

    fn shrink(&mut self) {
        self.workspace.accumulator =
            Accumulator::new(self.kernel.encode(&self.kernel.field().one()), self.workspace.tuning);
        self.workspace.block = Block::new();
    }

    fn read(&self, row: StoredRow, len: usize) -> Vec<F::Elem> {
        let row = &self.coefficients.rows[row.get()];
        (0..len).map(|position| row.with(position, |a| self.kernel.decode(a))).collect()
    }
}
