use ark_std::{collections::BTreeMap, vec::Vec};
use core::cmp::Ordering;

use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::Map;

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
        Ok(self.ring.collect_unchecked(terms))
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

    /// The partial derivative by a variable, counted from 0. In a boolean ring it is f(x = 1) + f(x = 0).
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// assert_eq!(ring.parse("x^7 + x^3*y + y")?.derivative(0)?, ring.parse("3*x^2*y")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchVariable`].
    pub fn derivative(&self, variable: usize) -> Result<Self> {
        let (field, x) = (self.ring.field(), self.ring.variable_monomial(variable)?);
        let term = |(c, m): (_, &Monomial<N>)| {
            m.checked_div(&x).map(|lower| (field.mul(c, &field.int(m.exponent(variable).into())), lower))
        };
        Ok(self.ring.collect_unchecked(self.terms().filter_map(term).collect()))
    }

    /// This polynomial with another in place of a variable, counted from 0.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
    /// assert_eq!(ring.parse("x^2 - y^2")?.substitute(0, &ring.parse("y + 1")?)?, ring.parse("2*y + 1")?);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NoSuchVariable`], and those of [`checked_mul`](Self::checked_mul).
    pub fn substitute(&self, variable: usize, value: &Self) -> Result<Self> {
        self.ring.check_same(&value.ring)?;
        self.ring.variable_monomial(variable)?;
        let mut by_exponent: BTreeMap<u32, Vec<_>> = [(0, Vec::new())].into();
        for (c, m) in self.terms() {
            by_exponent.entry(m.exponent(variable)).or_default().push((c.clone(), m.with_exponent(variable, 0)?));
        }
        // Horner's rule.
        let (mut sum, mut above) = (self.ring.zero(), None);
        for (exponent, terms) in by_exponent.into_iter().rev() {
            let gap = above.replace(exponent).map_or(0, |above| above - exponent);
            sum = sum.checked_mul(&value.pow(gap)?)?.checked_add(&self.ring.collect_unchecked(terms))?;
        }
        Ok(sum)
    }

    /// The product with a constant.
    pub fn scale(&self, c: &F::Elem) -> Self {
        let field = self.ring.field();
        if field.is_zero(c) {
            return self.ring.zero();
        }
        let coefficients = self.coefficients.iter().map(|a| field.mul(a, c)).collect();
        Self::from_pool(&self.ring, self.pool.clone(), self.support.clone(), coefficients)
    }

    /// The multiple whose leading coefficient is 1, or 0 for 0.
    ///
    /// # Panics
    /// Where [`checked_monic`](Self::checked_monic) returns an error, which it never does over a field.
    #[track_caller]
    pub fn monic(&self) -> Self {
        super::operators::or_panic(self.checked_monic())
    }

    /// The multiple whose leading coefficient is 1, or 0 for 0.
    ///
    /// # Errors
    /// [`Error::BrokenField`] if the leading coefficient has no inverse.
    pub fn checked_monic(&self) -> Result<Self> {
        let Some(lead) = self.leading_coefficient() else { return Ok(self.clone()) };
        Ok(self.scale(&crate::field::inverse(self.ring.field(), lead)?))
    }
}
