//! When F4 reduces random combinations of its rows in place of the rows, and when it may stop.
//!
//! A block of combinations meets every row of the matrix but wastes no lane. A block of seeds meets fewer, but may give
//! only zeros. Costs are counted in terms added.

use dashu_base::BitTest;
use dashu_int::UBig;

/// If z random combinations of the rows were dependent and the span is still incomplete, an event of chance at most
/// 8·q⁻ᶻ has happened. With q⁻ᶻ ≤ 2⁻⁹⁶, a run of up to 2²⁹ matrices is wrong with chance below 2⁻⁶⁴.
const CONFIDENCE_BITS: usize = 96;

/// The number z of combinations that must reduce to zero, in a field of this size.
pub fn zeros_needed(size: &UBig) -> Option<usize> {
    if *size <= UBig::ONE {
        return None;
    }
    (1..).find(|&z| size.pow(z).bit_len() > CONFIDENCE_BITS)
}

/// What some blocks that were reduced together cost and gave, and what is left after them.
pub struct Round {
    pub blocks: usize,
    pub cost: usize,
    /// The lanes that reduced to zero.
    pub zeros: usize,
    pub seeds_left: usize,
    /// The terms of those seeds and of all reducers, which is the cost of a block of combinations.
    pub terms_left: usize,
}

#[derive(Clone, Copy)]
enum State {
    /// Seeds, until combinations look cheaper.
    NotYet,
    /// Combinations, until they have cost as much as the seeds would have.
    On { allowance: usize },
    /// Seeds to the end.
    Never,
}

/// The choice between seeds and combinations, round by round.
pub struct Randomization {
    state: State,
    lanes: usize,
    /// Whether to ignore the costs.
    always: bool,
    zeros_left: usize,
    /// The blocks of combinations since the last that held a zero.
    full_blocks: usize,
}

impl Randomization {
    /// Without a number of zeros, combinations are never used.
    pub fn new(lanes: usize, zeros_needed: Option<usize>, always: bool) -> Self {
        let state = if zeros_needed.is_some() { State::NotYet } else { State::Never };
        Self { state, lanes, always, zeros_left: zeros_needed.unwrap_or(usize::MAX), full_blocks: 0 }
    }

    pub fn is_on(&self) -> bool {
        matches!(self.state, State::On { .. })
    }

    /// Whether enough combinations have reduced to zero.
    pub fn is_done(&self) -> bool {
        self.zeros_left == 0
    }

    /// The blocks that are likely still needed. Until combinations give a zero, as many again as there were.
    pub fn blocks_expected(&self, seeds_left: usize) -> usize {
        if self.is_on() {
            (self.full_blocks + 1).max(self.zeros_left.div_ceil(self.lanes))
        } else {
            seeds_left.div_ceil(self.lanes)
        }
    }

    pub fn observe(&mut self, round: &Round) {
        match self.state {
            State::NotYet if round.seeds_left > 0 => self.consider_starting(round),
            State::On { allowance } => self.go_on(round, allowance),
            State::NotYet | State::Never => {}
        }
    }

    /// Takes the seeds that are left to be like those of the last round.
    fn consider_starting(&mut self, round: &Round) {
        let useful_lanes = self.lanes.saturating_sub(round.zeros / round.blocks);
        let rank_left = round.seeds_left * useful_lanes / self.lanes;
        let by_seeds = round.seeds_left.div_ceil(self.lanes) * (round.cost / round.blocks);
        let by_combinations = (rank_left + self.zeros_left).div_ceil(self.lanes) * round.terms_left;
        if self.always || by_combinations < by_seeds {
            self.state = State::On { allowance: by_seeds };
        }
    }

    fn go_on(&mut self, round: &Round, allowance: usize) {
        self.zeros_left = self.zeros_left.saturating_sub(round.zeros);
        self.full_blocks = if round.zeros == 0 { self.full_blocks + round.blocks } else { 0 };
        self.state = if self.always || round.cost <= allowance {
            State::On { allowance: allowance.saturating_sub(round.cost) }
        } else {
            State::Never
        };
    }
}
