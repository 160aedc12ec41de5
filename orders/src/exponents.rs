use core::{cmp::Ordering, ops::Range};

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
        self.degree_in(0..self.variable_bound())
    }

    /// At the first variable that differs, the larger exponent wins.
    #[inline]
    fn cmp_lex(&self, other: &Self) -> Ordering {
        self.cmp_lex_in(other, 0..self.variable_bound().max(other.variable_bound()))
    }

    /// At the last variable that differs, the smaller exponent wins.
    #[inline]
    fn cmp_revlex(&self, other: &Self) -> Ordering {
        self.cmp_revlex_in(other, 0..self.variable_bound().max(other.variable_bound()))
    }

    /// [`degree`](Self::degree) in some of the variables.
    #[doc(hidden)]
    #[inline]
    fn degree_in(&self, variables: Range<usize>) -> u64 {
        variables.map(|i| self.exponent(i)).sum()
    }

    /// [`cmp_lex`](Self::cmp_lex) in some of the variables.
    #[doc(hidden)]
    #[inline]
    fn cmp_lex_in(&self, other: &Self, variables: Range<usize>) -> Ordering {
        first_difference(variables.map(|i| self.exponent(i).cmp(&other.exponent(i))))
    }

    /// [`cmp_revlex`](Self::cmp_revlex) in some of the variables.
    #[doc(hidden)]
    #[inline]
    fn cmp_revlex_in(&self, other: &Self, variables: Range<usize>) -> Ordering {
        first_difference(variables.rev().map(|i| other.exponent(i).cmp(&self.exponent(i))))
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

/// Consecutive variables of a monomial, renumbered from 0. Windows that are compared have the same variables.
pub(crate) struct Window<'a, E> {
    of: &'a E,
    start: usize,
    len: usize,
}

impl<'a, E: Exponents> Window<'a, E> {
    /// Windows on all of two monomials.
    #[inline]
    pub fn pair(a: &'a E, b: &'a E) -> (Self, Self) {
        let len = a.variable_bound().max(b.variable_bound());
        (Self { of: a, start: 0, len }, Self { of: b, start: 0, len })
    }

    #[inline]
    pub fn split(&self, at: usize) -> (Self, Self) {
        let at = at.min(self.len);
        (Self { len: at, ..*self }, Self { start: self.start + at, len: self.len - at, ..*self })
    }

    /// Some of its variables, as the monomial numbers them.
    #[inline]
    fn within(&self, variables: Range<usize>) -> Range<usize> {
        self.start + variables.start.min(self.len)..self.start + variables.end.min(self.len)
    }
}

impl<E: Exponents> Exponents for Window<'_, E> {
    #[inline]
    fn variable_bound(&self) -> usize {
        self.len
    }

    #[inline]
    fn exponent(&self, variable: usize) -> u64 {
        if variable < self.len { self.of.exponent(self.start + variable) } else { 0 }
    }

    #[inline]
    fn degree_in(&self, variables: Range<usize>) -> u64 {
        self.of.degree_in(self.within(variables))
    }

    #[inline]
    fn cmp_lex_in(&self, other: &Self, variables: Range<usize>) -> Ordering {
        debug_assert_eq!((self.start, self.len), (other.start, other.len));
        self.of.cmp_lex_in(other.of, self.within(variables))
    }

    #[inline]
    fn cmp_revlex_in(&self, other: &Self, variables: Range<usize>) -> Ordering {
        debug_assert_eq!((self.start, self.len), (other.start, other.len));
        self.of.cmp_revlex_in(other.of, self.within(variables))
    }
}
