//! From characters to tokens.

use ark_std::borrow::Cow;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Decimal digits alone.
    Integer,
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
    Unknown,
    End,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: Kind,
    pub text: &'a str,
    /// The offset of its first byte. For the end of the text, that is just after the last token.
    pub at: usize,
    /// Whether a line break lies between it and the token before.
    pub starts_line: bool,
}

impl<'a> Token<'a> {
    /// The name without the spaces that its indices may hold.
    pub fn name(&self) -> Cow<'a, str> {
        let spaced = self.text.ends_with([')', ']']) && self.text.contains(' ');
        if spaced { self.text.replace(' ', "").into() } else { self.text.into() }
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
    pub hexadecimal: bool,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str, at: usize) -> Self {
        Self { text, at, hexadecimal: false }
    }

    pub fn next_token(&mut self) -> Token<'a> {
        let (mut rest, mut starts_line) = (&self.text[self.at..], false);
        let first = loop {
            match rest.chars().next() {
                None => return Token { kind: Kind::End, text: "", at: self.at, starts_line },
                Some(c) if c.is_whitespace() => {
                    starts_line |= is_line_break(c);
                    rest = &rest[c.len_utf8()..];
                }
                Some(c) if c == '#' || rest.starts_with("//") => rest = &rest[span(rest, |c| !is_line_break(c))..],
                Some(c) => break c,
            }
        };
        let (kind, length) = self.classify(first, rest);
        let at = self.text.len() - rest.len();
        self.at = at + length;
        Token { kind, text: &rest[..length], at, starts_line }
    }

    fn classify(&self, first: char, rest: &str) -> (Kind, usize) {
        let kind = match first {
            '0' if self.hexadecimal && matches!(rest.as_bytes(), [_, b'x' | b'X', d, ..] if d.is_ascii_hexdigit()) => {
                return (Kind::Hexadecimal, 2 + span(&rest[2..], |c| c.is_ascii_hexdigit()));
            }
            '0'..='9' => return number(rest),
            '.' if digits(&rest[1..]) > 0 => return number(rest),
            '*' if rest.starts_with("**") => return (Kind::Power, 2),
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

/// Whether the text is read as one name, and as itself.
pub fn is_name(text: &str) -> bool {
    let token = Lexer::new(text, 0).next_token();
    token.kind == Kind::Name && token.name() == text
}

/// The bytes in the first run of characters that pass a test.
fn span(text: &str, test: impl Fn(char) -> bool) -> usize {
    text.find(|c| !test(c)).unwrap_or(text.len())
}

fn digits(text: &str) -> usize {
    text.bytes().take_while(u8::is_ascii_digit).count()
}

fn number(text: &str) -> (Kind, usize) {
    let whole = digits(text);
    let mut end = whole + text[whole..].strip_prefix('.').map_or(0, |fraction| 1 + digits(fraction));
    if let Some(signed) = text[end..].strip_prefix(['e', 'E']) {
        let power = signed.strip_prefix(['+', '-', '−']).unwrap_or(signed);
        if digits(power) > 0 {
            end = text.len() - power.len() + digits(power);
        }
    }
    (if end == whole { Kind::Integer } else { Kind::Decimal }, end)
}

/// A name is a word, and then any indices, such as `[1]` or `(2,3)`.
fn name_length(text: &str) -> usize {
    let in_word =
        |c: char| c == '_' || c == '\'' || (c.is_alphanumeric() && (c.is_ascii() || !SUPERSCRIPTS.contains(&c)));
    let mut end = span(text, in_word);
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
