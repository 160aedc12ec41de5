//! How generic code reaches the rationals without a cast.

use ark_std::vec::Vec;
use core::slice;

use super::{Field, Rational, Rationals};

/// The proof that the elements of `F` are [`Rational`]s. Only [`Rationals`] has one, in [`Field::AS_RATIONALS`].
#[derive(Debug)]
pub struct AsRationals<F: Field> {
    borrow: fn(&[F::Elem]) -> &[Rational],
    give_back: fn(Vec<Rational>) -> Vec<F::Elem>,
}

impl AsRationals<Rationals> {
    pub(super) const IDENTITY: Self = Self { borrow: |elements| elements, give_back: |fractions| fractions };
}

impl<F: Field> AsRationals<F> {
    /// An element as a fraction.
    pub fn fraction<'a>(&self, a: &'a F::Elem) -> &'a Rational {
        &self.fractions(slice::from_ref(a))[0]
    }

    /// Elements as fractions.
    pub fn fractions<'a>(&self, elements: &'a [F::Elem]) -> &'a [Rational] {
        (self.borrow)(elements)
    }

    /// Fractions as elements.
    pub fn elements(&self, fractions: Vec<Rational>) -> Vec<F::Elem> {
        (self.give_back)(fractions)
    }
}
