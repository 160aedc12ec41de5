//! The normal forms of one walk, each from that of its parent by a multiplication matrix.

use ark_std::{boxed::Box, vec, vec::Vec};

use sigbasis_algebra::{Field, Monomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Monitor;

use super::borrowed::{Pool, Quotient};
use super::multiplication::Multiplication;
use crate::mmm::krylov;
use crate::mmm::map::{Images, LinearMap, Parent};

/// A variable gets its matrix when the first product by it is needed.
pub struct NormalForms<'a, F: Field, O: MonomialOrder, N: Vars> {
    quotient: Quotient<'a, F, O, N>,
    matrices: Vec<Option<Box<dyn Multiplication<F>>>>,
    pool: Pool<N>,
}

impl<'a, F: Field, O: MonomialOrder, N: Vars> NormalForms<'a, F, O, N> {
    pub fn new(quotient: Quotient<'a, F, O, N>) -> Self {
        let matrices = quotient.basis.ring().names().iter().map(|_| None).collect();
        Self { quotient, matrices, pool: Pool::default() }
    }

    fn matrix(&mut self, x: usize, monitor: &mut Monitor) -> Result<&dyn Multiplication<F>> {
        let (held, Self { quotient, matrices, pool }) = (self.bytes(), self);
        Ok(&**match &mut matrices[x] {
            Some(matrix) => matrix,
            none => none.insert(monitor.holding(held, |monitor| quotient.multiplication(x, pool, monitor))?),
        })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Images<F, N> for NormalForms<'_, F, O, N> {
    fn dimension(&self) -> usize {
        self.quotient.dimension()
    }

    fn image(&mut self, m: &Monomial<N>, parent: Parent<F>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        let quotient = &self.quotient;
        let unit = quotient.staircase.places.get(m).map(|&place| vec![(place, quotient.basis.ring().field().one())]);
        match (unit.or_else(|| quotient.tail(m, &mut self.pool)), parent) {
            (Some(terms), _) => Ok(quotient.dense(terms)),
            (None, Some((x, image))) => self.matrix(x, monitor)?.times(image, monitor),
            (None, None) => quotient.coordinates(&quotient.term(m), monitor),
        }
    }

    fn shape(&mut self, z: usize, others: &[usize], monitor: &mut Monitor) -> Result<Option<Vec<Vec<F::Elem>>>> {
        let field = self.quotient.basis.ring().field().clone();
        if !krylov::pays(&field, self.dimension(), monitor) {
            return Ok(None);
        }
        let mut vectors = vec![self.image(&Monomial::one(), None, monitor)?];
        for &x in others {
            vectors.push(self.image(&Monomial::one().with_exponent(x, 1)?, None, monitor)?);
        }
        let matrix = self.matrix(z, monitor)?;
        let sequences = monitor.holding(matrix.bytes(), |monitor| matrix.sequences(&vectors, monitor))?;
        sequences.map_or(Ok(None), |sequences| krylov::shape(&field, &sequences, monitor))
    }

    fn bytes(&self) -> usize {
        self.matrices.iter().flatten().map(|matrix| matrix.bytes()).sum()
    }
}
