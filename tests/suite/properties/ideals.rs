//! Operations on ideals, against their definitions through one more variable.

use ark_std::rand::Rng;
use sigbasis::prelude::*;

use super::harness::{Case, Outcome, check, oracle, same};
use super::recovery::kernel;
use super::systems::{self, Small};

/// The basis of the part without these variables of an ideal, given as text in the ring's variables and `aux`.
fn eliminated(ring: &Ring<Zp, AnyOrder, U8>, gone: &[String], ideal: &[String]) -> Outcome<Basis<Small>> {
    let names = gone.iter().chain(ring.names().iter().filter(|name| !gone.contains(name)));
    let larger =
        Ring::<_, _, U8>::with(*ring.field(), AnyOrder::from(Block::new(gone.len(), GrevLex, GrevLex)), names)?;
    let basis = oracle(Phi::new(&larger, ideal.iter().map(|f| larger.parse(f).unwrap()))?)?;
    let kept = basis.iter().filter(|f| f.terms().all(|(_, m)| m.powers().all(|(x, _)| x >= gone.len())));
    oracle(Phi::new(ring, kept.map(|f| f.map_to(ring, Clone::clone).unwrap()))?)
}

fn texts(generators: &[Small], factor: &str) -> Vec<String> {
    generators.iter().map(|f| format!("({f})*({factor})")).collect()
}

fn basis(case: &Case<Small>) -> Outcome<Basis<Small>> {
    Ok(oracle(&case.phi)?.with_settings(case.settings()))
}

#[test]
fn elimination() {
    check(200, systems::small, |case| {
        let (ring, mut random) = (case.phi.ring(), case.random());
        let gone: Vec<_> = (0..ring.names().len()).filter(|_| random.gen_bool(0.4)).collect();
        let names: Vec<_> = gone.iter().map(|&x| ring.names()[x].clone()).collect();
        let expected = eliminated(ring, &names, &texts(case.phi.generators(), "1"))?;
        same(format_args!("without {names:?}"), &*basis(case)?.eliminate(&gone)?, &*expected)
    });
}

#[test]
fn intersection() {
    check(200, systems::small, |case| {
        let (phi, (left, right)) = (&case.phi, case.phi.generators().split_at(case.phi.generators().len() / 2));
        let expected = eliminated(phi.ring(), &["aux".into()], &[texts(left, "aux"), texts(right, "1-aux")].concat())?;
        let basis = |half: &[Small]| oracle(phi.with_generators(half.to_vec()));
        same("I ∩ J", &*basis(left)?.with_settings(case.settings()).intersect(&basis(right)?)?, &*expected)
    });
}

#[test]
fn intersection_of_submodules() {
    check(100, systems::vectors, |case| {
        let (phi, middle) = (&case.phi, case.phi.generators().len() / 2);
        let (left, right) = phi.generators().split_at(middle);
        let first_half =
            |u: &Vector<_, _, _>| phi.with_generators(left.to_vec()).apply(&phi.ring().vector(u[..middle].to_vec())?);
        let expected = oracle(phi.with_generators(kernel(phi)?.iter().map(first_half).collect::<Result<_, _>>()?))?;
        let basis = |half: &[_]| oracle(phi.with_generators(half.to_vec()));
        same("M ∩ N", &*basis(left)?.with_settings(case.settings()).intersect(&basis(right)?)?, &*expected)
    });
}

fn quotient_is_the_last_entry_of_the_syzygies<F: Field, N: Vars>(case: &Case<Polynomial<F, AnyOrder, N>>) -> Outcome {
    let (phi, (f, ideal)) = (&case.phi, case.phi.generators().split_last().unwrap());
    let expected = oracle(phi.with_generators(kernel(phi)?.iter().map(|u| u[ideal.len()].clone()).collect()))?;
    let basis = oracle(phi.with_generators(ideal.to_vec()))?.with_settings(case.settings());
    same("I : f", &*basis.quotient(f)?, &*expected)
}

#[test]
fn quotient() {
    check(200, systems::small, quotient_is_the_last_entry_of_the_syzygies);
    check(50, systems::boolean, quotient_is_the_last_entry_of_the_syzygies);
}

#[test]
fn saturation() {
    check(200, systems::small, |case| {
        let f = systems::polynomial(&mut case.random(), case.phi.ring(), 2, 0..=2);
        let ideal = [texts(case.phi.generators(), "1"), vec![format!("aux*({f})-1")]].concat();
        let expected = eliminated(case.phi.ring(), &["aux".into()], &ideal)?;
        same(format_args!("I : ({f})^∞"), &*basis(case)?.saturate(&f)?, &*expected)
    });
}

#[test]
fn the_hilbert_series_does_not_depend_on_the_order() {
    check(200, systems::small, |case| {
        let ring = case.phi.ring().with_order(AnyOrder::DegLex)?;
        let graded =
            oracle(Phi::new(&ring, case.phi.generators().iter().flat_map(|f| f.map_to(&ring, Clone::clone)))?)?;
        same("the series", &basis(case)?.hilbert_series()?, &graded.with_settings(case.settings()).hilbert_series()?)
    });
}

#[test]
fn a_module_adds_the_series_of_its_components() -> sigbasis::Result<()> {
    let ring = Ring::<_, _, U8>::with(Zp::new(7)?, AnyOrder::GrevLex, ["x", "y"])?;
    let generators = ["[x^2,0,0]", "[0,y^3,0]", "[0,0,x]", "[0,0,y]"].map(|text| ring.parse_vector(text).unwrap());
    let series = groebner_basis(&generators)?.hilbert_series()?;
    assert_eq!((series.dimension(), series.degree()), (Some(1), &5u8.into()));
    assert_eq!(series.to_string(), "(3-2*t-t^3)/(1-t)^2");
    Ok(())
}
