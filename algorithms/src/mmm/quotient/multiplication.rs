//! The matrix of multiplication by an element z, on the field's kernel.
//!
//! Row i is z·sᵢ on the staircase. For a variable most such products are on the staircase themselves, and their rows are
//! kept as indices.

use ark_std::{boxed::Box, vec, vec::Vec};

use sigbasis_algebra::kernel::{InstructionSet, Kernel, KernelJob, Mask};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Index, Monitor, Seed, parallel};

use crate::mmm::krylov::{Blocks, Operator};
use crate::mmm::{Place, Tuning};

/// A square matrix whose rows start as zero. It hides the type of the kernel.
pub trait Multiplication<F: Field> {
    /// Sets a row to a unit vector.
    fn set_unit(&mut self, row: Place, column: Place);

    /// Sets a row to the sum of some terms, in distinct columns.
    fn set_row(&mut self, row: Place, terms: &[(Place, F::Elem)]);

    /// A row vector times the matrix.
    fn times(&self, vector: &[F::Elem], monitor: &mut Monitor) -> Result<Vec<F::Elem>>;

    /// The Krylov sequences of some vectors, as [`Blocks::sequences`] gives them.
    fn sequences(&self, vectors: &[Vec<F::Elem>], monitor: &mut Monitor) -> Result<Option<Vec<Vec<F::Elem>>>>;

    fn bytes(&self) -> usize;
}

pub fn new_multiplication<F: Field>(
    field: &F,
    size: usize,
    tuning: Tuning,
    monitor: &Monitor,
) -> Box<dyn Multiplication<F>> {
    field.with_kernel(New { size, tuning, set: monitor.instruction_set() })
}

struct New {
    size: usize,
    tuning: Tuning,
    set: InstructionSet,
}

impl<F: Field> KernelJob<F> for New {
    type Output = Box<dyn Multiplication<F>>;

    fn instruction_set(&self) -> InstructionSet {
        self.set
    }

    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output {
        let (units, sparse, dense, panels) = Default::default();
        Box::new(Rows { kernel, size: self.size, tuning: self.tuning, units, sparse, dense, panels })
    }
}

type Elem<K> = <<K as Kernel>::Field as Field>::Elem;

struct Rows<K: Kernel> {
    kernel: K,
    size: usize,
    tuning: Tuning,
    /// The row and the column of each unit row.
    units: Vec<(Place, Place)>,
    /// The row, the column and the value of each entry of the rows that have few.
    sparse: Vec<(Place, Place, Elem<K>)>,
    /// The other rows.
    dense: Vec<Place>,
    /// For each run of as many dense rows as there are lanes, its square tiles from left to right.
    panels: Vec<Vec<K::Lanes>>,
}

impl<K: Kernel> Rows<K> {
    /// The number of tiles in a panel.
    fn tiles(&self) -> usize {
        self.size.div_ceil(K::LANES)
    }

    /// The panel, the line within it, and the lane of an entry. The row is counted among the dense ones.
    fn locate(row: usize, column: usize) -> (usize, usize, usize) {
        let tile = column / K::LANES;
        (row / K::LANES, tile * K::LANES + row % K::LANES, column % K::LANES)
    }

    /// The coordinates of a vector that multiply the rows of one panel, and which of them are not zero.
    fn factors(&self, rows: &[Place], vector: &[Elem<K>]) -> (K::Lanes, K::Mask) {
        let kernel = &self.kernel;
        let (mut lanes, mut mask) = (kernel.zero_lanes(), K::Mask::default());
        for (lane, row) in rows.iter().enumerate() {
            let a = &vector[row.get()];
            if !kernel.field().is_zero(a) {
                kernel.set(&mut lanes, lane, kernel.encode(a));
                mask = mask.or(K::Mask::lane(lane));
            }
        }
        (lanes, mask)
    }

    /// A row vector times the dense rows alone.
    fn times_dense(&self, vector: &[Elem<K>], monitor: &mut Monitor) -> Result<Vec<Elem<K>>> {
        let kernel = &self.kernel;
        let factors: Vec<_> = self.dense.chunks(K::LANES).map(|rows| self.factors(rows, vector)).collect();
        let mut sums = vec![kernel.zero_sums(); self.tiles()];
        let threads = monitor.threads().min(self.dense_bytes() / self.tuning.bytes_per_thread);
        let shared = &*monitor;
        parallel::pieces(threads, &mut sums, |first_tile, sums| {
            let needed = self.panels.iter().zip(&factors).filter(|(_, (_, mask))| !mask.is_empty());
            for (panel, (factors, mask)) in needed.take_while(|_| shared.check().is_ok()) {
                let tiles = panel[first_tile * K::LANES..].chunks(K::LANES);
                for (sums, tile) in sums.iter_mut().zip(tiles) {
                    kernel.add_product(sums, tile, factors, *mask);
                }
            }
        });
        monitor.check()?;
        monitor.tick(self.dense_bytes() / 16)?;

        let mut product = Vec::with_capacity(self.size);
        for sums in &mut sums {
            let (lanes, _) = kernel.drain(sums);
            let width = K::LANES.min(self.size - product.len());
            product.extend((0..width).map(|lane| kernel.decode(&kernel.get(&lanes, lane))));
        }
        Ok(product)
    }

    fn dense_bytes(&self) -> usize {
        self.panels.len() * self.tiles() * K::LANES * size_of::<K::Lanes>()
    }
}

impl<F: Field, K: Kernel<Field = F>> Multiplication<F> for Rows<K> {
    fn set_unit(&mut self, row: Place, column: Place) {
        debug_assert!(row.get() < self.size && column.get() < self.size);
        self.units.push((row, column));
    }

    fn set_row(&mut self, row: Place, terms: &[(Place, F::Elem)]) {
        // A sparse entry costs about as much as two whole vectors of a dense row.
        if 2 * terms.len() * K::LANES <= self.size {
            self.sparse.extend(terms.iter().map(|(column, a)| (row, *column, a.clone())));
            return;
        }
        let kernel = &self.kernel;
        if self.dense.len().is_multiple_of(K::LANES) {
            self.panels.push(vec![kernel.zero_lanes(); self.tiles() * K::LANES]);
        }
        for (column, a) in terms {
            let (panel, line, lane) = Self::locate(self.dense.len(), column.get());
            kernel.set(&mut self.panels[panel][line], lane, kernel.encode(a));
        }
        self.dense.push(row);
    }

    fn times(&self, vector: &[F::Elem], monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        debug_assert_eq!(vector.len(), self.size);
        let field = self.kernel.field();
        let mut product = self.times_dense(vector, monitor)?;
        for (row, column) in &self.units {
            let sum = &mut product[column.get()];
            *sum = field.add(sum, &vector[row.get()]);
        }
        for (row, column, a) in &self.sparse {
            let sum = &mut product[column.get()];
            *sum = field.add(sum, &field.mul(a, &vector[row.get()]));
        }
        monitor.tick(self.units.len() + 4 * self.sparse.len())?;
        Ok(product)
    }

    fn sequences(&self, vectors: &[Vec<F::Elem>], monitor: &mut Monitor) -> Result<Option<Vec<Vec<F::Elem>>>> {
        // The method cannot succeed without random elements, nor on bits, so it is not even compiled for those.
        if const { F::IS_RATIONALS || K::LANES > 64 } {
            return Ok(None);
        }
        let Self { kernel, size, tuning, units, sparse, dense, panels } = self;
        let entry = |row: usize, column: usize| {
            let (panel, line, lane) = Self::locate(row, column);
            kernel.get(&panels[panel][line], lane)
        };
        let z = Operator { size: *size, units, sparse, dense, entry: &entry };
        let mut random = Seed::of(units).random(monitor);
        Blocks::new(kernel, tuning).sequences(&z, vectors, &mut random, monitor)
    }

    fn bytes(&self) -> usize {
        size_of_val(self.units.as_slice()) + size_of_val(self.sparse.as_slice()) + self.dense_bytes()
    }
}
