//! Blocks side by side, when signatures put no order on them.
//!
//! Each thread reduces one of the next blocks *ahead* of its turn, by the reducers known so far, and takes no lead.
//! What is left lies in the free columns. In its turn the block meets only the few reducers found since, and ends as it
//! would have without this.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_algebra::Result;
use sigbasis_algebra::kernel::Kernel;
use sigbasis_runtime::Monitor;

use super::sweep::{Queue, Sweep, Workspace};
use super::{Mode, Row, accumulator::Operands, block::Block, lists::Lists, schedule::Schedule};
#[allow(unused_imports)]
use {super::*, sigbasis_runtime::Index};

/// A block that has been reduced ahead.
pub struct Ahead {
    /// What is left of its lanes, as rows of the matrix by rank.
    pub rows: BTreeMap<Level, MatrixRow>,
    /// The seed that each of those stands for, in the same order.
    pub seeds: Vec<Option<MatrixRow>>,
    /// The terms added so far.
    pub work: usize,
}

impl<K: Kernel> Schedule<'_, K> {
    /// How many blocks like the last one are worth reducing side by side.
    pub fn abreast(&self) -> usize {
        let Workspace { accumulator, block, .. } = &*self.workspace;
        let pays = accumulator.work >= self.workspace.tuning.min_prereduction_gain * self.lanes * block.width();
        if pays { 1 + accumulator.crew.size() } else { 1 }
    }

    /// Reduces the next blocks of the queue ahead, or as many blocks of random combinations.
    pub fn ahead(&mut self, queue: &mut Queue, blocks: usize, mode: Mode, mixed: bool) -> Result<Vec<Ahead>> {
        let (kernel, lanes) = (self.kernel, self.lanes);
        let held = self.held() + self.workspace.accumulator.bytes();
        let Workspace { ref mut accumulator, ref mut random, zeros_needed, small_size, tuning, .. } = *self.workspace;
        let mut next = || match mixed {
            true => queue.rows.clone(),
            false => core::iter::from_fn(|| queue.rows.pop_first()).take(lanes).collect(),
        };
        let parts = accumulator.lend(blocks).into_iter().map(|sums| (sums, random.split(), next())).collect();

        let operands = &Operands { kernel, matrix: self.matrix, coefficients: &self.coefficients.rows };
        let lone = accumulator.lone();
        let sweep = move |(sums, random, rows), monitor: &mut Monitor| {
            let mut own =
                Workspace { accumulator: lone(sums), block: Block::new(), random, zeros_needed, small_size, tuning };
            Sweep { operands, workspace: &mut own, monitor, lanes, mode, held: 0 }.ahead(rows, mixed)?;
            Result::<_>::Ok(((own.block, own.accumulator.work), own.accumulator.into_sums()))
        };
        let swept = self.monitor.holding(held, |monitor| monitor.side_by_side(parts, sweep))?;
        let (swept, lent): (Vec<_>, Vec<_>) = swept.into_iter().unzip();
        accumulator.restore(lent.into_iter());

        let mut lists = Lists::new(small_size, tuning);
        Ok(swept.iter().map(|(block, work)| self.store(block, *work, &mut lists)).collect())
    }

    fn store(&mut self, block: &Block<K>, work: usize, lists: &mut Lists) -> Ahead {
        let (mut rows, tails) = (BTreeMap::new(), block.tails(self.kernel, self.matrix, lists));
        for (lane, (coefficients, tail, _)) in block.lanes.iter().zip(tails) {
            let coefficients = self.coefficients.push(self.kernel, coefficients, tail.len());
            rows.insert(
                lane.rank,
                self.matrix.rows.push(Row { coefficients, lead: lane.lead, tail, level: Level::BOTTOM }),
            );
        }
        Ahead { rows, seeds: block.lanes.iter().map(|lane| lane.seed).collect(), work }
    }
}
