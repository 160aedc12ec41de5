use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_orders::MonomialOrder;

use crate::hash::Map;
use crate::{Error, Field, Monomial, Polynomial, Result, Vars};

/// The most bytes in the terms of one product.
const MAX_PRODUCT_BYTES: usize = 1 << 31;

impl<F: Field, O: MonomialOrder, N: Vars> Polynomial<F, O, N> {
    /// The sum.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn checked_add(&self, other: &Self) -> Result<Self> {
        self.merge(other, F::Elem::clone)
    }

    /// The difference.
    ///
    /// # Errors
    /// [`Error::RingMismatch`].
    pub fn checked_sub(&self, other: &Self) -> Result<Self> {
        self.merge(other, |c| self.ring.field().neg(c))
    }

    fn merge(&self, other: &Self, sign: impl Fn(&F::Elem) -> F::Elem) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let field = self.ring.field();
        let (mut left, mut right) = (self.terms().peekable(), other.terms().peekable());
        let sums = core::iter::from_fn(|| {
            let larger = match (left.peek(), right.peek()) {
                (Some(a), Some(b)) => self.ring.compare(a.1, b.1),
                (a, b) => a.is_some().cmp(&b.is_some()),
            };
            match larger {
                Ordering::Greater => left.next().map(|(a, m)| (a.clone(), *m)),
                Ordering::Less => right.next().map(|(b, m)| (sign(b), *m)),
                Ordering::Equal => left.next().zip(right.next()).map(|((a, m), (b, _))| (field.add(a, &sign(b)), *m)),
            }
        });
        Ok(Self::from_sorted(&self.ring, sums.filter(|(c, _)| !field.is_zero(c))))
    }

    /// The product.
    ///
    /// # Errors
    /// [`Error::RingMismatch`], [`Error::ExponentOverflow`], and [`Error::TooLarge`] past 2 GB of terms.
    pub fn checked_mul(&self, other: &Self) -> Result<Self> {
        self.ring.check_same(&other.ring)?;
        let field = self.ring.field();
        let mut places: Map<Monomial<N>, usize> = Map::default();
        let mut terms: Vec<(F::Elem, Monomial<N>)> = Vec::new();
        for (a, m) in self.terms() {
            for (b, n) in other.terms() {
                let (c, monomial) = (field.mul(a, b), m.checked_mul(n)?);
                let place = *places.entry(monomial).or_insert(terms.len());
                match terms.get_mut(place) {
                    Some((sum, _)) => *sum = field.add(sum, &c),
                    None => terms.push((c, monomial)),
                }
            }
            if size_of_val(terms.as_slice()) > MAX_PRODUCT_BYTES {
                return Err(Error::TooLarge("a product"));
            }
        }
        Ok(self.ring.collect(terms))
    }

    /// A power.
    ///
    /// # Errors
    /// Those of [`checked_mul`](Self::checked_mul).
    pub fn pow(&self, exponent: u32) -> Result<Self> {
        (0..u32::BITS - exponent.leading_zeros()).rev().try_fold(self.ring.one(), |power, bit| {
            let square = power.checked_mul(&power)?;
            if (exponent >> bit) & 1 == 1 { square.checked_mul(self) } else { Ok(square) }
        })
    }

    /// The product with a constant.
    #[must_use]
    pub fn scale(&self, c: &F::Elem) -> Self {
        let field = self.ring.field();
        if field.is_zero(c) {
            return self.ring.zero();
        }
        let coefficients = self.coefficients.iter().map(|a| field.mul(a, c)).collect();
        Self::from_pool(&self.ring, self.pool.clone(), self.support.clone(), coefficients)
    }

    /// The multiple whose leading coefficient is 1, or 0 for 0.
    #[must_use]
    pub fn monic(&self) -> Self {
        let inverse = self.leading_coefficient().and_then(|c| self.ring.field().inv(c));
        inverse.map_or_else(|| self.clone(), |inverse| self.scale(&inverse))
    }
}
