//! Between generic code and the rationals. Only code under `F::IS_RATIONALS` may call the casts.

use ark_std::{boxed::Box, vec::Vec};
use core::any::Any;

use sigbasis_algebra::{Field, Rational, Zp};

/// A fraction modulo a prime, unless that divides its denominator.
pub(crate) fn image(c: &Rational, field: &Zp) -> Option<u32> {
    let numerator = field.integer(c.numerator());
    match c.denominator() % field.modulus() {
        1 => Some(numerator),
        denominator => Some(field.mul(&numerator, &field.inv(&denominator)?)),
    }
}

/// An element of `F`, which must be the rationals.
pub(crate) fn as_rational<F: Field>(a: &F::Elem) -> &Rational {
    (a as &dyn Any).downcast_ref().expect("only the rationals set `IS_RATIONALS`")
}

/// The inverse of [`as_rational`], for a list.
pub(crate) fn from_rationals<F: Field>(row: Vec<Rational>) -> Vec<F::Elem> {
    *(Box::new(row) as Box<dyn Any>).downcast().expect("only the rationals set `IS_RATIONALS`")
}
