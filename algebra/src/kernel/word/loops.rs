//! The inner loops of the word kernels. `L`, the number of lanes, tells narrow (32) from wide (16).

use core::array::from_fn;

use super::{Cell, GROUP, Modulus, Scaled};
use crate::kernel::Mask;
use crate::kernel::simd::{Simd, multiversion};

/// The columns that every row of a group passes over before the next are taken: 16 KB of sums.
const TILE: usize = 128;

/// How many columns ahead the sums are fetched. Those of a large matrix lie outside the nearer caches.
const AHEAD: usize = 12;

/// The vector arithmetic of one width.
#[derive(Clone, Copy)]
struct Ops<S: Simd, const L: usize> {
    s: S,
    bound: S::Vector,
}

impl<S: Simd, const L: usize> Ops<S, L> {
    const NARROW: bool = L == 32;
    const VECTORS: usize = 32 / S::WIDTH;

    #[inline(always)]
    fn new(s: S, modulus: &Modulus) -> Self {
        Self {
            s,
            bound: if Self::NARROW { s.splat(modulus.bound) } else { s.splat_wide(i64::from(modulus.bound) << 32) },
        }
    }

    #[inline(always)]
    fn mul(self, a: S::Vector, b: S::Vector) -> S::Vector {
        if Self::NARROW { self.s.mul_pairs(a, b) } else { self.s.mul_wide(a, b) }
    }

    #[inline(always)]
    fn add(self, a: S::Vector, b: S::Vector) -> S::Vector {
        if Self::NARROW { self.s.add(a, b) } else { self.s.add_wide(a, b) }
    }

    /// One coefficient in every lane, with nothing for its pair.
    #[inline(always)]
    fn single(self, a: i32) -> S::Vector {
        self.s.splat(if Self::NARROW { a & 0xffff } else { a })
    }

    /// The lanes that meet the `v`-th vector of a cell.
    #[inline(always)]
    fn lanes(self, lanes: &[i32; L], v: usize) -> S::Vector {
        if Self::NARROW { self.s.load(&lanes[v * S::WIDTH..]) } else { self.s.load_wide(&lanes[v * S::WIDTH / 2..]) }
    }

    /// Adds products t with |t| < M to the `v`-th vector of a cell.
    #[inline(always)]
    fn fold(self, cell: &mut Cell, v: usize, t: S::Vector) {
        let (s, sums) = (self.s, &mut cell.0[v * S::WIDTH..]);
        let sum = self.add(s.load(sums), s.min_unsigned(t, s.add(t, self.bound)));
        s.store(s.min_unsigned(sum, s.sub(sum, self.bound)), sums);
    }

    #[inline(always)]
    fn add_scaled(self, cell: &mut Cell, a: i32, lanes: &[i32; L]) {
        for v in 0..Self::VECTORS {
            self.fold(cell, v, self.mul(self.single(a), self.lanes(lanes, v)));
        }
    }

    #[inline(always)]
    fn prefetch(self, block: &[Cell], columns: &[u32], i: usize) {
        if let Some(&column) = columns.get(i + AHEAD) {
            let cell = block.as_ptr().wrapping_add(column as usize).cast::<i32>();
            self.s.prefetch(cell);
            self.s.prefetch(cell.wrapping_add(16));
        }
    }

    /// One row alone. In a sparse matrix it often meets a single lane, and then only that lane's vector is touched.
    #[inline(always)]
    fn add_row<C: Copy + Into<i32>>(self, block: &mut [Cell], columns: &[u32], row: &[C], by: &[i32; L]) {
        let (terms, busy) = (columns.iter().zip(row), nonzero(self.s, by));
        let first = busy.trailing_zeros() as usize % L / (L / Self::VECTORS);
        if busy >> (first * (L / Self::VECTORS)) >> (L / Self::VECTORS) == 0 {
            let by = self.lanes(by, first);
            for (&column, &a) in terms {
                self.fold(&mut block[column as usize], first, self.mul(self.single(a.into()), by));
            }
        } else {
            let by = *by;
            for (i, (&column, &a)) in terms.enumerate() {
                self.prefetch(block, columns, i);
                self.add_scaled(&mut block[column as usize], a.into(), &by);
            }
        }
    }

    /// The heart of the kernel: `STEPS` vector products for each load and store of a sum.
    #[inline(always)]
    fn add_steps<const STEPS: usize>(self, block: &mut [Cell], columns: &[u32], steps: &[&[i32]], by: &[Cell]) {
        let (s, by) = (self.s, &by[..STEPS]);
        let mut rows: [&[i32]; STEPS] = [&[]; STEPS];
        for k in 0..STEPS {
            rows[k] = &steps[k][..columns.len()];
        }
        for (i, &column) in columns.iter().enumerate() {
            if STEPS < 4 {
                self.prefetch(block, columns, i);
            }
            let cell = &mut block[column as usize];
            let mut a = [self.bound; STEPS];
            for k in 0..STEPS {
                a[k] = s.splat(rows[k][i]);
            }
            for v in 0..Self::VECTORS {
                let mut t = self.mul(a[0], s.load(&by[0].0[v * S::WIDTH..]));
                for k in 1..STEPS {
                    t = self.add(t, self.mul(a[k], s.load(&by[k].0[v * S::WIDTH..])));
                }
                self.fold(cell, v, t);
            }
        }
    }

    /// Adds the steps over one tile, in passes of even size.
    #[inline(always)]
    fn add_tile(self, most: usize, block: &mut [Cell], columns: &[u32], steps: &[&[i32]], by: &[Cell]) {
        let size = steps.len().div_ceil(steps.len().div_ceil(most).max(1)).max(1);
        for (steps, by) in steps.chunks(size).zip(by.chunks(size)) {
            match steps.len() {
                1 => self.add_steps::<1>(block, columns, steps, by),
                2 => self.add_steps::<2>(block, columns, steps, by),
                3 => self.add_steps::<3>(block, columns, steps, by),
                5 if !Self::NARROW => self.add_steps::<5>(block, columns, steps, by),
                6 if !Self::NARROW => self.add_steps::<6>(block, columns, steps, by),
                7 if !Self::NARROW => self.add_steps::<7>(block, columns, steps, by),
                8 if !Self::NARROW => self.add_steps::<8>(block, columns, steps, by),
                _ => self.add_steps::<4>(block, columns, steps, by),
            }
        }
    }

    #[inline(always)]
    fn add_product(self, modulus: &Modulus, cell: &mut Cell, matrix: &[[i32; L]], vector: &[i32; L], mask: u64) {
        let (most, mut mask) = (modulus.steps * (L / 16), mask);
        while mask != 0 {
            let mut t = [self.s.splat(0); 8];
            for _ in 0..most.min(mask.count()) {
                let j = mask.trailing_zeros() as usize % L;
                mask &= mask - 1;
                for (v, t) in t[..Self::VECTORS].iter_mut().enumerate() {
                    *t = self.add(*t, self.mul(self.single(vector[j]), self.lanes(&matrix[j], v)));
                }
            }
            for (v, &t) in t[..Self::VECTORS].iter().enumerate() {
                self.fold(cell, v, t);
            }
        }
    }
}

#[inline(always)]
fn nonzero<S: Simd, const L: usize>(s: S, lanes: &[i32; L]) -> u64 {
    let mut mask = 0;
    for v in 0..L / S::WIDTH {
        mask |= s.nonzero(s.load(&lanes[v * S::WIDTH..])) << (v * S::WIDTH);
    }
    mask
}

/// The quotient by p is found in floating point. It is off by at most one, and only near a half.
#[inline(always)]
fn drain<S: Simd, const L: usize>(s: S, modulus: &Modulus, cell: &mut Cell) -> ([i32; L], u64) {
    let mut lanes = [0; L];
    if nonzero(s, &cell.0) == 0 {
        return (lanes, 0);
    }
    for (j, lane) in lanes.iter_mut().enumerate() {
        // Adding 1.5·2^k leaves the rounded number in the low bits of the mantissa.
        let (low, quotient) = if L == 32 {
            let sum = cell.0[j];
            (sum, ((sum as f32 * modulus.reciprocal as f32 + 12_582_912.0).to_bits() - 0x4b40_0000) as i32)
        } else {
            let (low, high) = (cell.0[2 * j], cell.0[2 * j + 1]);
            let sum = f64::from(high) * 4_294_967_296.0 + (f64::from(low ^ i32::MIN) + 2_147_483_648.0);
            (low, (sum * modulus.reciprocal + 6_755_399_441_055_744.0).to_bits() as i32)
        };
        *lane = modulus.centre(low.wrapping_sub(quotient.wrapping_mul(modulus.p)));
    }
    *cell = Cell::default();
    (lanes, nonzero(s, &lanes))
}

#[inline(always)]
fn pair(low: i32, high: i32) -> i32 {
    low & 0xffff | high << 16
}

macro_rules! entry_points {
    ($prefix:ident, $scalar:ty, $lanes:literal) => { paste::paste! { multiversion! {
        pub(super) fn [<$prefix _add_scaled>](s: S, modulus: &Modulus, cell: &mut Cell, a: $scalar, lanes: &[i32; $lanes]) {
            Ops::new(s, modulus).add_scaled(cell, a.into(), lanes);
        }

        pub(super) fn [<$prefix _drain>](s: S, modulus: &Modulus, cell: &mut Cell) -> ([i32; $lanes], u64) {
            drain(s, modulus, cell)
        }

        pub(super) fn [<$prefix _add_row>](
            s: S, modulus: &Modulus, block: &mut [Cell], columns: &[u32], row: &[$scalar], by: &[i32; $lanes],
        ) {
            Ops::new(s, modulus).add_row(block, columns, row, by);
        }

        pub(super) fn [<$prefix _add_product>](
            s: S, modulus: &Modulus, cell: &mut Cell, matrix: &[[i32; $lanes]], vector: &[i32; $lanes], mask: u64,
        ) {
            Ops::new(s, modulus).add_product(modulus, cell, matrix, vector, mask);
        }
    }}};
}

entry_points!(narrow, i16, 32);
entry_points!(wide, i32, 16);

multiversion! {
    /// A step is two rows, whose coefficients are interleaved a tile at a time. A last odd row pairs with itself times 0.
    pub(super) fn narrow_add_rows(s: S, modulus: &Modulus, block: &mut [Cell], columns: &[u32], rows: &[Scaled<i16, 32>]) {
        let mut by = [Cell::default(); GROUP / 2];
        for (by, two) in by.iter_mut().zip(rows.chunks(2)) {
            let (low, high) = (two[0].1, two.get(1).map_or(&[0; 32], |row| row.1));
            for j in 0..32 {
                by.0[j] = pair(low[j], high[j]);
            }
        }
        let mut pairs = [[0; TILE]; GROUP / 2];
        for (tile, columns) in columns.chunks(TILE).enumerate() {
            for (pairs, two) in pairs.iter_mut().zip(rows.chunks(2)) {
                let [low, high] = [two[0], two[two.len() - 1]].map(|row| &row.0[tile * TILE..][..columns.len()]);
                for (both, (&low, &high)) in pairs.iter_mut().zip(low.iter().zip(high)) {
                    *both = pair(low.into(), high.into());
                }
            }
            let steps: [&[i32]; GROUP / 2] = from_fn(|k| &pairs[k][..]);
            Ops::<S, 32>::new(s, modulus).add_tile(modulus.steps, block, columns, &steps[..rows.len().div_ceil(2)], &by);
        }
    }

    pub(super) fn wide_add_rows(s: S, modulus: &Modulus, block: &mut [Cell], columns: &[u32], rows: &[Scaled<i32, 16>]) {
        let (ops, mut by) = (Ops::new(s, modulus), [Cell::default(); GROUP]);
        for (by, row) in by.iter_mut().zip(rows) {
            for v in 0..Ops::<S, 16>::VECTORS {
                s.store(ops.lanes(row.1, v), &mut by.0[v * S::WIDTH..]);
            }
        }
        for (tile, columns) in columns.chunks(TILE).enumerate() {
            let steps: [&[i32]; GROUP] = from_fn(|k| rows.get(k).map_or(&[][..], |row| &row.0[tile * TILE..]));
            ops.add_tile(modulus.steps, block, columns, &steps[..rows.len()], &by);
        }
    }
}
