//! The reduction of a whole matrix: which rows go into each block, and what becomes of the results.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_algebra::internals::Monitor;
use sigbasis_algebra::kernel::Kernel;

use super::sweep::{Queue, Sweep, Workspace};
use super::{Matrix, Mode, NONE, Reduced, Row};
use super::{accumulator::Operands, change::Change, lists::Lists, mixing::Mixing, store::Coefficients};

pub struct Schedule<'a, K: Kernel> {
    pub kernel: &'a K,
    pub coefficients: &'a mut Coefficients<K>,
    pub workspace: &'a mut Workspace<K>,
    pub matrix: &'a mut Matrix,
    pub monitor: &'a mut Monitor,
    pub lanes: usize,
}

impl<K: Kernel> Schedule<'_, K> {
    pub fn run(&mut self, mode: Mode, wanted: &mut dyn FnMut(u32) -> bool) -> Result<Vec<Reduced>> {
        let held = self.coefficients.bytes + self.matrix.bytes();
        self.workspace.accumulator.start_matrix(self.kernel, self.matrix, held, self.monitor)?;
        let seeds = core::mem::take(&mut self.matrix.seeds);
        let mut results = self.reduce_all(&seeds, mode, wanted)?;
        if matches!(mode, Mode::Echelon { .. }) {
            results.retain(|result| result.row != NONE && self.matrix.row(result.row).lead != NONE);
            results.sort_unstable_by_key(|result| core::cmp::Reverse(self.matrix.row(result.row).lead));
            // Within one block the lanes have cleared each other's leads already.
            if seeds.len() > self.lanes && results.len() > 1 {
                let rows: Vec<u32> = results.iter().map(|result| result.row).collect();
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

    fn reduce_all(&mut self, seeds: &[u32], mode: Mode, wanted: &mut dyn FnMut(u32) -> bool) -> Result<Vec<Reduced>> {
        let rank =
            |(&row, place): (&u32, u32)| (if mode == Mode::Signature { self.matrix.row(row).rank } else { place }, row);
        let rows: BTreeMap<u32, u32> = seeds.iter().zip(1..).map(rank).collect();
        let seen = rows.keys().copied().filter(|_| mode == Mode::Signature).collect();
        let mut queue = Queue { rows, seen, wanted };
        let mut change = Change::new(self.kernel, mode == Mode::Signature);
        let mut mixing =
            Mixing::new(self.lanes, self.workspace.zeros_needed.filter(|_| mode == Mode::Echelon { mix: true }));
        let mut terms: usize = self.matrix.rows.iter().map(|row| row.tail.len() + 1).sum();
        let (mut results, mut lists) = (Vec::new(), Lists::new(self.workspace.small_size));

        while !queue.rows.is_empty() && !mixing.is_done() {
            let operands =
                &Operands { kernel: self.kernel, matrix: self.matrix, coefficients: &self.coefficients.rows };
            let held = self.coefficients.bytes + self.matrix.bytes();
            let (crew, mut swept) = (self.workspace.accumulator.crew.clone(), Ok(()));
            let mut sweep =
                Sweep { operands, workspace: self.workspace, monitor: self.monitor, lanes: self.lanes, mode, held };
            crew.run(&|sums, job| operands.settle(sums, job), &mut || {
                swept = sweep.run(&mut queue, &mut change, mixing.is_on())
            });
            swept?;
            let first = results.len();
            self.collect(mode, &mut lists, &mut results)?;

            let leads =
                results[first..].iter().filter(|result| result.row != NONE && self.matrix.row(result.row).lead != NONE);
            let zeros = results.len() - first - leads.clone().count();
            self.workspace.accumulator.group(self.matrix, leads.map(|result| result.row));
            if mode != Mode::Tails {
                self.monitor.statistics.reductions += (results.len() - first) as u64;
            }
            if let Mode::Echelon { .. } = mode {
                self.monitor.statistics.zero_reductions += zeros as u64;
                let len = |row: u32| if row == NONE { 0 } else { self.matrix.row(row).tail.len() + 1 };
                terms = results[first..].iter().fold(terms, |terms, result| terms + len(result.row) - len(result.seed));
                let always = self.monitor.shrunk().is_some();
                mixing.after_block(self.workspace.accumulator.work, zeros, queue.rows.len(), terms, always);
            }
        }
        Ok(results)
    }

    /// Stores the lanes as rows, ascending by rank. Those with a lead become reducers.
    fn collect(&mut self, mode: Mode, lists: &mut Lists, results: &mut Vec<Reduced>) -> Result<()> {
        let (block, matrix) = (&self.workspace.block, &mut *self.matrix);
        let mut tails = block.tails(self.kernel, matrix, lists);
        for j in block.by_rank() {
            let (lane, (coefficients, tail, padding)) = (block.lanes[j], core::mem::take(&mut tails[j]));
            if lane.lead == NONE && tail.is_empty() {
                results.push(Reduced { seed: lane.seed, row: NONE, padding });
                continue;
            }
            let coefficients = self.coefficients.push(self.kernel, coefficients, tail.len());
            let rank = if mode == Mode::Signature { lane.rank } else { 0 };
            let row = matrix.push(Row { coefficients, lead: lane.lead, tail, rank });
            if let Some(pivot) = matrix.pivots.get_mut(lane.lead as usize) {
                *pivot = row;
            }
            results.push(Reduced { seed: lane.seed, row, padding });
        }
        let own = self.coefficients.bytes + self.workspace.accumulator.bytes() + matrix.bytes();
        self.monitor.hold(own)?;
        self.monitor.report()
    }
}
