//! The linear-algebra half of the engine.
//!
//! It is generic over the kernel and knows no monomials: the other half hands it a [`Matrix`] of column indices, row
//! names and levels, through one virtual call for each matrix. So each half is compiled once for its own parameters.
//!
//! Start with [`sweep`], which is the algorithm. A call of [`Eliminator::reduce`] reaches it through these:
//!
//! | Module | Job |
//! |---|---|
//! | [`store`] | holds the [`coefficients`], and undoes a reduction that fails |
//! | [`schedule`] | cuts the [`queue`] of seeds into blocks, and turns the results into reducers |
//! | [`sweep`] | reduces one [`block`], with its row operations in a [`transform`] |
//! | [`accumulator`] | adds multiples of rows to the block's sums |
//!
//! The rest is for speed. [`groups`] add rows together that share their columns, which [`tails`] and [`lists`] arrange.
//! [`touched`] skips empty columns, [`randomized`] skips rows that would give zero, and [`windows`] and [`prereduce`]
//! use threads. [`meter`] counts work and bytes.

mod accumulator;
mod block;
mod coefficients;
mod entries;
mod groups;
mod lists;
mod matrix;
mod meter;
mod operands;
mod padding;
mod prereduce;
mod queue;
mod randomized;
mod schedule;
mod store;
mod sweep;
mod tails;
#[cfg(test)]
mod tests;
mod touched;
mod trace;
mod transform;
mod tuning;
mod windows;

use ark_std::vec::Vec;

pub use matrix::{Column, Level, Matrix, MatrixRow, Row, StoredRow};
pub use padding::Padding;
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;
pub use store::new_store;
pub use trace::{Recorder, Recording};
pub use tuning::Tuning;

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

impl Reduced {
    /// The column of its lead, if it has one.
    pub fn lead(&self, matrix: &Matrix) -> Option<Column> {
        matrix.rows[self.row?].lead
    }
}

/// Holds the coefficients of rows, in a kernel's form, and reduces matrices of them.
pub trait Eliminator {
    /// Reduces the seeds. The results are appended to the matrix, and take the next [`StoredRow`]s in their order.
    /// `wanted` is asked whether a displaced reducer must be reduced too.
    ///
    /// After an error the stored rows and the matrix are as they were, and the same call can be made again.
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

    /// Passes over the next name of a row.
    fn skip_row(&mut self);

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
    fn release_workspace(&mut self);

    /// The first `len` coefficients of a row.
    fn read(&self, row: StoredRow, len: usize) -> Vec<F::Elem>;
}
