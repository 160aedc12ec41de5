//! What lies between tokens: comments, and the marks of a wrapped line.

use super::lexer::{Kind, Lexer, is_line_break, is_word_character, line_of};
use super::warning::WarningKind;

impl Lexer<'_> {
    /// The bytes in the comment or mark that starts the rest of the text, if one does.
    #[inline(never)]
    pub(super) fn comment_length(&mut self, rest: &str, starts_line: bool) -> Option<usize> {
        match rest.as_bytes() {
            [b'#', ..] => Some(line_of(rest).len()),
            [b'/', b'/', ..] => self.slashes(rest),
            [b'/', b'*', ..] => block(rest, "*/"),
            [b'(', b'*', ..] => block(rest, "*)"),
            [b'-', b'-', ..] if starts_line => self.dashes(rest),
            [b'\\', ..] => self.continuation(rest),
            _ => None,
        }
    }

    /// `//` is Julia's division between an operand and a digit or `(`, if it touches both.
    fn slashes(&mut self, rest: &str) -> Option<usize> {
        let may_divide = !self.in_header && self.touches_operand(rest);
        if may_divide && rest[2..].starts_with(|c: char| c.is_ascii_digit() || c == '(') {
            return None;
        }
        let remark = line_of(&rest[2..]);
        let divisor = remark.split(['#', '/']).next().unwrap_or(remark);
        if may_divide && divisor.starts_with(|c: char| !c.is_whitespace()) && self.is_algebra(divisor) {
            self.doubts.note(WarningKind::Slashes, self.offset_of(rest));
        }
        Some(2 + remark.len())
    }

    /// Dashes are minus signs, except before words, and in the rule that Macaulay2 draws where it wraps a list.
    fn dashes(&mut self, rest: &str) -> Option<usize> {
        let line = line_of(rest);
        let is_rule = line.trim_end().bytes().all(|byte| byte == b'-');
        let remark = line.strip_prefix("-- ");
        if (is_rule && self.in_list) || remark.is_some_and(|remark| !self.is_algebra(remark)) {
            return Some(line.len());
        }
        if is_rule || remark.is_some() {
            self.doubts.note(WarningKind::Dashes, self.offset_of(rest));
        }
        None
    }

    /// Maple and Magma end a wrapped line with `\`. It is no mere space if it may have cut a name in two.
    fn continuation(&self, rest: &str) -> Option<usize> {
        let next_line = after_continuation(rest)?;
        let may_go_on = next_line.starts_with(|c| is_word_character(c) || matches!(c, '(' | '[' | '.'));
        (!(self.touches_operand(rest) && may_go_on)).then_some(rest.len() - next_line.len())
    }

    /// Whether a part of a line has only numbers, operators, brackets and declared names.
    fn is_algebra(&self, part: &str) -> bool {
        let mut lexer = self.over(part);
        loop {
            let token = lexer.next_token();
            match token.kind {
                Kind::End => return true,
                Kind::Unknown => return false,
                Kind::Name if !self.declares(&token.name()) => return false,
                _ => {}
            }
        }
    }
}

/// The text after a `\`, a line break and any indentation.
pub fn after_continuation(text: &str) -> Option<&str> {
    text.strip_prefix('\\').filter(|rest| rest.starts_with(is_line_break)).map(str::trim_start)
}

fn block(rest: &str, close: &str) -> Option<usize> {
    rest[2..].find(close).map(|inside| inside + 4)
}
