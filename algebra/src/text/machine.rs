//! What the parser asks of the evaluator, with no word of a field.

use ark_std::{borrow::Cow, string::String};

use dashu_int::UBig;

use crate::{Error, Result};

pub const NOT_CONSTANT: Error = Error::Inapplicable("only a constant can be a denominator");

/// How a factor joins its term.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Join {
    Times,
    Over,
    /// With no operator, after a denominator: `1/2x` can only be x/2, but `1/2(3)` has two readings.
    BesideDenominator,
}

/// What a part of the text came to.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Value {
    /// An entry with no terms. A base that is 0 counts as a constant.
    Zero,
    Constant,
    Polynomial,
}

/// The base of a factor.
pub enum Atom<'a> {
    Digits(Cow<'a, str>),
    Natural(UBig),
    Variable(usize),
    /// A name that the field gives to an element.
    Constant(String),
    /// The innermost open sum, which this closes.
    Group,
}

/// Builds polynomials a factor at a time. A term starts as 1, and a sum as 0.
pub trait Machine {
    fn variables(&self) -> &[String];

    fn resolve(&self, name: &str) -> Option<Atom<'static>>;

    /// Starts an inner sum.
    fn open(&mut self);

    /// Changes the sign of the term.
    fn negate(&mut self);

    /// Multiplies or divides the term by a power, and tells what its base is.
    fn factor(&mut self, atom: Atom, exponent: u64, join: Join) -> Result<Value>;

    /// Adds the term to its sum.
    fn end_term(&mut self) -> Result<()>;

    /// Keeps the outermost sum as a result, and tells what it is.
    fn end_entry(&mut self) -> Result<Value>;
}
