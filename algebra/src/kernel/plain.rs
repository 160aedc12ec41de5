use ark_std::vec::Vec;

use super::Kernel;
use crate::Field;

const LANES: usize = 8;

/// The kernel for any field: it calls the field's own arithmetic, and passes over zeros.
#[derive(Clone, Debug)]
pub struct Plain<F>(F);

impl<F: Field> Plain<F> {
    /// The plain kernel of a field.
    pub fn new(field: F) -> Self {
        Self(field)
    }
}

impl<F: Field> Kernel for Plain<F> {
    type Field = F;
    type Scalar = F::Elem;
    type Row = Vec<F::Elem>;
    type Lanes = [F::Elem; LANES];
    type Sums = [F::Elem; LANES];
    type Mask = u64;

    const LANES: usize = LANES;

    fn field(&self) -> &F {
        &self.0
    }

    fn encode(&self, a: &F::Elem) -> F::Elem {
        a.clone()
    }

    fn decode(&self, a: &F::Elem) -> F::Elem {
        a.clone()
    }

    fn zero_lanes(&self) -> Self::Lanes {
        core::array::from_fn(|_| self.0.zero())
    }

    fn zero_sums(&self) -> Self::Sums {
        self.zero_lanes()
    }

    fn get(&self, lanes: &Self::Lanes, lane: usize) -> F::Elem {
        lanes[lane].clone()
    }

    fn set(&self, lanes: &mut Self::Lanes, lane: usize, a: F::Elem) {
        lanes[lane] = a;
    }

    #[inline]
    fn add_scaled(&self, sums: &mut Self::Sums, a: &F::Elem, lanes: &Self::Lanes) {
        let field = &self.0;
        if !field.is_zero(a) {
            for (sum, b) in sums.iter_mut().zip(lanes).filter(|(_, b)| !field.is_zero(b)) {
                *sum = field.add(sum, &field.mul(a, b));
            }
        }
    }

    fn drain(&self, sums: &mut Self::Sums) -> (Self::Lanes, u64) {
        let nonzero = sums.iter().rev().fold(0, |mask, sum| mask << 1 | u64::from(!self.0.is_zero(sum)));
        (core::mem::replace(sums, self.zero_sums()), nonzero)
    }

    fn clear(&self, sums: &mut Self::Sums, lane: usize) {
        sums[lane] = self.0.zero();
    }
}
