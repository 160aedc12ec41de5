//! Row kernels: the only code in which fields differ.
//!
//! The algorithms reduce a *block* of rows at once, one row to a *lane*. The block is stored by columns, each an
//! unreduced [`Kernel::Sums`] across the lanes. Reducers are added to it with [`Kernel::add_rows`], which is where
//! the time goes, and a column is brought into the field only when the sweep reaches it, by [`Kernel::drain`].
//!
//! A field names its kernel in [`Field::with_kernel`]. [`Plain`] serves any field. `examples/own_field.rs` writes one.

mod bits;
mod carryless;
mod mask;
mod plain;
mod rns;
mod simd;
mod word;

use ark_std::vec::Vec;
use core::fmt;
use sigbasis_runtime::Random;

pub(crate) use carryless::Carryless;
pub use mask::{Mask, WideMask};
pub use plain::Plain;
pub use sigbasis_runtime::InstructionSet;
pub(crate) use {
    bits::Bits,
    rns::{Rns64, Rns128, Rns256, Rns512},
    word::{Narrow, Wide},
};

use crate::Field;

/// Arithmetic on blocks of rows. The provided methods are correct; override them for speed.
pub trait Kernel: Sized + Send + Sync + 'static {
    /// The field that it computes in.
    type Field: Field;

    /// An element in the kernel's own form.
    type Scalar: Clone + Send + Sync;

    /// The coefficients of a stored row. `Vec<Self::Scalar>` will do.
    type Row: Row<Self::Scalar>;

    /// One element for each lane.
    type Lanes: Clone + Send + Sync;

    /// One sum of products for each lane. It must take any number of them without overflow.
    type Sums: Clone + Send + Sync;

    /// A set of lanes. `u64` will do for up to 64.
    type Mask: Mask;

    /// The number of lanes.
    const LANES: usize;

    /// The most rows that [`add_rows`](Self::add_rows) is given at once.
    const GROUP: usize = 16;

    /// The field.
    fn field(&self) -> &Self::Field;

    /// An element in the kernel's form.
    fn encode(&self, a: &<Self::Field as Field>::Elem) -> Self::Scalar;

    /// The inverse of [`encode`](Self::encode).
    fn decode(&self, a: &Self::Scalar) -> <Self::Field as Field>::Elem;

    /// Zero in every lane.
    fn zero_lanes(&self) -> Self::Lanes;

    /// An empty sum in every lane.
    fn zero_sums(&self) -> Self::Sums;

    /// The element in a lane.
    fn get(&self, lanes: &Self::Lanes, lane: usize) -> Self::Scalar;

    /// Puts an element in a lane.
    fn set(&self, lanes: &mut Self::Lanes, lane: usize, a: Self::Scalar);

    /// sums += a·lanes.
    fn add_scaled(&self, sums: &mut Self::Sums, a: &Self::Scalar, lanes: &Self::Lanes);

    /// The values of the sums, and the lanes in which they are not zero. It leaves the sums empty.
    fn drain(&self, sums: &mut Self::Sums) -> (Self::Lanes, Self::Mask);

    /// Adds multiples of rows that share their columns: for each of `rows` and each k,
    /// `block[columns[k]] += row[skip + k] · by`. A column may occur more than once.
    fn add_rows(&self, block: &mut [Self::Sums], columns: &[u32], rows: &[Multiple<Self>]) {
        for Multiple { row, skip, by } in rows {
            for (k, &column) in columns.iter().enumerate() {
                row.with(skip + k, |a| self.add_scaled(&mut block[column as usize], a, by));
            }
        }
    }

    /// A matrix times a vector: `sums += vector[j] · matrix[j]` for each lane j of the mask.
    fn add_product(&self, sums: &mut Self::Sums, matrix: &[Self::Lanes], vector: &Self::Lanes, mask: Self::Mask) {
        mask.lanes().for_each(|j| self.add_scaled(sums, &self.get(vector, j), &matrix[j]));
    }

    /// The same elements in the lanes of the mask, and zero in the others.
    fn select(&self, lanes: &Self::Lanes, mask: Self::Mask) -> Self::Lanes {
        let mut selected = self.zero_lanes();
        mask.lanes().for_each(|j| self.set(&mut selected, j, self.get(lanes, j)));
        selected
    }

    /// Empties one lane of the sums.
    fn clear(&self, sums: &mut Self::Sums, lane: usize) {
        let (lanes, nonzero) = self.drain(sums);
        if !nonzero.is_empty() {
            let one = self.encode(&self.field().one());
            self.add_scaled(sums, &one, &self.select(&lanes, nonzero.without(Self::Mask::lane(lane))));
        }
    }

    /// The rows that some lanes hold across these columns: one for each pair of a lane and its first column.
    fn rows(&self, columns: &[&Self::Lanes], lanes: &[(usize, usize)]) -> Vec<Self::Row> {
        // A tile of columns at a time, so that it stays in the cache for all the lanes.
        const TILE: usize = 64;
        let mut rows: Vec<Vec<_>> = lanes.iter().map(|(_, start)| Vec::with_capacity(columns.len() - start)).collect();
        for (tile, columns) in columns.chunks(TILE).enumerate() {
            for (row, &(lane, start)) in rows.iter_mut().zip(lanes) {
                let columns = &columns[start.saturating_sub(tile * TILE).min(columns.len())..];
                row.extend(columns.iter().map(|column| self.get(column, lane)));
            }
        }
        rows.into_iter().map(|row| row.into_iter().collect()).collect()
    }

    /// A uniformly random element in every lane, if the field can draw them.
    fn random(&self, rng: &mut Random) -> Option<Self::Lanes> {
        let mut lanes = self.zero_lanes();
        for lane in 0..Self::LANES {
            self.set(&mut lanes, lane, self.encode(&self.field().random(rng)?));
        }
        Some(lanes)
    }
}

/// A stored row, from one of its coefficients on, times a multiplier for each lane.
#[non_exhaustive]
pub struct Multiple<'a, K: Kernel> {
    /// The coefficients.
    pub row: &'a K::Row,
    /// How many of them to pass over.
    pub skip: usize,
    /// The multipliers.
    pub by: &'a K::Lanes,
}

impl<'a, K: Kernel> Multiple<'a, K> {
    /// The coefficients of a row after the first `skip`, times these multipliers.
    #[inline]
    pub fn new(row: &'a K::Row, skip: usize, by: &'a K::Lanes) -> Self {
        Self { row, skip, by }
    }
}

impl<K: Kernel> Clone for Multiple<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K: Kernel> Copy for Multiple<'_, K> {}

impl<K: Kernel> fmt::Debug for Multiple<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Multiple").field("skip", &self.skip).finish_non_exhaustive()
    }
}

/// The storage of a row's coefficients.
pub trait Row<S>: FromIterator<S> + Default + Send + Sync {
    /// Looks at the coefficient in a position.
    fn with<T>(&self, position: usize, look: impl FnOnce(&S) -> T) -> T;

    /// The bytes that the row holds.
    fn bytes(&self) -> usize;
}

impl<S: Send + Sync> Row<S> for Vec<S> {
    #[inline]
    fn with<T>(&self, position: usize, look: impl FnOnce(&S) -> T) -> T {
        look(&self[position])
    }

    fn bytes(&self) -> usize {
        self.capacity() * size_of::<S>()
    }
}

/// Work that is generic over the kernel, for [`Field::with_kernel`] to start.
pub trait KernelJob<F: Field> {
    /// What the work gives.
    type Output;

    /// The instruction set that the kernel should use.
    fn instruction_set(&self) -> InstructionSet {
        InstructionSet::best()
    }

    /// Does the work.
    fn run<K: Kernel<Field = F>>(self, kernel: K) -> Self::Output;
}
