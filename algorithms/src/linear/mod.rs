//! The linear-algebra half of the engine.
//!
//! It is generic over the kernel and knows no monomials: the other half hands it a [`Matrix`] of column indices, row
//! names and levels, through one virtual call for each matrix. So each half is compiled once for its own parameters.

mod accumulator;
mod ahead;
mod block;
mod change;
mod crew;
mod groups;
mod lists;
mod matrix;
mod mixing;
mod padding;
mod schedule;
mod store;
mod sweep;
mod touched;
mod trace;
mod tuning;

use ark_std::vec::Vec;

pub use matrix::{Column, Level, Matrix, MatrixRow, Row, StoredRow};
pub use padding::Padding;
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;
pub use store::new_store;
pub use trace::{Recorder, Recording};
pub use tuning::Tuning;

const NONE: u32 = u32::MAX;

/// What a reduction is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// A row is reduced only by rows of a lower level, as if the seeds were taken one by one in ascending order.
    /// There is a result for each seed, and for each displaced reducer that is wanted, in that order.
    Signature,
    /// The reduced echelon form of the seeds modulo the reducers, ascending by lead, without the zero rows.
    /// If it is `randomized`, random combinations may stand in for the seeds.
    Echelon { randomized: bool },
    /// The tail of each seed is reduced, and its lead, if it has one, is kept.
    Tails,
}

/// One result of a reduction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced {
    /// The matrix row that it came from, unless it was a random combination.
    pub seed: Option<MatrixRow>,
    /// The matrix row that holds it, unless it has neither lead nor tail.
    pub row: Option<MatrixRow>,
    /// The zeros in its tail, as far as they are worth knowing.
    pub padding: Padding,
}

/// Holds the coefficients of rows, in a kernel's form, and reduces matrices of them.
pub trait Eliminator {
    /// Reduces the seeds. The results are appended to the matrix, and take the next [`StoredRow`]s in their order.
    /// `wanted` is asked whether a displaced reducer must be reduced too.
    fn reduce(
        &mut self,
        matrix: &mut Matrix,
        mode: Mode,
        wanted: &mut dyn FnMut(MatrixRow) -> bool,
        monitor: &mut Monitor,
    ) -> Result<Vec<Reduced>>;

    /// Moves a row from one ascending list of columns to another. It is false if a nonzero coefficient has no place, or
    /// lands on the padding.
    fn realign(&mut self, row: StoredRow, from: &[u32], to: &[u32], padding: &Padding) -> bool;

    /// Drops a row's coefficients. Its name is not used again.
    fn free(&mut self, row: StoredRow);

    /// Forgets all but the first rows.
    fn truncate(&mut self, rows: usize);

    /// The bytes held.
    fn bytes(&self) -> usize;
}

/// An [`Eliminator`] that takes and gives elements of its field.
pub trait Store<F: Field>: Eliminator {
    /// Stores the concatenation of some coefficients as the next row.
    fn load(&mut self, parts: &[&[F::Elem]]) -> StoredRow;

    /// The number of lanes in a block.
    fn lanes(&self) -> usize;

    /// Gives back the memory that only reductions need.
    fn shrink(&mut self);

    /// The first `len` coefficients of a row.
    fn read(&self, row: StoredRow, len: usize) -> Vec<F::Elem>;
}
