//! From the kept columns of a block to rows.

use ark_std::{vec, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::kernel::{Kernel, Mask};

use super::block::{Block, Kept};
use super::lists::{Family, Lists, Sample};
use super::{Matrix, Padding};

/// The tail of a lane, as a row.
pub struct Tail<K: Kernel> {
    pub coefficients: K::Row,
    /// Its columns, within the matrix's indices.
    pub columns: Range<usize>,
    pub padding: Padding,
}

impl<K: Kernel> Default for Tail<K> {
    fn default() -> Self {
        Self { coefficients: K::Row::default(), columns: 0..0, padding: Padding::default() }
    }
}

/// The tail of each lane, with its columns appended to the matrix. Lanes that fill about the same columns form a
/// *family*, and are padded with zeros to share one list of them.
pub fn tails<K: Kernel>(kernel: &K, block: &Block<K>, matrix: &mut Matrix, lists: &mut Lists) -> Vec<Tail<K>> {
    let mut reader = Reader { kernel, block, tails: block.lanes().iter().map(|_| Tail::default()).collect() };
    let mut alone = block.with_tail();
    for family in lists.families(&reader.samples()) {
        alone = alone.without(mask::<K>(&family.lanes));
        reader.read_family(&family, matrix, lists);
    }
    if !alone.is_empty() {
        reader.read_alone(alone, matrix);
    }
    reader.tails
}

struct Reader<'a, K: Kernel> {
    kernel: &'a K,
    block: &'a Block<K>,
    tails: Vec<Tail<K>>,
}

impl<K: Kernel> Reader<'_, K> {
    /// Where each lane is nonzero, among kept columns taken at even steps.
    fn samples(&self) -> Vec<Sample> {
        let mut samples = vec![Sample::default(); self.tails.len()];
        let step = self.block.kept().len().div_ceil(Sample::COLUMNS).max(1);
        for (place, kept) in self.block.kept().iter().step_by(step).enumerate() {
            kept.entries.nonzero.lanes().for_each(|lane| samples[lane].set(place));
        }
        samples
    }

    /// Lays the lanes of a family out on one list, each from its own first column on.
    fn read_family(&mut self, family: &Family, matrix: &mut Matrix, lists: &mut Lists) {
        let lanes = mask::<K>(&family.lanes);
        let used: Vec<&Kept<K>> =
            self.block.kept().iter().filter(|kept| !kept.entries.nonzero.and(lanes).is_empty()).collect();
        let list = lists.find_or_add(matrix, &used.iter().map(|kept| kept.column.into()).collect::<Vec<u32>>());
        let columns = &matrix.indices[list.clone()];

        // A list that is used again may have columns in which the whole family is zero.
        let mut used = used.into_iter().peekable();
        let in_list: Vec<Option<&Kept<K>>> =
            columns.iter().map(|&column| used.next_if(|kept| u32::from(kept.column) == column)).collect();
        let zero = self.kernel.zero_lanes();
        let values: Vec<&K::Lanes> =
            in_list.iter().map(|kept| kept.map_or(&zero, |kept| &kept.entries.values)).collect();

        let start_of = |lane: usize| {
            let first = self.block.lanes()[lane].tail_start.expect("a member of a family has a tail");
            columns.partition_point(|&column| column < first.into())
        };
        let starts: Vec<(usize, usize)> = family.lanes.iter().map(|&lane| (lane, start_of(lane))).collect();
        for (&(lane, start), coefficients) in starts.iter().zip(self.kernel.rows(&values, &starts)) {
            self.tails[lane].coefficients = coefficients;
            self.tails[lane].columns = list.start + start..list.end;
        }
        if !family.sparse.is_empty() {
            self.note_padding(mask::<K>(&family.sparse), &in_list);
        }
    }

    /// Notes where some lanes that share a list are zero.
    fn note_padding(&mut self, lanes: K::Mask, in_list: &[Option<&Kept<K>>]) {
        for (from_end, kept) in in_list.iter().rev().enumerate() {
            let zeros = kept.map_or(lanes, |kept| lanes.without(kept.entries.nonzero));
            for lane in zeros.lanes() {
                let tail = &mut self.tails[lane];
                if from_end < tail.columns.len() {
                    tail.padding.insert(from_end);
                }
            }
        }
    }

    /// Gives each of some lanes a list of its own, with no zeros.
    fn read_alone(&mut self, lanes: K::Mask, matrix: &mut Matrix) {
        let mut terms: Vec<Vec<&Kept<K>>> = vec![Vec::new(); self.tails.len()];
        for kept in self.block.kept() {
            kept.entries.nonzero.and(lanes).lanes().for_each(|lane| terms[lane].push(kept));
        }
        for lane in lanes.lanes() {
            let tail = &mut self.tails[lane];
            tail.coefficients = terms[lane].iter().map(|kept| self.kernel.get(&kept.entries.values, lane)).collect();
            tail.columns = matrix.push_indices(terms[lane].iter().map(|kept| kept.column.into()));
        }
    }
}

fn mask<K: Kernel>(lanes: &[usize]) -> K::Mask {
    lanes.iter().fold(K::Mask::default(), |mask, &lane| mask.or(K::Mask::lane(lane)))
}
