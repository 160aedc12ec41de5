//! The linear basis B of the images so far, as the reducers of one growing matrix.
//!
//! The active columns are the coordinates of V. A pair (u, L(u)) has its u in passive columns, one for each vector that
//! was offered, so the sweep carries the preimages along. Without them a row keeps only its level, which is its signature.

use ark_std::{boxed::Box, vec, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::{Error, Field, Result};
use sigbasis_runtime::Monitor;

use crate::linear::{Level, Matrix, MatrixRow, Mode, Row, Store, new_store};

const NONE: u32 = u32::MAX;

/// The largest dimension of V.
pub const MAX_DIMENSION: usize = 1 << 24;

/// A vector's coefficients on the independent ones before it. It is empty unless preimages are kept.
pub type Dependency<F> = Vec<<F as Field>::Elem>;

pub struct Span<'a, F: Field> {
    field: &'a F,
    store: Box<dyn Store<F>>,
    matrix: Matrix,
    dimension: usize,
    preimages: bool,
    /// The columns of a dense vector, within the matrix's indices.
    dense: Range<usize>,
    /// For each vector offered, its place among the independent ones, or [`NONE`].
    places: Vec<u32>,
    rank: usize,
}

impl<'a, F: Field> Span<'a, F> {
    pub fn new(field: &'a F, dimension: usize, preimages: bool, monitor: &mut Monitor) -> Result<Self> {
        if dimension > MAX_DIMENSION {
            return Err(Error::TooLarge("the dimension of the linear map"));
        }
        monitor.hold(dimension * (8 + size_of::<F::Elem>()))?;
        let mut matrix = Matrix { pivots: vec![None; dimension].into(), active: dimension, ..Matrix::default() };
        let dense = matrix.push_indices(0..dimension as u32);
        let store = new_store(field, 0, crate::route::Tuning::of(monitor).linear, monitor);
        Ok(Self { field, store, matrix, dimension, preimages, dense, places: Vec::new(), rank: 0 })
    }

    /// The dimension of V that the span lacks.
    pub fn codimension(&self) -> usize {
        self.dimension - self.rank
    }

    /// The number of vectors that are reduced together.
    pub fn lanes(&self) -> usize {
        self.store.lanes()
    }

    pub fn bytes(&self) -> usize {
        self.store.bytes() + self.matrix.bytes()
    }

    /// Queues a vector for the next [`reduce`](Self::reduce), as the rule m → L(m).
    pub fn offer(&mut self, vector: &[F::Elem]) {
        let support = || (0..).zip(vector).filter(|(_, a)| !self.field.is_zero(a));
        let (coefficients, tail) = if support().nth(self.dimension / 8).is_some() {
            (self.store.load(&[vector]), self.dense.clone())
        } else {
            let (columns, values): (Vec<u32>, Vec<_>) = support().map(|(column, a)| (column, a.clone())).unzip();
            (self.store.load(&[&values]), self.matrix.push_indices(columns))
        };
        let lead = self.preimages.then(|| self.matrix.pivots.push(None));
        self.places.push(NONE);
        let seed = self.matrix.rows.push(Row { coefficients, lead, tail, level: Level::new(self.places.len()) });
        self.matrix.seeds.push(seed);
    }

    /// From now on no vector joins the basis.
    pub fn close(&mut self) {
        self.matrix.active = 0;
    }

    /// Reduces each queued vector by B, in turn. It gives its dependency, or else `None` and the rest joins B.
    pub fn reduce(&mut self, monitor: &mut Monitor) -> Result<Vec<Option<Dependency<F>>>> {
        let results = self.store.reduce(&mut self.matrix, Mode::Signature, &mut |_| false, monitor)?;
        self.matrix.seeds.clear();
        let outcomes = results.into_iter().map(|result| {
            let seed = &self.matrix.rows[result.seed.expect("signature order takes no random combinations")];
            self.store.free(seed.coefficients);
            let Some(row) = result.row else { return Some(Vec::new()) };
            if self.matrix.rows[row].lead.is_none() {
                return self.dependency(row);
            }
            self.places[seed.level.get() - 1] = self.rank as u32;
            self.rank += 1;
            None
        });
        Ok(outcomes.collect())
    }

    /// The passive part of a row without a lead, if the rest is zero.
    fn dependency(&mut self, row: MatrixRow) -> Option<Dependency<F>> {
        let (columns, name) = (self.matrix.tail(row), self.matrix.rows[row].coefficients);
        let values = self.store.read(name, columns.len());
        self.store.free(name);
        let mut dependency = Vec::new();
        for (&column, a) in columns.iter().zip(values).filter(|(_, a)| !self.field.is_zero(a)) {
            let place = self.places[(column as usize).checked_sub(self.dimension)?];
            if place != NONE {
                dependency.resize(place as usize, self.field.zero());
                dependency.push(a);
            }
        }
        Some(dependency)
    }
}
