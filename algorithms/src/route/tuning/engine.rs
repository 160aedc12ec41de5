//! The thresholds of symbolic preprocessing, of F4, and of the choice between routes.

use crate::{f4, macaulay};

pub const MACAULAY: macaulay::Tuning = macaulay::Tuning {
    min_shared_tail: 12,
    min_parallel_columns: 2048,
    min_parallel_products: 40_000,
    bytes_per_round: 16 << 20,
};

pub const SHRUNK_MACAULAY: macaulay::Tuning = macaulay::Tuning {
    min_shared_tail: 2,
    min_parallel_columns: 0,
    min_parallel_products: 0,
    bytes_per_round: 1 << 12,
};

pub const F4: f4::Tuning = f4::Tuning { last_pairs: 256, last_degrees: 2, pairs_per_element: 16 };

/// When GVW hands over to F4.
#[derive(Clone, Copy, Debug)]
pub struct HandoverTuning {
    /// A batch is wasteful if a smaller share of its elements bring new leads.
    pub min_new_lead_percent: usize,
    /// After such a batch, the next may have this many J-pairs for each element so far.
    pub pairs_per_element: usize,
    /// The strong basis may have this many elements for each minimal lead.
    pub elements_per_lead: usize,
    /// After a fall, a matrix may be this much as wide as the widest before.
    pub steep_growth_percent: usize,
    /// After a fall, signatures may keep this share of the free columns from having a reducer.
    pub max_blocked_percent: usize,
    /// So few pairs, elements and columns are too cheap to decide anything.
    pub few_pairs: usize,
    pub few_elements: usize,
    pub few_columns: usize,
}

pub const HANDOVER: HandoverTuning = HandoverTuning {
    min_new_lead_percent: 75,
    pairs_per_element: 2,
    elements_per_lead: 3,
    steep_growth_percent: 250,
    max_blocked_percent: 25,
    few_pairs: 1000,
    few_elements: 200,
    few_columns: 4000,
};

pub const SHRUNK_HANDOVER: HandoverTuning =
    HandoverTuning { few_pairs: 0, few_elements: 0, few_columns: 0, ..HANDOVER };

/// How the routes of a portfolio share the work.
#[derive(Clone, Copy, Debug)]
pub struct PortfolioTuning {
    /// The share of a route that is as likely to win as any,
    pub favourite: u64,
    /// of one that often does,
    pub rival: u64,
    /// of one that now and then does,
    pub second_choice: u64,
    /// of one that seldom does,
    pub outsider: u64,
    /// and of one that is there only to bound the loss.
    pub safeguard: u64,
    /// The allowance of a route that has spent nothing.
    pub first_allowance: u64,
    /// The most that an allowance can be, as a multiple of what its route has spent.
    pub max_credit: u64,
    /// Without a grade GVW's batches are tiny, and it wins only while its strong basis has about this many elements.
    pub small_strong_basis: u64,
    /// Beyond that its work is charged more and more, up to so many times besides.
    pub max_surcharge: u64,
    /// Generators are dense if they hold more than this share of the variables, on average.
    pub dense_percent: usize,
    /// The order of a graph is a matrix, which takes the square of the variables. It is tried up to so many.
    pub max_graph_variables: usize,
}

impl PortfolioTuning {
    /// What GVW without a grade is charged beyond some work, once it has so many elements.
    pub fn surcharge(&self, work: u64, elements: u64) -> u64 {
        work.saturating_mul((elements / self.small_strong_basis).saturating_pow(2).min(self.max_surcharge))
    }

    /// The work that a route's next step may take. One that has most of the work is seldom cut short, since that would
    /// cost more than the others do.
    pub fn allowance(&self, spent: u64, share: u64, shares_of_others: u64) -> u64 {
        let Some(ratio) = share.checked_div(shares_of_others) else { return u64::MAX };
        spent.saturating_add(self.first_allowance).saturating_mul((ratio * ratio).clamp(1, self.max_credit))
    }
}

pub const PORTFOLIO: PortfolioTuning = PortfolioTuning {
    favourite: 128,
    rival: 80,
    second_choice: 48,
    outsider: 12,
    safeguard: 1,
    first_allowance: 1 << 19,
    small_strong_basis: 160,
    max_surcharge: 8,
    max_credit: 128,
    dense_percent: 50,
    max_graph_variables: 256,
};

/// Steps are cut short all the time, and the lanes pick who is favoured, so that every route wins some races.
pub fn shrunk_portfolio(lanes: usize) -> PortfolioTuning {
    let [favourite, rival, outsider] = [[1, 1, 1], [64, 1, 1], [1, 64, 64]][lanes % 3];
    PortfolioTuning {
        favourite,
        rival,
        second_choice: rival,
        outsider,
        safeguard: outsider,
        first_allowance: 1,
        ..PORTFOLIO
    }
}

/// When a change of order goes by FGLM, whose cost is cubic however sparse the basis is.
#[derive(Clone, Copy, Debug)]
pub struct FglmTuning {
    /// It takes any staircase up to this size. Beyond it, binomials are left to F4, in which they stay binomials.
    pub small: usize,
    /// In the boolean ring, where every variable needs its matrix, it takes one up to this size.
    pub boolean: usize,
    /// Elsewhere it takes one up to this size,
    pub medium: usize,
    /// and larger ones if the basis has a term for every so many entries of a matrix.
    pub entries_per_term: usize,
    /// Its work is about the cube of the size over this.
    pub products_per_work: u64,
}

impl FglmTuning {
    /// The largest staircase for FGLM, for a basis whose elements have these numbers of terms.
    pub fn max_staircase(&self, lengths: impl Iterator<Item = usize>, is_boolean: bool) -> usize {
        let (terms, longest) = lengths.fold((0, 0), |(terms, longest), length| (terms + length, length.max(longest)));
        match (longest, is_boolean) {
            (..=2, _) => self.small,
            (_, true) => self.boolean,
            (_, false) => {
                self.medium.max(terms.saturating_mul(self.entries_per_term).isqrt()).min(crate::mmm::MAX_DIMENSION)
            }
        }
    }

    /// The work that FGLM is expected to take.
    pub fn work(&self, staircase: usize) -> u64 {
        (staircase as u64).saturating_pow(3) / self.products_per_work
    }
}

pub const FGLM: FglmTuning =
    FglmTuning { small: 1 << 10, boolean: 1 << 12, medium: 1 << 14, entries_per_term: 1 << 12, products_per_work: 64 };

/// With an even number of lanes, all but the least staircases go by the other routes.
pub fn shrunk_fglm(lanes: usize) -> FglmTuning {
    if lanes % 2 == 1 { FGLM } else { FglmTuning { small: 2, boolean: 2, medium: 2, entries_per_term: 0, ..FGLM } }
}
