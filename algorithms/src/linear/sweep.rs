//! The sweep: one pass from left to right reduces a block of rows, by the reducers and by each other.
//!
//! A *block* is a few rows, one in each *lane* of the kernel's vectors. It is held by columns, so that one instruction
//! works on all its rows. The sweep takes each column in turn, and does the first of these that applies:
//!
//! 1. Some lanes that are nonzero there have no lead yet, and no reducer may act on them. The lowest of them takes the
//!    column as its lead, and clears it in the others.
//! 2. The column has a reducer. Its tail is added to each lane that it may act on, times that lane's entry.
//!
//! Whatever is not cleared is *kept*, as a term of the lane's tail. Tails lie right of leads, so a column that the sweep
//! has passed never changes again.
//!
//! # An example
//!
//! ```text
//!                        a   b   c   d
//! reducer r, level 0    −1   ·   2   ·
//! lane f,    level 1     1   1   ·   3
//! lane g,    level 2     3   2  −1   ·
//! ```
//!
//! Lanes act on each other lazily. The sums stay *raw*, and a small matrix T, the [`Transform`], takes them to the true
//! entries when the sweep reaches their column. It starts as the identity.
//!
//! | Column | Raw | True | What happens |
//! |---|---|---|---|
//! | a | (1, 3) | (1, 3) | r clears it: (1, 3) times its tail is added, so c becomes (2, 5). |
//! | b | (1, 2) | (1, 2) | f takes its lead, and clears g. Now T is (f, g) ↦ (−f, g − 2f). |
//! | c | (2, 5) | (−2, 1) | g takes its lead. It may not act on f, which keeps −2. Now T is (f, g) ↦ (−f, 2f − g). |
//! | d | (3, 0) | (−3, 6) | Both have their leads, and keep their entries. |
//!
//! The results are the monic rows −b − 2c − 3d and −c + 6d. Under [`Mode::Echelon`] levels restrict nothing: g clears f
//! as well, which becomes −b − 15d.
//!
//! # Signatures
//!
//! A row acts only on lanes of a higher level, so every reduction is regular. If a lane takes its lead in a column whose
//! reducer is of a higher level, that reducer is *displaced*. It is now a J-pair, and must be reduced before every larger
//! signature. Unless the criteria reject it, it takes an unused lane; or else the lane of the largest signature, whose seed
//! goes back to the queue; or, if its own is the largest, a place in the queue.

use ark_std::vec::Vec;

use sigbasis_algebra::kernel::{Kernel, Mask};
use sigbasis_algebra::{Error, Result};
use sigbasis_runtime::{Index, Random};

use super::accumulator::Accumulator;
use super::block::Block;
use super::entries::Entries;
use super::groups::{runs, sorted_by_list};
use super::meter::Meter;
use super::operands::{Operands, ScaledRow};
use super::queue::{Queue, Seed, Source};
use super::transform::Transform;
use super::{Column, Level, MatrixRow, Mode, Tuning};

/// What sweeps write to. It is kept from one matrix to the next.
pub struct Workspace<K: Kernel> {
    /// The columns right of the sweep.
    pub accumulator: Accumulator<K>,
    /// The lanes, and what they keep of the columns left of the sweep.
    pub block: Block<K>,
    pub random: Random,
}

impl<K: Kernel> Workspace<K> {
    pub fn new(tuning: Tuning, random: Random) -> Self {
        Self { accumulator: Accumulator::new(tuning), block: Block::new(), random }
    }
}

/// The reduction of one block.
pub struct Sweep<'a, 'q, K: Kernel> {
    pub operands: &'a Operands<'a, K>,
    pub workspace: &'a mut Workspace<K>,
    pub transform: &'a mut Transform<K>,
    pub queue: &'a mut Queue<'q>,
    pub meter: Meter<'a>,
    pub mode: Mode,
    /// The most lanes in the block.
    pub lanes: usize,
    /// Whether lanes take leads. If not, only the reducers act.
    pub finds_leads: bool,
}

impl<K: Kernel> Sweep<'_, '_, K> {
    /// Reduces a block. The results are in the workspace's [`Block`].
    pub fn run(&mut self, source: &Source) -> Result<()> {
        self.fill(source)?;
        while let Some(column) = self.workspace.accumulator.next_column(self.operands, self.meter.monitor())? {
            let raw = self.workspace.accumulator.drain(self.operands.kernel, column);
            if !raw.is_zero() {
                self.meter.weigh(self.operands.kernel, &raw);
                self.reduce_column(column, raw)?;
            }
            self.meter.column_done(self.workspace)?;
        }
        debug_assert!(self.workspace.accumulator.is_empty(self.operands.kernel));
        Ok(())
    }

    fn reduce_column(&mut self, column: Column, raw: Entries<K>) -> Result<()> {
        let Operands { kernel, matrix, .. } = *self.operands;
        let reducer = matrix.reducer_of[column];
        let reducible = match reducer {
            Some(reducer) => self.workspace.block.above(matrix.rows[reducer].level),
            None => K::Mask::default(),
        };

        // The usual case: the reducer clears every lane. T moves entries only to higher levels, so if the raw entries all
        // lie above the reducer, the true ones do. And T is linear, so clearing the raw ones clears those.
        if let Some(reducer) = reducer
            && raw.nonzero.without(reducible).is_empty()
        {
            self.workspace.accumulator.add_reducer(self.operands, reducer, raw.values);
            return Ok(());
        }

        let mut entries = self.transform.apply(kernel, raw);
        let cleared = if let Some(pivot) = self.pivot_lane(column, entries.nonzero.without(reducible)) {
            self.take_lead(pivot, column, &mut entries)?
        } else if let Some(reducer) = reducer {
            self.reduce_lanes(reducer, &entries, reducible)
        } else {
            K::Mask::default()
        };
        self.workspace.block.keep(column, entries.without(kernel, cleared));
        Ok(())
    }

    /// The lane that takes a column as its lead, among those that its reducer does not clear.
    fn pivot_lane(&self, column: Column, uncleared: K::Mask) -> Option<usize> {
        let is_active = column.get() < self.operands.matrix.active;
        if self.finds_leads && is_active { self.workspace.block.lowest_without_lead(uncleared) } else { None }
    }

    /// Makes a column the lead of a lane, which then clears it in others. Returns the lanes that keep nothing of it.
    fn take_lead(&mut self, pivot: usize, column: Column, entries: &mut Entries<K>) -> Result<K::Mask> {
        let matrix = self.operands.matrix;
        let level = self.workspace.block.lanes()[pivot].level;
        self.workspace.block.set_lead(pivot, column);

        if let Some(row) = matrix.reducer_of[column] {
            let reducer = Seed { level: matrix.rows[row].level, row };
            debug_assert!(reducer.level >= level, "a lead is not reducible");
            if reducer.level > level && self.queue.admits(reducer) {
                self.displace(reducer, entries)?;
            }
        }

        let others = match self.mode {
            Mode::Signature => entries.nonzero.and(self.workspace.block.above(level)),
            Mode::Echelon { .. } | Mode::Tails => entries.nonzero.without(K::Mask::lane(pivot)),
        };
        self.transform.eliminate(self.operands.kernel, entries, pivot, others)?;
        debug_assert!(self.mode != Mode::Signature || self.transform.is_triangular(&self.workspace.block));
        Ok(others.or(K::Mask::lane(pivot)))
    }

    /// Lets a reducer clear its column in only some lanes, and returns them.
    fn reduce_lanes(&mut self, reducer: MatrixRow, entries: &Entries<K>, reducible: K::Mask) -> K::Mask {
        let kernel = self.operands.kernel;
        let cleared = entries.nonzero.and(reducible);
        if !cleared.is_empty() {
            // The multipliers are true entries, and the sums are raw.
            let by = self.transform.undo(kernel, entries.only(kernel, cleared));
            self.workspace.accumulator.add_reducer(self.operands, reducer, by.values);
        }
        cleared
    }

    /// Makes a seed of the reducer of the column in hand, whose entries these are.
    fn displace(&mut self, reducer: Seed, entries: &mut Entries<K>) -> Result<()> {
        let Some(lane) = self.free_lane_for(reducer.level)? else {
            self.queue.push(reducer);
            return Ok(());
        };
        let Workspace { accumulator, block, .. } = &mut *self.workspace;
        block.assign(lane, Some(reducer.row), reducer.level);
        block.sort_levels();
        accumulator.add_tail(self.operands, reducer.row, self.transform.unit(lane));
        entries.set(self.operands.kernel, lane, self.transform.minus_one().clone());
        Ok(())
    }

    /// An unused lane, or else the highest one if it is above this level. That one's seed goes back to the queue.
    fn free_lane_for(&mut self, level: Level) -> Result<Option<usize>> {
        let Workspace { accumulator, block, .. } = &mut *self.workspace;
        if block.lanes().len() < self.lanes {
            return Ok(Some(block.lanes().len()));
        }
        let Some((lane, evicted)) = block.highest().filter(|(_, highest)| highest.level > level) else {
            return Ok(None);
        };
        self.queue.push(evicted);
        accumulator.clear_lane(self.operands, lane, self.meter.monitor())?;
        self.transform.reset_lane(self.operands.kernel, lane);
        Ok(Some(lane))
    }

    /// Puts the rows of the block into the sums.
    fn fill(&mut self, source: &Source) -> Result<()> {
        self.transform.reset();
        self.workspace.block.reset();
        self.workspace.accumulator.start_block(self.operands.matrix);
        match source {
            Source::Seeds(seeds) => self.fill_with_seeds(seeds),
            Source::Combinations(rows) => self.fill_with_combinations(rows)?,
        }
        self.workspace.block.sort_levels();
        self.meter.block_filled(self.workspace, self.operands.matrix)
    }

    fn fill_with_seeds(&mut self, seeds: &[Seed]) {
        let Workspace { accumulator, block, .. } = &mut *self.workspace;
        for (lane, seed) in seeds.iter().enumerate() {
            let unit = self.transform.unit(lane);
            block.assign(lane, Some(seed.row), seed.level);
            accumulator.add_tail(self.operands, seed.row, unit);
            match self.operands.matrix.rows[seed.row].lead {
                Some(lead) if self.mode == Mode::Tails => block.set_lead(lane, lead),
                Some(lead) => accumulator.add_term(self.operands.kernel, lead, self.transform.minus_one(), unit),
                None => {}
            }
        }
    }

    fn fill_with_combinations(&mut self, rows: &[MatrixRow]) -> Result<()> {
        let Operands { kernel, matrix, .. } = *self.operands;
        for lane in 0..self.lanes {
            self.workspace.block.assign(lane, None, Level::new(lane + 1));
        }
        let in_use = self.workspace.block.without_lead();
        for run in runs(matrix, &sorted_by_list(matrix, rows), K::GROUP) {
            let Workspace { accumulator, random, .. } = &mut *self.workspace;
            let mut scaled = Vec::with_capacity(run.len());
            for &row in run {
                let by = kernel.select(&kernel.random(random).ok_or_else(stopped_drawing)?, in_use);
                if let Some(lead) = matrix.rows[row].lead {
                    accumulator.add_term(kernel, lead, self.transform.minus_one(), &by);
                }
                scaled.push(ScaledRow { row, by });
            }
            accumulator.add_tails(self.operands, scaled);
            self.meter.rows_drawn(self.workspace, run.len())?;
        }
        Ok(())
    }
}

fn stopped_drawing() -> Error {
    Error::BrokenField("it draws random elements only at times".into())
}
