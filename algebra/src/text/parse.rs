use ark_std::vec::Vec;

use sigbasis_orders::MonomialOrder;

use crate::{Error, Field, Polynomial, Result, Ring, Vars, Vector};

const BAD: Error = Error::Inapplicable("the text is not a polynomial of the ring");

fn eat(text: &mut &str, c: char) -> bool {
    *text = text.trim_start();
    text.strip_prefix(c).map(|rest| *text = rest).is_some()
}

fn word<'a>(text: &mut &'a str) -> &'a str {
    *text = text.trim_start();
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    *text = rest;
    word
}

impl<F: Field, O: MonomialOrder, N: Vars> Ring<F, O, N> {
    /// Reads a polynomial.
    ///
    /// # Errors
    /// If the text is not a polynomial of this ring.
    pub fn parse(&self, mut text: &str) -> Result<Polynomial<F, O, N>> {
        let f = self.read_sum(&mut text)?;
        if text.trim().is_empty() { Ok(f) } else { Err(BAD) }
    }

    /// Reads a vector, such as `[x,y,0]`.
    ///
    /// # Errors
    /// If the text is not a vector over this ring.
    pub fn parse_vector(&self, text: &str) -> Result<Vector<F, O, N>> {
        let inner = text.trim().strip_prefix('[').and_then(|text| text.strip_suffix(']')).ok_or(BAD)?;
        self.vector(inner.split(',').map(|entry| self.parse(entry)).collect::<Result<Vec<_>>>()?)
    }

    fn read_sum(&self, text: &mut &str) -> Result<Polynomial<F, O, N>> {
        let mut sum = self.zero();
        loop {
            let mut product = self.read_power(text)?;
            loop {
                if eat(text, '*') {
                    product = product.checked_mul(&self.read_power(text)?)?;
                } else if eat(text, '/') {
                    let divisor = self.field().integer(&word(text).parse().map_err(|_| BAD)?);
                    product = product.scale(&self.field().inv(&divisor).ok_or(BAD)?);
                } else {
                    break;
                }
            }
            sum = sum.checked_add(&product)?;
            if !text.starts_with(['+', '-']) {
                return Ok(sum);
            }
        }
    }

    fn read_power(&self, text: &mut &str) -> Result<Polynomial<F, O, N>> {
        eat(text, '+');
        if eat(text, '-') {
            return Ok(self.read_power(text)?.scale(&self.field().int(-1)));
        }
        let base = if eat(text, '(') {
            Some(self.read_sum(text)?).filter(|_| eat(text, ')')).ok_or(BAD)?
        } else {
            let word = word(text);
            match (self.index_of(word), word.parse()) {
                (Some(variable), _) => self.variable(variable)?,
                (_, Ok(n)) => self.constant(self.field().integer(&n)),
                _ => self.constant(self.field().constant(word).ok_or(BAD)?),
            }
        };
        if eat(text, '^') { base.pow(word(text).parse().map_err(|_| BAD)?) } else { Ok(base) }
    }
}
