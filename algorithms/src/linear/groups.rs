//! Groups: reducers t·g with one t and the g born together, so that they share their columns.
//!
//! Adding a group in one pass loads and stores each sum once, but a member's multiplier is known only when the sweep
//! reaches its lead. So a group goes in *stages*, each a few members whose tails start close together. A member acts
//! alone up to its stage's last lead. Then all members so far act together, up to the next stage or to the end.
//!
//! ```text
//! stage 1   L a a 1 1 1 1 1 2 2 2 2     L  a lead
//! stage 1       L 1 1 1 1 1 2 2 2 2     a  added alone, at the lead
//! stage 2               L a 2 2 2 2     1  added together, after the second lead
//! stage 2                 L 2 2 2 2     2  added together, after the fourth
//! ```

use ark_std::{collections::BinaryHeap, vec::Vec};
use core::{cmp::Reverse, ops::Range};

use sigbasis_algebra::kernel::Kernel;
use sigbasis_runtime::{Index, IndexVec, index_type};

use super::{Column, Matrix, MatrixRow, Tuning, operands::ScaledRow};

index_type! {
    pub struct StageId;
    struct Group;
    /// The place of a group's multipliers while it is under way.
    struct Slot;
}

#[derive(Clone)]
pub struct Stage {
    group: Group,
    last_lead: Column,
    /// What the members so far cover together, within the matrix's indices. It lies right of the last lead.
    pub span: Range<usize>,
}

/// The groups among the reducers of a matrix.
#[derive(Clone, Default)]
pub struct Groups {
    /// The stages of a group are consecutive.
    stages: IndexVec<StageId, Stage>,
    stage_of: IndexVec<MatrixRow, Option<StageId>>,
    count: usize,
}

impl Groups {
    pub fn clear(&mut self) {
        self.stages.clear();
        self.stage_of.clear();
        self.count = 0;
    }

    /// The stage of a reducer that is in a group.
    #[inline]
    pub fn stage_of(&self, row: MatrixRow) -> Option<StageId> {
        self.stage_of[row]
    }

    #[inline]
    pub fn stage(&self, stage: StageId) -> &Stage {
        &self.stages[stage]
    }

    /// The next stage of the same group.
    #[inline]
    fn after(&self, stage: StageId) -> Option<StageId> {
        let next = StageId::new(stage.get() + 1);
        (self.stages.get(next)?.group == self.stages[stage].group).then_some(next)
    }

    /// Sorts some new reducers into groups of at most this size.
    pub fn add(&mut self, matrix: &Matrix, mut reducers: Vec<MatrixRow>, size: usize, tuning: &Tuning) {
        self.stage_of.resize(matrix.rows.len(), None);
        reducers.retain(|&row| matrix.rows[row].tail.len() >= tuning.min_grouped_tail);
        for members in runs(matrix, &sorted_by_list(matrix, &reducers), size) {
            if members.len() > 1 {
                self.add_group(matrix, members, tuning.max_stage_width);
            }
        }
    }

    /// Cuts a group into stages. Its members come in the order in which the sweep meets their leads.
    fn add_group(&mut self, matrix: &Matrix, members: &[MatrixRow], max_width: usize) {
        let group = Group::new(self.count);
        self.count += 1;
        let first_stage = self.stages.len();
        // Where the tails of all members so far have started, now and when the last stage was opened.
        let (mut all_started, mut opened_at) = (0, None);
        for &member in members {
            let row = &matrix.rows[member];
            all_started = row.tail.start.max(all_started);
            if opened_at.is_some_and(|opened_at| all_started <= opened_at + max_width) {
                // The member joins the last stage, and so moves its lead and start.
                self.stages.pop();
            } else {
                opened_at = Some(all_started);
            }
            let last_lead = row.lead.expect("a reducer has a lead");
            self.stage_of[member] = Some(self.stages.push(Stage { group, last_lead, span: all_started..row.tail.end }));
        }
        let stages = &mut self.stages.as_mut_slice()[first_stage..];
        for next in 1..stages.len() {
            stages[next - 1].span.end = stages[next].span.start;
        }
    }
}

/// The groups that are under way in a sweep: it has met some of their leads, and has not added all their stages.
pub struct Pending<K: Kernel> {
    slot_of: IndexVec<Group, Option<Slot>>,
    /// The members that the sweep has met, with their multipliers.
    members: IndexVec<Slot, Vec<ScaledRow<K>>>,
    free_slots: Vec<Slot>,
    /// The next stage of each group, by its last lead.
    due: BinaryHeap<Reverse<(Column, StageId)>>,
}

impl<K: Kernel> Pending<K> {
    pub fn new() -> Self {
        Self { slot_of: IndexVec::new(), members: IndexVec::new(), free_slots: Vec::new(), due: BinaryHeap::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.due.is_empty()
    }

    /// Notes the multiplier of a member of a stage.
    #[inline]
    pub fn join(&mut self, groups: &Groups, stage: StageId, member: ScaledRow<K>) {
        let Stage { group, last_lead, .. } = groups.stages[stage];
        if self.slot_of.len() < groups.count {
            self.slot_of.resize(groups.count, None);
        }
        let slot = *self.slot_of[group].get_or_insert_with(|| {
            self.due.push(Reverse((last_lead, stage)));
            self.free_slots.pop().unwrap_or_else(|| self.members.push(Vec::new()))
        });
        self.members[slot].push(member);
    }

    /// Takes a stage whose leads all lie before a column, or any stage at the end of the sweep.
    #[inline]
    pub fn pop_due(&mut self, before: Option<Column>) -> Option<StageId> {
        let &Reverse((last_lead, stage)) = self.due.peek()?;
        before.is_none_or(|column| last_lead < column).then(|| {
            self.due.pop();
            stage
        })
    }

    /// The rows that act in a stage that is due.
    pub fn members(&self, stage: &Stage) -> &[ScaledRow<K>] {
        &self.members[self.slot(stage)]
    }

    /// Goes on to the next stage of a group, or ends it.
    pub fn finish(&mut self, groups: &Groups, stage: StageId) {
        if let Some(next) = groups.after(stage) {
            self.due.push(Reverse((groups.stages[next].last_lead, next)));
        } else {
            let stage = &groups.stages[stage];
            let slot = self.slot(stage);
            self.members[slot].clear();
            self.free_slots.push(slot);
            self.slot_of[stage.group] = None;
        }
    }

    fn slot(&self, stage: &Stage) -> Slot {
        self.slot_of[stage.group].expect("a group that is due has a slot")
    }

    /// Cancels what is yet to be added to a lane.
    pub fn clear_lane(&mut self, kernel: &K, lane: usize) {
        let zero = kernel.get(&kernel.zero_lanes(), 0);
        for member in self.members.iter_mut().flatten() {
            kernel.set(&mut member.by, lane, zero.clone());
        }
    }
}

/// Rows in an order in which those that share their columns are together, and ascend by the column of the lead.
pub fn sorted_by_list(matrix: &Matrix, rows: &[MatrixRow]) -> Vec<MatrixRow> {
    let mut keys: Vec<_> = rows.iter().map(|&row| (matrix.rows[row].tail.end, matrix.rows[row].lead, row)).collect();
    keys.sort_unstable_by_key(|&(end, lead, _)| (end, lead));
    keys.into_iter().map(|(_, _, row)| row).collect()
}

/// Cuts such rows into runs of at most `size` that share their columns.
pub fn runs<'a>(matrix: &'a Matrix, rows: &'a [MatrixRow], size: usize) -> impl Iterator<Item = &'a [MatrixRow]> {
    let share_a_list = |&a: &MatrixRow, &b: &MatrixRow| matrix.rows[a].tail.end == matrix.rows[b].tail.end;
    rows.chunk_by(share_a_list).flat_map(move |rows| rows.chunks(size))
}
