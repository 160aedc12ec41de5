//! The matrix of multiplication by a variable, on the field's kernel.
//!
//! Row i is x·sᵢ on the staircase. Most such products are on the staircase themselves, and their rows are kept as indices.

use ark_std::{boxed::Box, vec, vec::Vec};

use sigbasis_algebra::kernel::{InstructionSet, Kernel, KernelJob, Mask};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Monitor, digest, parallel};

use crate::mmm::krylov::{Blocks, Operator};

/// The bytes of a matrix that are worth a thread, in one product.
const BYTES_PER_THREAD: usize = 1 << 20;

/// A square matrix whose rows start as zero.
pub trait Multiplication<F: Field> {
    /// Sets a row to a unit vector.
    fn set_unit(&mut self, row: usize, column: usize);

    /// Sets a row to the sum of some terms, in distinct columns.
    fn set_row(&mut self, row: usize, terms: &[(u32, F::Elem)]);

    /// A row vector times the matrix.
    fn times(&self, vector: &[F::Elem], monitor: &mut Monitor) -> Result<Vec<F::Elem>>;

    /// The Krylov sequences of some vectors, as [`Blocks::sequences`] gives them.
    fn sequences(&self, vectors: &[Vec<F::Elem>], monitor: &mut Monitor) -> Result<Option<Vec<Vec<F::Elem>>>>;

    fn bytes(&self) -> usize;
}

pub fn new_multiplication<F: Field>(field: &F, size: usize, monitor: &Monitor) -> Box<dyn Multiplication<F>> {
    field.with_kernel(New { size, set: monitor.instruction_set() })
}

struct New {
    size: usize,
    set: InstructionSet,
}

impl<F: Field> KernelJob<F> for New {
    type Output = Box<dyn Multiplication<F>>;

    fn instruction_set(&self) -> InstructionSet {
        self.set
    }

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
        let (units, sparse, dense, panels) = Default::default();
        Box::new(Rows { kernel, size: self.size, units, sparse, dense, panels })
    }
}

struct Rows<K: Kernel> {
    kernel: K,
    size: usize,
    /// The row and the column of each unit row.
    units: Vec<(u32, u32)>,
    /// The entries of the rows that have few.
    sparse: Vec<(u32, u32, <K::Field as Field>::Elem)>,
    /// The other rows.
    dense: Vec<u32>,
    /// For each run of as many dense rows as there are lanes, its square tiles from left to right.
    panels: Vec<Vec<K::Lanes>>,
}

impl<K: Kernel> Rows<K> {
    fn tiles(&self) -> usize {
        self.size.div_ceil(K::LANES)
    }
}

impl<F: Field, K: Kernel<Field = F>> Multiplication<F> for Rows<K> {
    fn set_unit(&mut self, row: usize, column: usize) {
        self.units.push((row as u32, column as u32));
    }

    fn set_row(&mut self, row: usize, terms: &[(u32, F::Elem)]) {
        if terms.len() * K::LANES * 2 <= self.size {
            return self.sparse.extend(terms.iter().map(|(column, a)| (row as u32, *column, a.clone())));
        }
        let (kernel, panel, line) = (&self.kernel, self.dense.len() / K::LANES, self.dense.len() % K::LANES);
        if line == 0 {
            self.panels.push(vec![kernel.zero_lanes(); self.tiles() * K::LANES]);
        }
        for (column, a) in terms {
            let (tile, lane) = (*column as usize / K::LANES, *column as usize % K::LANES);
            kernel.set(&mut self.panels[panel][tile * K::LANES + line], lane, kernel.encode(a));
        }
        self.dense.push(row as u32);
    }

    fn times(&self, vector: &[F::Elem], monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let (kernel, field) = (&self.kernel, self.kernel.field());
        let gather = |rows: &[u32]| {
            let (mut lanes, mut mask) = (kernel.zero_lanes(), K::Mask::default());
            for (lane, a) in rows.iter().map(|&row| &vector[row as usize]).enumerate() {
                if !field.is_zero(a) {
                    kernel.set(&mut lanes, lane, kernel.encode(a));
                    mask = mask.or(K::Mask::lane(lane));
                }
            }
            (lanes, mask)
        };
        let factors: Vec<_> = self.dense.chunks(K::LANES).map(gather).collect();
        let mut sums = vec![kernel.zero_sums(); self.tiles()];
        let shared = &*monitor;
        parallel::pieces(monitor.threads().min(self.bytes() / BYTES_PER_THREAD), &mut sums, |first, sums| {
            for (panel, (factors, mask)) in self.panels.iter().zip(&factors).filter(|(_, (_, mask))| !mask.is_empty()) {
                if shared.check().is_err() {
                    return;
                }
                for (sums, tile) in sums.iter_mut().zip(panel[first * K::LANES..].chunks(K::LANES)) {
                    kernel.add_product(sums, tile, factors, *mask);
                }
            }
        });
        monitor.check()?;

        let mut product = Vec::with_capacity(self.size);
        for sums in &mut sums {
            let (lanes, _) = kernel.drain(sums);
            let width = K::LANES.min(self.size - product.len());
            product.extend((0..width).map(|lane| kernel.decode(&kernel.get(&lanes, lane))));
        }
        for &(row, column) in &self.units {
            product[column as usize] = field.add(&product[column as usize], &vector[row as usize]);
        }
        for (row, column, a) in &self.sparse {
            product[*column as usize] = field.add(&product[*column as usize], &field.mul(a, &vector[*row as usize]));
        }
        Ok(product)
    }

    fn sequences(&self, vectors: &[Vec<F::Elem>], monitor: &mut Monitor) -> Result<Option<Vec<Vec<F::Elem>>>> {
        if const { F::IS_RATIONALS || K::LANES > 64 } {
            return Ok(None);
        }
        let Self { kernel, size, units, sparse, dense, panels } = self;
        let entry = |row: usize, column: usize| {
            kernel.get(&panels[row / K::LANES][column / K::LANES * K::LANES + row % K::LANES], column % K::LANES)
        };
        let (z, mut random) =
            (Operator { size: *size, units, sparse, dense, entry: &entry }, monitor.random(digest(units)));
        let width = monitor.shrunk().map_or(K::LANES, |lanes| lanes.min(K::LANES));
        Blocks::new(kernel, width).sequences(&z, vectors, &mut random, monitor)
    }

    fn bytes(&self) -> usize {
        let lists = size_of_val(self.units.as_slice()) + size_of_val(self.sparse.as_slice());
        lists + self.panels.len() * self.tiles() * K::LANES * size_of::<K::Lanes>()
    }
}
