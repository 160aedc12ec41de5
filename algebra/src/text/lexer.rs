//! From characters to tokens.

use ark_std::borrow::Cow;

use super::comment::after_continuation;
use super::doubt::Doubts;

/// Longer words are not read as monomials in Singular's short form, which takes quadratic time.
const LONGEST_SHORT_MONOMIAL: usize = 1024;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Decimal digits alone.
    Integer,
    /// Digits that go on after a `\` at the end of a line.
    WrappedInteger,
    /// A number with a point or a power of ten.
    Decimal,
    /// `0x65`, in the characteristic only: elsewhere it is a product.
    Hexadecimal,
    Name,
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Equals,
    Separator,
    Open,
    Close,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Unknown,
    End,
}

impl Kind {
    pub fn opens(self) -> bool {
        matches!(self, Self::Open | Self::OpenBracket | Self::OpenBrace)
    }

    pub fn closes(self) -> bool {
        matches!(self, Self::Close | Self::CloseBracket | Self::CloseBrace)
    }

    fn ends_operand(self) -> bool {
        use Kind::*;
        matches!(self, Integer | WrappedInteger | Decimal | Name | Superscript | Close | CloseBrace)
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The offset of its first byte. For the end of the text, that is just after the last token.
    pub at: usize,
    /// Whether it is the first, or a line break lies between it and the token before.
    pub starts_line: bool,
}

impl<'a> Token<'a> {
    /// The name without the spaces that its indices may hold, and without the braces of a subscript.
    pub fn name(&self) -> Cow<'a, str> {
        match self.text.as_bytes().last() {
            Some(b')' | b']') if self.text.contains(' ') => self.text.replace(' ', "").into(),
            Some(b'}') => self.text.replace(['{', '}'], "").into(),
            _ => self.text.into(),
        }
    }

    /// The offset just after its last byte.
    pub fn end(&self) -> usize {
        self.at + self.text.len()
    }

    /// The digits of an integer or a superscript.
    pub fn digits(&self) -> impl Iterator<Item = u64> {
        let digit = |c: char| c.to_digit(10).or_else(|| SUPERSCRIPTS.iter().position(|&s| s == c).map(|d| d as u32));
        self.text.chars().filter_map(digit).map(u64::from)
    }
}

#[derive(Clone)]
pub struct Lexer<'a> {
    pub text: &'a str,
    at: usize,
    /// The kind of the token that ends at `at`.
    last: Kind,
    /// Whether a name is a variable, or a constant of the field.
    declared: &'a dyn Fn(&str) -> bool,
    /// In a header, `0x65` is a number and `//` never divides.
    pub in_header: bool,
    /// Within the brackets of a list, a line of dashes is no algebra.
    pub in_list: bool,
    /// In Singular's short form, `x2y` is x²·y.
    pub short_form: bool,
    pub doubts: Doubts,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, declared: &'a dyn Fn(&str) -> bool) -> Self {
        let doubts = Doubts::default();
        Self { text, at: 0, last: Kind::End, declared, in_header: false, in_list: false, short_form: false, doubts }
    }

    /// A lexer that knows no name yet.
    pub fn for_header(text: &'a str) -> Self {
        Self { in_header: true, ..Self::new(text, &|_| false) }
    }

    /// The same lexer, at another offset.
    pub fn starting_at(&self, at: usize) -> Self {
        Self { at, last: Kind::End, ..self.clone() }
    }

    /// The same lexer, on a text that starts within a line.
    pub fn over(&self, text: &'a str) -> Self {
        Self { text, last: Kind::Unknown, ..self.starting_at(0) }
    }

    pub fn declares(&self, name: &str) -> bool {
        (self.declared)(name)
    }

    pub fn peek(&self) -> Token<'a> {
        self.clone().next_token()
    }

    pub fn next_token(&mut self) -> Token<'a> {
        let mut rest = &self.text[self.at..];
        let mut starts_line = self.at == 0 && self.last == Kind::End;
        let first = loop {
            match rest.chars().next() {
                None => return Token { kind: Kind::End, text: "", at: self.at, starts_line },
                Some(c) if c.is_whitespace() => {
                    starts_line |= is_line_break(c);
                    rest = &rest[c.len_utf8()..];
                }
                Some(c) if matches!(c, '#' | '/' | '(' | '\\') || (c == '-' && starts_line) => {
                    let Some(length) = self.comment_length(rest, starts_line) else { break c };
                    starts_line |= c != '\\' && rest[..length].contains(is_line_break);
                    rest = &rest[length..];
                }
                Some(c) => break c,
            }
        };
        let (kind, length) =
            if self.short_form { self.classify_short(first, rest) } else { self.classify(first, rest) };
        let at = self.offset_of(rest);
        (self.at, self.last) = (at + length, kind);
        Token { kind, text: &rest[..length], at, starts_line }
    }

    /// The next token that is within no further brackets: one of this level, the bracket that closes it, or the end.
    pub fn next_on_level(&mut self) -> Token<'a> {
        let mut depth = 0usize;
        loop {
            let token = self.next_token();
            match token.kind {
                kind if kind.opens() => depth += 1,
                kind if kind.closes() && depth > 0 => depth -= 1,
                kind if kind == Kind::End || depth == 0 => return token,
                _ => {}
            }
        }
    }

    /// Whether a comma or a semicolon lies ahead on this level of brackets.
    pub fn finds_separator(mut self) -> bool {
        loop {
            match self.next_on_level().kind {
                Kind::Separator => return true,
                kind if kind == Kind::End || kind.closes() => return false,
                _ => {}
            }
        }
    }

    /// Goes past the bracket that closes this level, and returns it or the end.
    pub fn leave_level(&mut self) -> Token<'a> {
        loop {
            let token = self.next_on_level();
            if token.kind == Kind::End || token.kind.closes() {
                return token;
            }
        }
    }

    pub(super) fn offset_of(&self, rest: &str) -> usize {
        self.text.len() - rest.len()
    }

    /// Whether the rest of the text follows an operand with nothing between.
    pub(super) fn touches_operand(&self, rest: &str) -> bool {
        self.last.ends_operand() && self.offset_of(rest) == self.at
    }

    /// Each letter of a monomial is a name, and the digits after it are its exponent.
    #[inline(never)]
    fn classify_short(&self, first: char, rest: &str) -> (Kind, usize) {
        let (kind, length) = self.classify(first, rest);
        let declares_letter = |c: char| self.declares(c.encode_utf8(&mut [0; 4]));
        let is_monomial = |word: &str| {
            word.len() <= LONGEST_SHORT_MONOMIAL && word.chars().all(|c| c.is_ascii_digit() || declares_letter(c))
        };
        match kind {
            Kind::Integer | Kind::Decimal if self.last == Kind::Name && self.touches_operand(rest) && first != '.' => {
                (Kind::Superscript, digits(rest))
            }
            Kind::Decimal if rest[digits(rest)..].starts_with(declares_letter) => (Kind::Integer, digits(rest)),
            Kind::Name if !self.declares(&rest[..length]) && is_monomial(&rest[..length]) => (kind, first.len_utf8()),
            _ => (kind, length),
        }
    }

    #[inline(always)]
    fn classify(&self, first: char, rest: &str) -> (Kind, usize) {
        let kind = match first {
            '0' if self.in_header && matches!(rest.as_bytes(), [_, b'x' | b'X', d, ..] if d.is_ascii_hexdigit()) => {
                return (Kind::Hexadecimal, 2 + span(&rest[2..], |c| c.is_ascii_hexdigit()));
            }
            '0'..='9' => return number(rest),
            '.' if digits(&rest[1..]) > 0 => return number(rest),
            '*' if rest.starts_with("**") => return (Kind::Power, 2),
            '/' if rest.starts_with("//") => return (Kind::Over, 2),
            // A comment that is not closed.
            '/' | '(' if rest[1..].starts_with('*') => return (Kind::Unknown, rest.len()),
            '=' if rest.starts_with("==") => return (Kind::Equals, 2),
            '&' if rest.starts_with("&&") => return (Kind::Separator, 2),
            '+' => Kind::Plus,
            '-' | '−' | '–' => Kind::Minus,
            '*' | '·' | '×' | '⋅' | '∗' => Kind::Times,
            '/' => Kind::Over,
            '^' => Kind::Power,
            '=' => Kind::Equals,
            ',' | ';' => Kind::Separator,
            '(' => Kind::Open,
            ')' => Kind::Close,
            '[' => Kind::OpenBracket,
            ']' => Kind::CloseBracket,
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            _ if first == '_' || first.is_alphabetic() => return (Kind::Name, name_length(rest)),
            _ if SUPERSCRIPTS.contains(&first) => {
                return (Kind::Superscript, span(rest, |c| SUPERSCRIPTS.contains(&c)));
            }
            _ => Kind::Unknown,
        };
        (kind, first.len_utf8())
    }
}

pub fn is_line_break(c: char) -> bool {
    matches!(c, '\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}')
}

#[inline]
pub fn is_word_character(c: char) -> bool {
    c == '_' || c == '\'' || (c.is_alphanumeric() && (c.is_ascii() || !SUPERSCRIPTS.contains(&c)))
}

/// The text up to its first line break.
pub fn line_of(text: &str) -> &str {
    &text[..span(text, |c| !is_line_break(c))]
}

/// Whether the text is read as one name, and as itself.
pub fn is_name(text: &str) -> bool {
    let token = Lexer::for_header(text).next_token();
    token.kind == Kind::Name && token.name() == text
}

/// The bytes in the first run of characters that pass a test.
pub fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

pub fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn number(text: &str) -> (Kind, usize) {
    let whole = digits(text);
    if text[whole..].starts_with('\\') {
        return wrapped_integer(text, whole);
    }
    let mut end = whole + text[whole..].strip_prefix('.').map_or(0, |fraction| 1 + digits(fraction));
    if let Some(signed) = text[end..].strip_prefix(['e', 'E']) {
        let power = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
        if digits(power) > 0 {
            end = text.len() - power.len() + digits(power);
        }
    }
    (if end == whole { Kind::Integer } else { Kind::Decimal }, end)
}

#[cold]
fn wrapped_integer(text: &str, first_line: usize) -> (Kind, usize) {
    let mut end = first_line;
    while let Some(line) = after_continuation(&text[end..]).filter(|line| digits(line) > 0) {
        end = text.len() - line.len() + digits(line);
    }
    (if end == first_line { Kind::Integer } else { Kind::WrappedInteger }, end)
}

/// A name is a word, and then a subscript such as `_{1}`, or any indices, such as `[1]` or `(2,3)`.
fn name_length(text: &str) -> usize {
    // Most names are ASCII, and need no decoding.
    let mut end = text.bytes().take_while(u8::is_ascii_alphanumeric).count();
    if matches!(text.as_bytes().get(end), Some(b'*' | b'^' | b'+' | b'-' | b',')) {
        return end;
    }
    end += span(&text[end..], is_word_character);
    if text[end..].starts_with('{') && text[..end].ends_with('_') {
        let subscript = span(&text[end + 1..], is_word_character);
        if subscript > 0 && text[end + 1 + subscript..].starts_with('}') {
            return end + subscript + 2;
        }
    }
    while let Some(length) = index_length(&text[end..]) {
        end += length;
    }
    end
}

fn index_length(text: &str) -> Option<usize> {
    let close = match text.as_bytes().first()? {
        b'[' => ']',
        b'(' => ')',
        _ => return None,
    };
    let (inside, rest) = text[1..].split_at(span(&text[1..], |c| matches!(c, '0'..='9' | ',' | ' ')));
    let is_number = |part: &str| !part.is_empty() && digits(part) == part.len();
    (rest.starts_with(close) && inside.split(',').map(str::trim).all(is_number)).then_some(inside.len() + 2)
}
