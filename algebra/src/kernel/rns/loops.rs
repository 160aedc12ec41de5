//! The inner loops. A column's sums are a plane for each modulus, and then one that counts.

#![allow(unsafe_code)]

use ark_std::rand::RngCore;

use super::plane::{AllLanes, LANES, Lanewise, Packed, Plane};
use super::system::{self, BITS, HEADROOM, MAX_LIMBS, MAX_MODULI, System};
use crate::kernel::Mask;
use crate::kernel::simd::{Simd, multiversion};

pub const GROUP: usize = 16;

/// The products that a word takes on top of a folded sum.
const PER_WORD: usize = (1 << (64 - 2 * BITS)) - 1;

/// Positions in the plane that counts: the products since the last fold, and the folds since the last reduction.
const PRODUCTS: usize = 0;
const FOLDS: usize = 1;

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
fn reserve(system: &System, sums: &mut [Plane], products: usize) {
    let count = &mut sums[system.moduli.len()].0[PRODUCTS];
    *count += products as i32;
    if *count as usize > PER_WORD - GROUP {
        fold(system.set, system, sums);
        sums[system.moduli.len()].0[PRODUCTS] = products as i32;
    }
}

/// Adds the coefficients at `start`, and at the `C` − 1 places after it, into the sums at these offsets. For each
/// modulus the products of the whole group meet in registers.
///
/// # Safety
/// Every reducer has a multiplier for each modulus, and a residue for each modulus at each of those places.
#[inline(always)]
unsafe fn add_tile<S: Simd, const C: usize>(
    s: S,
    moduli: usize,
    block: &mut [Plane],
    offsets: [usize; C],
    rows: &[Reducer],
    (start, room): (usize, usize),
) {
    let on = AllLanes(s);
    for i in 0..moduli {
        let mut sums = [Plane::ZERO; C];
        for Reducer { row, by } in rows {
            // SAFETY: the caller's promise.
            let by = unsafe { by.get_unchecked(i) }.widen(s);
            for (c, sum) in sums.iter_mut().enumerate() {
                // SAFETY: the caller's promise.
                *sum = on.mul_add(*sum, by, *unsafe { row.get_unchecked(start + c * room + i) });
            }
        }
        for c in 0..C {
            let plane = &mut block[offsets[c] + i];
            *plane = on.add(*plane, sums[c]);
        }
    }
}

#[inline(always)]
fn to_residues<S: Simd>(s: S, system: &System, limbs: &[Plane], lanes: &mut [Packed]) {
    for (packed, modulus) in lanes.iter_mut().zip(&system.moduli) {
        *packed = modulus.residue(AllLanes(s), limbs).narrow(s);
    }
}

/// Replaces sums by their values.
#[cold]
fn restart(system: &System, sums: &mut [Plane]) {
    let mut lanes = [Packed::ZERO; MAX_MODULI];
    drain(system.set, system, sums, &mut [Plane::ZERO; MAX_LIMBS], &mut lanes);
    for (plane, packed) in sums[..system.moduli.len()].iter_mut().zip(lanes) {
        (0..LANES).for_each(|lane| plane.set(lane, packed.0[lane] as u32));
    }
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
            *plane = modulus.fold_word(AllLanes(s), *plane);
        }
    }

    /// A coefficient takes `room` residues, and a column of the block one more planes than that.
    pub fn add_rows(s: S, system: &System, block: &mut [Plane], room: usize, columns: &[u32], rows: &[Reducer]) {
        let moduli = system.moduli.len();
        assert!(moduli <= room && rows.len() <= GROUP);
        assert!(rows.iter().all(|reducer| reducer.by.len() >= moduli && reducer.row.len() / room >= columns.len()));
        let (pairs, last) = columns.as_chunks::<2>();
        for (k, pair) in pairs.iter().enumerate() {
            let offsets = [pair[0] as usize * (room + 1), pair[1] as usize * (room + 1)];
            for offset in offsets {
                reserve(system, &mut block[offset..], rows.len());
            }
            // SAFETY: the assertions above, as these are the places 2k and 2k + 1 of `columns`.
            unsafe { add_tile(s, moduli, block, offsets, rows, (2 * k * room, room)) };
        }
        if let [column] = *last {
            let offset = column as usize * (room + 1);
            reserve(system, &mut block[offset..], rows.len());
            // SAFETY: the assertions above, as this is the last place of `columns`.
            unsafe { add_tile(s, moduli, block, [offset], rows, ((columns.len() - 1) * room, room)) };
        }
    }

    pub fn add_product(s: S, system: &System, sums: &mut [Plane], matrix: &[Packed], vector: &[Packed], mask: u64) {
        const { assert!(LANES <= GROUP) };
        reserve(system, sums, mask.count());
        for (i, plane) in sums[..system.moduli.len()].iter_mut().enumerate() {
            let mut sum = *plane;
            for j in mask.lanes() {
                sum = AllLanes(s).mul_add(sum, matrix[j * vector.len() + i].widen(s), vector[i].0[j] as u32);
            }
            *plane = sum;
        }
    }

    /// Writes the values of the sums, and tells which are not 0. `limbs` is scratch space.
    pub fn drain(s: S, system: &System, sums: &mut [Plane], limbs: &mut [Plane], lanes: &mut [Packed]) -> u64 {
        let (sums, limbs) = (&mut sums[..=system.moduli.len()], &mut limbs[..system.limbs()]);
        system.reduce(AllLanes(s), sums, limbs);
        sums.fill(Plane::ZERO);
        // The value 0 is the integer 0 or p.
        let (mut not_zero, mut not_p) = (0, 0);
        for (limb, &of_p) in limbs.iter().zip(&system.prime) {
            not_zero |= limb.narrow(s).differ(s, 0);
            not_p |= limb.narrow(s).differ(s, of_p);
        }
        if not_zero & not_p != 0 {
            to_residues(s, system, limbs, lanes);
        }
        not_zero & not_p
    }

    /// Draws an element for each lane. `limbs` is scratch space.
    pub fn random(s: S, system: &System, rng: &mut dyn RngCore, limbs: &mut [Plane], lanes: &mut [Packed]) {
        let limbs = &mut limbs[..system.limbs()];
        for lane in 0..LANES {
            let n = system.random(rng);
            limbs.iter_mut().enumerate().for_each(|(position, plane)| plane.set(lane, system::limb(&n, position)));
        }
        to_residues(s, system, limbs, lanes);
    }
}
