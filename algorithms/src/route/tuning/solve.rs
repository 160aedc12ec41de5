//! The thresholds of solving.

/// How to search, and how long to count.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// Up to this many variables of a boolean system are searched through truth tables, and more are branched on.
    pub max_searched_variables: usize,
    /// The count of the solutions outside the field may take this many times the work of finding those within it.
    pub counting_factor: u64,
    /// The work that it may take besides.
    pub counting_work: u64,
}

pub const USUAL: Tuning = Tuning { max_searched_variables: 16, counting_factor: 4, counting_work: 1 << 30 };

/// Truth tables of a few variables, so that small systems are branched on.
pub fn shrunk(variables: usize) -> Tuning {
    Tuning { max_searched_variables: variables.min(USUAL.max_searched_variables), ..USUAL }
}
