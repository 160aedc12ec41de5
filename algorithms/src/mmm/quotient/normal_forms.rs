//! The normal forms of one walk, each from that of its parent by a multiplication matrix.

use ark_std::{boxed::Box, vec, vec::Vec};

use sigbasis_algebra::{Field, Monomial, Result, Vars};
use sigbasis_runtime::Monitor;

use super::multiplication::{Multiplication, new_multiplication};
use super::{PoolPlaces, Quotient, Terms};
use crate::mmm::map::{Images, Parent};
use crate::mmm::{Place, Tuning, krylov};

/// The map that sends a polynomial to the coordinates of its normal form.
pub struct NormalForms<'a, F: Field, N: Vars> {
    quotient: &'a Quotient<'a, F, N>,
    /// A variable gets its matrix when the first product by it is needed.
    matrices: Vec<Option<Box<dyn Multiplication<F>>>>,
    places: PoolPlaces<N>,
    tuning: Tuning,
}

impl<'a, F: Field, N: Vars> NormalForms<'a, F, N> {
    pub fn new(quotient: &'a Quotient<'a, F, N>, tuning: Tuning) -> Self {
        let matrices = (0..quotient.basis.variables()).map(|_| None).collect();
        Self { quotient, matrices, places: PoolPlaces::default(), tuning }
    }

    /// If the powers of z span the quotient ring, z^D and then some variables as sums of those powers. It may
    /// also fail by chance.
    pub fn in_powers_of(
        &mut self,
        z: usize,
        others: &[usize],
        monitor: &mut Monitor,
    ) -> Result<Option<Vec<Vec<F::Elem>>>> {
        let mut elements = vec![self.image(&Monomial::one(), None, monitor)?];
        for &x in others {
            elements.push(self.image(&Monomial::one().with_exponent(x, 1)?, None, monitor)?);
        }
        let field = self.quotient.field;
        krylov::in_powers(field, self.matrix_of_variable(z, monitor)?, &elements, monitor)
    }

    pub(super) fn matrix_of_variable(&mut self, x: usize, monitor: &mut Monitor) -> Result<&dyn Multiplication<F>> {
        let matrix = match self.matrices[x].take() {
            Some(matrix) => matrix,
            None => {
                let x = [(self.quotient.field.one(), Monomial::one().with_exponent(x, 1)?)];
                monitor.holding(self.bytes(), |monitor| self.matrix_of(&x, monitor))?
            }
        };
        Ok(&**self.matrices[x].insert(matrix))
    }

    /// The matrix of multiplication by f, from the normal forms of its products with the staircase.
    pub(super) fn matrix_of(&mut self, f: &Terms<F, N>, monitor: &mut Monitor) -> Result<Box<dyn Multiplication<F>>> {
        let Quotient { basis, staircase, field, .. } = *self.quotient;
        let mut matrix = new_multiplication(field, staircase.monomials.len(), self.tuning, monitor);
        let rows = match f {
            [(c, t)] if *c == field.one() => self.set_known_rows(&mut *matrix, t, monitor)?,
            _ => staircase.monomials.indices().collect(),
        };
        if rows.is_empty() {
            return Ok(matrix);
        }
        let monomials: Vec<_> = rows.iter().map(|&row| staircase.monomials[row]).collect();
        let forms =
            monitor.holding(matrix.bytes(), |monitor| basis.reduced_products(f, &monomials, staircase, monitor))?;
        for (row, form) in rows.into_iter().zip(forms) {
            matrix.set_row(row, &form);
            monitor.tick(16 * form.len())?;
            monitor.hold(matrix.bytes())?;
        }
        Ok(matrix)
    }

    /// Sets the rows whose product with a monomial t is on the staircase or is a lead. Returns the other rows, which
    /// need a reduction.
    fn set_known_rows(
        &mut self,
        matrix: &mut dyn Multiplication<F>,
        t: &Monomial<N>,
        monitor: &mut Monitor,
    ) -> Result<Vec<Place>> {
        let staircase = self.quotient.staircase;
        let mut others = Vec::new();
        for (row, m) in staircase.monomials.enumerate() {
            let product = m.checked_mul(t)?;
            if let Some(&column) = staircase.places.get(&product) {
                matrix.set_unit(row, column);
            } else if let Some(tail) = self.quotient.tail(&product, &mut self.places) {
                matrix.set_row(row, &tail);
                monitor.tick(16 * tail.len())?;
                monitor.hold(matrix.bytes())?;
            } else {
                others.push(row);
            }
        }
        Ok(others)
    }
}

impl<F: Field, N: Vars> Images<F, N> for NormalForms<'_, F, N> {
    fn dimension(&self) -> usize {
        self.quotient.dimension()
    }

    fn image(&mut self, m: &Monomial<N>, parent: Parent<F>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let Quotient { staircase, field, .. } = *self.quotient;
        if let Some(&place) = staircase.places.get(m) {
            return Ok(staircase.dense(field, vec![(place, field.one())]));
        }
        if let Some(tail) = self.quotient.tail(m, &mut self.places) {
            return Ok(staircase.dense(field, tail));
        }
        match parent {
            Some((x, image)) => self.matrix_of_variable(x, monitor)?.times(image, monitor),
            None => self.quotient.coordinates(&[(field.one(), *m)], monitor),
        }
    }

    fn bytes(&self) -> usize {
        self.matrices.iter().flatten().map(|matrix| matrix.bytes()).sum()
    }
}
