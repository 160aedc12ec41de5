//! Threads across blocks, when signatures put no order on them.
//!
//! Each thread *prereduces* one of the next blocks: by the reducers known so far, and without taking a lead. What is
//! left lies in the columns that have no reducer. In its turn the block meets only the few reducers found since, and
//! ends as it would have without this.

use ark_std::vec::Vec;

use sigbasis_algebra::Result;
use sigbasis_algebra::kernel::Kernel;
use sigbasis_runtime::{Monitor, Random};

use super::accumulator::Loan;
use super::block::Block;
use super::lists::Lists;
use super::meter::Meter;
use super::operands::Operands;
use super::queue::{Queue, Seed, Source};
use super::schedule::{Pass, Schedule};
use super::sweep::{Sweep, Workspace};
use super::tails::tails;
use super::transform::Transform;
use super::{Level, Mode};

/// A block after its first sweep.
struct Prereduced<K: Kernel> {
    block: Block<K>,
    /// The terms added.
    cost: usize,
}

impl<K: Kernel> Schedule<'_, K> {
    /// How many blocks like the last one are worth reducing side by side.
    pub fn blocks_at_once(&self, pass: &Pass<K>) -> usize {
        if pass.mode == Mode::Signature || pass.results.is_empty() {
            return 1;
        }
        let terms_left_over = self.parameters.lanes * self.workspace.block.kept().len();
        let pays = pass.last_cost >= self.parameters.tuning.min_prereduction_gain * terms_left_over;
        if pays { 1 + self.workspace.accumulator.workers().count() } else { 1 }
    }

    /// Prereduces some blocks side by side, and then finishes them in turn. Returns the terms added.
    pub fn reduce_blocks(&mut self, pass: &mut Pass<K>, sources: Vec<Source>) -> Result<usize> {
        let mut lists = Lists::new(self.parameters.small_size, self.parameters.tuning);
        let mut total = 0;
        for Prereduced { block, cost } in self.prereduce(sources, pass.mode)? {
            let remainders = self.store_remainders(&block, &mut lists);
            let first = pass.results.len();
            total += cost + self.reduce_block(pass, &Source::Seeds(remainders.clone()))?;
            pass.last_cost = cost;

            // The results come from the seeds, and the remainders were only a step between.
            for (result, lane) in pass.results[first..].iter_mut().zip(block.lanes()) {
                result.seed = lane.seed;
            }
            for remainder in remainders {
                self.coefficients.free(self.matrix.rows[remainder.row].coefficients);
            }
        }
        Ok(total)
    }

    fn prereduce(&mut self, sources: Vec<Source>, mode: Mode) -> Result<Vec<Prereduced<K>>> {
        let (held, lanes) = (self.bytes(), self.parameters.lanes);
        let Workspace { accumulator, random, .. } = &mut *self.workspace;
        let loans = accumulator.lend(sources.len());
        let parts = sources.into_iter().zip(loans).map(|(source, loan)| (source, loan, random.split())).collect();

        let operands = &Operands { kernel: self.kernel, matrix: self.matrix, coefficients: self.coefficients };
        let sweep = |(source, loan, random): (Source, Loan<K>, Random), monitor: &mut Monitor| -> Result<_> {
            let mut workspace = Workspace { accumulator: loan.into_accumulator(), block: Block::new(), random };
            let mut sweep = Sweep {
                operands,
                workspace: &mut workspace,
                transform: &mut Transform::new(operands.kernel, false),
                queue: &mut Queue::empty(),
                meter: Meter::new(monitor, 0),
                mode,
                lanes,
                finds_leads: false,
            };
            sweep.run(&source)?;
            let Workspace { accumulator, block, .. } = workspace;
            Ok((Prereduced { block, cost: accumulator.terms() }, accumulator.into_sums()))
        };
        let swept = self.monitor.holding(held, |monitor| monitor.side_by_side(parts, sweep))?;
        let (blocks, sums) = swept.into_iter().unzip();
        accumulator.take_back(sums);
        Ok(blocks)
    }

    /// Makes a row of what is left in each lane.
    fn store_remainders(&mut self, block: &Block<K>, lists: &mut Lists) -> Vec<Seed> {
        let mut remainders = Vec::new();
        for (lane, tail) in block.lanes().iter().zip(tails(self.kernel, block, self.matrix, lists)) {
            remainders.push(Seed { level: lane.level, row: self.push_row(lane.lead, tail, Level::BOTTOM) });
        }
        remainders
    }
}
