//! What the writer of a refused text may have meant.

use ark_std::{format, string::String, vec::Vec};

use super::error::clip;

/// Longer names get no search for a product, which takes quadratic time.
const LONGEST_PRODUCT: usize = 64;

pub const ONE_LINE: &str = "write exponents and fractions within the line, as `x^2` and `1/2`; \
    Macaulay2 does so with `print toString I`, and SymPy with `print`";

/// The hint for a name that is not among the variables.
pub fn undeclared(name: &str, variables: &[String]) -> String {
    let lowercase = name.to_lowercase();
    if let Some(variable) = variables.iter().find(|variable| variable.to_lowercase() == lowercase) {
        return format!("case matters: did you mean `{}`?", clip(variable));
    }
    if let Some((stem, rest)) = name.split_once('(').filter(|(stem, _)| variables.iter().any(|name| name == stem)) {
        return format!("write `{}*({}` for the product", clip(stem), clip(rest));
    }
    match product(name, variables) {
        Some(product) if product.contains('*') => format!("write `{product}` for the product"),
        Some(power) => format!("write `{power}` for the power"),
        None if variables.is_empty() => "there are no variables".into(),
        None => format!("the variables are {}", clip(&variables.join(", "))),
    }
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
            _ if variable.ends_with(|c: char| c.is_ascii_digit()) => return None,
            exponent => factors.push(format!("{variable}^{exponent}")),
        }
    }
    Some(factors.join("*"))
}

/// The hint for a character that has no meaning.
pub fn unknown(character: &str) -> Option<&'static str> {
    Some(match character {
        "\u{fffd}" | "\0" => "save the file as UTF-8",
        "{" | "}" => "group with `(` and `)`, and write a list without braces",
        "." => "write `*` for a product",
        "⁻" => "a polynomial has no negative exponent",
        "\\" => "a line needs no `\\` to continue: end it with an operator",
        "<" | ">" | "!" | "≠" | "≤" | "≥" => "only equations can be read, with one `=`",
        "%" => "a comment starts with `#` or `//`",
        _ => return None,
    })
}
