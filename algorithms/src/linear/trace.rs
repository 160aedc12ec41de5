//! Recording the matrices of a run, and reducing them again with other coefficients.

use ark_std::vec::Vec;
use core::ops::Range;

use sigbasis_algebra::Result;
use sigbasis_runtime::Monitor;

use super::{Eliminator, Matrix, Mode, Padding, Reduced, StoredRow};
#[allow(unused_imports)]
use {super::*, sigbasis_runtime::Index};

/// A matrix with only the seeds that gave something, and what they gave.
#[derive(Clone, Debug)]
struct Step {
    matrix: Matrix,
    mode: Mode,
    /// The lead of each result, its tail within `columns`, and its zeros.
    results: Vec<(Option<Column>, Range<usize>, Padding)>,
    columns: Vec<u32>,
}

/// The linear algebra of a run. It holds no monomials and no coefficients.
#[derive(Clone, Debug, Default)]
pub struct Recording(Vec<Step>);

impl Recording {
    /// Repeats the run on a store that holds other inputs on the same supports. It is false if a result has another
    /// lead, or a term that was not recorded. What reduced to zero is taken to do so again.
    pub fn replay(&self, rows: &mut dyn Eliminator, monitor: &mut Monitor) -> Result<bool> {
        for step in &self.0 {
            let mut matrix = step.matrix.clone();
            let results = rows.reduce(&mut matrix, step.mode, &mut |_| false, monitor)?;
            let mut fits = |(result, (lead, tail, padding)): (&Reduced, &(Option<Column>, Range<usize>, Padding))| {
                let row = result.row.filter(|&row| matrix.rows[row].lead == *lead);
                row.is_some_and(|row| {
                    rows.realign(matrix.rows[row].coefficients, matrix.tail(row), &step.columns[tail.clone()], padding)
                })
            };
            if results.len() != step.results.len() || !results.iter().zip(&step.results).all(&mut fits) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub fn bytes(&self) -> usize {
        self.0.iter().map(|step| step.matrix.bytes() + 4 * step.columns.len()).sum()
    }
}

/// An eliminator that records what it does. It uses no random combinations, so that it learns which rows matter.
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
        let mut before = matrix.clone();
        let reduced = self.rows.reduce(matrix, mode, wanted, monitor)?;
        let useful = reduced.iter().filter(|result| result.row.is_some());
        before.seeds = useful.clone().filter_map(|result| result.seed).collect();
        if let Mode::Echelon { .. } = mode {
            before.seeds.sort_unstable();
            before.sort_seeds();
        }
        let shift = |place: usize| place.saturating_sub(before.indices.len());
        let results = useful.filter_map(|result| {
            let row = &matrix.rows[result.row?];
            Some((row.lead, shift(row.tail.start)..shift(row.tail.end), result.padding.clone()))
        });
        let (results, columns) = (results.collect(), matrix.indices[before.indices.len()..].to_vec());
        if !before.seeds.is_empty() {
            self.recording.0.push(Step { matrix: before, mode, results, columns });
        }
        Ok(reduced)
    }

    fn realign(&mut self, row: StoredRow, from: &[u32], to: &[u32], padding: &Padding) -> bool {
        self.rows.realign(row, from, to, padding)
    }

    fn free(&mut self, row: StoredRow) {
        self.rows.free(row);
    }

    fn truncate(&mut self, rows: usize) {
        self.recording.0.clear();
        self.rows.truncate(rows);
    }

    fn bytes(&self) -> usize {
        self.rows.bytes() + self.recording.bytes()
    }
}
