//! Recording the matrices of a run, and reducing them again with other coefficients.

use ark_std::vec::Vec;
use core::ops::Range;

use sigbasis_algebra::Result;
use sigbasis_runtime::{Monitor, Set};

use super::{Column, Eliminator, Matrix, MatrixRow, Mode, Padding, Reduced, StoredRow};

/// A matrix with only the seeds that gave something, and what they gave.
#[derive(Clone, Debug)]
struct Step {
    /// It is `None` once the results are known to be needless.
    matrix: Option<Matrix>,
    mode: Mode,
    results: Vec<Support>,
    /// The columns of the results' tails.
    columns: Vec<u32>,
}

/// Where a result had its terms.
#[derive(Clone, Debug)]
struct Support {
    row: StoredRow,
    lead: Option<Column>,
    /// Within the step's columns.
    tail: Range<usize>,
    padding: Padding,
}

impl Step {
    /// The step that took a matrix from one state to another.
    fn new(mut before: Matrix, after: &Matrix, mode: Mode, results: &[Reduced]) -> Self {
        let old_indices = before.indices.len();
        let mut supports = Vec::new();
        before.seeds.clear();
        for result in results {
            let (Some(seed), Some(row)) = (result.seed, result.row) else { continue };
            let row = &after.rows[row];
            // An empty tail may lie anywhere.
            let tail = row.tail.start.saturating_sub(old_indices)..row.tail.end.saturating_sub(old_indices);
            before.seeds.push(seed);
            supports.push(Support { row: row.coefficients, lead: row.lead, tail, padding: result.padding.clone() });
        }
        if let Mode::Echelon { .. } = mode {
            before.seeds.sort_unstable();
            before.sort_seeds();
        }
        Self { matrix: Some(before), mode, results: supports, columns: after.indices[old_indices..].to_vec() }
    }

    /// Whether the results fit their supports. They are then laid out on those, as later steps expect.
    fn replay(&self, rows: &mut dyn Eliminator, monitor: &mut Monitor) -> Result<bool> {
        let Some(mut matrix) = self.matrix.clone() else {
            self.results.iter().for_each(|_| rows.skip_row());
            return Ok(true);
        };
        let results = rows.reduce(&mut matrix, self.mode, &mut |_| false, monitor)?;
        let fits = |(result, support): (&Reduced, &Support)| {
            let Some(row) = result.row.filter(|&row| matrix.rows[row].lead == support.lead) else { return false };
            let recorded = &self.columns[support.tail.clone()];
            rows.realign(matrix.rows[row].coefficients, matrix.tail(row), recorded, &support.padding)
        };
        Ok(results.len() == self.results.len() && results.iter().zip(&self.results).all(fits))
    }
}

/// The linear algebra of a run. It holds no monomials and no coefficients.
#[derive(Clone, Debug, Default)]
pub struct Recording(Vec<Step>);

impl Recording {
    /// Repeats the run on a store that holds other inputs on the same supports. It is false if a result has another
    /// lead, or a term that was not recorded. What reduced to zero is taken to do so again.
    pub fn replay(&self, rows: &mut dyn Eliminator, monitor: &mut Monitor) -> Result<bool> {
        for step in &self.0 {
            if !step.replay(rows, monitor)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Drops the matrices that these rows do not depend on, such as those of the routes that lost.
    pub fn keep_only(&mut self, rows: impl Iterator<Item = StoredRow>) {
        let mut needed: Set<StoredRow> = rows.collect();
        for step in self.0.iter_mut().rev() {
            if !step.results.iter().any(|result| needed.contains(&result.row)) {
                (step.matrix, step.columns) = (None, Vec::new());
            }
            needed.extend(step.matrix.iter().flat_map(|matrix| matrix.rows.iter()).map(|row| row.coefficients));
        }
    }

    pub fn bytes(&self) -> usize {
        self.0
            .iter()
            .map(|step| step.matrix.as_ref().map_or(0, Matrix::bytes) + size_of_val(step.columns.as_slice()))
            .sum()
    }
}

/// An eliminator that records what it does. It uses no random combinations, so that it learns which rows matter.
/// A reduction that fails is not recorded.
pub struct Recorder<'a> {
    pub rows: &'a mut dyn Eliminator,
    pub recording: Recording,
}

impl Eliminator for Recorder<'_> {
    fn reduce(
        &mut self,
        matrix: &mut Matrix,
        mode: Mode,
        wanted: &mut dyn FnMut(MatrixRow) -> bool,
        monitor: &mut Monitor,
    ) -> Result<Vec<Reduced>> {
        let mode = if let Mode::Echelon { .. } = mode { Mode::Echelon { randomized: false } } else { mode };
        let before = matrix.clone();
        let results = self.rows.reduce(matrix, mode, wanted, monitor)?;
        let step = Step::new(before, matrix, mode, &results);
        if !step.results.is_empty() {
            self.recording.0.push(step);
        }
        Ok(results)
    }

    fn realign(&mut self, row: StoredRow, from: &[u32], to: &[u32], padding: &Padding) -> bool {
        self.rows.realign(row, from, to, padding)
    }

    fn free(&mut self, row: StoredRow) {
        self.rows.free(row);
    }

    fn skip_row(&mut self) {
        self.rows.skip_row();
    }

    fn truncate(&mut self, rows: usize) {
        self.recording.0.clear();
        self.rows.truncate(rows);
    }

    fn bytes(&self) -> usize {
        self.rows.bytes() + self.recording.bytes()
    }
}
