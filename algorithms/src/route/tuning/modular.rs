//! The thresholds of the multi-modular method.

use crate::{linear, modular::Tuning};

pub fn usual(linear: linear::Tuning) -> Tuning {
    Tuning {
        linear,
        growth_divisor: 16,
        fastest_growth_divisor: 2,
        primes_before_exact: 128,
        exact_work_per_row: 1 << 20,
        exact_work_to_specialize: 8,
        exact_work_to_reconstruct: 256,
        max_table_primes: 128,
        min_half_gcd_bits: 4096,
        min_shared_gcd_bits: 256,
        numerators_per_gcd: 32,
    }
}

/// The methods for long numbers, on short ones.
pub fn shrunk(linear: linear::Tuning) -> Tuning {
    Tuning { max_table_primes: 2, min_half_gcd_bits: 0, min_shared_gcd_bits: 0, numerators_per_gcd: 3, ..usual(linear) }
}
