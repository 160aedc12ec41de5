//! The reduction of a whole matrix: which rows go into each block, and what becomes of the results.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_algebra::kernel::Kernel;
use sigbasis_runtime::Monitor;

use super::sweep::{Queue, Sweep, Workspace};
use super::{Matrix, Mode, Reduced, Row};
use super::{accumulator::Operands, ahead::Ahead, change::Change, lists::Lists, mixing::Mixing, store::Coefficients};
#[allow(unused_imports)]
use {super::*, sigbasis_runtime::Index};

pub struct Schedule<'a, K: Kernel> {
    pub kernel: &'a K,
    pub coefficients: &'a mut Coefficients<K>,
    pub workspace: &'a mut Workspace<K>,
    pub matrix: &'a mut Matrix,
    pub monitor: &'a mut Monitor,
    pub lanes: usize,
}

impl<K: Kernel> Schedule<'_, K> {
    pub fn run(&mut self, mode: Mode, wanted: &mut dyn FnMut(MatrixRow) -> bool) -> Result<Vec<Reduced>> {
        self.workspace.accumulator.start_matrix(self.kernel, self.matrix, self.held(), self.monitor)?;
        let seeds = core::mem::take(&mut self.matrix.seeds);
        let mut results = self.reduce_all(&seeds, mode, wanted)?;
        if matches!(mode, Mode::Echelon { .. }) {
            results.retain(|result| self.lead(result).is_some());
            results.sort_unstable_by_key(|result| core::cmp::Reverse(self.lead(result)));
            // Within one block the lanes have cleared each other's leads already.
            if seeds.len() > self.lanes && results.len() > 1 {
                let rows: Vec<MatrixRow> = results.iter().filter_map(|result| result.row).collect();
                let reduced = self.reduce_all(&rows, Mode::Tails, wanted)?;
                results
                    .iter_mut()
                    .zip(reduced)
                    .for_each(|(result, reduced)| *result = Reduced { seed: result.seed, ..reduced });
            }
        }
        self.matrix.seeds = seeds;
        Ok(results)
    }

    fn reduce_all(
        &mut self,
        seeds: &[MatrixRow],
        mode: Mode,
        wanted: &mut dyn FnMut(MatrixRow) -> bool,
    ) -> Result<Vec<Reduced>> {
        let rank = |(&row, place): (&MatrixRow, usize)| {
            (if mode == Mode::Signature { self.matrix.rows[row].level } else { Level::new(place) }, row)
        };
        let rows: BTreeMap<Level, MatrixRow> = seeds.iter().zip(1..).map(rank).collect();
        let seen = rows.keys().copied().filter(|_| mode == Mode::Signature).collect();
        let mut queue = Queue { rows, seen, wanted };
        let mut change = Change::new(self.kernel, mode == Mode::Signature);
        let mut mixing =
            Mixing::new(self.lanes, self.workspace.zeros_needed.filter(|_| mode == Mode::Echelon { randomized: true }));
        let mut terms: usize = self.matrix.rows.iter().map(|row| row.tail.len() + 1).sum();
        let (mut results, mut lists) = (Vec::new(), Lists::new(self.workspace.small_size, self.workspace.tuning));

        while !queue.rows.is_empty() && !mixing.is_done() {
            let (mixed, first) = (mixing.is_on(), results.len());
            let left = if mixed { mixing.blocks_expected() } else { queue.rows.len().div_ceil(self.lanes) };
            let blocks = if mode == Mode::Signature || first == 0 { 1 } else { self.abreast().min(left) };
            let mut work = 0;
            if blocks == 1 {
                work += self.sweep(&mut queue, &mut change, mode, mixed)?;
                self.collect(mode, &mut lists, &mut results)?;
            } else {
                for Ahead { rows, seeds, work: ahead } in self.ahead(&mut queue, blocks, mode, mixed)? {
                    let (rest, spent) = (core::mem::replace(&mut queue.rows, rows), results.len());
                    work += ahead + self.sweep(&mut queue, &mut change, mode, false)?;
                    self.collect(mode, &mut lists, &mut results)?;
                    for (result, seed) in results[spent..].iter_mut().zip(seeds) {
                        if let Some(seed) = result.seed {
                            self.coefficients.take(self.matrix.rows[seed].coefficients);
                        }
                        result.seed = seed;
                    }
                    (queue.rows, self.workspace.accumulator.work) = (rest, ahead);
                }
            }

            let new = &results[first..];
            let zeros = new.iter().filter(|result| self.lead(result).is_none()).count();
            if mode != Mode::Tails {
                self.monitor.statistics.reductions += new.len() as u64;
            }
            if let Mode::Echelon { .. } = mode {
                self.monitor.statistics.zero_reductions += zeros as u64;
                let len = |row: Option<MatrixRow>| row.map_or(0, |row| self.matrix.rows[row].tail.len() + 1);
                terms = new.iter().fold(terms, |terms, result| terms + len(result.row) - len(result.seed));
                let always = self.workspace.tuning.always_randomize;
                mixing.after(blocks, work, zeros, queue.rows.len(), terms, always);
            }
        }
        Ok(results)
    }

    /// The bytes held outside the workspace.
    pub fn held(&self) -> usize {
        self.coefficients.bytes + self.matrix.bytes()
    }

    fn lead(&self, result: &Reduced) -> Option<Column> {
        self.matrix.rows[result.row?].lead
    }

    /// Sweeps the next block with the help of the crew, and returns the terms added.
    fn sweep(&mut self, queue: &mut Queue, change: &mut Change<K>, mode: Mode, mixed: bool) -> Result<usize> {
        let (held, crew, mut swept) = (self.held(), self.workspace.accumulator.crew.clone(), Ok(()));
        let operands = &Operands { kernel: self.kernel, matrix: self.matrix, coefficients: &self.coefficients.rows };
        let mut sweep =
            Sweep { operands, workspace: self.workspace, monitor: self.monitor, lanes: self.lanes, mode, held };
        crew.run(&|sums, job| operands.settle(sums, job), &mut || swept = sweep.run(queue, change, mixed));
        swept.map(|()| self.workspace.accumulator.work)
    }

    /// Stores the lanes as rows, ascending by rank. Those with a lead become reducers.
    fn collect(&mut self, mode: Mode, lists: &mut Lists, results: &mut Vec<Reduced>) -> Result<()> {
        let (block, matrix) = (&self.workspace.block, &mut *self.matrix);
        let (mut tails, first) = (block.tails(self.kernel, matrix, lists), matrix.rows.len());
        for j in block.by_rank() {
            let (lane, (coefficients, tail, padding)) = (block.lanes[j], core::mem::take(&mut tails[j]));
            if lane.lead.is_none() && tail.is_empty() {
                results.push(Reduced { seed: lane.seed, row: None, padding });
                continue;
            }
            let coefficients = self.coefficients.push(self.kernel, coefficients, tail.len());
            let level = if mode == Mode::Signature { lane.rank } else { Level::BOTTOM };
            let row = matrix.rows.push(Row { coefficients, lead: lane.lead, tail, level });
            if let Some(lead) = lane.lead {
                matrix.pivots[lead] = Some(row);
            }
            results.push(Reduced { seed: lane.seed, row: Some(row), padding });
        }
        let reducers = (first..matrix.rows.len()).map(MatrixRow::new).filter(|&row| matrix.rows[row].lead.is_some());
        self.workspace.accumulator.group(matrix, reducers);
        self.monitor.hold(self.held() + self.workspace.accumulator.bytes())?;
        Ok(self.monitor.report()?)
    }
}
