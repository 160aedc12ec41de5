//! Which new rows share a list of columns.
//!
//! A shared list is multiplied out once in symbolic preprocessing, is stored once, and lets its rows act as a group. But
//! each zero that pads a row costs arithmetic. It must not also draw a needless column into a later matrix, since that
//! would draw in reducers and their columns in turn, so the places of the zeros are kept.

use ark_std::{vec, vec::Vec};
use core::ops::Range;

use super::{Matrix, Tuning};

/// Where a row is nonzero, among some of the columns.
#[derive(Clone, Copy, Default)]
pub struct Sample([u128; 2]);

impl Sample {
    pub const COLUMNS: usize = 256;

    #[inline]
    pub fn set(&mut self, place: usize) {
        self.0[place / 128] |= 1 << (place % 128);
    }

    fn or(self, other: Self) -> Self {
        Self([self.0[0] | other.0[0], self.0[1] | other.0[1]])
    }

    fn count(self) -> usize {
        (self.0[0].count_ones() + self.0[1].count_ones()) as usize
    }

    /// The places from the other's first on.
    fn past_start_of(self, other: Self) -> Self {
        let from_lowest_bit = |word: u128| word | word.wrapping_neg();
        let second = if other.0[0] == 0 { from_lowest_bit(other.0[1]) } else { u128::MAX };
        Self([self.0[0] & from_lowest_bit(other.0[0]), self.0[1] & second])
    }
}

/// Lanes that share a list.
pub struct Family {
    /// The fullest first.
    pub lanes: Vec<usize>,
    /// Those with more zeros than chance gives. The zeros of the others are not worth knowing.
    pub sparse: Vec<usize>,
    /// Where any of them is nonzero.
    union: Sample,
}

/// The shared lists of one matrix.
pub struct Lists {
    tuning: Tuning,
    /// The percentage of a dense row that is zero by chance, generously.
    chance: usize,
    /// Within the matrix's indices, the oldest first.
    lists: Vec<Range<usize>>,
}

impl Lists {
    /// For a field of this size, if it is small. A dense row over GF(2) fills only half of its list.
    pub fn new(size: Option<usize>, tuning: Tuning) -> Self {
        Self { tuning, chance: size.map_or(0, |size| 120 / size.max(2)), lists: Vec::new() }
    }

    /// Whether a row fills this percentage of a list from its own start on, zeros by chance aside.
    fn fills(&self, row: Sample, list: Sample, percent: usize) -> bool {
        100 * 100 * row.count() >= percent * (100 - self.chance) * list.past_start_of(row).count()
    }

    /// Sorts lanes into families, the fullest first. Lanes that are left alone are not listed.
    pub fn families(&self, samples: &[Sample]) -> Vec<Family> {
        let Tuning { list_fill_percent, min_family_samples, families_tried, .. } = self.tuning;
        let mut by_count: Vec<(usize, usize)> = samples.iter().map(|sample| sample.count()).zip(0..).collect();
        by_count.sort_unstable();

        let mut families: Vec<Family> = Vec::new();
        for (_, lane) in by_count.into_iter().rev().take_while(|&(count, _)| count >= min_family_samples) {
            let suits = |family: &Family| {
                let union = family.union.or(samples[lane]);
                [lane, family.lanes[0]].iter().all(|&member| self.fills(samples[member], union, list_fill_percent))
            };
            match families.iter_mut().take(families_tried).find(|family| suits(family)) {
                Some(family) => {
                    family.union = family.union.or(samples[lane]);
                    family.lanes.push(lane);
                }
                None => families.push(Family { lanes: vec![lane], sparse: Vec::new(), union: samples[lane] }),
            }
        }

        families.retain(|family| family.lanes.len() > 1);
        for Family { lanes, sparse, union } in &mut families {
            let is_dense = |lane: usize| self.chance > 0 && self.fills(samples[lane], *union, 100);
            sparse.extend(lanes.iter().filter(|&&lane| !is_dense(lane)));
        }
        families
    }

    /// A list within the matrix's indices that has these ascending columns, and few others after the first.
    pub fn find_or_add(&mut self, matrix: &mut Matrix, columns: &[u32]) -> Range<usize> {
        for list in self.lists.iter().rev().take(self.tuning.recent_lists) {
            let skipped = matrix.indices[list.clone()].partition_point(|&column| column < columns[0]);
            let suffix = list.start + skipped..list.end;
            let is_tight = 100 * columns.len() >= self.tuning.list_reuse_percent * suffix.len();
            if is_tight && is_subset(columns, &matrix.indices[suffix.clone()]) {
                return suffix;
            }
        }
        let list = matrix.push_indices(columns.iter().copied());
        self.lists.push(list.clone());
        list
    }
}

/// For ascending lists.
fn is_subset(part: &[u32], whole: &[u32]) -> bool {
    let mut whole = whole.iter();
    part.iter().all(|column| whole.find(|other| *other >= column) == Some(column))
}
