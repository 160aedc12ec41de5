//! Finds the text that has a likelier reading than the one that the format gives it.

use ark_std::vec::Vec;

use super::lexer::{Token, digits, is_word_character, line_of};
use super::warning::{ParseWarning, WarningKind};

/// The first offset of each kind of warning.
#[derive(Clone, Default)]
pub struct Doubts(Vec<(usize, WarningKind)>);

impl Doubts {
    /// A place keeps its first warning, which is the more specific.
    #[cold]
    pub fn note(&mut self, kind: WarningKind, at: usize) {
        if self.0.iter().all(|&(other_at, other)| other != kind && other_at != at) {
            self.0.push((at, kind));
        }
    }

    pub fn into_warnings(mut self, text: &str) -> Vec<ParseWarning> {
        self.0.sort_by_key(|&(at, _)| at);
        self.0.into_iter().map(|(at, kind)| ParseWarning::new(text, at, kind)).collect()
    }
}

/// Whether the first line starts with a number that is an exponent or a numerator of the line below.
///
/// ```text
///  2   1
/// x  - -y
///      2
/// ```
pub fn starts_with_raised_number(text: &str) -> bool {
    let column = text.len() - text.trim_start_matches(' ').len();
    let after = &text[column + digits(&text[column..])..];
    if column == 0 || digits(&text[column..]) == 0 || !after.starts_with(char::is_whitespace) {
        return false;
    }
    let others = line_of(after);
    let is_product = others.strip_prefix(' ').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    if is_product || !others.chars().all(|c| c.is_alphanumeric() || c == ' ') {
        return false;
    }
    let character = |line: usize, column: usize| text.lines().nth(line).and_then(|line| line.chars().nth(column));
    match character(1, column).unwrap_or(' ') {
        ' ' => character(1, column - 1).is_some_and(|c| is_word_character(c) || c == ')'),
        '-' | '─' => character(2, column).is_some_and(|c| c.is_ascii_digit()),
        _ => false,
    }
}

/// Watches the separators between polynomials for a comma that may be part of a number.
#[derive(Default)]
pub struct Commas {
    /// The first comma between two numbers, as in `1,5`.
    between_numbers: Option<usize>,
    /// The first that three digits follow, as in `1,500`.
    before_three_digits: Option<usize>,
    /// Whether some other comma has no space after it, so that this is the file's way to write one.
    is_compact: bool,
    has_semicolons: bool,
}

impl Commas {
    /// Looks at a separator that another item follows.
    pub fn see(&mut self, text: &str, separator: &Token, doubts: &mut Doubts) {
        let (before, after) = (&text[..separator.at], &text[separator.end()..]);
        self.has_semicolons |= separator.text == ";";
        if separator.text != "," || after.starts_with(char::is_whitespace) {
            return;
        }
        let (left, right) = (last_coefficient(before), &after[..digits(after)]);
        if left.is_empty() || right.is_empty() {
            self.is_compact = true;
            return;
        }
        self.between_numbers.get_or_insert(separator.at);
        let groups_thousands = left.len() <= 3 && left != "0" && right.len() == 3;
        // Nobody starts an item with `05`, or ends one with `+0`.
        let has_idle_zero = (right.len() > 1 && right.starts_with('0'))
            || (left == "0" && before[..before.len() - 1].trim_end().ends_with(['+', '-', '*']));
        match (groups_thousands, has_idle_zero) {
            (true, true) => doubts.note(WarningKind::ThousandsComma, separator.at),
            (false, true) => doubts.note(WarningKind::DecimalComma, separator.at),
            (true, false) => _ = self.before_three_digits.get_or_insert(separator.at),
            (false, false) => self.is_compact = true,
        }
    }

    /// Notes the doubts that depend on the whole file.
    pub fn finish(self, doubts: &mut Doubts) {
        if let Some(at) = self.before_three_digits.filter(|_| !self.is_compact) {
            doubts.note(WarningKind::ThousandsComma, at);
        }
        if let Some(at) = self.between_numbers.filter(|_| self.has_semicolons) {
            doubts.note(WarningKind::DecimalComma, at);
        }
    }
}

/// The digits that end a text, unless they are an exponent or part of a name or a decimal.
fn last_coefficient(text: &str) -> &str {
    let before = text.trim_end_matches(|c: char| c.is_ascii_digit());
    let is_part = before.ends_with(|c| is_word_character(c) || c == '^' || c == '.') || before.ends_with("**");
    if is_part { "" } else { &text[before.len()..] }
}
