//! Lazy elimination among the lanes of a block.

use ark_std::vec::Vec;

use sigbasis_algebra::Field;
use sigbasis_algebra::kernel::{Kernel, Mask};

/// The row operations that the lanes of a block have done to each other, kept as a matrix T.
///
/// The sums are never rewritten: the true values of a column are T times the raw ones, and T is applied only in the
/// columns that need it. In signature order a lane acts only on lanes of larger rank, so T is triangular.
pub struct Change<K: Kernel> {
    /// The columns of T.
    forward: Columns<K>,
    /// The columns of T⁻¹, if they are kept.
    backward: Option<Columns<K>>,
    /// The lanes whose columns are not those of the identity.
    changed: K::Mask,
    /// Zero but for a 1 in one lane.
    pub units: Vec<K::Lanes>,
    pub minus_one: K::Scalar,
    one: K::Scalar,
}

struct Columns<K: Kernel> {
    lanes: Vec<K::Lanes>,
    nonzero: Vec<K::Mask>,
}

impl<K: Kernel> Columns<K> {
    #[inline]
    fn times(&self, kernel: &K, vector: &K::Lanes, nonzero: K::Mask) -> (K::Lanes, K::Mask) {
        let mut sums = kernel.zero_sums();
        kernel.add_product(&mut sums, &self.lanes, vector, nonzero);
        kernel.drain(&mut sums)
    }

    fn set(&mut self, lane: usize, column: (K::Lanes, K::Mask)) {
        (self.lanes[lane], self.nonzero[lane]) = column;
    }
}

impl<K: Kernel> Change<K> {
    /// The identity.
    pub fn new(kernel: &K, with_inverse: bool) -> Self {
        let field = kernel.field();
        let (one, minus_one) = (kernel.encode(&field.one()), kernel.encode(&field.neg(&field.one())));
        let mut units = ark_std::vec![kernel.zero_lanes(); K::LANES];
        units.iter_mut().enumerate().for_each(|(lane, unit)| kernel.set(unit, lane, one.clone()));
        let identity = || Columns { lanes: units.clone(), nonzero: (0..K::LANES).map(K::Mask::lane).collect() };
        Self {
            forward: identity(),
            backward: with_inverse.then(identity),
            changed: K::Mask::default(),
            units,
            minus_one,
            one,
        }
    }

    /// Back to the identity.
    pub fn reset(&mut self) {
        self.changed.lanes().for_each(|lane| self.reset_column(lane));
    }

    fn reset_column(&mut self, lane: usize) {
        for columns in self.backward.iter_mut().chain([&mut self.forward]) {
            columns.set(lane, (self.units[lane].clone(), K::Mask::lane(lane)));
        }
        self.changed = self.changed.without(K::Mask::lane(lane));
    }

    /// Gives a lane that acts on no other to a new row.
    pub fn reset_lane(&mut self, kernel: &K, lane: usize) {
        self.reset_column(lane);
        for columns in self.backward.iter_mut().chain([&mut self.forward]) {
            for k in self.changed.lanes() {
                let others = columns.nonzero[k].without(K::Mask::lane(lane));
                columns.set(k, (kernel.select(&columns.lanes[k], others), others));
            }
        }
    }

    /// From raw values to true ones.
    #[inline]
    pub fn apply(&self, kernel: &K, raw: K::Lanes, nonzero: K::Mask) -> (K::Lanes, K::Mask) {
        if nonzero.and(self.changed).is_empty() { (raw, nonzero) } else { self.forward.times(kernel, &raw, nonzero) }
    }

    /// From true values to raw ones.
    #[inline]
    pub fn undo(&self, kernel: &K, values: K::Lanes, nonzero: K::Mask) -> K::Lanes {
        match &self.backward {
            Some(backward) if !nonzero.and(self.changed).is_empty() => backward.times(kernel, &values, nonzero).0,
            _ => values,
        }
    }

    /// Scales the pivot lane to −1 in a column of true values, and adds it to the victims so that they become 0.
    pub fn eliminate(&mut self, kernel: &K, values: &K::Lanes, pivot: usize, victims: K::Mask) {
        let field = kernel.field();
        let scaled = |a: &K::Scalar, lanes: &K::Lanes| {
            let mut sums = kernel.zero_sums();
            kernel.add_scaled(&mut sums, a, lanes);
            kernel.drain(&mut sums)
        };
        // The step is the identity but for the pivot's column, which is `step`, and in the inverse −`involved`.
        let lanes = victims.or(K::Mask::lane(pivot));
        let mut involved = kernel.select(values, lanes);
        if let Some(backward) = &mut self.backward {
            backward.set(pivot, scaled(&self.minus_one, &backward.times(kernel, &involved, lanes).0));
        }
        let inverse = field.inv(&kernel.decode(&kernel.get(values, pivot))).unwrap_or_else(|| field.zero());
        kernel.set(&mut involved, pivot, self.one.clone());
        let (step, _) = scaled(&kernel.encode(&field.neg(&inverse)), &involved);
        self.changed = self.changed.or(K::Mask::lane(pivot));
        for k in self.changed.lanes() {
            if self.forward.nonzero[k].has(pivot) {
                let (column, mut sums) = (&self.forward.lanes[k], kernel.zero_sums());
                kernel.add_scaled(&mut sums, &self.one, column);
                kernel.clear(&mut sums, pivot);
                kernel.add_scaled(&mut sums, &kernel.get(column, pivot), &step);
                self.forward.set(k, kernel.drain(&mut sums));
            }
        }
    }
}
