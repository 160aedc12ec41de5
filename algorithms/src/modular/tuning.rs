//! The thresholds of the multi-modular method.

use crate::linear;

/// When to reconstruct, and by which method. No result depends on it.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The thresholds of the sweep in each image.
    pub linear: linear::Tuning,
    /// Between two attempts at reconstruction, the primes grow by their number divided by this.
    pub growth_divisor: usize,
    /// Where an attempt costs more than the replays between two, they grow by up to their number divided by this.
    pub fastest_growth_divisor: usize,
    /// Once this many primes have not sufficed, and an input coefficient is as long as their product, exact arithmetic
    /// has one try.
    pub primes_before_exact: usize,
    /// The work of that try for each row of the input. The rest is about what the primes would cost.
    pub exact_work_per_row: u64,
    /// Its work for each coefficient, over the square of its length in words: the cost of specializing it.
    pub exact_work_to_specialize: u64,
    /// Its work for the longest coefficient, likewise: the cost of reconstructing one as long.
    pub exact_work_to_reconstruct: u64,
    /// Up to this many primes are combined by a table, and more by a tree of products.
    pub max_table_primes: usize,
    /// From this length on, Euclid's algorithm runs by halves.
    pub min_half_gcd_bits: usize,
    /// From this length of a denominator on, numerators share one gcd with it.
    pub min_shared_gcd_bits: usize,
    /// The numerators that share one gcd.
    pub numerators_per_gcd: usize,
}
