//! The inner loops. A column's sums are a plane for each modulus, and then one that counts.

#![allow(unsafe_code)]

use core::iter::repeat;
use sigbasis_runtime::Random;

use super::plane::{BOTH, HIGH, Halves, LANES, LOW, Lanewise, Packed, Plane};
use super::system::{self, BITS, HEADROOM, MAX_LIMBS, MAX_MODULI, System};
use crate::kernel::Mask;
use crate::kernel::simd::{Simd, multiversion};

pub const GROUP: usize = 16;

/// A block outgrows the caches, so sums are fetched this many terms before they are needed.
const AHEAD: usize = 4;

/// The products that a word takes on top of a folded sum.
const PER_WORD: usize = (1 << (64 - 2 * BITS)) - 1;

/// Positions in the plane that counts: the products since the last fold, the folds since the last reduction, and the
/// halves that were added to.
const PRODUCTS: usize = 0;
const FOLDS: usize = 1;
const TOUCHED: usize = 2;

/// The residues of a row's coefficients, one coefficient after another, and its multipliers.
#[derive(Clone, Copy)]
pub struct Reducer<'a> {
    pub row: &'a [u32],
    pub by: &'a [Packed],
}

#[inline]
pub fn is_empty(system: &System, sums: &[Plane]) -> bool {
    sums[system.moduli.len()].0[PRODUCTS] == 0
}

/// Makes room for up to `GROUP` products. It keeps as much again spare, for a column that occurs twice in a tile.
#[inline(always)]
fn reserve(system: &System, sums: &mut [Plane], products: usize, halves: u64) {
    let counts = &mut sums[system.moduli.len()].0;
    counts[PRODUCTS] += products as i32;
    counts[TOUCHED] |= halves as i32;
    if counts[PRODUCTS] as usize > PER_WORD - GROUP {
        fold(system.set, system, sums);
        sums[system.moduli.len()].0[PRODUCTS] = products as i32;
    }
}

/// One call of [`add_rows`]. Every reducer has a multiplier for each modulus, and `room` residues for each column, and
/// `room` is at least the number of moduli.
struct Addition<'a> {
    system: &'a System,
    room: usize,
    columns: &'a [u32],
    rows: &'a [Reducer<'a>],
}

impl Addition<'_> {
    #[inline(always)]
    fn run<S: Simd, const BUSY: u64>(&self, on: Halves<S, BUSY>, block: &mut [Plane]) {
        if let [reducer] = *self.rows {
            // A row alone passes over the zeros that it was padded with.
            for (place, residues) in reducer.row.chunks_exact(self.room).take(self.columns.len()).enumerate() {
                if residues[0] != 0 || residues.iter().fold(0, |any, residue| any | residue) != 0 {
                    self.add_tile::<S, BUSY, 1>(on, block, place, &[reducer]);
                }
            }
            return;
        }
        for pair in 0..self.columns.len() / 2 {
            self.add_tile::<S, BUSY, 2>(on, block, 2 * pair, self.rows);
        }
        if self.columns.len() % 2 == 1 {
            self.add_tile::<S, BUSY, 1>(on, block, self.columns.len() - 1, self.rows);
        }
    }

    /// Adds the terms in the `C` places from `start`, for rows that are among this call's. For each modulus, the
    /// products of all of them meet in registers.
    #[inline(always)]
    fn add_tile<S: Simd, const BUSY: u64, const C: usize>(
        &self,
        on: Halves<S, BUSY>,
        block: &mut [Plane],
        start: usize,
        rows: &[Reducer],
    ) {
        let Self { system, room, columns, .. } = *self;
        let (moduli, mut offsets, mut ahead) = (system.moduli.len(), [0; C], [block.as_ptr(); C]);
        for c in 0..C {
            offsets[c] = columns[start + c] as usize * (room + 1);
            ahead[c] = ahead[c].wrapping_add(columns[(start + c + AHEAD).min(columns.len() - 1)] as usize * (room + 1));
            on.0.prefetch(ahead[c].wrapping_add(moduli).cast());
            reserve(system, &mut block[offsets[c]..], rows.len(), BUSY);
        }
        for i in 0..moduli {
            let mut sums = [Plane::ZERO; C];
            for Reducer { row, by } in rows {
                // SAFETY: the invariant of `Addition`.
                let by = unsafe { by.get_unchecked(i) }.widen(on.0);
                for (c, sum) in sums.iter_mut().enumerate() {
                    // SAFETY: the invariant of `Addition`, as `columns` was indexed at this place above.
                    *sum = on.mul_add(*sum, by, *unsafe { row.get_unchecked((start + c) * room + i) });
                }
            }
            for c in 0..C {
                on.prefetch(ahead[c].wrapping_add(i));
                on.add_to(&mut block[offsets[c] + i], &sums[c]);
            }
        }
    }
}

/// The residues of the integers with these limbs, in the lanes of the mask.
#[inline(always)]
fn to_residues<S: Simd, const BUSY: u64>(
    on: Halves<S, BUSY>,
    system: &System,
    limbs: &[Plane],
    mask: u64,
    lanes: &mut [Packed],
) {
    let ones = Packed::ones(mask);
    for (packed, modulus) in lanes.iter_mut().zip(&system.moduli) {
        *packed = modulus.residue(on, limbs).narrow(on.0).and(&ones);
    }
}

#[inline(always)]
fn drain_halves<S: Simd, const BUSY: u64>(
    on: Halves<S, BUSY>,
    system: &System,
    sums: &mut [Plane],
    limbs: &mut [Plane],
    lanes: &mut [Packed],
) -> u64 {
    let (sums, limbs) = (&mut sums[..=system.moduli.len()], &mut limbs[..system.limbs()]);
    system.reduce(on, sums, limbs);
    sums.fill(Plane::ZERO);
    // The value 0 is the integer 0 or p.
    let packed = &mut lanes[..limbs.len()];
    for (packed, limb) in packed.iter_mut().zip(&*limbs) {
        *packed = limb.narrow(on.0);
    }
    let nonzero = Packed::differ(on.0, packed, repeat(0)) & Packed::differ(on.0, packed, system.prime.iter().copied());
    if nonzero == 0 {
        packed.fill(Packed::ZERO)
    } else {
        to_residues(on, system, limbs, nonzero, lanes)
    }
    nonzero
}

/// Replaces sums by their values.
#[cold]
fn restart(system: &System, sums: &mut [Plane]) {
    let mut lanes = [Packed::ZERO; MAX_MODULI];
    drain(system.set, system, sums, &mut [Plane::ZERO; MAX_LIMBS], &mut lanes);
    for (plane, packed) in sums[..system.moduli.len()].iter_mut().zip(lanes) {
        (0..LANES).for_each(|lane| plane.set(lane, packed.get(lane)));
    }
    sums[system.moduli.len()].0[TOUCHED] = BOTH as i32;
}

multiversion! {
    /// Shrinks the words of sums, or the integers that they stand for if those are nearly full.
    fn fold(s: S, system: &System, sums: &mut [Plane]) {
        let folds = &mut sums[system.moduli.len()].0[FOLDS];
        *folds += 1;
        if (*folds as usize + 1) * PER_WORD >= 1 << HEADROOM {
            return restart(system, sums);
        }
        for (plane, modulus) in sums.iter_mut().zip(&system.moduli) {
            *plane = modulus.fold_word(Halves::<S, BOTH>(s), *plane);
        }
    }

    /// A coefficient takes `room` residues, and a column of the block one more planes than that.
    pub fn add_rows(s: S, system: &System, block: &mut [Plane], room: usize, columns: &[u32], rows: &[Reducer]) {
        let moduli = system.moduli.len();
        assert!(moduli <= room && rows.len() <= GROUP);
        assert!(rows.iter().all(|reducer| reducer.by.len() >= moduli && reducer.row.len() / room >= columns.len()));
        let (addition, mut busy) = (Addition { system, room, columns, rows }, 0);
        for reducer in rows {
            if busy & LOW == 0 || busy & HIGH == 0 {
                busy |= Packed::differ(s, &reducer.by[..moduli], repeat(0));
            }
        }
        match (busy & LOW, busy & HIGH) {
            (0, 0) => {}
            (_, 0) => addition.run(Halves::<S, LOW>(s), block),
            (0, _) => addition.run(Halves::<S, HIGH>(s), block),
            _ => addition.run(Halves::<S, BOTH>(s), block),
        }
    }

    pub fn add_product(s: S, system: &System, sums: &mut [Plane], matrix: &[Packed], vector: &[Packed], mask: u64) {
        const { assert!(LANES <= GROUP) };
        reserve(system, sums, mask.count(), BOTH);
        for (i, plane) in sums[..system.moduli.len()].iter_mut().enumerate() {
            let mut sum = *plane;
            for j in mask.lanes() {
                sum = Halves::<S, BOTH>(s).mul_add(sum, matrix[j * vector.len() + i].widen(s), vector[i].get(j));
            }
            *plane = sum;
        }
    }

    /// Writes the values of the sums over zeros, and tells which are not 0. `limbs` is scratch space.
    pub fn drain(s: S, system: &System, sums: &mut [Plane], limbs: &mut [Plane], lanes: &mut [Packed]) -> u64 {
        if sums[system.moduli.len()].0[TOUCHED] as u64 == LOW {
            drain_halves(Halves::<S, LOW>(s), system, sums, limbs, lanes)
        } else {
            drain_halves(Halves::<S, BOTH>(s), system, sums, limbs, lanes)
        }
    }

    /// Draws an element for each lane. `limbs` is scratch space.
    pub fn random(s: S, system: &System, rng: &mut Random, limbs: &mut [Plane], lanes: &mut [Packed]) {
        let limbs = &mut limbs[..system.limbs()];
        for lane in 0..LANES {
            let n = system.random(rng);
            limbs.iter_mut().enumerate().for_each(|(position, plane)| plane.set(lane, system::limb(&n, position)));
        }
        to_residues(Halves::<S, BOTH>(s), system, limbs, BOTH, lanes);
    }
}
