//! The thresholds of the sweep.

use crate::linear::Tuning;

pub const USUAL: Tuning = Tuning {
    max_lanes: usize::MAX,
    marks_per_column: 6,
    list_fill_percent: 66,
    min_family_samples: 4,
    families_tried: 32,
    list_reuse_percent: 85,
    recent_lists: 4,
    min_grouped_tail: 16,
    max_stage_width: 24,
    terms_per_window: 150_000,
    max_windows: 64,
    terms_per_job: 12_000,
    min_deferred_tail: 96,
    min_prereduction_gain: 4,
    always_randomize: false,
};

/// Blocks of a few lanes, with every device for large matrices in use.
pub fn shrunk(lanes: usize) -> Tuning {
    Tuning {
        max_lanes: lanes,
        min_grouped_tail: 1,
        max_stage_width: 1,
        terms_per_window: 0,
        max_windows: 3,
        terms_per_job: 0,
        min_deferred_tail: 0,
        min_prereduction_gain: 0,
        always_randomize: true,
        ..USUAL
    }
}
