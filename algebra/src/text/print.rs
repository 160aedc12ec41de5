//! The canonical form of polynomials and vectors.

use ark_std::string::String;
use core::fmt::{self, Write};

use sigbasis_orders::MonomialOrder;

use crate::{Field, Monomial, Polynomial, Vars, Vector};

/// Appends a monomial as `x^2*y`, and nothing for 1.
pub(super) fn push_monomial<N: Vars>(names: &[String], monomial: &Monomial<N>, out: &mut String) {
    for (i, (variable, exponent)) in monomial.powers().enumerate() {
        if i > 0 {
            out.push('*');
        }
        out.push_str(&names[variable]);
        if exponent > 1 {
            // Writing to a string cannot fail.
            let _ = write!(out, "^{exponent}");
        }
    }
}

/// Appends a term with its sign, given the text of its monomial.
#[inline]
pub(super) fn push_term<F: Field>(
    field: &F,
    c: &F::Elem,
    monomial: &str,
    first: bool,
    out: &mut String,
) -> fmt::Result {
    let negated = field.is_negative(c).then(|| field.neg(c));
    if negated.is_some() || !first {
        out.push(if negated.is_some() { '-' } else { '+' });
    }
    let size = negated.as_ref().unwrap_or(c);
    if *size == field.one() {
        out.push_str(if monomial.is_empty() { "1" } else { monomial });
        return Ok(());
    }
    field.write(size, out)?;
    if !monomial.is_empty() {
        out.push('*');
        out.push_str(monomial);
    }
    Ok(())
}

impl<F: Field, O: MonomialOrder, N: Vars> fmt::Display for Polynomial<F, O, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (mut text, mut monomial) = (String::new(), String::new());
        for (c, m) in self.terms() {
            monomial.clear();
            push_monomial(self.ring().names(), m, &mut monomial);
            push_term(self.ring().field(), c, &monomial, text.is_empty(), &mut text)?;
        }
        f.write_str(if text.is_empty() { "0" } else { &text })
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> fmt::Display for Vector<F, O, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_char('[')?;
        self.iter().enumerate().try_for_each(|(i, entry)| write!(f, "{}{entry}", if i == 0 { "" } else { "," }))?;
        f.write_char(']')
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> fmt::Debug for Polynomial<F, O, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> fmt::Debug for Vector<F, O, N> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
