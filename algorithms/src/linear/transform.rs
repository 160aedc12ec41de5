//! Lazy elimination among the lanes of a block.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::internals::inverse;
use sigbasis_algebra::kernel::{Kernel, Mask};
use sigbasis_algebra::{Field, Result};

use super::{block::Block, entries::Entries};

/// The row operations that the lanes of a block have done to each other, kept as a matrix T.
///
/// The sums are never rewritten: the true entries of a column are T times the raw ones, and T is applied only in the
/// columns that need it. In signature order a lane acts only on lanes of a higher level, so T is triangular.
pub struct Transform<K: Kernel> {
    forward: Square<K>,
    /// T⁻¹. It is needed only in signature order, where a reducer may act on some lanes and not on others.
    backward: Option<Square<K>>,
    /// The lanes that have acted. The columns of the others are those of the identity.
    pivots: K::Mask,
    /// The columns of the identity.
    units: Vec<K::Lanes>,
    one: K::Scalar,
    minus_one: K::Scalar,
}

/// A matrix with a row and a column for each lane, by columns.
struct Square<K: Kernel> {
    columns: Vec<K::Lanes>,
    nonzero: Vec<K::Mask>,
}

impl<K: Kernel> Square<K> {
    #[inline]
    fn times(&self, kernel: &K, vector: &Entries<K>) -> Entries<K> {
        let mut sums = kernel.zero_sums();
        kernel.add_product(&mut sums, &self.columns, &vector.values, vector.nonzero);
        Entries::drain(kernel, &mut sums)
    }

    fn set_column(&mut self, lane: usize, column: Entries<K>) {
        self.columns[lane] = column.values;
        self.nonzero[lane] = column.nonzero;
    }

    /// Puts zero in one row of some columns.
    fn clear_row(&mut self, kernel: &K, row: usize, columns: K::Mask) {
        for column in columns.lanes() {
            self.nonzero[column] = self.nonzero[column].without(K::Mask::lane(row));
            self.columns[column] = kernel.select(&self.columns[column], self.nonzero[column]);
        }
    }
}

impl<K: Kernel> Transform<K> {
    /// The identity.
    pub fn new(kernel: &K, with_inverse: bool) -> Self {
        let field = kernel.field();
        let one = kernel.encode(&field.one());
        let minus_one = kernel.encode(&field.neg(&field.one()));
        let mut units = vec![kernel.zero_lanes(); K::LANES];
        for (lane, unit) in units.iter_mut().enumerate() {
            kernel.set(unit, lane, one.clone());
        }
        let identity = || Square { columns: units.clone(), nonzero: (0..K::LANES).map(K::Mask::lane).collect() };
        let (forward, backward) = (identity(), with_inverse.then(identity));
        Self { forward, backward, pivots: K::Mask::default(), units, one, minus_one }
    }

    /// 1 in one lane, and zero in the others.
    pub fn unit(&self, lane: usize) -> &K::Lanes {
        &self.units[lane]
    }

    /// The coefficient of every lead.
    pub fn minus_one(&self) -> &K::Scalar {
        &self.minus_one
    }

    /// Back to the identity.
    pub fn reset(&mut self) {
        self.pivots.lanes().for_each(|lane| self.reset_column(lane));
    }

    fn reset_column(&mut self, lane: usize) {
        for square in self.backward.iter_mut().chain([&mut self.forward]) {
            square.set_column(lane, Entries { values: self.units[lane].clone(), nonzero: K::Mask::lane(lane) });
        }
        self.pivots = self.pivots.without(K::Mask::lane(lane));
    }

    /// Gives a lane that has acted on no other to a new row.
    pub fn reset_lane(&mut self, kernel: &K, lane: usize) {
        debug_assert!(self.forward.nonzero[lane] == K::Mask::lane(lane));
        self.reset_column(lane);
        for square in self.backward.iter_mut().chain([&mut self.forward]) {
            square.clear_row(kernel, lane, self.pivots);
        }
    }

    /// From raw entries to true ones.
    #[inline]
    pub fn apply(&self, kernel: &K, raw: Entries<K>) -> Entries<K> {
        if raw.nonzero.and(self.pivots).is_empty() { raw } else { self.forward.times(kernel, &raw) }
    }

    /// From true entries to raw ones.
    #[inline]
    pub fn undo(&self, kernel: &K, entries: Entries<K>) -> Entries<K> {
        if entries.nonzero.and(self.pivots).is_empty() {
            return entries;
        }
        self.backward.as_ref().expect("signature order keeps the inverse").times(kernel, &entries)
    }

    /// One step of Gaussian elimination, given a column's true entries v: the pivot lane p is scaled so that its entry
    /// is −1, and is added to some others so that theirs are 0.
    ///
    /// So T becomes S·T, where S is the identity but for column p. That holds −1/vₚ in row p, and −vᵢ/vₚ in each other
    /// row i. Column p of S⁻¹ is simply −v.
    pub fn eliminate(&mut self, kernel: &K, entries: &Entries<K>, pivot: usize, others: K::Mask) -> Result<()> {
        let field = kernel.field();
        let reciprocal = inverse(field, &kernel.decode(&kernel.get(&entries.values, pivot)))?;
        let mut v = entries.only(kernel, others.or(K::Mask::lane(pivot)));

        if let Some(backward) = &mut self.backward {
            let column = backward.times(kernel, &v).times(kernel, &self.minus_one);
            backward.set_column(pivot, column);
        }

        v.set(kernel, pivot, self.one.clone());
        let step = v.times(kernel, &kernel.encode(&field.neg(&reciprocal)));
        self.pivots = self.pivots.or(K::Mask::lane(pivot));
        for lane in self.pivots.lanes() {
            if self.forward.nonzero[lane].has(pivot) {
                let column = &self.forward.columns[lane];
                let mut sums = kernel.zero_sums();
                kernel.add_scaled(&mut sums, &self.one, column);
                kernel.clear(&mut sums, pivot);
                kernel.add_scaled(&mut sums, &kernel.get(column, pivot), &step.values);
                self.forward.set_column(lane, Entries::drain(kernel, &mut sums));
            }
        }
        Ok(())
    }

    /// Whether each lane has acted only on lanes of a higher level.
    pub fn is_triangular(&self, block: &Block<K>) -> bool {
        self.pivots.lanes().all(|lane| {
            let higher = block.above(block.lanes()[lane].level);
            self.forward.nonzero[lane].without(higher) == K::Mask::lane(lane)
        })
    }
}
