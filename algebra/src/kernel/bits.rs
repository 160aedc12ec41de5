//! The kernel for GF(2): 512 lanes of one bit, where adding a row is XOR and a group is Four Russians tables.

use ark_std::{rand::Rng, vec, vec::Vec};
use core::array::from_fn;
use sigbasis_runtime::Random;

use super::simd::multiversion;
use super::{InstructionSet, Kernel, Mask, Multiple, Row, WideMask};
use crate::Field;

/// The rows in a table. With the number of tables it is chosen so that all of them fit a 32 KB cache.
const TABLE_ROWS: usize = 6;
const TABLES: usize = 6;
const GROUP: usize = TABLE_ROWS * TABLES;

/// The kernel of any field with two elements.
pub struct Bits<F> {
    field: F,
    set: InstructionSet,
}

impl<F> Bits<F> {
    pub fn new(field: F, set: InstructionSet) -> Self {
        Self { field, set }
    }
}

/// A row of bits, which starts at bit `offset` of the first word.
#[derive(Default)]
pub struct BitRow {
    words: Vec<u64>,
    offset: usize,
}

impl BitRow {
    /// The 64 bits from a position on.
    #[inline(always)]
    fn word(&self, position: usize) -> u64 {
        let bit = self.offset + position;
        let at = |i: usize| u128::from(self.words.get(i).copied().unwrap_or(0));
        ((at(bit / 64 + 1) << 64 | at(bit / 64)) >> (bit % 64)) as u64
    }
}

impl FromIterator<bool> for BitRow {
    fn from_iter<I: IntoIterator<Item = bool>>(bits: I) -> Self {
        let mut words = Vec::new();
        for (i, bit) in bits.into_iter().enumerate() {
            words.resize(i / 64 + 1, 0);
            words[i / 64] |= u64::from(bit) << (i % 64);
        }
        Self { words, offset: 0 }
    }
}

impl Row<bool> for BitRow {
    #[inline]
    fn with<T>(&self, position: usize, look: impl FnOnce(&bool) -> T) -> T {
        let bit = self.offset + position;
        look(&self.words[bit / 64].has(bit % 64))
    }

    fn bytes(&self) -> usize {
        self.words.capacity() * 8
    }
}

impl<F: Field> Kernel for Bits<F> {
    type Field = F;
    type Scalar = bool;
    type Row = BitRow;
    type Lanes = WideMask;
    type Sums = WideMask;
    type Mask = WideMask;

    const LANES: usize = 512;
    const GROUP: usize = GROUP;

    fn field(&self) -> &F {
        &self.field
    }

    #[inline]
    fn encode(&self, a: &F::Elem) -> bool {
        !self.field.is_zero(a)
    }

    #[inline]
    fn decode(&self, &a: &bool) -> F::Elem {
        if a { self.field.one() } else { self.field.zero() }
    }

    #[inline]
    fn zero_lanes(&self) -> WideMask {
        WideMask::default()
    }

    #[inline]
    fn zero_sums(&self) -> WideMask {
        WideMask::default()
    }

    #[inline]
    fn get(&self, lanes: &WideMask, lane: usize) -> bool {
        lanes.has(lane)
    }

    #[inline]
    fn set(&self, lanes: &mut WideMask, lane: usize, a: bool) {
        lanes.0[lane / 64] ^= u64::from(a != lanes.has(lane)) << (lane % 64);
    }

    #[inline]
    fn add_scaled(&self, sums: &mut WideMask, &a: &bool, lanes: &WideMask) {
        if a {
            *sums = xor(*sums, lanes);
        }
    }

    #[inline]
    fn drain(&self, sums: &mut WideMask) -> (WideMask, WideMask) {
        let lanes = core::mem::take(sums);
        (lanes, lanes)
    }

    fn add_rows(&self, block: &mut [WideMask], columns: &[u32], rows: &[Multiple<Self>]) {
        // Tables pay once they are looked up about as often as they have entries.
        if rows.len() < 3 || columns.len() < 1 << (TABLE_ROWS - 1) {
            rows.iter().for_each(|row| add_row(self.set, block, columns, (row.row, row.skip, row.by)));
        } else {
            let scaled: [Scaled; GROUP] =
                from_fn(|k| &rows[k.min(rows.len() - 1)]).map(|row| (row.row, row.skip, row.by));
            add_rows(self.set, block, columns, &scaled[..rows.len()]);
        }
    }

    #[inline]
    fn add_product(&self, sums: &mut WideMask, matrix: &[WideMask], vector: &WideMask, mask: WideMask) {
        add_columns(self.set, sums, matrix, &vector.and(mask));
    }

    #[inline]
    fn select(&self, lanes: &WideMask, mask: WideMask) -> WideMask {
        lanes.and(mask)
    }

    #[inline]
    fn clear(&self, sums: &mut WideMask, lane: usize) {
        self.set(sums, lane, false);
    }

    fn rows(&self, columns: &[&WideMask], lanes: &[(usize, usize)]) -> Vec<BitRow> {
        rows(self.set, columns, lanes)
    }

    fn random(&self, rng: &mut Random) -> Option<WideMask> {
        let mut lanes = WideMask::default();
        rng.fill(&mut lanes.0[..]);
        Some(lanes)
    }
}

/// A row, the bits of it to pass over, and the lanes to add it to.
type Scaled<'a> = (&'a BitRow, usize, &'a WideMask);

#[inline(always)]
fn xor(a: WideMask, b: &WideMask) -> WideMask {
    a.zip(b, |a, b| a ^ b)
}

/// Transposes the N×N squares of bits that lie side by side in N words.
#[inline(always)]
fn transpose<const N: usize>(words: &mut [u64; N]) {
    for stage in 0..N.trailing_zeros() {
        let step = 1 << stage;
        let low = u64::MAX / ((1 << step) + 1);
        for pair in 0..N / 2 {
            let i = pair / step * 2 * step + pair % step;
            let swapped = (words[i] >> step ^ words[i + step]) & low;
            words[i] ^= swapped << step;
            words[i + step] ^= swapped;
        }
    }
}

type Table = [WideMask; 1 << TABLE_ROWS];

/// Adds one entry of each of `T` tables to each column.
#[inline(always)]
fn add_tables<const T: usize>(block: &mut [WideMask], columns: &[u32], rows: &[Scaled], tables: &[Table; TABLES]) {
    for (tile, columns) in columns.chunks(64).enumerate() {
        // After the transposition, byte b of word j holds the rows' bits in column 8b + j.
        let mut keys = [[0; 64]; T];
        for (keys, rows) in keys.iter_mut().zip(rows.chunks(TABLE_ROWS)) {
            let mut words = [0; 8];
            for (word, (row, skip, _)) in words.iter_mut().zip(rows) {
                *word = row.word(skip + 64 * tile);
            }
            transpose(&mut words);
            for (keys, word) in keys.chunks_exact_mut(8).zip(words) {
                keys.copy_from_slice(&word.to_le_bytes());
            }
        }
        for (i, &column) in columns.iter().enumerate() {
            let cell = &mut block[column as usize];
            let mut sum = *cell;
            for (table, keys) in tables.iter().zip(&keys) {
                sum = xor(sum, &table[usize::from(keys[(i % 8 * 8 + i / 8) % 64]) % table.len()]);
            }
            *cell = sum;
        }
    }
}

multiversion! {
    fn add_row(_s: S, block: &mut [WideMask], columns: &[u32], scaled: Scaled) {
        let (row, skip, &by) = scaled;
        for (tile, columns) in columns.chunks(64).enumerate() {
            for i in (row.word(skip + 64 * tile) & u64::MAX >> (64 - columns.len())).lanes() {
                let cell = &mut block[columns[i] as usize];
                *cell = xor(*cell, &by);
            }
        }
    }

    fn add_rows(_s: S, block: &mut [WideMask], columns: &[u32], rows: &[Scaled]) {
        let mut tables = [[WideMask::default(); 1 << TABLE_ROWS]; TABLES];
        for (table, rows) in tables.iter_mut().zip(rows.chunks(TABLE_ROWS)) {
            for (k, &(_, _, &by)) in rows.iter().enumerate() {
                let (known, new) = table.split_at_mut(1 << k);
                for (new, known) in new.iter_mut().zip(known) {
                    *new = xor(by, known);
                }
            }
        }
        match rows.len().div_ceil(TABLE_ROWS) {
            1 => add_tables::<1>(block, columns, rows, &tables),
            2 => add_tables::<2>(block, columns, rows, &tables),
            3 => add_tables::<3>(block, columns, rows, &tables),
            4 => add_tables::<4>(block, columns, rows, &tables),
            5 => add_tables::<5>(block, columns, rows, &tables),
            _ => add_tables::<TABLES>(block, columns, rows, &tables),
        }
    }

    fn add_columns(_s: S, sums: &mut WideMask, matrix: &[WideMask], chosen: &WideMask) {
        let mut sum = *sums;
        for (i, word) in chosen.0.into_iter().enumerate() {
            for j in word.lanes() {
                sum = xor(sum, &matrix[64 * i + j]);
            }
        }
        *sums = sum;
    }

    fn rows(_s: S, columns: &[&WideMask], lanes: &[(usize, usize)]) -> Vec<BitRow> {
        let tiles = columns.len().div_ceil(64);
        let empty = |&(_, start): &(usize, usize)| BitRow { words: vec![0; tiles - start / 64], offset: start % 64 };
        let mut rows: Vec<BitRow> = lanes.iter().map(empty).collect();
        let used = lanes.iter().fold(0, |used, (lane, _)| used | 1u64 << (lane / 64));
        let mut squares = [[0; 64]; 8];
        for (tile, columns) in columns.chunks(64).enumerate() {
            for word in used.lanes() {
                squares[word] = from_fn(|i| columns.get(i).map_or(0, |column| column.0[word]));
                transpose(&mut squares[word]);
            }
            for (row, &(lane, start)) in rows.iter_mut().zip(lanes) {
                if let Some(at) = tile.checked_sub(start / 64) {
                    row.words[at] = squares[lane / 64][lane % 64];
                }
            }
        }
        rows
    }
}
