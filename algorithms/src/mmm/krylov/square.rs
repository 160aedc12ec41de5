//! Arithmetic on square matrices of b rows, where a row is a vector of the kernel with b lanes in use.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::internals::inverse;
use sigbasis_algebra::kernel::{Kernel, Mask};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Random;

/// A matrix of b columns, by rows.
pub type Block<K> = Vec<<K as Kernel>::Lanes>;

pub struct Squares<'a, K: Kernel> {
    pub kernel: &'a K,
    /// The number b.
    pub width: usize,
    /// The first b lanes.
    pub all: K::Mask,
    pub one: K::Scalar,
}

impl<'a, K: Kernel> Squares<'a, K> {
    pub fn new(kernel: &'a K, width: usize) -> Self {
        debug_assert!((1..=K::LANES).contains(&width));
        let all = (0..width).map(K::Mask::lane).fold(K::Mask::default(), Mask::or);
        Self { kernel, width, all, one: kernel.encode(&kernel.field().one()) }
    }

    /// So many random rows, if the field has random elements.
    pub fn random(&self, rows: usize, random: &mut Random) -> Option<Block<K>> {
        (0..rows).map(|_| Some(self.kernel.select(&self.kernel.random(random)?, self.all))).collect()
    }

    pub fn zero(&self) -> Block<K> {
        vec![self.kernel.zero_lanes(); self.width]
    }

    /// Σ row·matrix.
    pub fn sum<'b>(&self, terms: impl Iterator<Item = (&'b K::Lanes, &'b Block<K>)>) -> K::Lanes {
        let mut sums = self.kernel.zero_sums();
        terms.for_each(|(row, matrix)| self.kernel.add_product(&mut sums, matrix, row, self.all));
        self.kernel.drain(&mut sums).0
    }

    /// Σ A·B, in the first b rows.
    pub fn products(&self, terms: &[(&Block<K>, &Block<K>)]) -> Block<K> {
        (0..self.width).map(|r| self.sum(terms.iter().map(|&(a, b)| (&a[r], b)))).collect()
    }

    /// Σ scalar·row.
    pub fn combination<'b>(&self, terms: impl IntoIterator<Item = (K::Scalar, &'b K::Lanes)>) -> K::Lanes {
        let mut sums = self.kernel.zero_sums();
        terms.into_iter().for_each(|(a, row)| self.kernel.add_scaled(&mut sums, &a, row));
        self.kernel.drain(&mut sums).0
    }

    pub fn identity(&self) -> Block<K> {
        let mut identity = self.zero();
        identity.iter_mut().enumerate().for_each(|(r, row)| self.kernel.set(row, r, self.one.clone()));
        identity
    }

    pub fn transposed(&self, rows: &[K::Lanes]) -> Block<K> {
        let mut columns = self.zero();
        for (c, column) in columns.iter_mut().enumerate() {
            rows.iter().enumerate().for_each(|(r, row)| self.kernel.set(column, r, self.kernel.get(row, c)));
        }
        columns
    }

    /// −A⁻¹, by the row operations that turn A into −1, unless A is singular.
    pub fn negated_inverse(&self, a: Block<K>) -> Result<Option<Block<K>>> {
        let (kernel, field) = (self.kernel, self.kernel.field());
        // Each row of A, beside that of the identity.
        let mut rows: Vec<[K::Lanes; 2]> = a.into_iter().zip(self.identity()).map(Into::into).collect();
        for c in 0..self.width {
            let entry = |row: &[K::Lanes; 2]| kernel.decode(&kernel.get(&row[0], c));
            let Some(r) = (c..self.width).find(|&r| !field.is_zero(&entry(&rows[r]))) else { return Ok(None) };
            rows.swap(c, r);
            let scale = kernel.encode(&field.neg(&inverse(field, &entry(&rows[c]))?));
            let pivot = rows[c].each_ref().map(|half| self.combination([(scale.clone(), half)]));
            for row in &mut rows {
                let a = kernel.get(&row[0], c);
                for (half, of_pivot) in row.iter_mut().zip(&pivot) {
                    *half = self.combination([(self.one.clone(), &*half), (a.clone(), of_pivot)]);
                }
            }
            rows[c] = pivot;
        }
        Ok(Some(rows.into_iter().map(|[_, inverse]| inverse).collect()))
    }
}
