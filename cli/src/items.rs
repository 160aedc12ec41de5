//! Polynomials and vectors as the items of a file.

use std::fmt;

use sigbasis::{
    AnyOrder, Element, Field, Polynomial, Result, Ring, Signature, SystemReader, SystemWriter, Vars, Vector,
};

pub type Writer<'a, F, N> = SystemWriter<F, AnyOrder, N, &'a mut dyn fmt::Write>;

/// What the generators of a file can be.
pub trait Item<F: Field, N: Vars>: Element<Field = F, Order = AnyOrder, Vars = N> {
    const IS_VECTOR: bool;

    fn read(reader: &SystemReader, ring: &Ring<F, AnyOrder, N>) -> Result<Vec<Self>>;

    fn parse(text: &str, ring: &Ring<F, AnyOrder, N>) -> Result<Self>;

    fn write(&self, writer: &mut Writer<F, N>) -> Result<()>;
}

impl<F: Field, N: Vars> Item<F, N> for Polynomial<F, AnyOrder, N> {
    const IS_VECTOR: bool = false;

    fn read(reader: &SystemReader, ring: &Ring<F, AnyOrder, N>) -> Result<Vec<Self>> {
        reader.polynomials(ring)
    }

    fn parse(text: &str, ring: &Ring<F, AnyOrder, N>) -> Result<Self> {
        ring.parse(text)
    }

    fn write(&self, writer: &mut Writer<F, N>) -> Result<()> {
        writer.polynomial(self)
    }
}

impl<F: Field, N: Vars> Item<F, N> for Vector<F, AnyOrder, N> {
    const IS_VECTOR: bool = true;

    fn read(reader: &SystemReader, ring: &Ring<F, AnyOrder, N>) -> Result<Vec<Self>> {
        reader.vectors(ring)
    }

    fn parse(text: &str, ring: &Ring<F, AnyOrder, N>) -> Result<Self> {
        ring.parse_vector(text)
    }

    fn write(&self, writer: &mut Writer<F, N>) -> Result<()> {
        writer.vector(self)
    }
}

/// A leading term: `x*y`, or `x*y*e2` if it is a vector's.
pub fn term<N: Vars>(names: &[String], term: &Signature<N>, of_vector: bool) -> String {
    term_of_powers(names, &mut term.monomial().powers(), of_vector.then_some(term.index()))
}

fn term_of_powers(names: &[String], powers: &mut dyn Iterator<Item = (usize, u32)>, index: Option<usize>) -> String {
    let power = |(x, exponent): (usize, u32)| match exponent {
        1 => names[x].clone(),
        _ => format!("{}^{exponent}", names[x]),
    };
    let factors: Vec<_> = powers.map(power).chain(index.map(|i| format!("e{}", i + 1))).collect();
    if factors.is_empty() { "1".into() } else { factors.join("*") }
}
