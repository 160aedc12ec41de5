use ark_std::rand::Rng;
use ark_std::{string::String, vec::Vec};

use dashu_base::BitTest;
use dashu_int::{IBig, UBig};
use sigbasis_runtime::Random;

use super::{Failure, law, zero_divisors};
use crate::{Field, field::without_panic};

const TRIPLES: usize = 1000;

/// Up to this size, `random` is drawn from until it gives 0.
const MAX_SEARCHED_SIZE: usize = 1 << 12;

/// Tests the axioms of a field, and that its provided methods agree with its required ones.
///
/// It tries integers near the powers of 2, their inverses, random elements, and the `elements` given. An extension
/// that has no [`Field::random`] should give some, since integers reach only its prime field. With a
/// [`Field::size`] it searches for zero divisors throughout, and otherwise only near the elements given.
///
/// ```
/// use sigbasis::{conformance, prelude::*};
///
/// assert!(conformance::field(&Fp::<257>, &[], 0).is_ok());
/// assert!(conformance::field(&Num::<i64>::new(), &[], 0).is_err());
/// ```
///
/// # Errors
/// The first law that fails.
pub fn field<F: Field>(field: &F, elements: &[F::Elem], seed: u64) -> Result<(), Failure> {
    let (check, zero, one) = (without_panic(field, F::check), field.zero(), field.one());
    law!(seed, "check() accepts the field", check.is_ok(), check);
    law!(seed, "0 != 1", zero != one, zero, one);
    // These come first, so that a type of bounded integers fails before it overflows.
    (0..4).try_for_each(|n| one_element(field, &field.int(n), seed))?;

    let mut rng = Random::new(seed);
    let samples = samples(field, elements, &mut rng);
    samples.iter().try_for_each(|a| one_element(field, a, seed))?;
    for _ in 0..TRIPLES {
        three_elements(field, core::array::from_fn(|_| &samples[rng.gen_range(0..samples.len())]), seed)?;
    }
    integers(field, seed)?;
    samples.iter().try_for_each(|a| text(field, a, seed))?;
    zero_divisors::near_given_elements(field, elements, seed)?;
    size(field, &samples, &mut rng, seed)
}

/// The integers at which words and limbs overflow.
fn awkward_integers() -> impl Iterator<Item = IBig> {
    let powers = [0, 1, 2, 8, 15, 16, 31, 32, 63, 64, 128].map(|bits| IBig::ONE << bits);
    powers.into_iter().flat_map(|power| [&power - 1, &power + 1, -&power, power])
}

/// Elements that are likely to show a mistake, and others at random.
pub(super) fn samples<F: Field>(field: &F, elements: &[F::Elem], rng: &mut Random) -> Vec<F::Elem> {
    let mut samples: Vec<_> = awkward_integers().map(|n| field.integer(&n)).collect();
    samples.extend([2, -2, 3, 49].iter().filter_map(|&n| field.inv(&field.int(n))));
    samples.extend((0..64).filter_map(|_| field.random(rng)));
    for a in elements {
        samples.extend([a.clone(), field.neg(a), field.mul(a, a), field.add(a, &field.one())]);
    }
    samples
}

fn one_element<F: Field>(field: &F, a: &F::Elem, seed: u64) -> Result<(), Failure> {
    let (zero, one) = (field.zero(), field.one());
    law!(seed, "a+0 = a", field.add(a, &zero) == *a, a);
    law!(seed, "a*1 = a", field.mul(a, &one) == *a, a);
    law!(seed, "a*0 = 0", field.mul(a, &zero) == zero, a);
    law!(seed, "a+(-a) = 0", field.add(a, &field.neg(a)) == zero, a);
    law!(seed, "-a = (-1)*a", field.neg(a) == field.mul(&field.neg(&one), a), a);
    law!(seed, "is_zero(a) exactly if a = 0", field.is_zero(a) == (*a == zero), a);
    law!(seed, "a has an inverse exactly if a != 0", field.inv(a).is_some() == (*a != zero), a);
    law!(seed, "a*(1/a) = 1", field.inv(a).is_none_or(|inverse| field.mul(a, &inverse) == one), a);
    law!(seed, "a^0 = 1", field.pow(a, &UBig::ZERO) == one, a);
    law!(seed, "a^3 = a*a*a", field.pow(a, &3u8.into()) == field.mul(a, &field.mul(a, a)), a);
    law!(seed, "a and -a are not both negative", !(field.is_negative(a) && field.is_negative(&field.neg(a))), a);
    if let Some(residue) = field.residue(a) {
        law!(seed, "integer(residue(a)) = a", field.integer(residue.as_ibig()) == *a, a, residue);
        law!(seed, "residue(a) < size", field.size().is_none_or(|size| residue < size), a, residue);
    }
    Ok(())
}

fn three_elements<F: Field>(field: &F, [a, b, c]: [&F::Elem; 3], seed: u64) -> Result<(), Failure> {
    let (sum, product) = (field.add(a, b), field.mul(a, b));
    law!(seed, "a+b = b+a", sum == field.add(b, a), a, b);
    law!(seed, "a*b = b*a", product == field.mul(b, a), a, b);
    law!(seed, "a-b = a+(-b)", field.sub(a, b) == field.add(a, &field.neg(b)), a, b);
    law!(seed, "(a+b)+c = a+(b+c)", field.add(&sum, c) == field.add(a, &field.add(b, c)), a, b, c);
    law!(seed, "(a*b)*c = a*(b*c)", field.mul(&product, c) == field.mul(a, &field.mul(b, c)), a, b, c);
    law!(seed, "a*(b+c) = a*b+a*c", field.mul(a, &field.add(b, c)) == field.add(&product, &field.mul(a, c)), a, b, c);
    Ok(())
}

fn integers<F: Field>(field: &F, seed: u64) -> Result<(), Failure> {
    let one = field.one();
    law!(seed, "integer(1) = 1", field.integer(&IBig::ONE) == one, one);
    for n in awkward_integers() {
        let image = field.integer(&n);
        law!(seed, "integer(n+1) = integer(n)+1", field.integer(&(&n + 1)) == field.add(&image, &one), n);
        law!(seed, "integer(n^5) = integer(n)^5", field.integer(&n.pow(5)) == field.pow(&image, &5u8.into()), n);
        law!(seed, "int(n) = integer(n)", i64::try_from(&n).ok().is_none_or(|n| field.int(n) == image), n);
    }
    Ok(())
}

fn text<F: Field>(field: &F, a: &F::Elem, seed: u64) -> Result<(), Failure> {
    let (a, mut text) = (if field.is_negative(a) { field.neg(a) } else { a.clone() }, String::new());
    law!(seed, "write prints one factor", field.write(&a, &mut text).is_ok() && is_one_factor(&text), a, text);
    Ok(())
}

/// Whether the brackets match, and none but a leading sign, or that of an exponent, lies outside them.
fn is_one_factor(text: &str) -> bool {
    let (mut depth, mut previous) = (0, None);
    for c in text.chars().filter(|c| !c.is_whitespace()) {
        match c {
            '(' | '[' | '{' => depth += 1,
            ')' | ']' | '}' if depth == 0 => return false,
            ')' | ']' | '}' => depth -= 1,
            '+' | '-' | '−' if depth == 0 && !matches!(previous, None | Some('^')) => return false,
            _ => {}
        }
        previous = Some(c);
    }
    depth == 0 && previous.is_some()
}

fn size<F: Field>(field: &F, samples: &[F::Elem], rng: &mut Random, seed: u64) -> Result<(), Failure> {
    let Some(size) = field.size() else { return Ok(()) };
    law!(seed, "size > 1", size > UBig::ONE, size);
    for a in samples.iter().rev().take(8) {
        law!(seed, "a^size = a", field.pow(a, &size) == *a, a, size);
    }
    zero_divisors::by_traces(field, &size, samples, seed)?;
    random(field, &size, rng, seed)
}

fn random<F: Field>(field: &F, size: &UBig, rng: &mut Random, seed: u64) -> Result<(), Failure> {
    // A right `random` fails these with a chance below 2^-64.
    let draws: Vec<_> = (0..1024).filter_map(|_| field.random(rng)).collect();
    let distinct = (0..draws.len()).filter(|&i| !draws[..i].contains(&draws[i])).take(17).count();
    let plausible = if size.bit_len() > 4 && *size != 16u8.into() { distinct == 17 } else { *size == distinct.into() };
    law!(seed, "random elements cover the field", draws.is_empty() || plausible, distinct, size);
    if let Some(size) = usize::try_from(size).ok().filter(|&size| size <= MAX_SEARCHED_SIZE) {
        let draws_zero = (0..45 * size).any(|_| field.random(rng).is_none_or(|a| field.is_zero(&a)));
        law!(seed, "random draws 0 too", draws_zero, size);
    }
    Ok(())
}
