//! The first two lines of a file: the variables and the field.

use ark_std::{format, string::String, vec, vec::Vec};

use dashu_int::UBig;
use sigbasis_runtime::{Monitor, Set, Settings};

use super::budget::Budget;
use super::error::{ParseError, clip};
use super::evaluator::{Evaluator, Scope};
use super::lexer::{Kind, Lexer, Token};
use super::parser::{Parser, Shape};
use super::pattern;
use crate::{BigZp, Error, Rationals, Result};

const LAYOUT: &str = "the first line names the variables, as in `x,y,z`, and the second is 0 or a prime";

const FIELDS: &str = "the field is `0` or `QQ` for the rationals, or a prime, as in `7`, `GF(7)` or `ZZ/7`";

/// What other systems call the rationals.
const RATIONALS: &[&str] = &["QQ", "ℚ", "Rationals ( )", "RationalField ( )", "Rational Field"];

/// What they write before the prime of a field.
const BEFORE_PRIME: &[&str] = &["GF", "ZZ /", "FiniteField", "Finite Field of size"];

#[derive(Clone, Debug)]
pub struct Header {
    pub names: Vec<String>,
    pub characteristic: UBig,
    /// The offset at which the items start.
    pub end: usize,
}

impl Header {
    pub fn read(text: &str) -> Result<Self> {
        let mut lexer = Lexer::for_header(text);
        if let Some(header) = Self::of_msolve(&lexer) {
            return header;
        }
        let names = names(&mut lexer)?;
        let (characteristic, end) = field(lexer)?;
        Ok(Self { names, characteristic, end })
    }

    /// The header whose two lines are given apart from the text.
    pub fn given(variables: &str, field_line: &str) -> Result<Self> {
        let mut lexer = Lexer::for_header(variables);
        let names = names(&mut lexer)?;
        expect_end(lexer)?;
        // An error's line then tells which of the two it is in.
        let second_line = format!("\n{field_line}");
        let lexer = Lexer::for_header(&second_line).starting_at(1);
        let (characteristic, end) = field(lexer.clone())?;
        expect_end(lexer.starting_at(end))?;
        Ok(Self { names, characteristic, end: 0 })
    }

    /// msolve names the ring of a basis in the comments above it.
    fn of_msolve(lexer: &Lexer) -> Option<Result<Self>> {
        let list = Some(lexer.peek()).filter(|token| token.kind == Kind::OpenBracket)?;
        let after = |key: &str| lexer.text[..list.at].find(key).map(|at| lexer.starting_at(at + key.len()));
        let (mut variables, prime) = (after("#variable order:")?, after("#field characteristic:")?);
        Some(names(&mut variables).and_then(|names| Ok(Self { names, characteristic: field(prime)?.0, end: list.at })))
    }
}

fn expect_end(mut lexer: Lexer) -> Result<()> {
    let token = lexer.next_token();
    if token.kind == Kind::End { Ok(()) } else { Err(ParseError::expected(lexer.text, &token, "one line only").into()) }
}

/// Takes the next token, unless it belongs to a later line.
fn next_in_line<'a>(lexer: &mut Lexer<'a>) -> Option<Token<'a>> {
    let token = lexer.peek();
    (!token.starts_line && token.kind != Kind::End).then(|| lexer.next_token())
}

/// Reads a line of names, which may stand in brackets.
fn names(lexer: &mut Lexer) -> Result<Vec<String>> {
    let text = lexer.text;
    let refusal = |token: Token| ParseError::expected(text, &token, "the names of the variables").with_hint(LAYOUT);
    let mut line = vec![lexer.next_token()];
    // The line of a text that has no header may be very long, so this stops at its first number or operator.
    let goes_on = |kind: Kind| matches!(kind, Kind::Name | Kind::Separator) || kind.opens() || kind.closes();
    while goes_on(line[line.len() - 1].kind)
        && let Some(token) = next_in_line(lexer)
    {
        line.push(token);
    }
    let (mut names, mut seen, mut follows_name) = (Vec::new(), Set::default(), false);
    for &token in within_brackets(&line) {
        match token.kind {
            Kind::Name if !seen.insert(token.name()) => {
                return Err(ParseError::locate(text, token.at, Error::DuplicateVariable(clip(token.text))));
            }
            Kind::Name => names.push(token.name().into_owned()),
            Kind::Separator if follows_name => {}
            Kind::Unknown => {
                let error = ParseError::expected(text, &token, "a name");
                return Err(if error.hint.is_some() { error } else { error.with_hint(LAYOUT) }.into());
            }
            _ => return Err(refusal(token).into()),
        }
        follows_name = token.kind == Kind::Name;
    }
    Ok(names)
}

/// The tokens between the brackets around a line, or else all of them.
fn within_brackets<'a, 'b>(line: &'a [Token<'b>]) -> &'a [Token<'b>] {
    let is_pair = |open: &Token, close: &Token| matches!((open.text, close.text), ("(", ")") | ("[", "]") | ("{", "}"));
    match line {
        [open, inside @ .., close] if is_pair(open, close) && !inside.is_empty() => inside,
        [open, inside @ .., close, last]
            if is_pair(open, close) && !inside.is_empty() && last.kind == Kind::Separator =>
        {
            inside
        }
        _ => line,
    }
}

/// Reads the line of the field, and returns the characteristic and the offset after it.
fn field(mut lexer: Lexer) -> Result<(UBig, usize)> {
    let (text, first) = (lexer.text, lexer.peek());
    let rationals = pattern::any(RATIONALS, text, first.at);
    let before_prime = pattern::any(BEFORE_PRIME, text, first.at);
    let refusal = |token: Token, what| {
        let hint = if rationals.or(before_prime).is_some() { FIELDS } else { LAYOUT };
        Error::from(ParseError::expected(text, &token, what).with_hint(hint))
    };
    if let Some(at) = rationals {
        lexer = lexer.starting_at(at);
        return match next_in_line(&mut lexer) {
            None => Ok((UBig::ZERO, at)),
            Some(token) if token.kind == Kind::Separator => Ok((UBig::ZERO, token.end())),
            Some(token) => Err(refusal(token, "the end of the line")),
        };
    }

    lexer = lexer.starting_at(before_prime.unwrap_or(first.at));
    let number = lexer.next_token();
    let mut end = number.at;
    for token in core::iter::once(number).chain(core::iter::from_fn(|| next_in_line(&mut lexer))) {
        if matches!(token.kind, Kind::Name | Kind::End | Kind::OpenBracket | Kind::Decimal) {
            return Err(refusal(token, "the characteristic"));
        }
        end = token.end();
    }
    match characteristic(&text[..end], number.at)? {
        p if p.is_zero() && before_prime.is_some() => Err(refusal(number, "a prime")),
        p => Ok((p, end)),
    }
}

/// The value of the text from an offset on, if it is 0 or a prime.
fn characteristic(text: &str, at: usize) -> Result<UBig> {
    let lexer = Lexer::for_header(text).starting_at(at);
    let value = Monitor::run(&Settings::new(), |monitor| -> Result<_> {
        let scope = Scope { names: &[], index_of: &|_| None, boolean: false };
        let mut evaluator = Evaluator::new(&Rationals, scope, Budget::new(monitor, text));
        Parser::new(lexer, &mut evaluator).single(Shape::Polynomial)?;
        Ok(evaluator.entries.concat().pop().map(|(c, _)| c).unwrap_or_default())
    })?;
    let checked = match UBig::try_from(value.numerator().clone()) {
        Ok(p) if p.is_zero() => Ok(p),
        Ok(p) if value.denominator().is_one() => BigZp::new(p.clone()).map(|_| p),
        _ => Err(Error::Inapplicable("the characteristic must be 0 or a prime")),
    };
    checked.map_err(|error| match error {
        Error::NotPrime(_) => ParseError::new(text, at, format!("{error}")).with_hint(FIELDS).into(),
        _ => ParseError::locate(text, at, error),
    })
}
