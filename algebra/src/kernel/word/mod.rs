//! The kernels for odd primes below 2^31.
//!
//! Elements are centred, |a| ≤ p/2. A column's sums are 128 bytes: 32 lanes of 32 bits below 2^16 (*narrow*), and 16
//! lanes of 64 bits above (*wide*). Each sum stays in [0, M) for a multiple M of p. Several products t are added up
//! first, with |t| < M; then min(t, t + M) and min(s, s − M), taken unsigned, keep the range without a division.

mod loops;

use ark_std::{
    rand::{Rng, RngCore},
    vec::Vec,
};
use sigbasis_runtime::Random;

use super::{InstructionSet, Kernel, Multiple};
use crate::field::Residues;

/// The sums of one column.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Cell([i32; 32]);

const GROUP: usize = 16;

/// A row's coefficients, and its multiplier for each lane.
type Scaled<'a, C, const LANES: usize> = (&'a [C], &'a [i32; LANES]);

#[derive(Clone, Copy)]
struct Modulus {
    p: i32,
    reciprocal: f64,
    /// M for narrow lanes, and M / 2^32 for wide ones.
    bound: i32,
    /// How many vector products may be added up before a correction.
    steps: usize,
}

impl Modulus {
    fn new(p: u32) -> Self {
        let (bound, steps) = if p < 1 << 16 {
            // A step is two products, at most (p − 1)² / 2.
            let step = p * (p / 2);
            let steps = (i32::MAX as u32 / step).min(4);
            (step * steps, steps as usize)
        } else {
            // Eight products are below 2p² < p·2^32.
            (p, 8)
        };
        Self { p: p as i32, reciprocal: 1.0 / f64::from(p), bound: bound as i32, steps }
    }

    /// From (−p, p) to the centred range.
    #[inline(always)]
    fn centre(self, a: i32) -> i32 {
        let half = self.p / 2;
        a - if a > half { self.p } else { 0 } + if a < -half { self.p } else { 0 }
    }
}

macro_rules! kernel {
    ($(#[$doc:meta])* $name:ident, $prefix:ident, $scalar:ty, $lanes:literal) => { paste::paste! {
        $(#[$doc])*
        pub struct $name<F> {
            field: F,
            modulus: Modulus,
            set: InstructionSet,
        }

        impl<F> $name<F> {
            pub fn new(field: F, p: u32, set: InstructionSet) -> Self {
                Self { field, modulus: Modulus::new(p), set }
            }
        }

        impl<F: Residues> Kernel for $name<F> {
            type Field = F;
            type Scalar = $scalar;
            type Row = Vec<$scalar>;
            type Lanes = [i32; $lanes];
            type Sums = Cell;
            type Mask = u64;

            const LANES: usize = $lanes;
            const GROUP: usize = GROUP;

            fn field(&self) -> &F {
                &self.field
            }

            #[inline]
            fn encode(&self, a: &F::Elem) -> $scalar {
                let mut words = [0];
                self.field.to_words(a, &mut words);
                self.modulus.centre(words[0] as i32) as $scalar
            }

            #[inline]
            fn decode(&self, &a: &$scalar) -> F::Elem {
                let a = i32::from(a);
                self.field.of_words(&[(a + ((a >> 31) & self.modulus.p)) as u64])
            }

            #[inline]
            fn zero_lanes(&self) -> Self::Lanes {
                [0; $lanes]
            }

            #[inline]
            fn zero_sums(&self) -> Cell {
                Cell::default()
            }

            #[inline]
            fn get(&self, lanes: &Self::Lanes, lane: usize) -> $scalar {
                lanes[lane] as $scalar
            }

            #[inline]
            fn set(&self, lanes: &mut Self::Lanes, lane: usize, a: $scalar) {
                lanes[lane] = a.into();
            }

            #[inline]
            fn add_scaled(&self, sums: &mut Cell, a: &$scalar, lanes: &Self::Lanes) {
                loops::[<$prefix _add_scaled>](self.set, &self.modulus, sums, *a, lanes);
            }

            #[inline]
            fn drain(&self, sums: &mut Cell) -> (Self::Lanes, u64) {
                loops::[<$prefix _drain>](self.set, &self.modulus, sums)
            }

            #[inline]
            fn add_rows(&self, block: &mut [Cell], columns: &[u32], rows: &[Multiple<Self>]) {
                if let [Multiple { row, skip, by }] = rows {
                    return loops::[<$prefix _add_row>](self.set, &self.modulus, block, columns, &row[*skip..], by);
                }
                let mut scaled: [Scaled<$scalar, $lanes>; GROUP] = [(&[], &[0; $lanes]); GROUP];
                for (scaled, Multiple { row, skip, by }) in scaled.iter_mut().zip(rows) {
                    *scaled = (&row[*skip..], by);
                }
                loops::[<$prefix _add_rows>](self.set, &self.modulus, block, columns, &scaled[..rows.len()]);
            }

            #[inline]
            fn add_product(&self, sums: &mut Cell, matrix: &[Self::Lanes], vector: &Self::Lanes, mask: u64) {
                loops::[<$prefix _add_product>](self.set, &self.modulus, sums, matrix, vector, mask);
            }

            #[inline]
            fn select(&self, lanes: &Self::Lanes, mask: u64) -> Self::Lanes {
                const BITS: [u32; 32] = {
                    let (mut bits, mut j) = ([0; 32], 0);
                    while j < 32 {
                        (bits[j], j) = (1 << j, j + 1);
                    }
                    bits
                };
                core::array::from_fn(|j| if mask as u32 & BITS[j] == 0 { 0 } else { lanes[j] })
            }

            #[inline]
            fn clear(&self, sums: &mut Cell, lane: usize) {
                const WORDS: usize = 32 / $lanes;
                sums.0[WORDS * lane..][..WORDS].fill(0);
            }

            fn random(&self, rng: &mut Random) -> Option<Self::Lanes> {
                Some(random(self.modulus.p as u32, rng))
            }
        }
    }};
}

kernel!(
    /// For odd primes below 2^16. One instruction multiplies two rows.
    Narrow, narrow, i16, 32
);
kernel!(
    /// For primes between 2^16 and 2^31.
    Wide, wide, i32, 16
);

/// Lemire's unbiased draw, on words fetched together.
fn random<const LANES: usize>(p: u32, rng: &mut Random) -> [i32; LANES] {
    let mut words = [0u32; LANES];
    rng.fill(&mut words[..]);
    let threshold = p.wrapping_neg() % p;
    words.map(|mut word| {
        while word.wrapping_mul(p) < threshold {
            word = rng.next_u32();
        }
        ((u64::from(word) * u64::from(p)) >> 32) as i32 - (p / 2) as i32
    })
}
