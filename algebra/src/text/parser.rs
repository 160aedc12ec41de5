//! The grammar. It drives a [`Machine`] as it reads, and keeps open parentheses on the heap.
//!
//! ```text
//! item   = entry | "[" entry,… "]" | "(" entry,… ")"
//! entry  = sum ["=" sum]
//! sum    = term {("+" | "-") term}
//! term   = factor {["*" | "/"] factor}
//! factor = {"+" | "-"} (number | name | "(" sum ")") ["^" integer]
//! ```

use ark_std::{format, string::String, vec::Vec};

use dashu_int::UBig;

use super::budget::NUMBER_TOO_LARGE;
use super::error::{ParseError, clip};
use super::evaluator::natural;
use super::hint;
use super::lexer::{Kind, Lexer, Token};
use super::machine::{Atom, Join, Machine, Value};
use crate::{Error, Result};

/// The most parentheses open at once.
const MAX_NESTING: usize = 10_000;

/// What an item is.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Polynomial,
    Vector,
    Point,
}

pub struct Parser<'a> {
    lexer: Lexer<'a>,
    /// The next token to be used.
    token: Token<'a>,
    machine: &'a mut dyn Machine,
    /// Whether line breaks separate the items.
    by_lines: bool,
}

impl<'a> Parser<'a> {
    pub fn new(mut lexer: Lexer<'a>, machine: &'a mut dyn Machine) -> Self {
        Self { token: lexer.next_token(), lexer, machine, by_lines: false }
    }

    /// Reads a text of one item, and returns the number of its entries.
    pub fn single(mut self, shape: Shape) -> Result<usize> {
        let length = self.item(shape)?;
        if self.token.kind == Kind::Separator {
            self.advance();
        }
        if self.token.kind == Kind::End { Ok(length) } else { Err(self.expected("an operator or the end").into()) }
    }

    /// Reads a list of items of one length, and returns the number of items.
    pub fn list(mut self, shape: Shape) -> Result<usize> {
        self.by_lines = !self.has_separators();
        let (mut items, mut length) = (0, (shape == Shape::Point).then(|| self.machine.variables().len()));
        while self.token.kind != Kind::End {
            let (at, found) = (self.token.at, self.item(shape)?);
            let what = if shape == Shape::Point { "coordinates" } else { "entries, as in the first vector" };
            self.at(at, Error::check_length(what, *length.get_or_insert(found), found))?;
            items += 1;
            match self.token.kind {
                Kind::End => {}
                Kind::Separator => _ = self.advance(),
                Kind::Plus | Kind::Minus if shape == Shape::Polynomial => {
                    let error = self.error("this line could continue the last one or start a new polynomial");
                    return Err(error.with_hint("put a comma after each polynomial").into());
                }
                _ if self.by_lines && self.token.starts_line => {}
                _ => return Err(self.expected_more("a comma").into()),
            }
        }
        Ok(items)
    }

    /// Whether a comma or a semicolon lies ahead, outside all brackets.
    fn has_separators(&self) -> bool {
        let (mut lexer, mut token, mut depth) = (self.lexer.clone(), self.token, 0usize);
        loop {
            match token.kind {
                Kind::End => return false,
                Kind::Separator if depth == 0 => return true,
                Kind::Open | Kind::OpenBracket => depth += 1,
                Kind::Close | Kind::CloseBracket => depth = depth.saturating_sub(1),
                _ => {}
            }
            token = lexer.next_token();
        }
    }

    fn item(&mut self, shape: Shape) -> Result<usize> {
        let (open, close, example, closer) = match shape {
            Shape::Polynomial => return self.entry(self.by_lines).map(|_| 1),
            Shape::Vector => (Kind::OpenBracket, Kind::CloseBracket, "a vector, such as `[1,0]`", "a comma or `]`"),
            Shape::Point => (Kind::Open, Kind::Close, "a point, such as `(1,2)`", "a comma or `)`"),
        };
        if !self.eat(open) {
            return Err(self.expected(example).into());
        }
        let mut length = 0;
        while !self.eat(close) {
            if length > 0 && !self.eat(Kind::Separator) {
                return Err(self.expected_more(closer).into());
            }
            let at = self.token.at;
            if self.entry(false)? != Value::Constant && shape == Shape::Point {
                return Err(ParseError::new(self.lexer.text, at, "a coordinate must be a constant").into());
            }
            length += 1;
        }
        Ok(length)
    }

    /// Reads a polynomial or an equation, and tells what it is.
    fn entry(&mut self, by_lines: bool) -> Result<Value> {
        let mut open: Vec<(usize, Join)> = Vec::new();
        let (mut join, mut right_side, mut term_at) = (Join::Times, false, self.token.at);
        loop {
            while matches!(self.token.kind, Kind::Plus | Kind::Minus) {
                if self.advance().kind == Kind::Minus {
                    self.machine.negate();
                }
            }
            if self.token.kind == Kind::Open {
                if open.len() == MAX_NESTING {
                    return self.at(self.token.at, Err(Error::TooLarge("the depth of the parentheses")));
                }
                open.push((self.advance().at, join));
                self.machine.open();
                join = Join::Times;
                continue;
            }
            let (at, atom) = (self.token.at, self.atom()?);
            self.factor(at, atom, join)?;
            while let Some((at, outer)) = open.pop_if(|_| self.token.kind == Kind::Close) {
                self.advance();
                self.end_term(term_at)?;
                join = outer;
                self.factor(at, Atom::Group, join)?;
            }

            let Token { kind, starts_line, .. } = self.token;
            join = match kind {
                Kind::Times | Kind::Over => {
                    self.advance();
                    if kind == Kind::Over { Join::Over } else { Join::Times }
                }
                Kind::Name | Kind::Open if !starts_line && join == Join::Over => Join::BesideDenominator,
                Kind::Name | Kind::Open if !starts_line => Join::Times,
                _ => {
                    self.end_term(term_at)?;
                    match (kind, open.last()) {
                        (Kind::Plus | Kind::Minus, None) if by_lines && starts_line => break,
                        (Kind::Plus | Kind::Minus, _) => {}
                        (Kind::Equals, None) if !right_side => {
                            self.advance();
                            right_side = true;
                        }
                        (_, None) => break,
                        (_, Some(&(at, _))) => return Err(self.unclosed(at).into()),
                    }
                    if right_side && open.is_empty() {
                        self.machine.negate();
                    }
                    term_at = self.token.at;
                    Join::Times
                }
            };
        }
        let value = self.machine.end_entry();
        self.at(term_at, value)
    }

    fn atom(&mut self) -> Result<Atom<'a>> {
        let Token { kind, text, at, .. } = self.token;
        let atom = match kind {
            Kind::Integer => Atom::Digits(text),
            Kind::Hexadecimal => Atom::Natural(self.at(at, natural(&text[2..], 16))?),
            Kind::Decimal => {
                self.refuse_ambiguous_power_of_ten()?;
                let group = decimal(text, self.machine);
                self.at(at, group)?
            }
            Kind::Name => self.machine.resolve(&self.token.name()).ok_or_else(|| {
                let error = self.error(format!("the variable `{}` is not declared", clip(text)));
                error.with_hint(hint::undeclared(text, self.machine.variables()))
            })?,
            _ => return Err(self.expected("a number, a variable or `(`").into()),
        };
        self.advance();
        Ok(atom)
    }

    /// `2e-3` is a number, and also 2·e − 3 if e is a variable.
    fn refuse_ambiguous_power_of_ten(&self) -> Result<()> {
        let Some(e) = self.token.text.find(['e', 'E']) else { return Ok(()) };
        let name = Lexer::new(self.lexer.text, self.token.at + e).next_token().name();
        if self.machine.resolve(&name).is_none() {
            return Ok(());
        }
        let error = self.error(format!("this could be a number, or a product with the variable `{}`", clip(&name)));
        Err(error.with_hint("write `*` for a product, and a fraction or `10^3` for a power of ten").into())
    }

    /// Reads any exponent, and applies the factor.
    fn factor(&mut self, at: usize, atom: Atom, join: Join) -> Result<()> {
        let exponent = self.exponent()?;
        let base = self.machine.factor(atom, exponent, join);
        if self.at(at, base)? == Value::Constant && join == Join::BesideDenominator {
            let error = ParseError::new(self.lexer.text, at, "this factor could belong to the denominator or not");
            return Err(error.with_hint("write `*` before it, or put the denominator in parentheses").into());
        }
        Ok(())
    }

    fn exponent(&mut self) -> Result<u64> {
        let mut parenthesized = false;
        if self.eat(Kind::Power) {
            parenthesized = self.eat(Kind::Open);
            self.eat(Kind::Plus);
            match self.token.kind {
                Kind::Integer => {}
                Kind::Minus => return Err(self.error("a polynomial has no negative exponent").into()),
                _ => return Err(self.expected("a whole number as the exponent").into()),
            }
        } else if self.token.kind != Kind::Superscript || self.token.starts_line {
            return Ok(1);
        }
        let token = self.advance();
        if parenthesized && !self.eat(Kind::Close) {
            return Err(self.expected("`)`, since an exponent is one whole number").into());
        }
        if matches!(self.token.kind, Kind::Power | Kind::Superscript) {
            let error = self.error("an exponent of an exponent has two readings");
            return Err(error.with_hint("write `(x^2)^3` or `x^8`").into());
        }
        let exponent = token.digits().try_fold(0u64, |n, digit| n.checked_mul(10)?.checked_add(digit));
        self.at(token.at, exponent.ok_or(Error::ExponentOverflow))
    }

    fn end_term(&mut self, at: usize) -> Result<()> {
        let ended = self.machine.end_term();
        self.at(at, ended)
    }

    fn advance(&mut self) -> Token<'a> {
        core::mem::replace(&mut self.token, self.lexer.next_token())
    }

    fn eat(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    fn at<T>(&self, at: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| ParseError::locate(self.lexer.text, at, error))
    }

    fn error(&self, cause: impl Into<String>) -> ParseError {
        ParseError::new(self.lexer.text, self.token.at, cause)
    }

    fn expected(&self, what: &str) -> ParseError {
        ParseError::expected(self.lexer.text, &self.token, what)
    }

    /// The error after a complete operand, where an operator or `what` could follow.
    fn expected_more(&self, what: &str) -> ParseError {
        match self.token.kind {
            Kind::Close => self.error("this `)` closes no parenthesis"),
            Kind::Equals => self.error("an equation has one `=`, outside all parentheses"),
            Kind::Integer | Kind::Decimal if !self.token.starts_line => self
                .expected(&format!("an operator or {what}"))
                .with_hint("write `*` for a product, or `^` for a power"),
            _ if self.token.starts_line => self.expected(&format!("{what} before this line")),
            _ => self.expected(&format!("an operator or {what}")),
        }
    }

    fn unclosed(&self, at: usize) -> ParseError {
        match self.token.kind {
            Kind::End | Kind::Separator | Kind::CloseBracket => {
                let error = ParseError::new(self.lexer.text, at, "this `(` is not closed");
                if self.token.text == "," { error.with_hint("a vector is written `[a,b]`") } else { error }
            }
            _ => self.expected_more("`)`"),
        }
    }
}

/// Opens a group that holds a decimal as m·2^a·5^b. That is in lowest terms, so 0.5 has a value modulo 5.
fn decimal(text: &str, machine: &mut dyn Machine) -> Result<Atom<'static>> {
    let (mantissa, power) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let power: i32 = power.replace('−', "-").parse().map_err(|_| NUMBER_TOO_LARGE)?;
    let power = i64::from(power) - fraction.len() as i64;
    let mut rest = natural(&[whole, fraction].concat(), 10)?;
    machine.open();
    for prime in [UBig::from(2u8), UBig::from(5u8)] {
        let exponent = rest.remove(&prime).map_or(0, |count| power + count as i64);
        machine.factor(
            Atom::Natural(prime),
            exponent.unsigned_abs(),
            if exponent < 0 { Join::Over } else { Join::Times },
        )?;
    }
    machine.factor(Atom::Natural(rest), 1, Join::Times)?;
    machine.end_term().map(|()| Atom::Group)
}
