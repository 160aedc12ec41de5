//! The thresholds of the sweep. They change its speed, and never its results.

/// The thresholds of a store. Terms are counted as if the sums of a column took 128 bytes.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    /// The most lanes in a block, if the kernel has more.
    pub max_lanes: usize,
    /// A block marks the columns that it touches, up to this many times for each column. Then it visits them all.
    pub marks_per_column: usize,
    /// How much of a shared list of columns each of its rows must fill, zeros by chance aside.
    pub list_fill_percent: usize,
    /// A row with fewer terms among the sampled columns joins no family.
    pub min_family_samples: usize,
    /// The number of families that are tried for a row.
    pub families_tried: usize,
    /// How much of an earlier list new rows must fill to use it again.
    pub list_reuse_percent: usize,
    /// The number of earlier lists that are tried for that.
    pub recent_lists: usize,
    /// Reducers with shorter tails gain nothing from a group.
    pub min_grouped_tail: usize,
    /// The most columns over which a member of a group acts alone: about what a pass of the group costs to set up.
    pub max_stage_width: usize,
    /// The terms of reducers for each window, so that the threads meet seldom.
    pub terms_per_window: usize,
    /// The most windows in a matrix.
    pub max_windows: usize,
    /// The terms in a job for a worker.
    pub terms_per_job: usize,
    /// Shorter tails are not worth leaving to a worker.
    pub min_deferred_tail: usize,
    /// A prereduced block is swept twice. The first sweep must add this many terms for each that the second starts with.
    pub min_prereduction_gain: usize,
    /// Whether random combinations are used wherever they are allowed, whatever they cost.
    pub always_randomize: bool,
}
