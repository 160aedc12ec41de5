//! When F4 reduces random combinations of its rows in place of the rows, and when it may stop.

use dashu_base::BitTest;
use dashu_int::UBig;

/// If z random combinations of the rows were dependent and the span is still incomplete, an event of chance at most
/// 8·q⁻ᶻ has happened. With q⁻ᶻ ≤ 2⁻⁹⁶, a run of up to 2²⁹ matrices is wrong with chance below 2⁻⁶⁴.
const CONFIDENCE_BITS: usize = 96;

/// The number z of combinations that must reduce to zero, in a field of this size.
pub fn zeros_needed(size: &UBig) -> Option<usize> {
    (*size > UBig::ONE).then(|| (1..).find(|&z| size.pow(z).bit_len() > CONFIDENCE_BITS))?
}

/// The choice, block by block. Costs are counted in terms added.
///
/// A block of combinations meets every row of the matrix but wastes no lane, and a plain block meets fewer but may give
/// only zeros. If combinations come to cost as much as the plain blocks would have, they are given up.
pub struct Mixing {
    lanes: usize,
    zeros_left: usize,
    /// The cost that combinations may still run up, while they are in use.
    allowance: Option<usize>,
    given_up: bool,
    /// The blocks of combinations so far that held no zero.
    blocks: usize,
}

impl Mixing {
    pub fn new(lanes: usize, zeros_needed: Option<usize>) -> Self {
        let (zeros_left, given_up) = (zeros_needed.unwrap_or(1), zeros_needed.is_none());
        Self { lanes, zeros_left, allowance: None, given_up, blocks: 0 }
    }

    pub fn is_on(&self) -> bool {
        self.allowance.is_some()
    }

    /// Whether enough combinations have reduced to zero.
    pub fn is_done(&self) -> bool {
        self.zeros_left == 0
    }

    /// The blocks of combinations that are likely still needed. Until one holds a zero, as many again as there were.
    pub fn blocks_expected(&self) -> usize {
        (self.blocks + 1).max(self.zeros_left.div_ceil(self.lanes))
    }

    /// Takes in the cost and the zeros of some blocks, with the seeds left and the terms of those and of all reducers.
    pub fn after(&mut self, blocks: usize, cost: usize, zeros: usize, seeds: usize, terms: usize, always: bool) {
        if let Some(allowance) = self.allowance {
            self.zeros_left = self.zeros_left.saturating_sub(zeros);
            self.blocks = if zeros == 0 { self.blocks + blocks } else { 0 };
            self.allowance = allowance.checked_sub(cost).or(always.then_some(0));
            self.given_up = self.allowance.is_none();
        } else if !self.given_up && seeds > 0 {
            let (cost, zeros) = (cost / blocks, zeros / blocks);
            let rank = seeds * self.lanes.saturating_sub(zeros) / self.lanes;
            let (plain, mixed) =
                (seeds.div_ceil(self.lanes) * cost, (rank + self.zeros_left).div_ceil(self.lanes) * terms);
            self.allowance = (always || mixed < plain).then_some(plain);
        }
    }
}
