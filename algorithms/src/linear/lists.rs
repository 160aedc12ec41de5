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

    fn count(self) -> u32 {
        self.0[0].count_ones() + self.0[1].count_ones()
    }

    /// The places from the other's first on.
    fn past_start_of(self, other: Self) -> Self {
        let from_first = |word: u128| word | word.wrapping_neg();
        Self([
            self.0[0] & from_first(other.0[0]),
            self.0[1] & if other.0[0] == 0 { from_first(other.0[1]) } else { u128::MAX },
        ])
    }
}

/// The shared lists of one matrix.
pub struct Lists {
    /// The percentage of a dense row that is zero by chance, generously.
    chance: u32,
    tuning: Tuning,
    recent: Vec<Range<usize>>,
}

impl Lists {
    /// For a field of this size, if it is small. A dense row over GF(2) fills only half of its list.
    pub fn new(size: Option<u32>, tuning: Tuning) -> Self {
        Self { chance: size.map_or(0, |size| 120 / size.max(2)), tuning, recent: Vec::new() }
    }

    fn fills(&self, row: Sample, all: Sample, percentage: u32) -> bool {
        100 * 100 * row.count() >= percentage * (100 - self.chance) * all.past_start_of(row).count()
    }

    /// Whether a row of a family has no more zeros than chance gives. Those are not worth knowing.
    pub fn is_dense(&self, row: Sample, family: Sample) -> bool {
        self.chance > 0 && self.fills(row, family, 100)
    }

    /// Sorts rows into families, the fullest first. Rows that are left alone are not listed.
    pub fn families(&self, samples: &[Sample]) -> Vec<(Sample, Vec<usize>)> {
        let mut fullest: Vec<u64> =
            samples.iter().zip(0..).map(|(sample, row)| u64::from(sample.count()) << 32 | row).collect();
        fullest.sort_unstable();
        let mut families: Vec<(Sample, Vec<usize>)> = Vec::new();
        for row in fullest.into_iter().rev().take_while(|key| key >> 32 >= 4).map(|key| key as u32 as usize) {
            let fills = |row: usize, all: Sample| self.fills(samples[row], all, self.tuning.list_fill_percent);
            let suits = |(all, rows): &&mut (Sample, Vec<usize>)| {
                fills(row, all.or(samples[row])) && fills(rows[0], all.or(samples[row]))
            };
            match families.iter_mut().take(32).find(suits) {
                Some((all, rows)) => {
                    *all = all.or(samples[row]);
                    rows.push(row);
                }
                None => families.push((samples[row], vec![row])),
            }
        }
        families.retain(|(_, rows)| rows.len() > 1);
        families
    }

    /// A list within the matrix's indices that has these ascending columns, and few others after the first.
    pub fn find_or_add(&mut self, matrix: &mut Matrix, columns: &[u32]) -> Range<usize> {
        let suffix = |list: &Range<usize>| {
            list.start + matrix.indices[list.clone()].partition_point(|&column| column < columns[0])..list.end
        };
        let holds = |list: &Range<usize>| {
            let mut others = matrix.indices[list.clone()].iter();
            100 * columns.len() >= self.tuning.list_reuse_percent * list.len()
                && columns.iter().all(|column| others.find(|other| *other >= column) == Some(column))
        };
        self.recent.iter().rev().take(self.tuning.recent_lists).map(suffix).find(holds).unwrap_or_else(|| {
            self.recent.push(matrix.push_indices(columns.iter().copied()));
            matrix.indices.len() - columns.len()..matrix.indices.len()
        })
    }
}
