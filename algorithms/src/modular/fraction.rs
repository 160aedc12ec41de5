//! Rational reconstruction by the largest quotient (Monagan, ISSAC 2004), with Lehmer's speed-up of Euclid's algorithm.

use dashu_base::{BitTest, DivRem, RemEuclid};
use dashu_int::IBig;
use sigbasis_algebra::{Rational, Result};
use sigbasis_runtime::Monitor;

/// A fraction n/d is believed when |n|·d is below the modulus by this many bits.
pub const MARGIN: usize = 40;

/// The fraction that has this residue and is far smaller than the modulus, if there is one.
pub(crate) fn fraction(residue: &IBig, modulus: &IBig, monitor: &mut Monitor) -> Result<Option<Rational>> {
    // Throughout, r[i] ≡ t[i]·residue, and r[0]·|t[1]| is about the modulus.
    let (mut r, mut t) = ([modulus.clone(), residue.rem_euclid(modulus).into()], [IBig::ZERO, IBig::ONE]);
    while r[0].bit_len() < r[1].bit_len() + MARGIN {
        if r[1].is_zero() {
            return Ok(None);
        }
        monitor.tick(r[0].bit_len())?;
        let shift = r[0].bit_len().saturating_sub(62);
        let top = |r: &IBig| i64::try_from(r >> shift).unwrap_or(0);
        if let Some(steps) = leading_steps(top(&r[0]), top(&r[1])) {
            let apply = |pair: &[IBig; 2]| steps.map(|[a, b]| &pair[0] * a + &pair[1] * b);
            (r, t) = (apply(&r), apply(&t));
        } else {
            let ([r0, r1], [t0, t1]) = (r, t);
            let (quotient, rest) = r0.div_rem(&r1);
            let next = t0 - quotient * &t1;
            (r, t) = ([r1, rest], [t1, next]);
        }
    }
    let ([_, numerator], [_, denominator]) = (r, t);
    Ok(Rational::new(numerator, denominator))
}

/// The steps of Euclid's algorithm that the leading bits of two numbers determine, as a matrix, if there are any.
fn leading_steps(mut x: i64, mut y: i64) -> Option<[[i64; 2]; 2]> {
    let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
    while y + c > 0 && y + d > 0 {
        let quotient = (x + a) / (y + c);
        if quotient != (x + b) / (y + d) || quotient >= 1 << 31 {
            break;
        }
        (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
        (x, y) = (y, x - quotient * y);
    }
    (b != 0).then_some([[a, b], [c, d]])
}

#[cfg(test)]
mod tests {
    use dashu_base::ExtendedGcd;
    use sigbasis_runtime::Settings;

    use super::*;

    #[test]
    fn finds_fractions_of_any_balance_and_refuses_those_too_large() {
        let modulus = IBig::from(2).pow(1279) - IBig::ONE;
        let find = |n: &IBig, d: &IBig| {
            let (_, inverse, _) = d.gcd_ext(&modulus);
            Monitor::run(&Settings::new(), |monitor| fraction(&(n * inverse), &modulus, monitor)).unwrap()
        };
        for (i, j) in [(0, 0), (700, 0), (0, 500), (380, 260), (5, 3)] {
            let (n, d) = (-IBig::from(3).pow(i), IBig::from(5).pow(j));
            assert_eq!(find(&n, &d), Rational::new(n, d));
        }
        assert_eq!(find(&IBig::ZERO, &IBig::ONE), Some(0.into()));
        assert_eq!(find(&IBig::from(3).pow(500), &IBig::from(5).pow(300)), None);
    }
}
