//! The sequences ℓ(zᵏ·f) for a random linear form ℓ, from a block of forms, one to a lane.
//!
//! With b forms Uₖ = ℓ(zᵏ·_) and d = D/b, the first 2d blocks determine a relation Σ Uⱼ·Pⱼ = 0 of degree d. That costs
//! 2d passes over the matrix where one form would need 2D, and the relation extends the sequences without the matrix.
//! It is found by the three-term recurrence of orthogonal polynomials on the moments Sₖ = Uₖ(W), for b random elements W.
//! If every pivot there is invertible, so is the Hankel matrix of the moments, and then the relation is exact.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::kernel::{Kernel, Mask, Multiple};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Monitor, Phase, Random, parallel};

type Elem<K> = <<K as Kernel>::Field as Field>::Elem;

/// A matrix of b columns, by rows.
type Block<K> = Vec<<K as Kernel>::Lanes>;

/// The rows of the matrix that are multiplied in one pass, so that their sums stay in the cache.
const STRIP: usize = 256;

/// The matrix of multiplication by z.
pub struct Operator<'a, K: Kernel> {
    pub size: usize,
    /// The row and the column of each unit row.
    pub units: &'a [(u32, u32)],
    /// The entries of the sparse rows, row by row.
    pub sparse: &'a [(u32, u32, Elem<K>)],
    /// The dense rows.
    pub dense: &'a [u32],
    /// The entry of a dense row, by its place in that list, in a column.
    pub entry: &'a dyn Fn(usize, usize) -> K::Scalar,
}

pub struct Blocks<'a, K: Kernel> {
    kernel: &'a K,
    width: usize,
    all: K::Mask,
    one: K::Scalar,
    minus_one: K::Scalar,
}

/// Some rows of a matrix, stored by columns, with room for their products.
struct Strip<K: Kernel> {
    columns: Vec<K::Row>,
    sums: Vec<K::Sums>,
}

impl<'a, K: Kernel> Blocks<'a, K> {
    pub fn new(kernel: &'a K, width: usize) -> Self {
        let (field, all) = (kernel.field(), (0..width).map(K::Mask::lane).fold(K::Mask::default(), Mask::or));
        Self {
            kernel,
            width,
            all,
            one: kernel.encode(&field.one()),
            minus_one: kernel.encode(&field.neg(&field.one())),
        }
    }

    /// For each element f, the terms ℓ(zᵏ·f) with k < 2D. It is `None` after an unlucky draw, or if k\[z\] needs more than
    /// b generators for the quotient ring.
    pub fn sequences(
        &self,
        z: &Operator<K>,
        elements: &[Vec<Elem<K>>],
        random: &mut Random,
        monitor: &mut Monitor,
    ) -> Result<Option<Vec<Vec<Elem<K>>>>> {
        let Some(moments) = self.moments(z, elements, random, monitor)? else { return Ok(None) };
        let Some(relation) = self.relation(&moments, monitor)? else { return Ok(None) };
        let response = self.response(&relation, 2 * z.size, monitor)?;
        let (kernel, degree, mut sequences) = (self.kernel, relation.len() - 1, Vec::new());
        // The series of f is N·P⁻¹, where the numerator N is the polynomial part of its first terms times P.
        for first in (0..elements.len()).step_by(self.width) {
            let rows = first + self.width..self.width + elements.len().min(first + self.width);
            let (mut numerator, mut terms) = (Vec::new(), Vec::new());
            for i in 0..degree {
                monitor.check()?;
                let terms = || moments.iter().zip(&relation[i + 1..]);
                let coefficient: Vec<_> = rows.clone().map(|f| self.sum(terms().map(|(s, p)| (&s[f], p)))).collect();
                numerator.push(self.transposed(&coefficient));
            }
            for k in 0..2 * z.size {
                monitor.tick(z.size * self.width)?;
                terms.push(self.sum(response[k..].iter().zip(&numerator)));
            }
            let sequence = |lane| terms.iter().map(|term| kernel.decode(&kernel.get(term, lane))).collect();
            sequences.extend((0..rows.len()).map(sequence));
        }
        Ok(Some(sequences))
    }

    /// The values of the first 2d blocks of forms on b random elements, and then on the given ones.
    ///
    /// So that b divides D, the space is padded with eigenvectors, in which the given elements have no part.
    fn moments(
        &self,
        z: &Operator<K>,
        elements: &[Vec<Elem<K>>],
        random: &mut Random,
        monitor: &mut Monitor,
    ) -> Result<Option<Vec<Block<K>>>> {
        let (kernel, size) = (self.kernel, z.size.next_multiple_of(self.width));
        let mut draw = |count: usize| -> Option<Block<K>> {
            (0..count).map(|_| Some(kernel.select(&kernel.random(random)?, self.all))).collect()
        };
        let (Some(mut forms), Some(probes), Some(eigenvalues)) = (draw(size), draw(size), draw(size - z.size)) else {
            return Ok(None);
        };
        let (dense, zero) = (z.dense.len(), kernel.get(&kernel.zero_lanes(), 0));
        let entry = |row: usize, column: usize| match row.checked_sub(dense) {
            Some(probe) if probe < self.width => kernel.get(&probes[column], probe),
            _ if column >= z.size => zero.clone(),
            Some(extra) => kernel.encode(&elements[extra - self.width][column]),
            None => (z.entry)(row, column),
        };
        let (rows, threads) = (dense + self.width + elements.len(), monitor.threads());
        monitor.hold(rows * size * size_of::<K::Scalar>() + 12 * size * size_of::<K::Lanes>())?;
        let (height, mut strips) = (rows.div_ceil(rows.div_ceil(STRIP).next_multiple_of(threads)), Vec::new());
        for strip in (0..rows).step_by(height).map(|first| first..rows.min(first + height)) {
            monitor.tick(size * height)?;
            let columns = (0..size).map(|column| strip.clone().map(|row| entry(row, column)).collect()).collect();
            strips.push(Strip::<K> { columns, sums: vec![kernel.zero_sums(); strip.len()] });
        }

        let (indices, mut moments): (Vec<u32>, _) = ((0..height as u32).collect(), Vec::new());
        for left in (0..2 * size / self.width).rev() {
            monitor.step(Phase::Mmm, 0, left)?;
            let (shared, old) = (&*monitor, &forms);
            parallel::pieces(threads, &mut strips, |_, strips| {
                for Strip { columns, sums } in strips.iter_mut().take_while(|_| shared.check().is_ok()) {
                    let terms: Vec<_> = columns.iter().zip(old).map(|(row, by)| Multiple::new(row, 0, by)).collect();
                    let indices = &indices[..sums.len()];
                    terms.chunks(K::GROUP).for_each(|group| kernel.add_rows(sums, indices, group));
                }
            });
            monitor.check()?;
            let mut products = strips.iter_mut().flat_map(|strip| &mut strip.sums).map(|sums| kernel.drain(sums).0);
            forms = {
                let mut next = vec![kernel.zero_lanes(); z.size];
                z.dense.iter().zip(&mut products).for_each(|(&row, product)| next[row as usize] = product);
                z.units.iter().for_each(|&(row, column)| next[row as usize] = old[column as usize].clone());
                for row in z.sparse.chunk_by(|a, b| a.0 == b.0) {
                    let terms = row.iter().map(|(_, column, a)| (kernel.encode(a), &old[*column as usize]));
                    next[row[0].0 as usize] = self.combination(terms);
                }
                let padding = eigenvalues.iter().zip(&old[z.size..]);
                next.extend(padding.map(|(value, form)| self.combination([(kernel.get(value, 0), form)])));
                next
            };
            moments.push(products.collect());
        }
        Ok(Some(moments))
    }

    /// The coefficients of the monic P of degree d with Σ Sₖ₊ⱼ·Pⱼ = 0 for k < d, unless a pivot is singular.
    fn relation(&self, moments: &[Block<K>], monitor: &mut Monitor) -> Result<Option<Vec<Block<K>>>> {
        let (identity, zero) = (self.identity(), vec![self.kernel.zero_lanes(); self.width]);
        let (mut previous, mut current) = (Vec::new(), vec![identity.clone()]);
        let (mut old_inverse, mut old_next) = (zero.clone(), zero.clone());
        for j in 0..moments.len() / 2 {
            monitor.check()?;
            let [pivot, next] =
                [j, j + 1].map(|k| self.products(&moments[k..].iter().zip(&current).collect::<Vec<_>>()));
            let Some(inverse) = self.negated_inverse(pivot.clone()) else { return Ok(None) };
            // The next polynomial is z·current + current·α + previous·β.
            let beta = self.products(&[(&old_inverse, &pivot)]);
            let alpha = self.products(&[(&inverse, &self.products(&[(&next, &identity), (&old_next, &beta)]))]);
            let coefficient = |i: usize| {
                let row = |r: usize| {
                    let mut sums = self.kernel.zero_sums();
                    if let Some(lower) = i.checked_sub(1) {
                        self.kernel.add_scaled(&mut sums, &self.one, &current[lower][r]);
                    }
                    for (p, by) in [(&current, &alpha), (&previous, &beta)].into_iter().filter(|(p, _)| i < p.len()) {
                        self.kernel.add_product(&mut sums, by, &p[i][r], self.all);
                    }
                    self.kernel.drain(&mut sums).0
                };
                (0..self.width).map(row).collect()
            };
            let new = (0..j + 2).map(coefficient).collect();
            (previous, current, old_inverse, old_next) = (current, new, inverse, next);
        }
        Ok(Some(current))
    }

    /// The first column of P⁻¹, as a series in 1/z: d − 1 zeros, and then so many terms.
    fn response(&self, relation: &[Block<K>], terms: usize, monitor: &mut Monitor) -> Result<Block<K>> {
        let degree = relation.len() - 1;
        let transposed: Vec<_> = relation[..degree].iter().map(|p| self.transposed(p)).collect();
        let mut response = vec![self.kernel.zero_lanes(); degree];
        self.kernel.set(&mut response[degree - 1], 0, self.one.clone());
        for k in 0..terms {
            monitor.tick(degree * self.width * self.width)?;
            let sum = self.sum(response[k..].iter().zip(&transposed));
            response.push(self.combination([(self.minus_one.clone(), &sum)]));
        }
        Ok(response)
    }

    /// Σ row·matrix.
    fn sum<'b>(&self, terms: impl Iterator<Item = (&'b K::Lanes, &'b Block<K>)>) -> K::Lanes {
        let mut sums = self.kernel.zero_sums();
        terms.for_each(|(row, matrix)| self.kernel.add_product(&mut sums, matrix, row, self.all));
        self.kernel.drain(&mut sums).0
    }

    /// Σ A·B, in the first b rows.
    fn products(&self, terms: &[(&Block<K>, &Block<K>)]) -> Block<K> {
        (0..self.width).map(|r| self.sum(terms.iter().map(|&(a, b)| (&a[r], b)))).collect()
    }

    /// Σ scalar·row.
    fn combination<'b>(&self, terms: impl IntoIterator<Item = (K::Scalar, &'b K::Lanes)>) -> K::Lanes {
        let mut sums = self.kernel.zero_sums();
        terms.into_iter().for_each(|(a, row)| self.kernel.add_scaled(&mut sums, &a, row));
        self.kernel.drain(&mut sums).0
    }

    fn identity(&self) -> Block<K> {
        let mut identity = vec![self.kernel.zero_lanes(); self.width];
        identity.iter_mut().enumerate().for_each(|(r, row)| self.kernel.set(row, r, self.one.clone()));
        identity
    }

    fn transposed(&self, rows: &[K::Lanes]) -> Block<K> {
        let mut columns = vec![self.kernel.zero_lanes(); self.width];
        for (c, column) in columns.iter_mut().enumerate() {
            rows.iter().enumerate().for_each(|(r, row)| self.kernel.set(column, r, self.kernel.get(row, c)));
        }
        columns
    }

    /// −A⁻¹, by the row operations that turn A into −1.
    fn negated_inverse(&self, a: Block<K>) -> Option<Block<K>> {
        let (kernel, field) = (self.kernel, self.kernel.field());
        let mut rows: Vec<[K::Lanes; 2]> = a.into_iter().zip(self.identity()).map(Into::into).collect();
        for c in 0..self.width {
            let invertible = |r: usize| Some((r, field.inv(&kernel.decode(&kernel.get(&rows[r][0], c)))?));
            let (r, inverse) = (c..self.width).find_map(invertible)?;
            rows.swap(c, r);
            let scale = kernel.encode(&field.neg(&inverse));
            let pivot = rows[c].each_ref().map(|half| self.combination([(scale.clone(), half)]));
            for row in &mut rows {
                let a = kernel.get(&row[0], c);
                *row = [0, 1].map(|half| self.combination([(self.one.clone(), &row[half]), (a.clone(), &pivot[half])]));
            }
            rows[c] = pivot;
        }
        Some(rows.into_iter().map(|[_, inverse]| inverse).collect())
    }
}
