//! The parts of the public API that its listing does not show: operators on `i64`, items of iterators, and imports.

use std::collections::HashSet;

use sigbasis::prelude::*;
use sigbasis::{Result, Signature};

type Poly = Polynomial<Fp<7>, GrevLex, U2>;

fn variables() -> Result<[Poly; 2]> {
    Ring::new(["x", "y"])?.variables()
}

#[test]
fn an_integer_stands_on_the_left() -> Result<()> {
    let [x, _] = variables()?;
    let by_reference: [Poly; 3] = [2 + &x, 2 - &x, 2 * &x];
    assert_eq!(by_reference, [2 + x.clone(), 2 - x.clone(), 2 * x]);
    assert_eq!(by_reference.map(|f| f.to_string()), ["x+2", "-x+2", "2*x"]);
    Ok(())
}

#[test]
fn iterators_lend_their_items() -> Result<()> {
    let [x, _] = variables()?;
    let terms: Vec<(&Residue<7>, &Monomial<U2>)> = x.terms().collect();
    assert_eq!(terms, [(&1.into(), &Monomial::new([1, 0])?)]);
    let run = Gvw::new().run([x.clone()])?;
    let pairs: Vec<(&Signature<U2>, &Poly)> = run.strong_basis().pairs().collect();
    assert_eq!(pairs, [(&Signature::new(Monomial::one(), 0), &x)]);
    assert!(run.strong_basis().nonzero_pairs().eq(pairs));
    Ok(())
}

#[test]
fn equal_polynomials_hash_alike() -> Result<()> {
    let [x, y] = variables()?;
    let in_a_basis = groebner_basis([&x + &y, &y * &y])?.to_vec();
    assert_eq!(in_a_basis.into_iter().chain([&y + &x, y.pow(2)?, y]).collect::<HashSet<_>>().len(), 3);
    Ok(())
}

#[test]
fn the_field_of_arkworks_may_take_the_name() {
    use ark_ff::Field;

    let field = Ark::<ark_bn254::Fr>::new();
    assert_eq!(field.inv(&field.int(2)), Field::inverse(&field.int(2)));
}
