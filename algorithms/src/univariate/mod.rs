//! Dense polynomials in one variable: fast products, remainders, gcds, squarefree parts, and roots in a finite field.
//!
//! A polynomial is the slice of its coefficients from the constant on. Results are *trimmed*: their last coefficient
//! is not zero, and 0 is empty. The algorithms are those of von zur Gathen and Gerhard, *Modern Computer Algebra*.

mod divide;
mod multiply;
mod roots;
mod squarefree;
#[cfg(test)]
mod tests;

use ark_std::vec::Vec;

use dashu_base::BitTest;
use sigbasis_algebra::{Error, Field, Result, internals::inverse};

/// The coefficients of a polynomial, from the constant on.
pub(crate) type Dense<F> = Vec<<F as Field>::Elem>;

/// The ring k\[x\].
pub(crate) struct Univariate<'a, F: Field> {
    field: &'a F,
    /// The size of p, if the field is the integers modulo p.
    prime_bits: Option<usize>,
}

impl<'a, F: Field> Univariate<'a, F> {
    pub fn new(field: &'a F) -> Self {
        Self { field, prime_bits: field.residue(&field.one()).and(field.size()).map(|p| p.bit_len()) }
    }

    /// Drops the leading zeros.
    pub fn trimmed(&self, mut a: Dense<F>) -> Dense<F> {
        while a.pop_if(|c| self.field.is_zero(c)).is_some() {}
        a
    }

    /// a − b.
    pub fn sub(&self, mut a: Dense<F>, b: &[F::Elem]) -> Dense<F> {
        a.resize(a.len().max(b.len()), self.field.zero());
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.field.sub(a, b));
        self.trimmed(a)
    }

    /// x^degree − tail.
    pub fn with_lead(&self, degree: usize, tail: &[F::Elem]) -> Dense<F> {
        let mut power = ark_std::vec![self.field.zero(); degree];
        power.push(self.field.one());
        self.sub(power, tail)
    }

    /// The monic multiple of a, or 0.
    pub fn monic(&self, a: Dense<F>) -> Result<Dense<F>> {
        let a = self.trimmed(a);
        let Some(lead) = a.last() else { return Ok(a) };
        let inverse = inverse(self.field, lead)?;
        Ok(a.iter().map(|c| self.field.mul(c, &inverse)).collect())
    }

    /// The formal derivative.
    pub fn derivative(&self, a: &[F::Elem]) -> Dense<F> {
        self.trimmed(a.iter().zip(0..).skip(1).map(|(c, i)| self.field.mul(c, &self.field.int(i))).collect())
    }

    /// a += x^shift·b, where a is long enough.
    fn add_at(&self, a: &mut [F::Elem], shift: usize, b: &[F::Elem]) {
        a.iter_mut().skip(shift).zip(b).for_each(|(a, b)| *a = self.field.add(a, b));
    }

    /// a += c·b, where a is long enough. It returns the work done.
    fn add_scaled(&self, a: &mut [F::Elem], c: &F::Elem, b: &[F::Elem]) -> usize {
        if self.field.is_zero(c) {
            return 1;
        }
        a.iter_mut().zip(b).for_each(|(a, b)| *a = self.field.add(a, &self.field.mul(c, b)));
        b.len().saturating_mul(1 + self.field.heap_size(c))
    }
}

/// The error of a field that does not behave as one of its size must.
pub(crate) fn wrong_size() -> Error {
    Error::BrokenField("its size or its random elements are wrong".into())
}

/// a mod x^n.
fn low<T>(a: &[T], n: usize) -> &[T] {
    &a[..n.min(a.len())]
}
