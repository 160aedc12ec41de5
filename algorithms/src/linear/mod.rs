//! The linear-algebra half of the engine.
//!
//! It is generic over the kernel and knows no monomials: the other half hands it a [`Matrix`] of column indices, row
//! names and ranks, through one virtual call for each matrix. So each half is compiled once for its own parameters.

mod accumulator;
mod ahead;
mod block;
mod change;
mod crew;
mod groups;
mod lists;
mod matrix;
mod mixing;
mod schedule;
mod store;
mod sweep;
mod touched;
mod trace;

use ark_std::vec::Vec;

pub use matrix::{Matrix, NONE, Row, RowId};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;
pub use store::new_store;
pub use trace::{Recorder, Recording};

/// What a reduction is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// A row is reduced only by rows of smaller rank, as if the seeds were taken one by one in ascending rank.
    /// There is a result for each seed, and for each displaced reducer that is wanted, in that order.
    Signature,
    /// The reduced echelon form of the seeds modulo the reducers, ascending by lead, without the zero rows.
    /// With `mix`, random combinations may stand in for the seeds.
    Echelon { mix: bool },
    /// The tail of each seed is reduced, and its lead, if it has one, is kept.
    Tails,
}

/// A bit for each position of a tail that holds a zero, counted from the end. Missing words have none.
pub type Padding = Vec<u64>;

/// One result of a reduction.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduced {
    /// The matrix row that it came from, or [`NONE`] for a random combination.
    pub seed: u32,
    /// The matrix row that holds it, or [`NONE`] if it has neither lead nor tail.
    pub row: u32,
    /// The zeros in its tail, as far as they are worth knowing.
    pub padding: Padding,
}

/// Holds the coefficients of rows, in a kernel's form, and reduces matrices of them.
pub trait Eliminator {
    /// Reduces the seeds. The results are appended to the matrix, and take the next [`RowId`]s in their order.
    /// `wanted` is asked whether a displaced reducer must be reduced too.
    fn reduce(
        &mut self,
        matrix: &mut Matrix,
        mode: Mode,
        wanted: &mut dyn FnMut(u32) -> bool,
        monitor: &mut Monitor,
    ) -> Result<Vec<Reduced>>;

    /// Moves a row from one ascending list of columns to another. It is false if a nonzero coefficient has no place, or
    /// lands on the padding.
    fn realign(&mut self, row: RowId, from: &[u32], to: &[u32], padding: &[u64]) -> bool;

    /// Drops a row's coefficients. Its name is not used again.
    fn free(&mut self, row: RowId);

    /// Forgets all but the first rows.
    fn truncate(&mut self, rows: usize);

    /// The bytes held.
    fn bytes(&self) -> usize;
}

/// An [`Eliminator`] that takes and gives elements of its field.
pub trait Store<F: Field>: Eliminator {
    /// Stores the concatenation of some coefficients as the next row.
    fn load(&mut self, parts: &[&[F::Elem]]) -> RowId;

    /// The number of lanes in a block.
    fn lanes(&self) -> usize;

    /// Gives back the memory that only reductions need.
    fn shrink(&mut self);

    /// The first `len` coefficients of a row.
    fn read(&self, row: RowId, len: usize) -> Vec<F::Elem>;
}
