//! The sweep: one pass from left to right reduces a block of rows, by the reducers and by each other.
//!
//! A reducer acts on the lanes of larger rank. The first column in which a lane is not cleared is its lead, and there
//! it clears the lanes of larger rank in turn. If that column has a reducer of larger rank, the reducer is *displaced*:
//! it is a J-pair, and must be reduced before every larger signature. So it takes the lane of the largest one, whose row
//! goes back to the queue.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_algebra::kernel::{Kernel, Mask};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Monitor, Random, Set};

use super::accumulator::{Accumulator, Operands};
use super::{Mode, block::Block, change::Change};
#[allow(unused_imports)]
use {super::*, sigbasis_runtime::Index};

/// What a store keeps from one matrix to the next.
pub struct Workspace<K: Kernel> {
    pub accumulator: Accumulator<K>,
    pub block: Block<K>,
    pub random: Random,
    pub tuning: Tuning,
    /// How many random combinations must reduce to zero, if the field can draw them.
    pub zeros_needed: Option<usize>,
    /// The size of the field, if it fits.
    pub small_size: Option<u32>,
}

/// The rows that wait, by rank.
pub struct Queue<'a> {
    pub rows: BTreeMap<Level, MatrixRow>,
    /// The ranks that have been queued.
    pub seen: Set<Level>,
    pub wanted: &'a mut dyn FnMut(MatrixRow) -> bool,
}

impl Queue<'_> {
    /// Whether a displaced reducer is to be reduced. One that is turned down leaves its rank to the one that rewrites it.
    fn admits(&mut self, reducer: MatrixRow, rank: Level) -> bool {
        !self.seen.contains(&rank) && (self.wanted)(reducer) && self.seen.insert(rank)
    }
}

/// The reduction of one block.
pub struct Sweep<'a, K: Kernel> {
    pub operands: &'a Operands<'a, K>,
    pub workspace: &'a mut Workspace<K>,
    pub monitor: &'a mut Monitor,
    pub lanes: usize,
    pub mode: Mode,
    /// The bytes held outside the workspace.
    pub held: usize,
}

impl<K: Kernel> Sweep<'_, K> {
    pub fn run(&mut self, queue: &mut Queue, change: &mut Change<K>, mixed: bool) -> Result<()> {
        change.reset();
        self.fill(queue, change, mixed)?;
        self.sweep(queue, change)
    }

    /// Reduces a block of these rows by the reducers alone: no lane looks for its lead.
    pub fn ahead(&mut self, rows: BTreeMap<Level, MatrixRow>, mixed: bool) -> Result<()> {
        let queue = &mut Queue { rows, seen: Set::default(), wanted: &mut |_| false };
        let change = &mut Change::new(self.operands.kernel, false);
        self.fill(queue, change, mixed)?;
        self.workspace.block.open = K::Mask::default();
        self.sweep(queue, change)
    }

    /// Puts the next rows of the queue into the lanes, or random combinations of all of them.
    fn fill(&mut self, queue: &mut Queue, change: &Change<K>, mixed: bool) -> Result<()> {
        let Workspace { accumulator, block, random, .. } = &mut *self.workspace;
        let (operands, kernel, matrix) = (self.operands, self.operands.kernel, self.operands.matrix);
        block.reset();
        accumulator.start_block(matrix);
        let mut multiples = Vec::new();
        if mixed {
            (0..self.lanes).for_each(|lane| block.assign(lane, None, Level::new(lane + 1)));
            let draw = |&row: &MatrixRow| Some((row, kernel.select(&kernel.random(random)?, block.open)));
            multiples.extend(queue.rows.values().filter_map(draw));
            accumulator.add_tails(operands, &multiples, self.monitor)?;
        } else {
            for (lane, (rank, row)) in core::iter::from_fn(|| queue.rows.pop_first()).take(self.lanes).enumerate() {
                block.assign(lane, Some(row), rank);
                accumulator.add_tail(operands, row, &change.units[lane]);
                multiples.push((row, change.units[lane].clone()));
            }
        }
        block.sort_ranks();
        if self.mode == Mode::Tails {
            block.open = K::Mask::default();
            block.lanes.iter_mut().for_each(|lane| lane.lead = lane.seed.and_then(|seed| matrix.rows[seed].lead));
        } else {
            for (lead, by) in multiples.iter().filter_map(|(row, by)| Some((matrix.rows[*row].lead?, by))) {
                accumulator.add_term(kernel, lead.into(), &change.minus_one, by);
            }
        }
        Ok(())
    }

    fn sweep(&mut self, queue: &mut Queue, change: &mut Change<K>) -> Result<()> {
        let Workspace { accumulator, block, .. } = &mut *self.workspace;
        let (operands, kernel, matrix) = (self.operands, self.operands.kernel, self.operands.matrix);
        // Numbers without a bound can make one term as dear as thousands.
        let weight = if K::Field::IS_RATIONALS { 4096 } else { 4 };
        let (held, mut from) = (self.held + accumulator.bytes(), 0);
        while let Some(column) = accumulator.next_column(operands, from, self.monitor)? {
            from = column + 1;
            let (raw, nonzero) = accumulator.drain(kernel, column);
            if nonzero.is_empty() {
                continue;
            }
            let reducer = matrix.pivots[Column::new(column)];
            let (rank, terms) =
                reducer.map_or((Level::BOTTOM, 0), |row| (matrix.rows[row].level, matrix.rows[row].tail.len()));
            self.monitor.tick(weight * (terms + 8))?;
            let reducible = if reducer.is_none() { K::Mask::default() } else { block.above(rank) };
            if let Some(reducer) = reducer
                && nonzero.without(reducible).is_empty()
            {
                accumulator.add_reducer(operands, reducer, raw);
                continue;
            }

            let (mut values, mut nonzero) = change.apply(kernel, raw, nonzero);
            let candidates =
                if column < matrix.active { nonzero.and(block.open).without(reducible) } else { K::Mask::default() };
            let cleared = if let Some(pivot) = candidates.lanes().min_by_key(|&lane| block.lanes[lane].rank) {
                block.lanes[pivot].lead = Some(Column::new(column));
                block.open = block.open.without(K::Mask::lane(pivot));
                let own_rank = block.lanes[pivot].rank;
                if let Some(reducer) = reducer
                    && rank > own_rank
                    && queue.admits(reducer, rank)
                {
                    if let Some(lane) = make_room(block, queue, rank, self.lanes) {
                        if lane < block.lanes.len() {
                            accumulator.clear_lane(operands, lane, from, self.monitor)?;
                            change.reset_lane(kernel, lane);
                        }
                        block.assign(lane, Some(reducer), rank);
                        block.sort_ranks();
                        accumulator.add_tail(operands, reducer, &change.units[lane]);
                        kernel.set(&mut values, lane, change.minus_one.clone());
                        nonzero = nonzero.or(K::Mask::lane(lane));
                    } else {
                        queue.rows.insert(rank, reducer);
                    }
                }
                let others = if self.mode == Mode::Signature { block.above(own_rank) } else { nonzero };
                let victims = nonzero.and(others).without(K::Mask::lane(pivot));
                change.eliminate(kernel, &values, pivot, victims);
                victims.or(K::Mask::lane(pivot))
            } else {
                let reduced = nonzero.and(reducible);
                if let Some(reducer) = reducer
                    && !reduced.is_empty()
                {
                    accumulator.add_reducer(
                        operands,
                        reducer,
                        change.undo(kernel, kernel.select(&values, reduced), reduced),
                    );
                }
                reduced
            };
            let kept = nonzero.without(cleared);
            block.keep(column, if cleared.is_empty() { values } else { kernel.select(&values, kept) }, kept);
            if column % 256 == 0 {
                self.monitor.hold(held + block.bytes())?;
            }
        }
        Ok(())
    }
}

/// The lane for a displaced reducer: a free one, or that of the largest rank if it is above the reducer's.
fn make_room<K: Kernel>(block: &Block<K>, queue: &mut Queue, rank: Level, lanes: usize) -> Option<usize> {
    if block.lanes.len() < lanes {
        return Some(block.lanes.len());
    }
    let (lane, evicted) =
        block.lanes.iter().enumerate().max_by_key(|(_, lane)| lane.rank).filter(|(_, lane)| lane.rank > rank)?;
    queue.rows.insert(evicted.rank, evicted.seed?);
    Some(lane)
}
