//! Every algorithm gives the reduced basis that Buchberger's does.

use ark_std::rand::{Rng, seq::SliceRandom};
use sigbasis::prelude::*;
use sigbasis::{AnyModuleOrder, AnyRewriteOrder, Element, Truncated};

use super::harness::{Case, Outcome, any, check, ensure, oracle, same};
use super::systems::{self, Bits, Small, times};

pub const REWRITE_ORDERS: [AnyRewriteOrder; 4] =
    [AnyRewriteOrder::Cover, AnyRewriteOrder::ArriPerry, AnyRewriteOrder::Latest, AnyRewriteOrder::SuperReducible];

/// The module orders that suit a ring.
pub fn module_orders<E: Element<Order = AnyOrder>>(phi: &Phi<E>) -> &'static [AnyModuleOrder] {
    let all = &[AnyModuleOrder::Schreyer, AnyModuleOrder::Pot, AnyModuleOrder::Top, AnyModuleOrder::DegreePot];
    if matches!(phi.ring().order(), AnyOrder::GrevLex | AnyOrder::DegLex) { all } else { &all[..3] }
}

pub fn gvw(module_order: AnyModuleOrder, rewrite: AnyRewriteOrder) -> Gvw<AnyModuleOrder, AnyRewriteOrder> {
    Gvw::new().module_order(module_order).rewrite_order(rewrite)
}

pub fn all_agree<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, expected) = (&case.phi, oracle(&case.phi)?);
    let agrees = |what: &str, found: Basis<E>| same(what, &*found, &*expected);
    agrees("auto", Auto::new().settings(case.settings()).basis(phi)?)?;
    agrees("exact auto", Auto::new().settings(case.settings().exact(true)).basis(phi)?)?;
    agrees("F4", F4::new().settings(case.settings()).basis(phi)?)?;
    agrees("exact F4", F4::new().settings(case.settings().exact(true)).basis(phi)?)?;
    let mut random = case.random();
    for &module_order in module_orders(phi) {
        for rewrite in REWRITE_ORDERS {
            let gvw = gvw(module_order, rewrite).incremental(random.gen_bool(0.2));
            agrees(&format!("{gvw:?}"), gvw.settings(case.settings()).basis(phi)?)?;
        }
    }
    Ok(())
}

#[test]
fn over_small_primes() {
    check(400, systems::small, all_agree);
}

#[test]
fn over_large_primes() {
    check(60, systems::large, all_agree);
}

#[test]
fn over_binary_fields() {
    check(60, systems::binary, all_agree);
}

#[test]
fn over_the_rationals() {
    check(60, systems::rational, all_agree);
}

#[test]
fn of_vectors() {
    check(200, systems::vectors, all_agree);
}

#[test]
fn in_the_boolean_ring() {
    check(200, systems::boolean, all_agree);
}

#[test]
fn of_boolean_vectors() {
    check(60, systems::boolean_vectors, all_agree);
}

/// Each algorithm once. Position over term and term over position are left to small systems, as with so many
/// generators their strong bases are huge.
fn main_algorithms_agree<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, expected) = (&case.phi, oracle(&case.phi)?);
    let gvw = gvw(AnyModuleOrder::Schreyer, any(&mut case.random(), &REWRITE_ORDERS));
    same("auto", &*Auto::new().settings(case.settings()).basis(phi)?, &*expected)?;
    same("F4", &*F4::new().settings(case.settings()).basis(phi)?, &*expected)?;
    same(format!("{gvw:?}"), &*gvw.settings(case.settings()).basis(phi)?, &*expected)
}

#[test]
fn in_many_variables() {
    check(100, systems::many_variables, main_algorithms_agree);
}

#[test]
fn in_many_boolean_variables() {
    check(100, systems::many_boolean_variables, main_algorithms_agree);
}

#[test]
fn by_f5_and_g2v() {
    check(300, systems::small, |case| {
        let expected = oracle(&case.phi)?;
        same("F5", &*Gvw::f5().settings(case.settings()).basis(&case.phi)?, &*expected)?;
        same("G2V", &*Gvw::g2v().settings(case.settings()).basis(&case.phi)?, &*expected)
    });
}

#[test]
fn the_boolean_ring_is_the_ordinary_one_with_field_equations() {
    check(200, systems::boolean, |case: &Case<Bits>| {
        let boolean = case.phi.ring();
        let ring = Ring::with(Zp::new(2)?, boolean.order().clone(), boolean.names())?;
        let ordinary = |f: &Bits| -> Small { f.map_to(&ring, |_| 1).unwrap() };
        let equations = (0..ring.names().len()).flat_map(|x| ring.variable(x)).map(|x| &x * &x + x);
        let generators: Vec<_> = case.phi.generators().iter().map(ordinary).chain(equations).collect();
        let mut expected = Auto::new().settings(case.settings()).basis(&generators)?.to_vec();
        expected.retain(|f| f.leading_monomial().is_some_and(|m| m.powers().all(|(_, e)| e == 1)));
        let found = Auto::new().settings(case.settings()).basis(&case.phi)?;
        same("the basis", &found.iter().map(ordinary).collect(), &expected)
    });
}

fn presentation_does_not_matter<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (ring, mut random) = (case.phi.ring(), case.random());
    let mut generators = case.phi.generators().to_vec();
    generators.push(any(&mut random, &generators));
    generators.push(times(&any(&mut random, &generators), &systems::polynomial(&mut random, ring, 2, 0..=1)));
    generators.push(times(&generators[0], &ring.zero()));
    generators.shuffle(&mut random);
    for f in &mut generators {
        let c = ring.constant(ring.field().int(random.gen_range(-9..9)));
        *f = times(f, &if c.is_zero() { ring.one() } else { c });
    }
    let (expected, auto) = (oracle(&case.phi)?, Auto::new().settings(case.settings()));
    same("other generators", &*auto.basis(case.phi.with_generators(generators.clone()))?, &*expected)?;
    same("the basis itself", &*auto.basis(&expected)?, &*expected)?;
    let rest = generators.split_off(random.gen_range(1..=generators.len()));
    same("in two steps", &*auto.basis(case.phi.with_generators(generators))?.extended(&rest)?, &*expected)
}

#[test]
fn of_shuffled_scaled_and_repeated_generators() {
    check(300, systems::small, presentation_does_not_matter);
    check(100, systems::vectors, presentation_does_not_matter);
    check(100, systems::boolean, presentation_does_not_matter);
}

#[test]
fn up_to_a_degree() {
    check(300, systems::small, |case| {
        let (phi, degree, basis) = (&case.phi, case.seed % 7, oracle(&case.phi)?.with_settings(case.settings()));
        let low: Vec<_> = basis.iter().filter(|f| f.degree() <= Some(degree)).cloned().collect();
        let agrees = |what: &str, found: Truncated<Small>| {
            ensure(what, basis.normal_forms(found.elements())?.iter().all(Small::is_zero))?;
            match phi.generators().iter().all(Small::is_homogeneous) {
                true => same(what, &(found.is_complete(), found.elements()), &(true, &low)),
                false => ensure(what, !found.is_complete() || low.iter().all(|f| found.elements().contains(f))),
            }
        };
        agrees("Buchberger", Buchberger::new().settings(case.settings()).truncated(phi, degree)?)?;
        agrees("auto", Auto::new().settings(case.settings()).truncated(phi, degree)?)?;
        agrees("F4", F4::new().settings(case.settings()).truncated(phi, degree)?)?;
        module_orders(phi).iter().try_for_each(|&order| {
            let gvw = gvw(order, AnyRewriteOrder::Cover).incremental(case.seed % 4 == 0);
            agrees(&format!("{gvw:?}"), gvw.settings(case.settings()).truncated(phi, degree)?)
        })
    });
}
