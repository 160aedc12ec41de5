//! The thresholds of MMM, and of the choice between its walk and Krylov sequences.

use crate::route::mmm::KrylovTuning;
use crate::{linear, mmm::Tuning};

pub fn usual(linear: linear::Tuning) -> Tuning {
    Tuning { linear, first_batch: 16, blocks_per_batch: 4, dense_one_in: 8, bytes_per_thread: 1 << 20, strip_rows: 256 }
}

/// Threads and several strips for the smallest matrix.
pub fn shrunk(linear: linear::Tuning) -> Tuning {
    Tuning { bytes_per_thread: 1, strip_rows: 7, ..usual(linear) }
}

pub const USUAL_KRYLOV: KrylovTuning = KrylovTuning { min_dimension: 1200, min_field_percent: 50 };

/// Krylov sequences are always tried.
pub const SHRUNK_KRYLOV: KrylovTuning = KrylovTuning { min_dimension: 0, min_field_percent: 0 };
