//! Rings that pass for fields, and fields that print a sum as a factor.

use std::fmt;

use sigbasis::{Error, Random, Result, UBig, conformance, prelude::*};

const BASE: Fp<1_000_003> = Fp;

type Pair = [Residue<1_000_003>; 2];

/// F[w]/(w² − square), which is a field unless `square` is one.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Quadratic {
    square: i64,
    tells_size: bool,
    /// Whether `inv` answers for a zero divisor too.
    inverts_blindly: bool,
    writes_parentheses: bool,
}

/// The prime is 3 modulo 4, so −1 is no square.
const FIELD: Quadratic = Quadratic { square: -1, tells_size: true, inverts_blindly: false, writes_parentheses: true };

const SPLIT: Quadratic = Quadratic { square: 4, ..FIELD };

impl Field for Quadratic {
    type Elem = Pair;

    fn zero(&self) -> Pair {
        [BASE.zero(); 2]
    }

    fn one(&self) -> Pair {
        [BASE.one(), BASE.zero()]
    }

    fn add(&self, [a, b]: &Pair, [c, d]: &Pair) -> Pair {
        [*a + *c, *b + *d]
    }

    fn neg(&self, a: &Pair) -> Pair {
        a.map(|a| -a)
    }

    fn mul(&self, &[a, b]: &Pair, &[c, d]: &Pair) -> Pair {
        [a * c + BASE.int(self.square) * b * d, a * d + b * c]
    }

    fn inv(&self, &[a, b]: &Pair) -> Option<Pair> {
        let blind = (self.inverts_blindly && !self.is_zero(&[a, b])).then(|| BASE.one());
        let scale = BASE.inv(&self.mul(&[a, b], &[a, -b])[0]).or(blind)?;
        Some([a * scale, -b * scale])
    }

    fn size(&self) -> Option<UBig> {
        BASE.size().filter(|_| self.tells_size).map(|p| p.pow(2))
    }

    fn random(&self, rng: &mut Random) -> Option<Pair> {
        Some([BASE.random(rng)?, BASE.random(rng)?])
    }

    fn named(&self, name: &str) -> Option<Pair> {
        (name == "w").then(|| [BASE.zero(), BASE.one()])
    }

    fn write(&self, [a, b]: &Pair, out: &mut dyn fmt::Write) -> fmt::Result {
        if self.writes_parentheses { write!(out, "({a}+{b}*w)") } else { write!(out, "{a}+{b}*w") }
    }
}

#[test]
fn the_kit_finds_zero_divisors() {
    let law =
        |ring: Quadratic, elements: &[Pair]| conformance::field(&ring, elements, 0).err().map(|failure| failure.law);
    let (w, found) = ([FIELD.named("w").unwrap()], Some("no element is a zero divisor"));
    assert_eq!(law(FIELD, &w), None);
    assert_eq!(law(SPLIT, &[]), found);
    assert_eq!(law(Quadratic { square: 123_456 * 123_456, inverts_blindly: true, ..FIELD }, &[]), found);
    assert_eq!(law(Quadratic { tells_size: false, ..SPLIT }, &w), found);
    assert_eq!(law(Quadratic { square: 0, ..FIELD }, &[]), Some("a^size = a"));
}

#[test]
fn the_kit_refuses_a_sum_without_parentheses() {
    let failure = conformance::field(&Quadratic { writes_parentheses: false, ..FIELD }, &[], 0).unwrap_err();
    assert_eq!(failure.law, "write prints one factor");
}

#[test]
fn a_zero_divisor_is_an_error_where_it_is_met() -> Result<()> {
    for field in [SPLIT, Quadratic { inverts_blindly: true, ..SPLIT }] {
        let ring = Ring::<_, _, U2>::with(field, GrevLex, ["x", "y"])?;
        assert!(matches!(ring.parse("(w - 2)*x - 1")?.checked_monic(), Err(Error::BrokenField(_))));
        // This is a basis already, and the gcd that finds its roots meets w − 2.
        let basis = groebner_basis([ring.parse("x - 1")?, ring.parse("y^2 - (w + 2)*y + 2*w")?])?;
        assert!(matches!(basis.solutions(), Err(Error::BrokenField(_))));
    }
    Ok(())
}
