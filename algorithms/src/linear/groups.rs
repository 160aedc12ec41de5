//! Groups: reducers t·g with one t and the g born together, so that they share their columns.
//!
//! Each acts alone on its *near* part, up to the group's last lead. The *far* parts wait until the sweep has passed that
//! lead, and are then added in one pass, which loads and stores each sum once.

use ark_std::vec::Vec;

use super::{Matrix, NONE};

/// Shorter tails gain nothing from a group.
const SHORTEST: usize = 16;

/// A near part is at most this fraction of its tail, since it is added at a fraction of the speed.
const NEAR_FRACTION: usize = 8;

#[derive(Clone, Copy)]
pub struct Group {
    /// The column of the last lead.
    pub last: u32,
    /// Where the far part starts, within the matrix's indices.
    pub far: usize,
    /// Where the accumulator keeps the members that wait, or [`NONE`].
    pub slot: u32,
}

#[derive(Default)]
pub struct Groups {
    pub all: Vec<Group>,
    of_row: Vec<u32>,
}

impl Groups {
    pub fn clear(&mut self) {
        self.all.clear();
        self.of_row.clear();
    }

    #[inline]
    pub fn of(&self, row: u32) -> Option<usize> {
        self.of_row.get(row as usize).filter(|&&group| group != NONE).map(|&group| group as usize)
    }

    /// Sorts some reducers into groups.
    pub fn add(&mut self, matrix: &Matrix, rows: impl Iterator<Item = u32>, size: usize, shrunk: bool) {
        let mut rows: Vec<u32> = rows.filter(|&row| shrunk || matrix.row(row).tail.len() >= SHORTEST).collect();
        self.of_row.resize(matrix.rows.len(), NONE);
        for members in families(matrix, &mut rows, size, shrunk).filter(|members| members.len() > 1) {
            let rows = members.iter().map(|&row| matrix.row(row));
            let (last, far) = rows.fold((0, 0), |(last, far), row| (last.max(row.lead), far.max(row.tail.start)));
            members.iter().for_each(|&row| self.of_row[row as usize] = self.all.len() as u32);
            self.all.push(Group { last, far, slot: NONE });
        }
    }
}

/// Cuts rows into runs of at most `size` that share their columns and start close together.
pub fn families<'a>(
    matrix: &'a Matrix,
    rows: &'a mut [u32],
    size: usize,
    shrunk: bool,
) -> impl Iterator<Item = &'a [u32]> {
    rows.sort_by_cached_key(|&row| (matrix.row(row).tail.end, matrix.row(row).tail.start, matrix.row(row).lead));
    let mut rest = &*rows;
    core::iter::from_fn(move || {
        let first = &matrix.row(*rest.first()?).tail;
        let reach = if shrunk { first.end } else { first.start + first.len() / NEAR_FRACTION + size };
        let joins = |row: &&u32| matrix.row(**row).tail.end == first.end && matrix.row(**row).tail.start <= reach;
        let members;
        (members, rest) = rest.split_at(rest.iter().take(size).take_while(joins).count());
        Some(members)
    })
}
