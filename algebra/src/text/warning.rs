//! Text that was read, but that has a likelier second reading.

use ark_std::string::{String, ToString};
use core::fmt;

use super::error::ParseError;
use super::hint;

/// A place where a text was read in one way, though its writer may have meant another. It prints as a
/// [`ParseError`] does.
///
/// ```
/// use sigbasis::{SystemReader, WarningKind, prelude::*};
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let (vectors, warnings) = SystemReader::new("x,y\n7\n[x^2-1, y-x]")?.vectors_and_warnings(&ring)?;
/// assert_eq!(vectors.len(), 1);
/// assert_eq!((warnings[0].kind, warnings[0].line, warnings[0].column), (WarningKind::LoneVector, 3, 1));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseWarning {
    /// What is in doubt.
    pub kind: WarningKind,
    /// The line, from 1.
    pub line: usize,
    /// The character within the line, from 1.
    pub column: usize,
    shown: String,
}

/// What a [`ParseWarning`] is about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WarningKind {
    /// `[f, g]` is the only item. It is one vector, and no list.
    LoneVector,
    /// A nonzero constant stands among other generators.
    Constant,
    /// A number stands alone above the place of an exponent or a numerator.
    RaisedNumber,
    /// The comma in `1,000` separates two items.
    ThousandsComma,
    /// The comma in `1,5` separates two items.
    DecimalComma,
    /// The dashes that start a line are minus signs.
    Dashes,
    /// The `//` in `x//y` starts a comment.
    Slashes,
    /// `2e3` is 2000, though `e` is a variable.
    PowerOfTen,
    /// A text that should have no header starts with lines that look like one. They are read as items.
    Header,
}

impl WarningKind {
    /// How the text was read, and how to write the other reading.
    pub(super) fn cause_and_hint(self) -> (&'static str, &'static str) {
        match self {
            Self::LoneVector => (
                "this is read as one vector, and not as a list of polynomials",
                "for a list, remove the brackets or write `{f, g}`; for one vector, write `{[f, g]}`",
            ),
            Self::Constant => (
                "this generator is a nonzero constant, so the ideal is the whole ring",
                "if it is part of another generator, look for a stray comma or line break",
            ),
            Self::RaisedNumber => (
                "this number is read as a constant, but is placed like an exponent or a numerator of the next line",
                hint::ONE_LINE,
            ),
            Self::ThousandsComma => (
                "this comma separates two items, and not the thousands of a number",
                "write a number without commas, or put a space after a comma between items",
            ),
            Self::DecimalComma => (
                "this comma separates two items, and is no decimal comma",
                "write a decimal with a point, or put a space after a comma between items",
            ),
            Self::Dashes => ("these dashes are read as minus signs", "start the line with `#` to make it a comment"),
            Self::Slashes => {
                ("this `//` starts a comment, and is no division", "divide with `/`, or put a space before a comment")
            }
            Self::PowerOfTen => (
                "this is read as a number with a power of ten, though `e` is a variable",
                "write `2*e^3` for a power of the variable, and `2*10^3` for the number",
            ),
            Self::Header => (
                "the first two lines are read as generators, though they look like a header",
                "give the variables and the field in the text or apart from it, and not in both ways",
            ),
        }
    }
}

impl ParseWarning {
    /// The warning at a byte of the text.
    pub(super) fn new(text: &str, at: usize, kind: WarningKind) -> Self {
        let (cause, hint) = kind.cause_and_hint();
        let report = ParseError::new(text, at, cause).with_hint(hint);
        Self { kind, line: report.line, column: report.column, shown: report.to_string() }
    }
}

impl fmt::Display for ParseWarning {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.shown)
    }
}
