//! The kernel of GF(2^k). Lanes are packed in words, and a product is a sum of entries from tables of multiples.

use ark_std::vec::Vec;
use sigbasis_runtime::Random;

use super::{Kernel, Multiple};
use crate::Gf2k;

const WORDS: usize = 8;

/// Rows of fewer columns do not pay for their tables.
const SHORT: usize = 4;

/// One element for each lane.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Packed([u64; WORDS]);

impl Packed {
    #[inline(always)]
    fn xor(self, other: &Self) -> Self {
        Self(core::array::from_fn(|i| self.0[i] ^ other.0[i]))
    }
}

/// The kernel for k ≤ `BITS`, with that many bits to a lane.
pub struct Carryless<const BITS: usize>(Arithmetic);

struct Arithmetic {
    field: Gf2k,
    /// The lowest bit of every lane of a word.
    ones: u64,
}

impl Arithmetic {
    #[inline(always)]
    fn times_generator(&self, lanes: Packed) -> Packed {
        let (top, tail) = (self.field.degree() - 1, self.field.modulus() as u64 & self.field.bits());
        Packed(lanes.0.map(|word| {
            let leading = word >> top & self.ones;
            ((word ^ leading << top) << 1) ^ (leading * tail)
        }))
    }

    fn add_scaled(&self, sums: &mut Packed, mut a: u64, mut lanes: Packed) {
        while a != 0 {
            *sums = sums.xor(&Packed(lanes.0.map(|word| word * (a & 1))));
            (a, lanes) = (a >> 1, self.times_generator(lanes));
        }
    }

    fn add_row(&self, block: &mut [Packed], columns: &[u32], row: &[u64], mut by: Packed, tables: &mut [[Packed; 16]]) {
        let terms = columns.iter().map(|&column| column as usize).zip(row);
        if columns.len() < SHORT {
            return terms.for_each(|(column, &a)| self.add_scaled(&mut block[column], a, by));
        }
        // Entry d of table i is d·α^(4i)·by.
        for table in &mut *tables {
            for bit in [1, 2, 4, 8] {
                (0..bit).for_each(|digit| table[bit + digit] = table[digit].xor(&by));
                by = self.times_generator(by);
            }
        }
        for (column, &a) in terms {
            let entries = tables.iter().enumerate().map(|(i, table)| &table[(a >> (4 * i) & 15) as usize]);
            block[column] = entries.fold(block[column], Packed::xor);
        }
    }
}

impl<const BITS: usize> Carryless<BITS> {
    const LANE: u64 = u64::MAX >> (64 - BITS);

    pub fn new(field: Gf2k) -> Self {
        Self(Arithmetic { field, ones: u64::MAX / Self::LANE })
    }

    /// The word of a lane, and its shift.
    fn place(lane: usize) -> (usize, usize) {
        (lane * BITS / 64, lane * BITS % 64)
    }
}

impl<const BITS: usize> Kernel for Carryless<BITS> {
    type Field = Gf2k;
    type Scalar = u64;
    type Row = Vec<u64>;
    type Lanes = Packed;
    type Sums = Packed;
    type Mask = u64;

    const LANES: usize = WORDS * 64 / BITS;

    fn field(&self) -> &Gf2k {
        &self.0.field
    }

    fn encode(&self, a: &u64) -> u64 {
        self.0.field.canonical(*a)
    }

    fn decode(&self, a: &u64) -> u64 {
        *a
    }

    fn zero_lanes(&self) -> Packed {
        Packed::default()
    }

    fn zero_sums(&self) -> Packed {
        Packed::default()
    }

    fn get(&self, lanes: &Packed, lane: usize) -> u64 {
        let (word, shift) = Self::place(lane);
        lanes.0[word] >> shift & Self::LANE
    }

    fn set(&self, lanes: &mut Packed, lane: usize, a: u64) {
        let (word, shift) = Self::place(lane);
        lanes.0[word] = lanes.0[word] & !(Self::LANE << shift) | a << shift;
    }

    fn add_scaled(&self, sums: &mut Packed, a: &u64, lanes: &Packed) {
        self.0.add_scaled(sums, *a, *lanes);
    }

    fn drain(&self, sums: &mut Packed) -> (Packed, u64) {
        let lanes = core::mem::take(sums);
        (lanes, (0..Self::LANES).fold(0, |mask, lane| mask | u64::from(self.get(&lanes, lane) != 0) << lane))
    }

    fn add_rows(&self, block: &mut [Packed], columns: &[u32], rows: &[Multiple<Self>]) {
        let mut tables = ark_std::vec![[Packed::default(); 16]; self.0.field.degree().div_ceil(4) as usize];
        for Multiple { row, skip, by } in rows {
            self.0.add_row(block, columns, &row[*skip..], **by, &mut tables);
        }
    }

    fn clear(&self, sums: &mut Packed, lane: usize) {
        self.set(sums, lane, 0);
    }

    fn random(&self, rng: &mut Random) -> Option<Packed> {
        Some(Packed(core::array::from_fn(|_| rng.word() & (self.0.field.bits() * self.0.ones))))
    }
}
