//! Errors that show their place in the text.

use ark_std::{boxed::Box, format, string::String, string::ToString};
use core::fmt;

use super::hint;
use super::lexer::{Kind, Token, is_line_break};
use crate::Error;

/// The most characters shown on either side of the place.
const CONTEXT: usize = 40;

/// Why a text was refused, and where. It prints as `LINE:COLUMN: cause`, then the line with a caret, then any hint.
///
/// Control characters of the text are printed as escapes.
///
/// ```
/// use sigbasis::{Error, prelude::*};
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let Err(Error::Parse(error)) = ring.parse("1+xy") else { panic!() };
/// assert_eq!((error.line, error.column), (1, 3));
/// assert_eq!(error.hint.as_deref(), Some("write `x*y` for the product"));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseError {
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
    /// What is wrong.
    pub cause: String,
    /// What would mend it, if that is known.
    pub hint: Option<String>,
    before: String,
    after: String,
    pub(crate) is_limit: bool,
}

impl ParseError {
    /// The error at a byte of the text.
    #[cold]
    pub(super) fn new(text: &str, at: usize, cause: impl Into<String>) -> Self {
        let (before, after) = text.split_at(at);
        let line = before.matches(is_line_break).count() - before.matches("\r\n").count() + 1;
        let before = before.rsplit(is_line_break).next().unwrap_or(before);
        let after = after.split(is_line_break).next().unwrap_or(after);
        let column = before.chars().count() + 1;
        let before = match column.checked_sub(CONTEXT + 1) {
            None | Some(0) => escape(before.chars()),
            Some(hidden) => format!("...{}", escape(before.chars().skip(hidden))),
        };
        Self { line, column, cause: cause.into(), hint: None, before, after: clip(after), is_limit: false }
    }

    /// The error for a token that is not `what`.
    #[cold]
    pub(super) fn expected(text: &str, token: &Token, what: &str) -> Self {
        let cause = match token.kind {
            Kind::End => format!("expected {what}, but the text ends"),
            Kind::Unknown if token.text.starts_with(['/', '(']) => "this comment is not closed".into(),
            Kind::Unknown => format!("the character `{}` has no meaning here", clip(token.text)),
            _ => format!("expected {what}, found `{}`", clip(token.text)),
        };
        Self { hint: hint::unexpected(text, token).map(String::from), ..Self::new(text, token.at, cause) }
    }

    /// Gives another error a place. An interruption has none, and keeps its statistics.
    #[cold]
    pub(super) fn locate(text: &str, at: usize, error: Error) -> Error {
        match error {
            Error::Interrupted { .. } => error,
            _ => Self { is_limit: error.is_limit(), ..Self::new(text, at, error.to_string()) }.into(),
        }
    }

    pub(super) fn with_hint(self, hint: impl Into<String>) -> Self {
        Self { hint: Some(hint.into()), ..self }
    }
}

/// The start of a text, safe to show on a terminal.
pub fn clip(text: &str) -> String {
    let mut chars = text.chars();
    escape(chars.by_ref().take(CONTEXT)) + chars.next().map_or("", |_| "...")
}

fn escape(chars: impl Iterator<Item = char>) -> String {
    let mut shown = String::new();
    for c in chars {
        match c {
            '\t' | '\u{a0}' => shown.push(' '),
            '\\' | '\'' | '"' => shown.push(c),
            _ => shown.extend(c.escape_debug()),
        }
    }
    shown
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { line, column, cause, before, after, .. } = self;
        write!(f, "{line}:{column}: {cause}\n  {before}{after}\n  {}^", " ".repeat(before.chars().count()))?;
        self.hint.iter().try_for_each(|hint| write!(f, "\nhint: {hint}"))
    }
}

impl core::error::Error for ParseError {}

impl From<ParseError> for Error {
    fn from(error: ParseError) -> Self {
        Self::Parse(Box::new(error))
    }
}
