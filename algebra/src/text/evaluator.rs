//! Expands what the parser reads into sums of terms over a field.

use ark_std::{string::String, vec, vec::Vec};
use core::mem;

use dashu_int::UBig;

use super::budget::{Budget, MAX_DIGITS, NUMBER_TOO_LARGE};
use super::machine::{Atom, Join, Machine, NOT_CONSTANT, Value};
use super::table::{Id, ONE, Power, Table};
use crate::{Error, Field, Result};

/// The decimal digits that always fit an `i64`.
const WORD_DIGITS: usize = 18;

/// The work in one product of terms, besides that in proportion to their size.
const PRODUCT_WORK: usize = 8;

/// Terms in no order.
pub type Terms<F> = Vec<(<F as Field>::Elem, Id)>;

/// The variables of the ring.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub names: &'a [String],
    pub index_of: &'a dyn Fn(&str) -> Option<usize>,
    pub boolean: bool,
}

/// An open sum. Its last term is still being read: ±coefficient · powers · group.
struct Frame<F: Field> {
    sum: Terms<F>,
    negative: bool,
    coefficient: F::Elem,
    powers: Vec<Power>,
    group: Option<Terms<F>>,
}

impl<F: Field> Frame<F> {
    fn new(field: &F) -> Self {
        Self { sum: Vec::new(), negative: false, coefficient: field.one(), powers: Vec::new(), group: None }
    }
}

pub struct Evaluator<'a, F: Field> {
    field: &'a F,
    finite: bool,
    scope: Scope<'a>,
    pub budget: Budget<'a>,
    pub table: Table,
    /// The finished polynomials, with distinct monomials and no zero coefficient.
    pub entries: Vec<Terms<F>>,
    frame: Frame<F>,
    outer: Vec<Frame<F>>,
    /// For each monomial, a guess at its place among the terms being gathered. It is checked, so it is never cleared.
    places: Vec<u32>,
    /// The bytes in the terms of the entries and the frames.
    held: usize,
}

impl<'a, F: Field> Evaluator<'a, F> {
    pub fn new(field: &'a F, scope: Scope<'a>, budget: Budget<'a>) -> Self {
        Self {
            field,
            finite: field.size().is_some(),
            scope,
            budget,
            table: Table::new(scope.boolean),
            entries: Vec::new(),
            frame: Frame::new(field),
            outer: Vec::new(),
            places: Vec::new(),
            held: 0,
        }
    }

    /// Notes that this many bytes are needed beside those that are kept.
    pub fn hold(&mut self, more: usize) -> Result<()> {
        Ok(self.budget.monitor.hold(self.held + self.table.bytes() + more)?)
    }

    fn term_bytes(&self, c: &F::Elem) -> usize {
        size_of::<(F::Elem, Id)>() + self.field.heap_size(c)
    }

    fn bytes(&self, terms: &Terms<F>) -> usize {
        terms.iter().map(|(c, _)| self.term_bytes(c)).sum()
    }

    fn integer(&mut self, digits: &str) -> Result<F::Elem> {
        let field = self.field;
        let word = |digits: &[u8]| field.int(digits.iter().fold(0, |n, digit| 10 * n + i64::from(digit - b'0')));
        if digits.len() <= WORD_DIGITS {
            return Ok(word(digits.as_bytes()));
        }
        if !self.finite {
            return Ok(field.integer(&natural(digits, 10)?.into()));
        }
        let base = field.int(10i64.pow(WORD_DIGITS as u32));
        digits.as_bytes().rchunks(WORD_DIGITS).rev().try_fold(field.zero(), |n, digits| {
            self.budget.spend(WORD_DIGITS)?;
            Ok(field.add(&field.mul(&n, &base), &word(digits)))
        })
    }

    fn times(&mut self, a: &F::Elem, b: &F::Elem) -> Result<F::Elem> {
        let bytes = self.field.heap_size(a) + self.field.heap_size(b);
        if bytes > 0 && [a, b].contains(&&self.field.one()) {
            self.budget.spend(bytes / 8)?;
            return Ok(if *a == self.field.one() { b } else { a }.clone());
        }
        self.budget.arithmetic(bytes)?;
        Ok(self.field.mul(a, b))
    }

    fn scalar_power(&mut self, c: F::Elem, exponent: u64) -> Result<F::Elem> {
        let Some(top) = exponent.checked_ilog2() else { return Ok(self.field.one()) };
        (0..top).rev().try_fold(c.clone(), |power, bit| {
            let square = self.times(&power, &power)?;
            if (exponent >> bit) & 1 == 1 { self.times(&square, &c) } else { Ok(square) }
        })
    }

    /// Adds a term to terms of distinct monomials, and returns the bytes that this took.
    #[inline]
    fn gather(&mut self, terms: &mut Terms<F>, c: F::Elem, id: Id) -> Result<usize> {
        if self.places.len() <= id as usize {
            self.places.resize(self.table.len(), 0);
        }
        if let Some((sum, _)) = terms.get_mut(self.places[id as usize] as usize).filter(|term| term.1 == id) {
            self.budget.arithmetic(self.field.heap_size(sum) + self.field.heap_size(&c))?;
            *sum = self.field.add(sum, &c);
            return Ok(0);
        }
        let bytes = self.term_bytes(&c);
        self.places[id as usize] = terms.len() as u32;
        terms.push((c, id));
        Ok(bytes)
    }

    /// The value of the open sum.
    fn take_sum(&mut self) -> Result<Terms<F>> {
        let (sum, mut terms) = (mem::take(&mut self.frame.sum), Vec::new());
        self.held -= self.bytes(&sum);
        for (c, id) in sum {
            self.budget.spend(PRODUCT_WORK)?;
            self.gather(&mut terms, c, id)?;
        }
        terms.retain(|(c, _)| !self.field.is_zero(c));
        Ok(terms)
    }

    fn product(&mut self, left: &Terms<F>, right: &Terms<F>) -> Result<Terms<F>> {
        self.budget.afford((left.len() as u64 * right.len() as u64).saturating_mul(PRODUCT_WORK as u64))?;
        let (mut terms, mut bytes) = (Vec::new(), self.bytes(left) + self.bytes(right));
        for (a, m) in left {
            for (b, n) in right {
                let known = self.table.bytes();
                let (c, id) = (self.times(a, b)?, self.table.product(*m, *n)?);
                let grown = self.gather(&mut terms, c, id)?;
                let steps = PRODUCT_WORK + size_of::<F::Elem>() / 2 + 2 * self.table.powers(id).len();
                self.budget.spend(steps + grown + 2 * (self.table.bytes() - known))?;
                if grown > 0 {
                    bytes += grown;
                    self.hold(bytes)?;
                }
            }
        }
        terms.retain(|(c, _)| !self.field.is_zero(c));
        Ok(terms)
    }

    /// Doubles the exponent by squaring, or by multiplying by the base where powers have many more terms than it.
    fn power(&mut self, base: Terms<F>, exponent: u64) -> Result<Terms<F>> {
        if exponent <= 1 {
            return Ok(if exponent == 1 { base } else { vec![(self.field.one(), ONE)] });
        }
        let (mut power, mut reached) = (base.clone(), 1u64);
        for bit in (0..exponent.ilog2()).rev() {
            if (power.len() as u64) < reached.saturating_mul(2 * base.len() as u64 + 1) {
                (power, reached) = (self.product(&power, &power)?, 2 * reached);
            }
            while reached < exponent >> bit {
                (power, reached) = (self.product(&power, &base)?, reached + 1);
            }
        }
        Ok(power)
    }

    fn multiply_by_group(&mut self, terms: Terms<F>) -> Result<()> {
        let group = match self.take_group() {
            Some(group) => self.product(&group, &terms)?,
            None => terms,
        };
        self.held += self.bytes(&group);
        self.frame.group = Some(group);
        Ok(())
    }

    fn take_group(&mut self) -> Option<Terms<F>> {
        self.frame.group.take().inspect(|group| self.held -= self.bytes(group))
    }

    fn constant(&self, terms: &Terms<F>) -> Option<F::Elem> {
        match &terms[..] {
            [] => Some(self.field.zero()),
            [(c, ONE)] => Some(c.clone()),
            _ => None,
        }
    }

    fn push(&mut self, c: F::Elem, id: Id) {
        self.held += self.term_bytes(&c);
        self.frame.sum.push((c, id));
    }
}

/// The number with these digits, unless it is too large.
pub fn natural(digits: &str, radix: u32) -> Result<UBig> {
    if digits.trim_start_matches('0').len() > MAX_DIGITS {
        return Err(NUMBER_TOO_LARGE);
    }
    UBig::from_str_radix(digits, radix).map_err(|_| Error::Inapplicable("a number has no digits"))
}

impl<F: Field> Machine for Evaluator<'_, F> {
    fn variables(&self) -> &[String] {
        self.scope.names
    }

    fn resolve(&self, name: &str) -> Option<Atom<'static>> {
        let constant = || self.field.named(name).map(|_| Atom::Constant(name.into()));
        (self.scope.index_of)(name).map(Atom::Variable).or_else(constant)
    }

    fn open(&mut self) {
        self.outer.push(mem::replace(&mut self.frame, Frame::new(self.field)));
    }

    fn negate(&mut self) {
        self.frame.negative ^= true;
    }

    fn factor(&mut self, atom: Atom, exponent: u64, join: Join) -> Result<Value> {
        let divides = join == Join::Over;
        self.budget.spend(PRODUCT_WORK)?;
        let base = match atom {
            Atom::Variable(_) if divides => return Err(NOT_CONSTANT),
            Atom::Variable(variable) => {
                self.frame.powers.push((variable as u32, self.table.exponent(exponent)?));
                return Ok(Value::Polynomial);
            }
            Atom::Digits(digits) => self.integer(&digits)?,
            Atom::Natural(n) => self.field.integer(&n.into()),
            Atom::Constant(name) => self.field.named(&name).ok_or(NOT_CONSTANT)?,
            Atom::Group => {
                let terms = self.take_sum()?;
                self.frame = self.outer.pop().unwrap_or_else(|| Frame::new(self.field));
                match self.constant(&terms) {
                    Some(c) => c,
                    None if divides => return Err(NOT_CONSTANT),
                    None => {
                        return self
                            .power(terms, exponent)
                            .and_then(|f| self.multiply_by_group(f))
                            .map(|()| Value::Polynomial);
                    }
                }
            }
        };
        let mut c = self.scalar_power(base, exponent)?;
        if divides {
            if self.field.is_zero(&c) {
                return Err(Error::Inapplicable("the denominator is zero in the field"));
            }
            c = crate::field::inverse(self.field, &c)?;
        }
        let coefficient = mem::replace(&mut self.frame.coefficient, self.field.zero());
        self.frame.coefficient = self.times(&coefficient, &c)?;
        Ok(Value::Constant)
    }

    fn end_term(&mut self) -> Result<()> {
        let c = mem::replace(&mut self.frame.coefficient, self.field.one());
        let c = if mem::take(&mut self.frame.negative) { self.field.neg(&c) } else { c };
        let id = self.table.monomial(&self.frame.powers)?;
        self.frame.powers.clear();
        match self.take_group() {
            Some(group) => self.product(&group, &vec![(c, id)])?.into_iter().for_each(|(c, id)| self.push(c, id)),
            None => {
                self.budget.spend(self.field.heap_size(&c))?;
                self.push(c, id);
            }
        }
        self.hold(0)
    }

    fn end_entry(&mut self) -> Result<Value> {
        let mut terms = self.take_sum()?;
        terms.shrink_to_fit();
        let value = match terms[..] {
            [] => Value::Zero,
            [(_, ONE)] => Value::Constant,
            _ => Value::Polynomial,
        };
        self.held += size_of::<Terms<F>>() + self.bytes(&terms);
        self.entries.push(terms);
        Ok(value)
    }
}
