//! The fast engine finds what the paper's algorithms do when they are followed to the letter.

use ark_std::rand::Rng;
use sigbasis::prelude::*;
use sigbasis::textbook::{self, GvwOutput, Pair};
use sigbasis::{AnyModuleOrder, Error, Limit, Signature};

use super::bases::{REWRITE_ORDERS, gvw, module_orders};
use super::harness::{Case, Outcome, any, check, ensure, judged, oracle, same};
use super::systems::{self, Small};

type Output = GvwOutput<Zp, AnyOrder, U8>;

/// The items in an order that depends on nothing else.
fn sorted<T: std::fmt::Debug>(items: impl IntoIterator<Item = T>) -> Vec<String> {
    let mut texts: Vec<_> = items.into_iter().map(|item| format!("{item:?}")).collect();
    texts.sort();
    texts
}

/// The minimal generators of the module of the signatures of H.
fn minimal_syzygies(output: &Output) -> Vec<Signature<U8>> {
    let mut ascending: Vec<_> = output.syzygies.iter().map(|w| w.signature).collect();
    ascending.sort_by_key(|signature| signature.monomial().degree());
    let mut minimal: Vec<Signature<U8>> = Vec::new();
    for signature in ascending {
        if !minimal.iter().any(|smaller| smaller.divides(&signature)) {
            minimal.push(signature);
        }
    }
    minimal
}

/// G without the generators that were reduced later: those whose signature a later element of G or H has too.
fn minimal_strong_basis(output: &Output) -> Vec<&Pair<Zp, AnyOrder, U8>> {
    let (g, h) = (&output.strong_basis, &output.syzygies);
    let is_replaced = |i: usize| g[i + 1..].iter().chain(h).any(|later| later.signature == g[i].signature);
    (0..g.len()).filter(|&i| !is_replaced(i)).map(|i| &g[i]).collect()
}

fn algorithm_1_agrees(case: &Case<Small>) -> Outcome {
    let (phi, mut random) = (&case.phi, case.random());
    let order = any(&mut random, module_orders(phi));
    let output = judged(|settings| textbook::gvw(phi, &order, &settings))?;
    for pair in output.strong_basis.iter().chain(&output.syzygies) {
        same("φ(u)", &phi.apply(&pair.u)?, &pair.f)?;
    }
    ensure("H holds syzygies", output.syzygies.iter().all(|w| w.f.is_zero()))?;

    let engine = gvw(order, any(&mut random, &REWRITE_ORDERS)).settings(case.settings());
    let (run, what) = (engine.run(phi)?, format!("{engine:?}"));
    let found = run.strong_basis().nonzero_pairs().map(|(signature, f)| (signature, f.leading_monomial()));
    let expected = minimal_strong_basis(&output).into_iter().map(|g| (&g.signature, g.f.leading_monomial()));
    same(format_args!("G by {what}"), &sorted(found), &sorted(expected))?;
    let found = run.strong_basis().syzygy_signatures();
    same(format_args!("H by {what}"), &sorted(found), &sorted(minimal_syzygies(&output)))?;

    // G is a Gröbner basis as it stands, so it has every lead of the reduced one.
    let polynomials: Vec<_> = output.strong_basis.iter().map(|g| g.f.clone()).collect();
    let has_lead = |f: &Small| polynomials.iter().any(|g| g.leading_monomial() == f.leading_monomial());
    ensure(format_args!("the leads by {what}"), run.basis().iter().all(has_lead))?;
    same(format_args!("the basis by {what}"), &**run.basis(), &*oracle(phi.with_generators(polynomials))?)
}

#[test]
fn algorithm_1() {
    check(400, systems::small, algorithm_1_agrees);
}

#[test]
fn algorithm_1_refuses_what_it_cannot_do() -> sigbasis::Result<()> {
    let order = AnyModuleOrder::Schreyer;
    let boolean = Ring::<_, _, Boolean<U64>>::with(Gf2::default(), AnyOrder::GrevLex, ["x"])?;
    assert!(matches!(textbook::gvw([boolean.one()], &order, &Settings::new()), Err(Error::Inapplicable(_))));

    let ring = Ring::<_, _, U8>::with(Zp::new(7)?, AnyOrder::Lex, ["x", "y"])?;
    let phi = Phi::new(&ring, [ring.parse("x - y - 1")?, ring.parse("x^100000 - 1")?])?;
    assert!(matches!(textbook::gvw(&phi, &AnyModuleOrder::DegreePot, &Settings::new()), Err(Error::Order(_))));
    let limited = [(Settings::new().max_work(1 << 20), Limit::Work), (Settings::new().max_memory(100), Limit::Memory)];
    for (settings, expected) in limited {
        let result = textbook::gvw(&phi, &order, &settings);
        assert!(matches!(result, Err(Error::Interrupted { limit, .. }) if limit == expected));
    }
    Ok(())
}

fn mmm_agrees_on<F: Field, N: Vars>(
    case: &Case<Polynomial<F, AnyOrder, N>>,
    ring: &Ring<F, AnyOrder, N>,
    map: &dyn LinearMap<F, N>,
) -> Outcome {
    let expected = judged(|settings| textbook::mmm(ring, |m| map.image(m), &settings))?;
    let fast = Mmm::new().settings(case.settings());
    same("the kernel", &*fast.kernel(ring, map)?, &*expected.kernel)?;
    same("the staircase", fast.run(ring, map)?.staircase(), &*expected.staircase)
}

/// On random points, and on the quotient by the system and a power of each variable.
fn mmm_agrees<F: Field, N: Vars>(case: &Case<Polynomial<F, AnyOrder, N>>) -> Outcome {
    let (ring, field, mut random) = (case.phi.ring(), case.phi.ring().field(), case.random());
    let (count, values) = (random.gen_range(0..30), any(&mut random, &[2, 4, 1 << 20]));
    let mut point = |_| ring.names().iter().map(|_| field.int(random.gen_range(0..values))).collect::<Vec<_>>();
    mmm_agrees_on(case, ring, &Points::new(field, (0..count).map(&mut point))?)?;

    let cubics = ring.all_variables().into_iter().map(|x| &x * &x * &x - &x * &x);
    let basis =
        oracle(case.phi.with_generators(case.phi.generators().iter().take(1).cloned().chain(cubics).collect()))?;
    let other = ring.with_order(any(&mut random, &[AnyOrder::Lex, AnyOrder::GrevLex]))?;
    mmm_agrees_on(case, &other, &basis.with_settings(Settings::new()).quotient_ring()?)
}

#[test]
fn mmm() {
    check(100, systems::small, mmm_agrees);
    check(30, systems::boolean, mmm_agrees);
}

#[test]
fn mmm_refuses_images_of_two_lengths() -> sigbasis::Result<()> {
    let ring = Ring::<_, _, U8>::with(Zp::new(7)?, AnyOrder::Lex, ["x"])?;
    let result = textbook::mmm(&ring, |m| Ok(vec![1; 1 + m.degree() as usize]), &Settings::new());
    assert!(matches!(result, Err(Error::Length { .. })));
    Ok(())
}
