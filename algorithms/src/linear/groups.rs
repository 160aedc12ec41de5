//! Groups: reducers t·g with one t and the g born together, so that they share their columns.
//!
//! Adding a group in one pass loads and stores each sum once, but a member's multiplier is known only when the sweep
//! reaches its lead. So a group goes in *stages*, each a few members whose tails start close together. A member acts
//! alone up to its stage's last lead. Then all members so far act together, up to the next stage or to the end.

use ark_std::vec::Vec;
use core::ops::Range;

use super::{Matrix, NONE};
#[allow(unused_imports)]
use {super::*, sigbasis_runtime::Index};

#[derive(Clone)]
pub struct Stage {
    /// The column of the last lead.
    pub last: u32,
    /// The places in the matrix's indices that the members so far cover together.
    pub span: Range<usize>,
    pub group: u32,
}

#[derive(Clone, Default)]
pub struct Groups {
    /// The stages of a group are consecutive.
    pub stages: Vec<Stage>,
    /// For each group, where the accumulator keeps the members that wait, or [`NONE`].
    pub slots: Vec<u32>,
    of_row: Vec<u32>,
}

impl Groups {
    pub fn clear(&mut self) {
        self.stages.clear();
        self.slots.clear();
        self.of_row.clear();
    }

    /// The stage of a row that is in a group.
    #[inline]
    pub fn of(&self, row: MatrixRow) -> Option<usize> {
        self.of_row.get(row.get()).filter(|&&stage| stage != NONE).map(|&stage| stage as usize)
    }

    /// The next stage of the same group.
    pub fn after(&self, stage: usize) -> Option<&Stage> {
        self.stages.get(stage + 1).filter(|next| next.group == self.stages[stage].group)
    }

    /// Sorts some reducers into groups of at most this size.
    pub fn add(&mut self, matrix: &Matrix, rows: &mut dyn Iterator<Item = MatrixRow>, size: usize, tuning: &Tuning) {
        let (shortest, reach) = (tuning.min_grouped_tail, tuning.max_stage_width);
        let rows = sharing(matrix, &mut rows.filter(|&row| matrix.rows[row].tail.len() >= shortest));
        self.of_row.resize(matrix.rows.len(), NONE);
        for members in runs(matrix, &rows, size).filter(|members| members.len() > 1) {
            let (group, mut begun) = (self.slots.len() as u32, 0);
            self.slots.push(NONE);
            for &member in members {
                let (row, open) = (&matrix.rows[member], self.stages.last_mut().filter(|stage| stage.group == group));
                // Every member's tail lies right of its own lead, so all from the latest start on lie right of `last`.
                let start = open.as_ref().map_or(0, |stage| stage.span.start).max(row.tail.start);
                if open.is_none() || start > begun + reach {
                    begun = start;
                    self.stages.push(Stage { last: 0, span: 0..0, group });
                }
                let index = self.stages.len() - 1;
                self.stages[index] = Stage { last: row.lead.map_or(NONE, u32::from), span: start..row.tail.end, group };
                if let Some(before) = self.stages[..index].last_mut().filter(|before| before.group == group) {
                    before.span.end = start;
                }
                self.of_row[member.get()] = index as u32;
            }
        }
    }
}

/// Rows in an order in which those that share their columns are together, and ascend by the column of the lead.
pub fn sharing(matrix: &Matrix, rows: &mut dyn Iterator<Item = MatrixRow>) -> Vec<MatrixRow> {
    let key = |row: MatrixRow| {
        (matrix.rows[row].tail.end as u128) << 64
            | u128::from(matrix.rows[row].lead.map_or(NONE, u32::from)) << 32
            | row.get() as u128
    };
    let mut keys: Vec<u128> = rows.map(key).collect();
    keys.sort_unstable();
    keys.into_iter().map(|key| MatrixRow::new(key as u32 as usize)).collect()
}

/// Cuts such rows into runs of at most `size` that share their columns.
pub fn runs<'a>(matrix: &'a Matrix, rows: &'a [MatrixRow], size: usize) -> impl Iterator<Item = &'a [MatrixRow]> {
    rows.chunk_by(|&a, &b| matrix.rows[a].tail.end == matrix.rows[b].tail.end).flat_map(move |rows| rows.chunks(size))
}
