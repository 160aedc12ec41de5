//! The kernel for primes of up to 512 bits, in a residue number system.
//!
//! An element is an integer of about the size of p, held as its residues modulo k primes of 28 bits. Their product
//! exceeds any sum of 2^11 products, so such a sum can be formed modulo each prime apart. At 256 bits that takes 19
//! multiplications a term, where limbs take 81. Only `drain` goes back to limbs, to reduce modulo p.
//!
//! The types here give the room, and the loops in [`loops`] take k at run time, so they are compiled only once.

mod loops;
mod plane;
mod system;

use ark_std::vec::Vec;
use sigbasis_runtime::Random;

use self::loops::{GROUP, Reducer};
use self::plane::{LANES, Packed, Plane};
use self::system::{System, moduli_for};
use super::{Kernel, KernelJob, Multiple};
use crate::field::Residues;
use crate::field::words::WORDS;

/// The kernel with room for `K` moduli. Sums have `S` = `K` + 1 planes, of which one counts their products.
pub struct Rns<F, const K: usize, const S: usize> {
    field: F,
    system: System,
}

/// The kernels for odd primes of at most these many bits.
pub type Rns64<F> = Rns<F, { moduli_for(64) }, { moduli_for(64) + 1 }>;
pub type Rns128<F> = Rns<F, { moduli_for(128) }, { moduli_for(128) + 1 }>;
pub type Rns256<F> = Rns<F, { moduli_for(256) }, { moduli_for(256) + 1 }>;
pub type Rns512<F> = Rns<F, { moduli_for(512) }, { moduli_for(512) + 1 }>;

impl<F: Residues, const K: usize, const S: usize> Rns<F, K, S> {
    /// Runs a job on the kernel of this field.
    pub fn run<J: KernelJob<F>>(field: &F, job: J) -> J::Output {
        let system = System::new(&field.size().expect("a prime field has a size"), job.instruction_set());
        job.run(Self { field: field.clone(), system })
    }
}

impl<F: Residues, const K: usize, const S: usize> Kernel for Rns<F, K, S> {
    type Field = F;
    type Scalar = [u32; K];
    type Row = Vec<[u32; K]>;
    type Lanes = [Packed; K];
    type Sums = [Plane; S];
    type Mask = u64;

    const LANES: usize = LANES;
    const GROUP: usize = GROUP;

    fn field(&self) -> &F {
        &self.field
    }

    fn encode(&self, a: &F::Elem) -> [u32; K] {
        let (mut words, mut residues) = ([0; WORDS], [0; K]);
        self.field.to_words(a, &mut words[..self.system.words]);
        self.system.encode(&words, &mut residues);
        residues
    }

    fn decode(&self, a: &[u32; K]) -> F::Elem {
        self.field.of_words(&self.system.decode(a)[..self.system.words])
    }

    fn zero_lanes(&self) -> Self::Lanes {
        [Packed::ZERO; K]
    }

    fn zero_sums(&self) -> Self::Sums {
        [Plane::ZERO; S]
    }

    fn get(&self, lanes: &Self::Lanes, lane: usize) -> [u32; K] {
        core::array::from_fn(|i| lanes[i].get(lane))
    }

    fn set(&self, lanes: &mut Self::Lanes, lane: usize, a: [u32; K]) {
        lanes.iter_mut().zip(a).for_each(|(packed, residue)| packed.set(lane, residue));
    }

    fn add_scaled(&self, sums: &mut Self::Sums, a: &[u32; K], lanes: &Self::Lanes) {
        loops::add_rows(self.system.set, &self.system, sums, K, &[0], &[Reducer { row: a, by: lanes }]);
    }

    #[inline]
    fn drain(&self, sums: &mut Self::Sums) -> (Self::Lanes, u64) {
        let mut drained = (self.zero_lanes(), 0);
        if !loops::is_empty(&self.system, sums) {
            drained.1 = loops::drain(self.system.set, &self.system, sums, &mut [Plane::ZERO; K], &mut drained.0);
        }
        drained
    }

    fn add_rows(&self, block: &mut [Self::Sums], columns: &[u32], rows: &[Multiple<Self>]) {
        for rows in rows.chunks(GROUP) {
            let mut group = [Reducer { row: &[], by: &[] }; GROUP];
            for (reducer, Multiple { row, skip, by }) in group.iter_mut().zip(rows) {
                *reducer = Reducer { row: row[*skip..].as_flattened(), by: *by };
            }
            loops::add_rows(self.system.set, &self.system, block.as_flattened_mut(), K, columns, &group[..rows.len()]);
        }
    }

    fn add_product(&self, sums: &mut Self::Sums, matrix: &[Self::Lanes], vector: &Self::Lanes, mask: u64) {
        loops::add_product(self.system.set, &self.system, sums, matrix.as_flattened(), vector, mask);
    }

    fn select(&self, lanes: &Self::Lanes, mask: u64) -> Self::Lanes {
        let ones = Packed::ones(mask);
        core::array::from_fn(|i| lanes[i].and(&ones))
    }

    fn clear(&self, sums: &mut Self::Sums, lane: usize) {
        sums[..self.system.moduli.len()].iter_mut().for_each(|plane| plane.set(lane, 0));
    }

    fn rows(&self, columns: &[&Self::Lanes], lanes: &[(usize, usize)]) -> Vec<Self::Row> {
        // By columns, so that each is fetched once.
        let mut rows: Vec<_> = lanes.iter().map(|&(_, start)| Vec::with_capacity(columns.len() - start)).collect();
        for (position, column) in columns.iter().enumerate() {
            let begun = rows.iter_mut().zip(lanes).filter(|(_, (_, start))| *start <= position);
            begun.for_each(|(row, &(lane, _))| row.push(self.get(column, lane)));
        }
        rows
    }

    fn random(&self, rng: &mut Random) -> Option<Self::Lanes> {
        let mut lanes = self.zero_lanes();
        loops::random(self.system.set, &self.system, rng, &mut [Plane::ZERO; K], &mut lanes);
        Some(lanes)
    }
}
