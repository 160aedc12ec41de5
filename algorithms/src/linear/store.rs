//! The store of one kernel, behind traits that name none.

use ark_std::{boxed::Box, vec::Vec};

use sigbasis_algebra::kernel::{InstructionSet, Kernel, KernelJob, Row as _};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Index, Monitor, Random};

use super::coefficients::Coefficients;
use super::schedule::{Checkpoint, Parameters, Schedule};
use super::sweep::Workspace;
use super::{Eliminator, Matrix, MatrixRow, Mode, Padding, Reduced, Store, StoredRow, Tuning, meter, randomized};

/// An empty store on the field's own kernel. It draws its random combinations from the generator given.
pub fn new_store<F: Field>(field: &F, random: Random, tuning: Tuning, monitor: &Monitor) -> Box<dyn Store<F>> {
    field.with_kernel(NewStore { set: monitor.instruction_set(), tuning, random })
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

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
        let Self { tuning, mut random, .. } = self;
        let size = kernel.field().size();
        let can_draw = kernel.random(&mut random).is_some();
        let parameters = Parameters {
            tuning,
            lanes: tuning.max_lanes.min(K::LANES),
            zeros_needed: size.as_ref().filter(|_| can_draw).and_then(randomized::zeros_needed),
            small_size: size.and_then(|size| size.try_into().ok()),
        };
        let workspace = Workspace::new(tuning, random);
        Box::new(KernelStore { kernel, parameters, coefficients: Coefficients::new(), workspace })
    }
}

struct KernelStore<K: Kernel> {
    kernel: K,
    parameters: Parameters,
    coefficients: Coefficients<K>,
    workspace: Workspace<K>,
}

impl<K: Kernel> KernelStore<K> {
    /// Of the rows after the first `count`, only the results stay, and are named in their order.
    fn keep_results(&mut self, count: usize, results: &[Reduced], matrix: &mut Matrix) {
        let rows: Vec<MatrixRow> = results.iter().filter_map(|result| result.row).collect();
        let stored: Vec<StoredRow> = rows.iter().map(|&row| matrix.rows[row].coefficients).collect();
        debug_assert!(stored.iter().all(|row| row.get() >= count), "a result has new coefficients");
        for (row, renamed) in rows.into_iter().zip(self.coefficients.compact(count, &stored)) {
            matrix.rows[row].coefficients = renamed;
        }
    }
}

impl<K: Kernel> Eliminator for KernelStore<K> {
    fn reduce(
        &mut self,
        matrix: &mut Matrix,
        mode: Mode,
        wanted: &mut dyn FnMut(MatrixRow) -> bool,
        monitor: &mut Monitor,
    ) -> Result<Vec<Reduced>> {
        let count = self.coefficients.count();
        debug_assert!(matrix.reducers_are_triangular());
        debug_assert!(mode != Mode::Signature || matrix.seeds_ascend());
        debug_assert!(matrix.seeds.iter().all(|&seed| matrix.rows[seed].coefficients.get() < count));
        meter::count_matrix(matrix, monitor);

        let random = self.workspace.random.clone();
        let mut checkpoint = Checkpoint::of(matrix);
        let Self { kernel, parameters, coefficients, workspace } = self;
        let mut schedule =
            Schedule { kernel, parameters, coefficients, workspace, matrix, checkpoint: &mut checkpoint, monitor };
        let results = schedule.run(mode, wanted);
        if let Ok(results) = &results {
            self.keep_results(count, results, matrix);
        } else {
            checkpoint.restore(matrix);
            self.coefficients.truncate(count);
            // The sweep may have stopped anywhere, with sums that are not empty.
            self.workspace = Workspace::new(self.parameters.tuning, random);
        }
        results
    }

    fn realign(&mut self, row: StoredRow, from: &[u32], to: &[u32], padding: &Padding) -> bool {
        let Self { kernel, coefficients, .. } = self;
        let fits = from == to || coefficients.move_columns(kernel, row, from, to);
        fits && padding.zeros().all(|from_end| coefficients.is_zero(kernel, row, to.len() - 1 - from_end))
    }

    fn free(&mut self, row: StoredRow) {
        self.coefficients.free(row);
    }

    fn skip_row(&mut self) {
        self.coefficients.push(&self.kernel, K::Row::default(), 0);
    }

    fn truncate(&mut self, rows: usize) {
        self.coefficients.truncate(rows);
    }

    fn bytes(&self) -> usize {
        self.coefficients.bytes() + self.workspace.accumulator.bytes()
    }
}

impl<F: Field, K: Kernel<Field = F>> Store<F> for KernelStore<K> {
    fn load(&mut self, parts: &[&[F::Elem]]) -> StoredRow {
        let row = parts.iter().copied().flatten().map(|a| self.kernel.encode(a)).collect();
        self.coefficients.push(&self.kernel, row, parts.iter().map(|part| part.len()).sum())
    }

    fn lanes(&self) -> usize {
        self.parameters.lanes
    }

    fn release_workspace(&mut self) {
        self.workspace = Workspace::new(self.parameters.tuning, self.workspace.random.clone());
    }

    fn read(&self, row: StoredRow, len: usize) -> Vec<F::Elem> {
        let row = &self.coefficients[row];
        (0..len).map(|position| row.with(position, |a| self.kernel.decode(a))).collect()
    }
}
