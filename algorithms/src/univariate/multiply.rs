//! Products: by rows when short, through one product of integers over a prime field, and by Karatsuba otherwise.

use ark_std::vec;

use dashu_int::UBig;
use sigbasis_algebra::{Field, Result};
use sigbasis_runtime::Monitor;

use super::{Dense, Univariate};

/// Up to this length of the shorter factor, rows are fastest.
const SHORT: usize = 16;

/// A product of integers cannot be interrupted, so larger ones than this many bytes are split first.
const MAX_PACKED: usize = 1 << 22;

impl<F: Field> Univariate<'_, F> {
    /// a·b.
    pub fn mul(&self, a: &[F::Elem], b: &[F::Elem], monitor: &mut Monitor) -> Result<Dense<F>> {
        let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
        // A coefficient of the product over the integers is below short.len()·p².
        let slot = self.prime_bits.map(|bits| (2 * bits + short.len().max(1).ilog2() as usize + 1).div_ceil(8));
        let product = match slot {
            _ if short.len() <= SHORT => self.schoolbook(short, long, monitor)?,
            Some(slot) if slot * (short.len() + long.len()) <= MAX_PACKED => {
                monitor.tick(16 * slot * long.len())?;
                self.kronecker(short, long, slot)
            }
            _ => self.karatsuba(short, long, monitor)?,
        };
        Ok(self.trimmed(product))
    }

    fn schoolbook(&self, a: &[F::Elem], b: &[F::Elem], monitor: &mut Monitor) -> Result<Dense<F>> {
        let mut product = vec![self.field.zero(); a.len() + b.len()];
        for (i, c) in a.iter().enumerate() {
            monitor.tick(self.add_scaled(&mut product[i..], c, b))?;
        }
        Ok(product)
    }

    /// Kronecker's substitution x = 256^slot.
    fn kronecker(&self, a: &[F::Elem], b: &[F::Elem], slot: usize) -> Dense<F> {
        let pack = |a: &[F::Elem]| {
            let mut bytes = vec![0; a.len() * slot];
            for (place, c) in bytes.chunks_mut(slot).zip(a) {
                let residue = self.field.residue(c).unwrap_or_default();
                let digits = residue.as_words().iter().flat_map(|word| word.to_le_bytes());
                place.iter_mut().zip(digits).for_each(|(byte, digit)| *byte = digit);
            }
            UBig::from_le_bytes(&bytes)
        };
        let product = if core::ptr::eq(a, b) { pack(a).sqr() } else { pack(a) * pack(b) };
        product.to_le_bytes().chunks(slot).map(|c| self.field.integer(&UBig::from_le_bytes(c).into())).collect()
    }

    fn karatsuba(&self, short: &[F::Elem], long: &[F::Elem], monitor: &mut Monitor) -> Result<Dense<F>> {
        let half = long.len().div_ceil(2);
        let ((a0, a1), (b0, b1)) = (short.split_at(half.min(short.len())), long.split_at(half));
        let (bottom, top) = (self.mul(a0, b0, monitor)?, self.mul(a1, b1, monitor)?);
        let sum = |low: &[F::Elem], high| {
            let mut sum = low.to_vec();
            self.add_at(&mut sum, 0, high);
            sum
        };
        let middle = match a1 {
            [] => self.mul(a0, b1, monitor)?,
            _ => self.sub(self.sub(self.mul(&sum(a0, a1), &sum(b0, b1), monitor)?, &bottom), &top),
        };
        let mut product = bottom;
        product.resize(short.len() + long.len(), self.field.zero());
        self.add_at(&mut product, half, &middle);
        self.add_at(&mut product, 2 * half, &top);
        Ok(product)
    }
}
