//! The first two lines of a file: the variables and the characteristic.

use ark_std::{string::String, vec::Vec};

use dashu_int::UBig;
use sigbasis_runtime::{Monitor, Set, Settings};

use super::budget::Budget;
use super::error::{ParseError, clip};
use super::evaluator::{Evaluator, Scope};
use super::lexer::{Kind, Lexer, Token};
use super::parser::{Parser, Shape};
use crate::{BigZp, Error, Rationals, Result};

const LAYOUT: &str = "the first line names the variables, as in `x,y,z`, and the second is 0 or a prime";

#[derive(Clone, Debug)]
pub struct Header {
    pub names: Vec<String>,
    pub characteristic: UBig,
    /// The offset at which the items start.
    pub end: usize,
}

impl Header {
    /// The header whose two lines are given apart from the text.
    pub fn given(variables: &str, field: &str) -> Result<Self> {
        Ok(Self { end: 0, ..Self::read(&ark_std::format!("{variables}\n{field}"))? })
    }

    pub fn read(text: &str) -> Result<Self> {
        let mut lexer = Lexer::new(text, 0);
        let (names, first) = names(&mut lexer)?;
        let mut lexer = Lexer::new(text, first.at);
        lexer.hexadecimal = true;
        let (mut token, mut end) = (if first.kind == Kind::End { first } else { lexer.next_token() }, first.at);
        while end == first.at || !(token.starts_line || token.kind == Kind::End) {
            if matches!(token.kind, Kind::Name | Kind::End | Kind::OpenBracket | Kind::Decimal) {
                return Err(ParseError::expected(text, &token, "the characteristic").with_hint(LAYOUT).into());
            }
            (end, token) = (token.at + token.text.len(), lexer.next_token());
        }
        Ok(Self { names, characteristic: characteristic(&text[..end], first.at)?, end })
    }
}

/// The names on the first line, and the token after them.
fn names<'a>(lexer: &mut Lexer<'a>) -> Result<(Vec<String>, Token<'a>)> {
    let (mut names, mut seen, mut token) = (Vec::new(), Set::default(), lexer.next_token());
    while names.is_empty() || !(token.starts_line || token.kind == Kind::End) {
        if token.kind != Kind::Name {
            let error = ParseError::expected(lexer.text, &token, "the names of the variables");
            return Err(if error.hint.is_some() { error } else { error.with_hint(LAYOUT) }.into());
        }
        if !seen.insert(token.name()) {
            return Err(ParseError::locate(lexer.text, token.at, Error::DuplicateVariable(clip(token.text))));
        }
        names.push(token.name().into_owned());
        token = lexer.next_token();
        if token.kind == Kind::Separator && !token.starts_line {
            token = lexer.next_token();
        }
    }
    Ok((names, token))
}

/// The value of the text from an offset on, if it is 0 or a prime.
fn characteristic(text: &str, at: usize) -> Result<UBig> {
    let mut lexer = Lexer::new(text, at);
    lexer.hexadecimal = true;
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
    checked.map_err(|error| ParseError::locate(text, at, error))
}
