//! The sequences ℓ(zᵏ·f) for a random linear form ℓ, from a block of forms, one to a lane.
//!
//! With b forms Uₖ = ℓ(zᵏ·_) and d = D/b, the first 2d blocks determine a relation Σ Uⱼ·Pⱼ = 0 of degree d. That costs
//! 2d passes over the matrix where one form would need 2D, and the relation extends the sequences without the matrix.
//! It is found by the three-term recurrence of orthogonal polynomials on the moments Sₖ = Uₖ(W), for b random elements W.
//! If every pivot there is invertible, so is the Hankel matrix of the moments, and then the relation is exact.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::kernel::{Kernel, Multiple};
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::{Index, Monitor, Phase, Random, parallel};

use super::square::{Block, Squares};
use crate::mmm::{Place, Tuning};

type Elem<K> = <<K as Kernel>::Field as Field>::Elem;

/// The matrix of multiplication by z.
pub struct Operator<'a, K: Kernel> {
    pub size: usize,
    /// The row and the column of each unit row.
    pub units: &'a [(Place, Place)],
    /// The entries of the sparse rows, row by row.
    pub sparse: &'a [(Place, Place, Elem<K>)],
    /// The dense rows.
    pub dense: &'a [Place],
    /// The entry of a dense row, by its position in that list, in a column.
    pub entry: &'a dyn Fn(usize, usize) -> K::Scalar,
}

pub struct Blocks<'a, K: Kernel> {
    kernel: &'a K,
    squares: Squares<'a, K>,
    strip_rows: usize,
}

/// Some rows of a matrix, stored by columns, with room for their products.
struct Strip<K: Kernel> {
    columns: Vec<K::Row>,
    sums: Vec<K::Sums>,
}

impl<'a, K: Kernel> Blocks<'a, K> {
    pub fn new(kernel: &'a K, tuning: &Tuning) -> Self {
        let width = K::LANES.min(tuning.linear.max_lanes);
        Self { kernel, squares: Squares::new(kernel, width), strip_rows: tuning.strip_rows }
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

        // The series of f is N·P⁻¹. It is expanded for b elements at once, one to a lane.
        let (kernel, width) = (self.kernel, self.squares.width);
        let rows_of_elements: Vec<usize> = (width..width + elements.len()).collect();
        let mut sequences = Vec::new();
        for rows in rows_of_elements.chunks(width) {
            let numerator = self.numerator(&moments, &relation, rows, monitor)?;
            let mut terms = Vec::new();
            for k in 0..2 * z.size {
                monitor.tick(z.size * width)?;
                terms.push(self.squares.sum(response[k..].iter().zip(&numerator)));
            }
            for lane in 0..rows.len() {
                sequences.push(terms.iter().map(|term| kernel.decode(&kernel.get(term, lane))).collect());
            }
        }
        Ok(Some(sequences))
    }

    /// The values of the first 2d blocks of forms on b random elements W, and then on the given ones.
    ///
    /// So that b divides D, the space is padded with eigenvectors, in which the given elements have no part.
    fn moments(
        &self,
        z: &Operator<K>,
        elements: &[Vec<Elem<K>>],
        random: &mut Random,
        monitor: &mut Monitor,
    ) -> Result<Option<Vec<Block<K>>>> {
        let (kernel, width) = (self.kernel, self.squares.width);
        let size = z.size.next_multiple_of(width);
        let [Some(mut forms), Some(w), Some(eigenvalues)] =
            [size, size, size - z.size].map(|rows| self.squares.random(rows, random))
        else {
            return Ok(None);
        };

        // One matrix holds the dense rows of z, then W, then the elements. A pass over it applies the forms to all.
        let (first_of_w, first_element) = (z.dense.len(), z.dense.len() + width);
        let rows = first_element + elements.len();
        let zero = kernel.get(&kernel.zero_lanes(), 0);
        let entry = |row: usize, column: usize| {
            if (first_of_w..first_element).contains(&row) {
                kernel.get(&w[column], row - first_of_w)
            } else if column >= z.size {
                zero.clone()
            } else if row < first_of_w {
                (z.entry)(row, column)
            } else {
                kernel.encode(&elements[row - first_element][column])
            }
        };
        let mut strips = self.strips(rows, size, entry, monitor)?;

        let mut moments = Vec::new();
        for left in (0..2 * size / width).rev() {
            monitor.step(Phase::Mmm, 0, left)?;
            let mut products = self.multiply(&mut strips, &forms, monitor)?;
            moments.push(products.split_off(first_of_w));
            forms = self.next_forms(z, &eigenvalues, &forms, products);
        }
        Ok(Some(moments))
    }

    /// A matrix cut into strips of one height, of which each thread gets as many.
    fn strips(
        &self,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> K::Scalar,
        monitor: &mut Monitor,
    ) -> Result<Vec<Strip<K>>> {
        monitor.hold(rows * columns * size_of::<K::Scalar>() + 12 * columns * size_of::<K::Lanes>())?;
        let count = rows.div_ceil(self.strip_rows).next_multiple_of(monitor.threads());
        let height = rows.div_ceil(count);
        let mut strips = Vec::new();
        for first in (0..rows).step_by(height) {
            monitor.tick(columns * height)?;
            let own = first..rows.min(first + height);
            let column = |column: usize| own.clone().map(|row| entry(row, column)).collect();
            let sums = vec![self.kernel.zero_sums(); own.len()];
            strips.push(Strip { columns: (0..columns).map(column).collect(), sums });
        }
        Ok(strips)
    }

    /// The matrix of some strips times a block.
    fn multiply(&self, strips: &mut [Strip<K>], block: &Block<K>, monitor: &mut Monitor) -> Result<Block<K>> {
        let (kernel, shared) = (self.kernel, &*monitor);
        parallel::pieces(shared.threads(), strips, |_, strips| {
            for Strip { columns, sums } in strips.iter_mut().take_while(|_| shared.check().is_ok()) {
                let rows: Vec<u32> = (0..sums.len() as u32).collect();
                let terms: Vec<_> =
                    columns.iter().zip(block).map(|(column, by)| Multiple::new(column, 0, by)).collect();
                terms.chunks(K::GROUP).for_each(|group| kernel.add_rows(sums, &rows, group));
            }
        });
        monitor.check()?;
        let all_sums = strips.iter_mut().flat_map(|strip| &mut strip.sums);
        let product: Block<K> = all_sums.map(|sums| kernel.drain(sums).0).collect();
        monitor.tick(2 * product.len() * block.len())?;
        Ok(product)
    }

    /// The forms Uₖ₊₁ = z·Uₖ, given the products of the dense rows.
    fn next_forms(&self, z: &Operator<K>, eigenvalues: &Block<K>, forms: &Block<K>, dense: Block<K>) -> Block<K> {
        let kernel = self.kernel;
        let mut next = vec![kernel.zero_lanes(); z.size];
        for (row, product) in z.dense.iter().zip(dense) {
            next[row.get()] = product;
        }
        for (row, column) in z.units {
            next[row.get()] = forms[column.get()].clone();
        }
        for entries in z.sparse.chunk_by(|a, b| a.0 == b.0) {
            let terms = entries.iter().map(|(_, column, a)| (kernel.encode(a), &forms[column.get()]));
            next[entries[0].0.get()] = self.squares.combination(terms);
        }
        for (eigenvalue, form) in eigenvalues.iter().zip(&forms[z.size..]) {
            next.push(self.squares.combination([(kernel.get(eigenvalue, 0), form)]));
        }
        next
    }

    /// The coefficients of the monic P of degree d with Σ Sₖ₊ⱼ·Pⱼ = 0 for k < d, unless a pivot is singular.
    fn relation(&self, moments: &[Block<K>], monitor: &mut Monitor) -> Result<Option<Vec<Block<K>>>> {
        let squares = &self.squares;
        let identity = squares.identity();
        let (mut previous, mut current) = (Vec::new(), vec![identity.clone()]);
        let (mut previous_inverse, mut previous_next) = (squares.zero(), squares.zero());
        for j in 0..moments.len() / 2 {
            monitor.check()?;
            // The sums for k < j are zero. These are the next two.
            let sum = |k: usize| squares.products(&moments[k..].iter().zip(&current).collect::<Vec<_>>());
            let (pivot, next) = (sum(j), sum(j + 1));
            let Some(inverse) = squares.negated_inverse(pivot.clone())? else { return Ok(None) };
            let beta = squares.products(&[(&previous_inverse, &pivot)]);
            let residual = squares.products(&[(&next, &identity), (&previous_next, &beta)]);
            let alpha = squares.products(&[(&inverse, &residual)]);
            let new = self.recurrence(&current, &alpha, &previous, &beta);
            (previous, current) = (current, new);
            (previous_inverse, previous_next) = (inverse, next);
        }
        Ok(Some(current))
    }

    /// The polynomial z·current + current·α + previous·β.
    fn recurrence(
        &self,
        current: &[Block<K>],
        alpha: &Block<K>,
        previous: &[Block<K>],
        beta: &Block<K>,
    ) -> Vec<Block<K>> {
        let Squares { kernel, width, all, one } = &self.squares;
        let row_of_coefficient = |i: usize, r: usize| {
            let mut sums = kernel.zero_sums();
            if i > 0 {
                kernel.add_scaled(&mut sums, one, &current[i - 1][r]);
            }
            for (polynomial, factor) in [(current, alpha), (previous, beta)] {
                if let Some(coefficient) = polynomial.get(i) {
                    kernel.add_product(&mut sums, factor, &coefficient[r], *all);
                }
            }
            kernel.drain(&mut sums).0
        };
        (0..=current.len()).map(|i| (0..*width).map(|r| row_of_coefficient(i, r)).collect()).collect()
    }

    /// The first column of P⁻¹, as a series in 1/z: d − 1 zeros, and then so many terms.
    fn response(&self, relation: &[Block<K>], terms: usize, monitor: &mut Monitor) -> Result<Block<K>> {
        let (kernel, squares, degree) = (self.kernel, &self.squares, relation.len() - 1);
        let minus_one = kernel.encode(&kernel.field().int(-1));
        let transposed: Vec<_> = relation[..degree].iter().map(|p| squares.transposed(p)).collect();
        let mut response = vec![kernel.zero_lanes(); degree];
        kernel.set(&mut response[degree - 1], 0, squares.one.clone());
        for k in 0..terms {
            monitor.tick(degree * squares.width * squares.width)?;
            let sum = squares.sum(response[k..].iter().zip(&transposed));
            response.push(squares.combination([(minus_one.clone(), &sum)]));
        }
        Ok(response)
    }

    /// The polynomial part N of the series of some rows of the moments times P, with its coefficients transposed.
    fn numerator(
        &self,
        moments: &[Block<K>],
        relation: &[Block<K>],
        rows: &[usize],
        monitor: &mut Monitor,
    ) -> Result<Vec<Block<K>>> {
        let mut numerator = Vec::new();
        for i in 1..relation.len() {
            monitor.check()?;
            let of_row = |&row: &usize| self.squares.sum(moments.iter().map(|s| &s[row]).zip(&relation[i..]));
            let coefficient: Block<K> = rows.iter().map(of_row).collect();
            numerator.push(self.squares.transposed(&coefficient));
        }
        Ok(numerator)
    }
}
