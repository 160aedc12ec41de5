//! The grammar of one item. It drives a [`Machine`] as it reads, and keeps open parentheses on the heap.
//!
//! ```text
//! item   = entry | "[" entry,… "]" | "(" entry,… ")"
//! entry  = sum ["=" sum] | "Eq(" sum "," sum ")"
//! sum    = term {("+" | "-") term}
//! term   = factor {["*" | "/"] factor}
//! factor = {"+" | "-"} (number | name | "(" sum ")") ["^" integer]
//! ```

use ark_std::{format, string::String, string::ToString, vec::Vec};

use dashu_int::UBig;

use super::budget::NUMBER_TOO_LARGE;
use super::doubt;
use super::error::{ParseError, clip};
use super::evaluator::natural;
use super::hint;
use super::lexer::{Kind, Lexer, Token};
use super::machine::{Atom, Join, Machine, NOT_CONSTANT, Value};
use super::warning::WarningKind;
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

/// Where an entry ends, and what stands between its two sides.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Entry {
    /// It goes on as far as it can.
    Free,
    /// It also ends before a line that starts with a sign.
    Line,
    /// It is the inside of SymPy's `Eq(f, g)`.
    Pair,
}

pub struct Parser<'a> {
    pub lexer: Lexer<'a>,
    /// The next token to be used.
    pub token: Token<'a>,
    pub machine: &'a mut dyn Machine,
}

impl<'a> Parser<'a> {
    pub fn new(mut lexer: Lexer<'a>, machine: &'a mut dyn Machine) -> Self {
        Self { token: lexer.next_token(), lexer, machine }
    }

    /// Reads a text of one item, and returns the number of its entries.
    pub fn single(mut self, shape: Shape) -> Result<usize> {
        let length = if shape == Shape::Polynomial { self.polynomial(false).map(|_| 1) } else { self.tuple(shape) }?;
        if self.token.kind == Kind::Separator {
            self.advance();
        }
        if self.token.kind == Kind::End { Ok(length) } else { Err(self.expected("an operator or the end").into()) }
    }

    /// Reads a polynomial or an equation, and tells what it is. If `by_lines`, a sign that starts a line ends it.
    pub fn polynomial(&mut self, by_lines: bool) -> Result<Value> {
        if self.token.text != "Eq" || self.lexer.declares("Eq") || self.lexer.peek().kind != Kind::Open {
            return self.entry(if by_lines { Entry::Line } else { Entry::Free });
        }
        self.advance();
        self.advance();
        let value = self.entry(Entry::Pair)?;
        if self.eat(Kind::Close) { Ok(value) } else { Err(self.expected("`)`, since `Eq` has two sides").into()) }
    }

    /// Reads a vector or a point, and returns its length.
    pub fn tuple(&mut self, shape: Shape) -> Result<usize> {
        let (open, close, example, closer) = match shape {
            Shape::Point => (Kind::Open, Kind::Close, "a point, such as `(1,2)`", "a comma or `)`"),
            _ => (Kind::OpenBracket, Kind::CloseBracket, "a vector, such as `[1,0]`", "a comma or `]`"),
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
            if self.entry(Entry::Free)? == Value::Polynomial && shape == Shape::Point {
                return Err(ParseError::new(self.lexer.text, at, "a coordinate must be a constant").into());
            }
            length += 1;
        }
        Ok(length)
    }

    fn entry(&mut self, entry: Entry) -> Result<Value> {
        let between_sides = if entry == Entry::Pair { Kind::Separator } else { Kind::Equals };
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
                Kind::Over if join == Join::Over && self.token.text == "//" => {
                    let error = self.error("this `//` could divide the denominator or the whole fraction");
                    return Err(error.with_hint("put one of the fractions in parentheses").into());
                }
                Kind::Times | Kind::Over => {
                    self.advance();
                    if kind == Kind::Over { Join::Over } else { Join::Times }
                }
                Kind::Name | Kind::Open if !starts_line && join == Join::Over => Join::BesideDenominator,
                Kind::Name | Kind::Open if !starts_line => Join::Times,
                _ => {
                    self.end_term(term_at)?;
                    match (kind, open.last()) {
                        (Kind::Plus | Kind::Minus, None) if entry == Entry::Line && starts_line => break,
                        (Kind::Plus | Kind::Minus, _) => {}
                        (_, None) if kind == between_sides && !right_side => {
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
            Kind::Integer => {
                if self.token.starts_line {
                    self.check_raised_number()?;
                }
                Atom::Digits(text.into())
            }
            Kind::WrappedInteger => Atom::Digits(text.chars().filter(char::is_ascii_digit).collect()),
            Kind::Hexadecimal => Atom::Natural(self.at(at, natural(&text[2..], 16))?),
            Kind::Decimal => {
                self.check_power_of_ten()?;
                let group = decimal(text, self.machine);
                self.at(at, group)?
            }
            Kind::Name => self.machine.resolve(&self.token.name()).ok_or_else(|| {
                let error = self.error(format!("the variable `{}` is not declared", clip(text)));
                error.with_hint(hint::undeclared(self.lexer.text, &self.token, self.machine.variables()))
            })?,
            _ => return Err(self.expected("a number, a variable or `(`").into()),
        };
        self.advance();
        Ok(atom)
    }

    /// A number above the next line is a constant outside a list, where the format allows it, and refused within.
    fn check_raised_number(&mut self) -> Result<()> {
        let before = &self.lexer.text[..self.token.at];
        if doubt::starts_with_raised_number(&self.lexer.text[before.trim_end_matches(' ').len()..]) {
            if self.lexer.in_list {
                return Err(self.error("this number stands above its line").with_hint(hint::ONE_LINE).into());
            }
            self.lexer.doubts.note(WarningKind::RaisedNumber, self.token.at);
        }
        Ok(())
    }

    /// `2e-3` is a number, and also 2·e − 3 if e is a variable. Singular writes 2·e³ as `2e3`.
    fn check_power_of_ten(&mut self) -> Result<()> {
        let Some(e) = self.token.text.find(['e', 'E']) else { return Ok(()) };
        let name = self.lexer.starting_at(self.token.at + e).next_token().name();
        if !self.lexer.declares(&name) {
            if self.lexer.declares(&self.token.text[e..=e]) {
                self.lexer.doubts.note(WarningKind::PowerOfTen, self.token.at);
            }
            return Ok(());
        }
        let error = self.error(format!("this could be a number, or a product with the variable `{}`", clip(&name)));
        Err(error.with_hint("write `*` for a product, and a fraction or `10^3` for a power of ten").into())
    }

    /// Reads any exponent, and applies the factor.
    fn factor(&mut self, at: usize, atom: Atom, join: Join) -> Result<()> {
        let exponent = self.exponent()?;
        let base = self.machine.factor(atom, exponent, join);
        if base.as_ref().is_err_and(|error| *error == NOT_CONSTANT) {
            return Err(ParseError::new(self.lexer.text, at, NOT_CONSTANT.to_string()).with_hint(hint::INVERSE).into());
        }
        if self.at(at, base)? == Value::Constant && join == Join::BesideDenominator {
            let error = ParseError::new(self.lexer.text, at, "this factor could belong to the denominator or not");
            return Err(error.with_hint("write `*` before it, or put the denominator in parentheses").into());
        }
        Ok(())
    }

    fn exponent(&mut self) -> Result<u64> {
        let mut close = None;
        if self.eat(Kind::Power) {
            if self.eat(Kind::Open) {
                close = Some((Kind::Close, "`)`, since an exponent is one whole number"));
            } else if self.eat(Kind::OpenBrace) {
                close = Some((Kind::CloseBrace, "`}`, since an exponent is one whole number"));
            }
            self.eat(Kind::Plus);
            match self.token.kind {
                Kind::Integer => {}
                Kind::Minus => {
                    return Err(self.error("a polynomial has no negative exponent").with_hint(hint::INVERSE).into());
                }
                _ => return Err(self.expected("a whole number as the exponent").into()),
            }
        } else if self.token.kind != Kind::Superscript || self.token.starts_line {
            return Ok(1);
        }
        let token = self.advance();
        if let Some((close, what)) = close
            && !self.eat(close)
        {
            return Err(self.expected(what).into());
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

    pub fn advance(&mut self) -> Token<'a> {
        core::mem::replace(&mut self.token, self.lexer.next_token())
    }

    /// Goes on from another offset.
    pub fn skip_to(&mut self, at: usize) {
        self.lexer = self.lexer.starting_at(at);
        self.advance();
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let found = self.token.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    pub fn at<T>(&self, at: usize, result: Result<T>) -> Result<T> {
        result.map_err(|error| ParseError::locate(self.lexer.text, at, error))
    }

    pub fn error(&self, cause: impl Into<String>) -> ParseError {
        ParseError::new(self.lexer.text, self.token.at, cause)
    }

    pub fn expected(&self, what: &str) -> ParseError {
        ParseError::expected(self.lexer.text, &self.token, what)
    }

    /// The error after a complete operand, where an operator or `what` could follow.
    pub fn expected_more(&self, what: &str) -> ParseError {
        match self.token.kind {
            Kind::Equals => self.error("an equation has one `=`, outside all parentheses"),
            kind if kind == Kind::End || kind.closes() => self.expected(what),
            _ if self.token.starts_line => {
                let error = self.expected(&format!("{what} before this line"));
                if error.hint.is_some() { error } else { error.with_hint(hint::WRAPPED) }
            }
            Kind::Integer | Kind::Decimal => self
                .expected(&format!("an operator or {what}"))
                .with_hint("write `*` for a product, `^` for a power, and a number without spaces"),
            _ => self.expected(&format!("an operator or {what}")),
        }
    }

    /// The error where the `(` at an offset should close.
    fn unclosed(&self, at: usize) -> ParseError {
        let is_closed = self.lexer.starting_at(at + 1).leave_level().kind == Kind::Close;
        match self.token.kind {
            Kind::Separator if is_closed => self
                .error(format!("`{}` cannot stand within the parentheses of a polynomial", self.token.text))
                .with_hint("a vector is written `[a,b]`, a decimal `1.5`, and a list goes around all the items"),
            Kind::End | Kind::Separator | Kind::CloseBracket | Kind::CloseBrace => {
                ParseError::new(self.lexer.text, at, "this `(` is not closed")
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
