use ark_std::vec::Vec;
use core::cmp::Ordering;

use crate::{AnyOrder, Exponents, MonomialOrder, OrderError, exponents::first_difference};

/// A weighted degree, with ties broken by reverse lex.
///
/// ```
/// use sigbasis::prelude::*;
///
/// assert!(Weighted::new([3, 1])?.compare(&[1, 0], &[0, 2]).is_gt());
/// # Ok::<(), sigbasis::OrderError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Weighted(pub(super) Vec<u32>);

impl Weighted {
    /// The largest weight. It keeps weighted degrees within 64 bits.
    pub const MAX_WEIGHT: u32 = 1 << 20;

    /// The order with one weight for each variable.
    ///
    /// # Errors
    /// [`OrderError::Weight`] if a weight is zero or too large.
    pub fn new(weights: impl IntoIterator<Item = u32>) -> Result<Self, OrderError> {
        let weights: Vec<u32> = weights.into_iter().collect();
        match weights.iter().find(|w| !(1..=Self::MAX_WEIGHT).contains(w)) {
            Some(&weight) => Err(OrderError::Weight(weight)),
            None => Ok(Self(weights)),
        }
    }

    fn weight<E: Exponents>(&self, monomial: &E) -> u64 {
        let parts = self.0.iter().enumerate().map(|(i, &w)| monomial.exponent(i).saturating_mul(w.into()));
        parts.fold(0, u64::saturating_add)
    }
}

impl MonomialOrder for Weighted {
    const BUILT_IN: bool = true;
    const GRADED: bool = true;

    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        self.weight(a).cmp(&self.weight(b)).then_with(|| a.cmp_revlex(b))
    }

    fn grade<E: Exponents>(&self, monomial: &E) -> Option<u64> {
        Some(self.weight(monomial))
    }

    fn check(&self, variables: usize) -> Result<(), OrderError> {
        check_count(self.0.len(), variables)
    }

    fn to_any(&self) -> Option<AnyOrder> {
        Some(self.clone().into())
    }
}

/// Rows of weights, compared in turn. Lex breaks the ties that they leave, so the matrix may have any rank.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let grevlex = MatrixOrder::new([[1, 1, 1], [0, 0, -1], [0, -1, 0]])?;
/// assert!(grevlex.compare(&[0, 2, 0], &[1, 0, 1]).is_gt());
/// # Ok::<(), sigbasis::OrderError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct MatrixOrder {
    pub(super) rows: Vec<Vec<i32>>,
    grading: Option<Weighted>,
}

impl MatrixOrder {
    /// The order with these rows, each with one weight for each variable.
    ///
    /// # Errors
    /// [`OrderError::NotWellOrder`] if the first nonzero entry of a column is negative, and
    /// [`OrderError::WeightCount`] if the rows differ in length.
    pub fn new<R: IntoIterator<Item = i32>>(rows: impl IntoIterator<Item = R>) -> Result<Self, OrderError> {
        let rows: Vec<Vec<i32>> = rows.into_iter().map(|row| row.into_iter().collect()).collect();
        let variables = rows.first().map_or(0, Vec::len);
        rows.iter().try_for_each(|row| check_count(row.len(), variables))?;
        let starts_negative =
            |&i: &usize| rows.iter().map(|row| row[i]).find(|&w| w != 0).is_some_and(i32::is_negative);
        if let Some(column) = (0..variables).find(starts_negative) {
            return Err(OrderError::NotWellOrder(column));
        }
        let grading = rows.first().and_then(|row| Weighted::new(row.iter().map(|w| w.unsigned_abs())).ok());
        Ok(Self { rows, grading })
    }
}

impl MonomialOrder for MatrixOrder {
    const BUILT_IN: bool = true;

    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        let difference = |i: usize| i128::from(a.exponent(i)) - i128::from(b.exponent(i));
        let weigh = |row: &Vec<i32>| row.iter().enumerate().map(|(i, &w)| difference(i) * i128::from(w)).sum::<i128>();
        first_difference(self.rows.iter().map(|row| weigh(row).cmp(&0))).then_with(|| a.cmp_lex(b))
    }

    fn grade<E: Exponents>(&self, monomial: &E) -> Option<u64> {
        self.grading.as_ref()?.grade(monomial)
    }

    fn check(&self, variables: usize) -> Result<(), OrderError> {
        self.rows.first().map_or(Ok(()), |row| check_count(row.len(), variables))
    }

    fn to_any(&self) -> Option<AnyOrder> {
        Some(self.clone().into())
    }
}

fn check_count(weights: usize, variables: usize) -> Result<(), OrderError> {
    if weights == variables { Ok(()) } else { Err(OrderError::WeightCount { weights, variables }) }
}
