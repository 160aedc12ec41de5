//! Fixed phrases that other systems print.
//!
//! A pattern is pieces with spaces between, and any white space may stand before each. The piece `?` matches a word
//! or a number, `…` the rest of a line, and any other piece itself.

use super::lexer::{is_word_character, line_of, span};

/// The offset after the pattern, if it stands at this offset of the text.
pub fn matches(pattern: &str, text: &str, at: usize) -> Option<usize> {
    let rest = pattern.split(' ').try_fold(&text[at..], |rest, piece| after(piece, rest.trim_start()))?;
    Some(text.len() - rest.len())
}

/// The offset after the first of the patterns that matches.
pub fn any(patterns: &[&str], text: &str, at: usize) -> Option<usize> {
    patterns.iter().find_map(|pattern| matches(pattern, text, at))
}

fn after<'a>(piece: &str, text: &'a str) -> Option<&'a str> {
    match piece {
        "?" => Some(span(text, is_word_character)).filter(|&word| word > 0).map(|word| &text[word..]),
        "…" => Some(&text[line_of(text).len()..]),
        _ => text
            .strip_prefix(piece)
            .filter(|rest| !(piece.ends_with(is_word_character) && rest.starts_with(is_word_character))),
    }
}
