//! The items of a file, and what stands between them.
//!
//! ```text
//! list = [opening] {[label] item [separator]} [closing]
//! ```

use ark_std::format;

use super::doubt::{self, Commas, Doubts};
use super::enclosure::Enclosure;
use super::hint;
use super::lexer::{Kind, Lexer, Token};
use super::machine::{Machine, Value};
use super::parser::{Parser, Shape};
use super::pattern;
use super::warning::WarningKind;
use crate::{Error, Result};

/// What is known of a list besides its entries, which the machine holds.
pub struct List {
    pub items: usize,
    pub doubts: Doubts,
}

/// Reads the items that the lexer stands before. They all have one length.
pub fn read(lexer: Lexer, machine: &mut dyn Machine, shape: Shape, has_header: bool) -> Result<List> {
    let text = lexer.text;
    let (lexer, enclosure) = enter(lexer, shape, has_header);
    ListParser::new(lexer, machine, shape, enclosure).read().map_err(|error| blame_raised_numbers(text, error))
}

/// Whether the first item that the lexer stands before is a vector.
pub fn starts_with_vector(lexer: Lexer, has_header: bool) -> bool {
    let (lexer, _) = enter(lexer, Shape::Polynomial, has_header);
    let first = lexer.peek();
    after_label(&lexer, &first).map_or(first, |at| lexer.starting_at(at).peek()).kind == Kind::OpenBracket
}

/// Goes past the opening of the list, if it has one.
fn enter(lexer: Lexer, shape: Shape, has_header: bool) -> (Lexer, Option<Enclosure>) {
    let Some((enclosure, inside)) = Enclosure::find(&lexer, shape, has_header) else { return (lexer, None) };
    let mut lexer = lexer.starting_at(inside);
    lexer.in_list = enclosure.is_bracket;
    (lexer, Some(enclosure))
}

/// The offset after the label that this token starts: Singular's `I[2]=`, or Oscar's `2: ` or `2 -> `.
fn after_label(lexer: &Lexer, token: &Token) -> Option<usize> {
    let text = lexer.text;
    match token.kind {
        Kind::Name if token.text.ends_with(']') && !lexer.declares(&token.name()) => {
            pattern::matches("? [ ? ] =", text, token.at).filter(|&end| !text[end..].starts_with('='))
        }
        Kind::Integer if token.starts_line => [": ", " -> "]
            .iter()
            .find(|mark| text[token.end()..].starts_with(*mark))
            .map(|mark| token.end() + mark.len()),
        _ => None,
    }
}

/// Gives the true hint for an error in or just below a line of exponents.
fn blame_raised_numbers(text: &str, error: Error) -> Error {
    let Error::Parse(refusal) = &error else { return error };
    let line_starts = core::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1));
    let mut nearby = line_starts.take(refusal.line).skip(refusal.line.saturating_sub(2));
    if nearby.any(|at| doubt::starts_with_raised_number(&text[at..])) {
        return refusal.clone().with_hint(hint::ONE_LINE).into();
    }
    error
}

struct ListParser<'a> {
    parser: Parser<'a>,
    shape: Shape,
    enclosure: Option<Enclosure>,
    /// Whether line breaks separate the items.
    by_lines: bool,
    /// The length of every item, once that is known.
    length: Option<usize>,
    first_constant: Option<usize>,
    commas: Commas,
}

impl<'a> ListParser<'a> {
    fn new(lexer: Lexer<'a>, machine: &'a mut dyn Machine, shape: Shape, enclosure: Option<Enclosure>) -> Self {
        let by_lines = !lexer.in_list && !lexer.clone().finds_separator();
        let length = (shape == Shape::Point).then(|| machine.variables().len());
        let parser = Parser::new(lexer, machine);
        Self { parser, shape, enclosure, by_lines, length, first_constant: None, commas: Commas::default() }
    }

    fn read(mut self) -> Result<List> {
        let (start, mut items) = (self.parser.token.at, 0);
        while !self.is_at_end() {
            let is_labelled = self.drop_label();
            self.item(is_labelled)?;
            items += 1;
            if !self.is_at_end() {
                self.separator(is_labelled)?;
            }
        }
        self.close()?;

        let mut doubts = self.parser.lexer.doubts;
        self.commas.finish(&mut doubts);
        if let Some(at) = self.first_constant.filter(|_| items > 1) {
            doubts.note(WarningKind::Constant, at);
        }
        let is_bare = self.enclosure.is_none() && self.parser.lexer.text[start..].starts_with('[');
        if self.shape == Shape::Vector && items == 1 && is_bare {
            doubts.note(WarningKind::LoneVector, start);
        }
        Ok(List { items, doubts })
    }

    /// The offset after the closing, if that comes next.
    fn closing(&self) -> Option<usize> {
        self.enclosure?.closes_at(self.parser.lexer.text, self.parser.token.at)
    }

    fn is_at_end(&self) -> bool {
        self.parser.token.kind == Kind::End || self.closing().is_some()
    }

    /// The offset after the label that comes next. `x[3]` is none where `x[1]` is a variable: it is a slip.
    fn label(&self) -> Option<usize> {
        let Parser { lexer, token, machine } = &self.parser;
        let end = after_label(lexer, token)?;
        let stem = token.text.find('[').map(|bracket| &token.text[..=bracket]);
        let is_slip = stem.is_some_and(|stem| machine.variables().iter().any(|name| name.starts_with(stem)));
        (!is_slip).then_some(end)
    }

    /// Drops any label. After one of Singular's, monomials may be short if every variable is one letter.
    fn drop_label(&mut self) -> bool {
        let Some(end) = self.label() else { return false };
        let is_singular = self.parser.token.kind == Kind::Name;
        self.parser.lexer.short_form =
            is_singular && self.parser.machine.variables().iter().all(|name| name.len() == 1);
        self.parser.skip_to(end);
        true
    }

    fn item(&mut self, is_labelled: bool) -> Result<()> {
        let at = self.parser.token.at;
        if self.shape == Shape::Polynomial {
            if self.parser.polynomial(self.by_lines && !is_labelled)? == Value::Constant {
                self.first_constant.get_or_insert(at);
            }
            return Ok(());
        }
        let found = self.parser.tuple(self.shape)?;
        let what = if self.shape == Shape::Point { "coordinates" } else { "entries, as in the first vector" };
        self.parser.at(at, Error::check_length(what, *self.length.get_or_insert(found), found))
    }

    /// Reads what follows an item that is not the end of the list. A labelled item goes on until the next label.
    fn separator(&mut self, is_labelled: bool) -> Result<()> {
        let token = self.parser.token;
        let refusal = match token.kind {
            Kind::Separator => {
                self.parser.advance();
                if self.shape == Shape::Polynomial && !self.is_at_end() {
                    self.commas.see(self.parser.lexer.text, &token, &mut self.parser.lexer.doubts);
                }
                return Ok(());
            }
            Kind::Plus | Kind::Minus if self.shape == Shape::Polynomial && self.by_lines && token.starts_line => self
                .parser
                .error("this line could continue the last one or start a new polynomial")
                .with_hint("put a comma after each polynomial"),
            _ if token.starts_line && ((self.by_lines && !is_labelled) || self.label().is_some()) => return Ok(()),
            _ => match self.enclosure.and_then(|enclosure| enclosure.closing_bracket()) {
                Some(bracket) if token.text == bracket => {
                    self.parser.error("the list does not end here as its start requires").with_hint(hint::ONE_LIST)
                }
                Some(bracket) => self.parser.expected_more(&format!("a comma or `{bracket}`")),
                None if token.kind.closes() => self.parser.error(format!("this `{}` closes nothing", token.text)),
                None => self.parser.expected_more("a comma"),
            },
        };
        Err(refusal.into())
    }

    /// Reads the closing, after which the text must end.
    fn close(&mut self) -> Result<()> {
        if let Some(end) = self.closing() {
            self.parser.skip_to(end);
        } else if let Some(bracket) = self.enclosure.and_then(|enclosure| enclosure.closing_bracket()) {
            return Err(self.parser.expected(&format!("`{bracket}` to close the list")).into());
        }
        if self.parser.token.kind == Kind::End {
            return Ok(());
        }
        Err(self.parser.expected("the end of the text after the list").with_hint(hint::ONE_LIST).into())
    }
}
