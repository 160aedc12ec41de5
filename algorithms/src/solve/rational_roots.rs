//! Rational roots: the simple roots modulo a prime, lifted by Newton's iteration and checked over the integers.

use ark_std::vec::Vec;

use dashu_base::{BitTest, Gcd, RemEuclid, UnsignedAbs};
use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Field, Rational, Rationals, Result, Zp};
use sigbasis_runtime::{Monitor, Seed};

use crate::modular::{image, random_prime};
use crate::univariate::Univariate;

/// The distinct rational roots of a monic polynomial whose constant is not zero.
pub(super) fn rational_roots(f: &[Rational], monitor: &mut Monitor) -> Result<Vec<Rational>> {
    let mut random = Seed::of(f).random(monitor);
    let mut f = f.to_vec();
    loop {
        let field = random_prime(&mut random);
        let Some(residues) = f.iter().map(|c| image(c, &field)).collect::<Option<Vec<_>>>() else { continue };
        let modular = Univariate::new(&field);
        if modular.gcd(&residues, &modular.derivative(&residues), monitor)?.len() > 1 {
            let exact = Univariate::new(&Rationals);
            f = exact.div_rem(&f, &exact.gcd(&f, &exact.derivative(&f), monitor)?, monitor)?.0;
            continue;
        }
        let f = integers(&mut f.iter(), monitor)?;
        let lifts = modular.roots(&residues, monitor)?.into_iter().map(|root| lift(&f, root, &field, monitor));
        return lifts.filter_map(Result::transpose).collect();
    }
}

/// The rational root of f that is congruent to a simple root modulo p, if there is one.
fn lift(f: &[IBig], root: u32, field: &Zp, monitor: &mut Monitor) -> Result<Option<Rational>> {
    let (constant, lead) = (&f[0], &f[f.len() - 1]);
    // The root a/b has a | constant and b | lead, so that lead·a/b is an integer of at most these bits.
    let bits = constant.unsigned_abs().bit_len() + lead.unsigned_abs().bit_len();
    let (mut root, mut modulus) = (IBig::from(root), IBig::from(field.modulus()));
    let slope = horner(f, &root, &modulus, monitor)?.1;
    let mut inverse = IBig::from(field.inv(&field.integer(&slope)).unwrap_or_default());
    while modulus.bit_len() <= bits + 1 {
        modulus = &modulus * &modulus;
        let (value, slope) = horner(f, &root, &modulus, monitor)?;
        inverse = &inverse * (2 - slope * &inverse % &modulus) % &modulus;
        root = (root - value * &inverse) % &modulus;
    }
    let half = &modulus >> 1;
    let scaled = IBig::from((lead * root + &half).rem_euclid(&modulus)) - half;
    let Some(root) = Rational::new(scaled, lead.clone()) else { return Ok(None) };
    Ok(is_root(f, &root, monitor)?.then_some(root))
}

/// f(x) and f′(x) modulo a number.
fn horner(f: &[IBig], x: &IBig, modulus: &IBig, monitor: &mut Monitor) -> Result<(IBig, IBig)> {
    f.iter().rev().try_fold((IBig::ZERO, IBig::ZERO), |(value, slope), c| {
        monitor.tick(modulus.bit_len())?;
        Ok(((&value * x + c) % modulus, (slope * x + value) % modulus))
    })
}

/// Whether b·x − a divides f. By Gauss's lemma the quotient is integral, so most candidates fail at once.
fn is_root(f: &[IBig], root: &Rational, monitor: &mut Monitor) -> Result<bool> {
    let (a, b) = (root.numerator(), IBig::from(root.denominator().clone()));
    if a.is_zero() {
        return Ok(false);
    }
    let mut carry = IBig::ZERO;
    for c in f {
        monitor.tick(c.bit_len())?;
        let multiple = carry * &b - c;
        carry = &multiple / a;
        if &carry * a != multiple {
            return Ok(false);
        }
    }
    Ok(carry.is_zero())
}

/// The fractions times their least common denominator.
pub(super) fn integers(fractions: &mut dyn Iterator<Item = &Rational>, monitor: &mut Monitor) -> Result<Vec<IBig>> {
    let fractions: Vec<_> = fractions.collect();
    let mut common = UBig::ONE;
    for c in &fractions {
        monitor.tick(common.bit_len())?;
        common *= c.denominator() / (&common).gcd(c.denominator());
    }
    let scaled = |c: &&Rational| monitor.tick(common.bit_len()).map(|()| c.numerator() * (&common / c.denominator()));
    Ok(fractions.iter().map(scaled).collect::<Result<_, _>>()?)
}
