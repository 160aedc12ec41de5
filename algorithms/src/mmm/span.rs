//! The linear basis B of the images so far, as the reducers of one growing matrix.
//!
//! The active columns are the coordinates of V. A pair (u, L(u)) has its u in passive columns, one for each vector that
//! was offered, so the sweep carries the preimages along. Without them a row keeps only its level, which is its signature.

use ark_std::{boxed::Box, vec, vec::Vec};
use core::ops::Range;

use sigbasis_algebra::{Error, Field, Result};
use sigbasis_runtime::{Index, IndexVec, Monitor, index_type};

use super::{Keep, MAX_DIMENSION, Place, Tuning};
use crate::linear::{Level, Matrix, MatrixRow, Mode, Reduced, Row, Store, StoredRow, new_store};

index_type! {
    /// A vector among those that were offered. Its level is one more, and its passive column lies so far past V.
    struct Offered;
}

/// A vector's coefficients on the independent ones before it. It is empty unless preimages are kept.
pub type Dependency<F> = Vec<<F as Field>::Elem>;

pub struct Span<'a, F: Field> {
    field: &'a F,
    store: Box<dyn Store<F>>,
    matrix: Matrix,
    dimension: usize,
    keep: Keep,
    /// A vector with more nonzero coordinates than this is stored with its zeros.
    max_sparse: usize,
    /// The columns of such a vector, within the matrix's indices.
    all_columns: Range<usize>,
    /// The place of each vector among the independent ones, if it is one of them.
    places: IndexVec<Offered, Option<Place>>,
    /// The number of independent vectors.
    rank: usize,
}

impl<'a, F: Field> Span<'a, F> {
    pub fn new(field: &'a F, dimension: usize, keep: Keep, tuning: &Tuning, monitor: &mut Monitor) -> Result<Self> {
        if dimension > MAX_DIMENSION {
            return Err(Error::TooLarge("the dimension of the linear map"));
        }
        monitor.hold(dimension * (8 + size_of::<F::Elem>()))?;
        let mut matrix = Matrix { reducer_of: vec![None; dimension].into(), active: dimension, ..Matrix::default() };
        let all_columns = matrix.push_indices(0..dimension as u32);
        Ok(Self {
            field,
            store: new_store(field, monitor.random(0), tuning.linear, monitor),
            matrix,
            dimension,
            keep,
            max_sparse: dimension / tuning.dense_one_in,
            all_columns,
            places: IndexVec::new(),
            rank: 0,
        })
    }

    /// The dimension of V.
    pub fn dimension(&self) -> usize {
        self.dimension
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
        debug_assert_eq!(vector.len(), self.dimension);
        let offered = self.places.push(None);
        let (coefficients, tail) = self.load(vector);
        let lead = match self.keep {
            Keep::Preimages => Some(self.matrix.reducer_of.push(None)),
            Keep::Signatures => None,
        };
        debug_assert!(lead.is_none_or(|column| column.get() == self.dimension + offered.get()));
        let seed = self.matrix.rows.push(Row { coefficients, lead, tail, level: Level::new(offered.get() + 1) });
        self.matrix.seeds.push(seed);
    }

    /// Stores the coordinates of a vector, and their columns.
    fn load(&mut self, vector: &[F::Elem]) -> (StoredRow, Range<usize>) {
        let nonzero = || (0..).zip(vector).filter(|(_, a)| !self.field.is_zero(a));
        if nonzero().nth(self.max_sparse).is_some() {
            return (self.store.load(&[vector]), self.all_columns.clone());
        }
        let (columns, values): (Vec<u32>, Vec<_>) = nonzero().map(|(column, a)| (column, a.clone())).unzip();
        (self.store.load(&[&values]), self.matrix.push_indices(columns))
    }

    /// From now on no vector joins the basis.
    pub fn close(&mut self) {
        self.matrix.active = 0;
    }

    /// Reduces each queued vector by B, in turn. It gives its dependency, or else `None` and the rest joins B.
    pub fn reduce(&mut self, monitor: &mut Monitor) -> Result<Vec<Option<Dependency<F>>>> {
        let results = self.store.reduce(&mut self.matrix, Mode::Signature, &mut |_| false, monitor)?;
        self.matrix.seeds.clear();
        Ok(results.iter().map(|result| self.take(result)).collect())
    }

    /// Takes in what became of one vector.
    fn take(&mut self, result: &Reduced) -> Option<Dependency<F>> {
        let seed = &self.matrix.rows[result.seed.expect("signature order takes no random combinations")];
        let offered = Offered::new(seed.level.get() - 1);
        self.store.free(seed.coefficients);
        match result.row {
            None => Some(Vec::new()),
            Some(row) if self.matrix.rows[row].lead.is_none() => self.dependency(row),
            Some(_) => {
                debug_assert!(self.rank < self.dimension);
                self.places[offered] = Some(Place::new(self.rank));
                self.rank += 1;
                None
            }
        }
    }

    /// The passive part of a row without a lead, if the rest is zero.
    fn dependency(&mut self, row: MatrixRow) -> Option<Dependency<F>> {
        let (columns, stored) = (self.matrix.tail(row), self.matrix.rows[row].coefficients);
        let values = self.store.read(stored, columns.len());
        self.store.free(stored);
        let mut dependency = Vec::new();
        for (&column, a) in columns.iter().zip(values).filter(|(_, a)| !self.field.is_zero(a)) {
            // A coordinate of V is left only by a vector outside a closed span.
            let offered = Offered::new((column as usize).checked_sub(self.dimension)?);
            // The one column without a place is the vector's own.
            if let Some(place) = self.places[offered] {
                debug_assert!(place.get() >= dependency.len());
                dependency.resize(place.get(), self.field.zero());
                dependency.push(a);
            }
        }
        Some(dependency)
    }
}
