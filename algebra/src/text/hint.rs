//! What the writer of a refused text may have meant.

use ark_std::{format, string::String, vec::Vec};

use super::error::clip;
use super::lexer::{Kind, Token, is_line_break, is_word_character};

/// Longer names get no search for a product, which takes quadratic time.
const LONGEST_PRODUCT: usize = 64;

pub const ONE_LINE: &str = "write exponents and fractions within the line, as `x^2` and `1/2`; \
    Macaulay2 does so with `print toString I`, and SymPy with `print`";

pub const INVERSE: &str = "for 1/q, declare a new variable w, write w in its place, and add the equation w*q = 1";

pub const WRAPPED: &str = "if this line goes on with the last one, join the two";

pub const ONE_LIST: &str = "one list goes around all the items; within it, a vector is written `[a,b]`";

const NOT_EQUAL: &str = "for f ≠ 0, declare a new variable w, and add the equation w*f = 1";

const MATRIX: &str = "for a matrix M of Macaulay2 with one row, paste the output of `print toString M`";

const GENERATORS_ALONE: &str = "paste the generators alone, with commas between";

/// The hint for a name that is not among the variables.
pub fn undeclared(text: &str, token: &Token, variables: &[String]) -> String {
    let (name, after) = (token.name(), &text[token.end()..]);
    let plain = |name: &str| name.replace(|c: char| !c.is_alphanumeric() && c != '\'', "");
    if let Some(variable) = variables.iter().find(|variable| variable.to_lowercase() == name.to_lowercase()) {
        return format!("case matters: did you mean `{}`?", clip(variable));
    }
    if let Some(variable) = variables.iter().find(|variable| plain(variable) == plain(&name)) {
        return format!("did you mean `{}`?", clip(variable));
    }
    if let Some(hint) = foreign_word(&name, after) {
        return hint.into();
    }
    let (stem, argument) = name.split_once('(').unwrap_or((&name, ""));
    if !argument.is_empty() && !argument.contains(',') && variables.iter().any(|variable| variable == stem) {
        return format!("write `{}*({}` for the product", clip(stem), clip(argument));
    }
    match product(&name, variables) {
        Some(product) if product.contains('*') => format!("write `{product}` for the product"),
        Some(power) => format!("write `{power}` for the power"),
        None if variables.is_empty() => "there are no variables".into(),
        None if follows_dashes(&text[..token.at]) => {
            "a comment starts with `#`, or takes a line that starts with `-- `".into()
        }
        None => format!("the variables are {}", clip(&variables.join(", "))),
    }
}

/// The hint for a word that other systems print.
fn foreign_word(name: &str, after: &str) -> Option<&'static str> {
    let is_called = name.contains(['(', '[']) || after.starts_with(['(', '[']);
    Some(match name.split(['(', '[']).next()? {
        _ if after.starts_with(" = |") => MATRIX,
        "gen" if is_called => "write a vector as `[x,y]`, and not as `x*gen(1)+y*gen(2)`",
        "Poly" if is_called => "print SymPy's `f.as_expr()`",
        "Rational" if is_called => "write a fraction as `1/2`",
        "Subscript" if is_called => "write a name with an index as `x_1` or `x[1]`",
        "sqrt" | "Sqrt" if is_called => "for a root of q, declare a new variable r, and add the equation r^2 = q",
        "sin" | "cos" | "tan" | "exp" | "log" | "abs" | "Sin" | "Cos" | "Tan" | "Exp" | "Log" | "Abs" if is_called => {
            "a polynomial holds no function"
        }
        "mod" | "Mod" => "the modulus is that of the field, and is not written in a polynomial",
        "ideal" | "Ideal" | "matrix" | "Matrix" | "ring" | "Polynomial" => GENERATORS_ALONE,
        _ => return None,
    })
}

fn follows_dashes(before: &str) -> bool {
    before.trim_end_matches(' ').ends_with("--")
}

/// The name as variables side by side, each perhaps with an exponent: `x2y` is `x^2*y`.
fn product(name: &str, variables: &[String]) -> Option<String> {
    let (mut rest, mut factors) = (Some(name).filter(|name| name.len() <= LONGEST_PRODUCT)?, Vec::new());
    while !rest.is_empty() {
        let variable = variables.iter().filter(|&variable| rest.starts_with(variable)).max_by_key(|name| name.len())?;
        let after = &rest[variable.len()..];
        rest = after.trim_start_matches(|c: char| c.is_ascii_digit());
        match &after[..after.len() - rest.len()] {
            "" => factors.push(variable.clone()),
            // Nobody writes these exponents, so they are indices.
            exponent if exponent == "1" || exponent.starts_with('0') => return None,
            _ if variable.ends_with(|c: char| c.is_ascii_digit()) => return None,
            exponent => factors.push(format!("{variable}^{exponent}")),
        }
    }
    Some(factors.join("*"))
}

/// The hint for a token that has no meaning where it stands.
pub fn unexpected(text: &str, token: &Token) -> Option<&'static str> {
    let (before, after) = (&text[..token.at], &text[token.end()..]);
    let is_ellipsis = after.starts_with('.') || before.ends_with('.');
    Some(match token.text {
        "\u{fffd}" | "\0" => "save the file as UTF-8",
        "\u{200b}" | "\u{2060}" | "\u{feff}" | "\u{ad}" => "delete this invisible character",
        "{" | "}" => "group with `(` and `)`: braces go around the list of all items, an exponent or a subscript",
        "[" => "group with `(` and `)`: square brackets go around a vector, and then every item is one",
        "." | "…" | "⋮" if is_ellipsis || token.text != "." => "write out what the dots stand for",
        "." if after.starts_with(|c| is_word_character(c) || c == '(') => "write `*` for a product",
        "⁻" => INVERSE,
        "\\" if after.starts_with(is_line_break) => "join this line and the next, without the `\\`",
        "\\" if after.starts_with(char::is_alphabetic) => {
            "no command of TeX is read: write `(a)/(b)` for `\\frac{a}{b}`, and `*` for `\\cdot`"
        }
        "$" if after.starts_with('.') => "give the variables names, as Magma's `AssignNames` does",
        "$" | "\"" | "'" | "`" => "write the polynomials without these marks around them",
        "|" if token.starts_line => MATRIX,
        ">" if before.ends_with('-') => "write an equation with `=`",
        "!" if after.starts_with('=') => NOT_EQUAL,
        "<" if after.starts_with('>') => NOT_EQUAL,
        "≠" => NOT_EQUAL,
        "<" | ">" | "≤" | "≥" if !token.starts_line => "no inequality can be read",
        "%" if token.starts_line => "a comment starts with `#` or `//`",
        ":" if after.starts_with('=') => GENERATORS_ALONE,
        _ if token.kind == Kind::Decimal && token.text.starts_with('.') && before.ends_with(char::is_alphabetic) => {
            "write a variable by its name"
        }
        _ => return None,
    })
}
