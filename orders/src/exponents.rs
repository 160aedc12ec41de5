use core::cmp::Ordering;

/// A monomial as an order sees it, whether it is stored as bytes, words or bits.
///
/// ```
/// use sigbasis::prelude::*;
///
/// assert_eq!([2, 0, 1].degree(), 3);
/// assert!([2, 0, 1].cmp_lex(&[1, 5, 5]).is_gt());
/// ```
pub trait Exponents {
    /// A bound on the variables: the exponents from this one on are zero. It may exceed the ring's count.
    fn variable_bound(&self) -> usize;

    /// The exponent of a variable, counted from 0. It is zero past the [bound](Self::variable_bound).
    fn exponent(&self, variable: usize) -> u64;

    /// The total degree.
    #[inline]
    fn degree(&self) -> u64 {
        (0..self.variable_bound()).map(|i| self.exponent(i)).sum()
    }

    /// At the first variable that differs, the larger exponent wins.
    #[inline]
    fn cmp_lex(&self, other: &Self) -> Ordering {
        let all = 0..self.variable_bound().max(other.variable_bound());
        first_difference(all.map(|i| self.exponent(i).cmp(&other.exponent(i))))
    }

    /// At the last variable that differs, the smaller exponent wins.
    #[inline]
    fn cmp_revlex(&self, other: &Self) -> Ordering {
        let all = 0..self.variable_bound().max(other.variable_bound());
        first_difference(all.rev().map(|i| other.exponent(i).cmp(&self.exponent(i))))
    }
}

#[inline]
pub(crate) fn first_difference(mut keys: impl Iterator<Item = Ordering>) -> Ordering {
    keys.find(|key| key.is_ne()).unwrap_or(Ordering::Equal)
}

impl Exponents for &[u32] {
    fn variable_bound(&self) -> usize {
        self.len()
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.get(variable).map_or(0, |&e| e.into())
    }
}

impl<const K: usize> Exponents for [u32; K] {
    fn variable_bound(&self) -> usize {
        K
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.as_slice().exponent(variable)
    }
}

/// The monomial that is one variable.
pub(crate) struct Variable(pub usize);

impl Exponents for Variable {
    fn variable_bound(&self) -> usize {
        self.0 + 1
    }

    fn exponent(&self, variable: usize) -> u64 {
        (variable == self.0).into()
    }
}

/// Consecutive variables of a monomial, renumbered from 0.
pub(crate) struct Window<'a, E> {
    of: &'a E,
    start: usize,
    len: usize,
}

impl<'a, E: Exponents> Window<'a, E> {
    pub fn whole(of: &'a E) -> Self {
        Self { of, start: 0, len: of.variable_bound() }
    }

    pub fn split(&self, at: usize) -> (Self, Self) {
        let at = at.min(self.len);
        (Self { len: at, ..*self }, Self { start: self.start + at, len: self.len - at, ..*self })
    }
}

impl<E: Exponents> Exponents for Window<'_, E> {
    fn variable_bound(&self) -> usize {
        self.len
    }

    fn exponent(&self, variable: usize) -> u64 {
        if variable < self.len { self.of.exponent(self.start + variable) } else { 0 }
    }
}
