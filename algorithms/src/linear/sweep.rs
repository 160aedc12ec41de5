//! The sweep: one pass from left to right reduces a block of rows, by the reducers and by each other.
//!
//! A reducer acts on the lanes of larger rank. The first column in which a lane is not cleared is its lead, and there
//! it clears the lanes of larger rank in turn. If that column has a reducer of larger rank, the reducer is *displaced*:
//! it is a J-pair, and must be reduced before every larger signature. So it takes the lane of the largest one, whose row
//! goes back to the queue.

use ark_std::{collections::BTreeMap, vec::Vec};

use sigbasis_algebra::internals::{Monitor, Random, Set};
use sigbasis_algebra::kernel::{Kernel, Mask};
use sigbasis_algebra::{Field, Result};

use super::accumulator::{Accumulator, Operands};
use super::store::Coefficients;
use super::{Matrix, Mode, NONE, Reduced, Row, block::Block, change::Change, lists::Lists, mixing::Mixing};

/// What a store keeps from one matrix to the next.
pub struct Workspace<K: Kernel> {
    pub accumulator: Accumulator<K>,
    pub block: Block<K>,
    pub random: Random,
    /// How many random combinations must reduce to zero, if the field can draw them.
    pub zeros_needed: Option<usize>,
    /// The size of the field, if it fits.
    pub small_size: Option<u32>,
}

/// The reduction of one matrix.
pub struct Sweep<'a, K: Kernel> {
    pub kernel: &'a K,
    pub coefficients: &'a mut Coefficients<K>,
    pub workspace: &'a mut Workspace<K>,
    pub matrix: &'a mut Matrix,
    pub monitor: &'a mut Monitor,
    pub lanes: usize,
}

/// The rows that wait, by rank.
struct Queue<'a> {
    rows: BTreeMap<u32, u32>,
    /// The ranks that have been queued.
    seen: Set<u32>,
    wanted: &'a mut dyn FnMut(u32) -> bool,
}

impl Queue<'_> {
    /// Whether a displaced reducer is to be reduced. One that is turned down leaves its rank to the one that rewrites it.
    fn admits(&mut self, reducer: u32, rank: u32) -> bool {
        !self.seen.contains(&rank) && (self.wanted)(reducer) && self.seen.insert(rank)
    }
}

impl<K: Kernel> Sweep<'_, K> {
    pub fn run(&mut self, mode: Mode, wanted: &mut dyn FnMut(u32) -> bool) -> Result<Vec<Reduced>> {
        let held = self.coefficients.bytes + self.monitor.besides;
        self.workspace.accumulator.start_matrix(self.kernel, self.matrix, held + self.matrix.bytes(), self.monitor)?;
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
            change.reset();
            self.fill(&mut queue, &change, mode, mixing.is_on())?;
            self.sweep(&mut queue, &mut change, mode)?;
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

    /// Puts the next rows of the queue into the lanes, or random combinations of all of them.
    fn fill(&mut self, queue: &mut Queue, change: &Change<K>, mode: Mode, mixed: bool) -> Result<()> {
        let Workspace { accumulator, block, random, .. } = &mut *self.workspace;
        let (kernel, matrix) = (self.kernel, &*self.matrix);
        let operands = Operands { kernel, matrix, coefficients: &self.coefficients.rows };
        block.reset();
        accumulator.start_block(matrix);
        let mut multiples = Vec::new();
        if mixed {
            (0..self.lanes).for_each(|lane| block.assign(lane, NONE, lane as u32 + 1));
            let draw = |&row: &u32| Some((row, kernel.select(&kernel.random(random)?, block.open)));
            multiples.extend(queue.rows.values().filter_map(draw));
            accumulator.add_tails(&operands, &multiples, self.monitor)?;
        } else {
            for (lane, (rank, row)) in core::iter::from_fn(|| queue.rows.pop_first()).take(self.lanes).enumerate() {
                block.assign(lane, row, rank);
                accumulator.add_tail(&operands, row, &change.units[lane]);
                multiples.push((row, change.units[lane].clone()));
            }
        }
        block.sort_ranks();
        if mode == Mode::Tails {
            block.open = K::Mask::default();
            block.lanes.iter_mut().for_each(|lane| lane.lead = matrix.row(lane.seed).lead);
        } else {
            for (row, by) in multiples.iter().filter(|(row, _)| matrix.row(*row).lead != NONE) {
                accumulator.add_term(kernel, matrix.row(*row).lead, &change.minus_one, by);
            }
        }
        Ok(())
    }

    fn sweep(&mut self, queue: &mut Queue, change: &mut Change<K>, mode: Mode) -> Result<()> {
        let Workspace { accumulator, block, .. } = &mut *self.workspace;
        let (kernel, matrix) = (self.kernel, &*self.matrix);
        let operands = Operands { kernel, matrix, coefficients: &self.coefficients.rows };
        // Numbers without a bound can make one term as dear as thousands.
        let weight = if K::Field::IS_RATIONALS { 4096 } else { 4 };
        let (held, mut from) =
            (self.monitor.besides + self.coefficients.bytes + accumulator.bytes() + matrix.bytes(), 0);
        while let Some(column) = accumulator.next_column(&operands, from, self.monitor)? {
            from = column + 1;
            let (raw, nonzero) = accumulator.drain(kernel, column);
            if nonzero.is_empty() {
                continue;
            }
            let reducer = matrix.pivots[column];
            let (rank, terms) = matrix.rows.get(reducer as usize).map_or((NONE, 0), |row| (row.rank, row.tail.len()));
            self.monitor.tick(weight * (terms + 8))?;
            let reducible = if reducer == NONE { K::Mask::default() } else { block.above(rank) };
            if nonzero.without(reducible).is_empty() {
                accumulator.add_reducer(&operands, reducer, raw);
                continue;
            }

            let (mut values, mut nonzero) = change.apply(kernel, raw, nonzero);
            let candidates =
                if column < matrix.active { nonzero.and(block.open).without(reducible) } else { K::Mask::default() };
            let cleared = if let Some(pivot) = candidates.lanes().min_by_key(|&lane| block.lanes[lane].rank) {
                block.lanes[pivot].lead = column as u32;
                block.open = block.open.without(K::Mask::lane(pivot));
                let own_rank = block.lanes[pivot].rank;
                if reducer != NONE && rank > own_rank && queue.admits(reducer, rank) {
                    if let Some(lane) = make_room(block, queue, rank, self.lanes) {
                        if lane < block.lanes.len() {
                            accumulator.clear_lane(kernel, lane, from);
                            change.reset_lane(kernel, lane);
                        }
                        block.assign(lane, reducer, rank);
                        block.sort_ranks();
                        accumulator.add_tail(&operands, reducer, &change.units[lane]);
                        kernel.set(&mut values, lane, change.minus_one.clone());
                        nonzero = nonzero.or(K::Mask::lane(lane));
                    } else {
                        queue.rows.insert(rank, reducer);
                    }
                }
                let others = if mode == Mode::Signature { block.above(own_rank) } else { nonzero };
                let victims = nonzero.and(others).without(K::Mask::lane(pivot));
                change.eliminate(kernel, &values, pivot, victims);
                victims.or(K::Mask::lane(pivot))
            } else {
                let reduced = nonzero.and(reducible);
                if !reduced.is_empty() {
                    accumulator.add_reducer(
                        &operands,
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
        self.monitor.hold(self.monitor.besides + own)?;
        self.monitor.report()
    }
}

/// The lane for a displaced reducer: a free one, or that of the largest rank if it is above the reducer's.
fn make_room<K: Kernel>(block: &Block<K>, queue: &mut Queue, rank: u32, lanes: usize) -> Option<usize> {
    if block.lanes.len() < lanes {
        return Some(block.lanes.len());
    }
    let (lane, evicted) =
        block.lanes.iter().enumerate().max_by_key(|(_, lane)| lane.rank).filter(|(_, lane)| lane.rank > rank)?;
    queue.rows.insert(evicted.rank, evicted.seed);
    Some(lane)
}
