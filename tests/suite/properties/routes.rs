//! Every route of the portfolio wins some races, and then gives the basis that Buchberger's algorithm does.

use std::collections::HashSet;
use std::sync::Mutex;

use ark_std::rand::Rng;
use sigbasis::{Element, Error, Random, Route, prelude::*};

use super::bases::gvw;
use super::harness::{Case, Outcome, any, check, ensure, oracle, same};
use super::systems::{self, Small};

static WINNERS: Mutex<Option<HashSet<Route>>> = Mutex::new(None);

fn winner_agrees<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let expected = oracle(&case.phi)?;
    // The lanes of shrunk settings decide who is favoured, and whether FGLM is.
    for lanes in 1..=6 {
        let auto = Auto::new().settings(case.settings().shrunk(lanes));
        let (found, again) = (auto.basis(&case.phi)?, auto.basis(&case.phi)?);
        let route = found.statistics().route;
        same(format_args!("{route:?} with {lanes} lanes"), &*found, &*expected)?;
        same("a second run", again.statistics(), found.statistics())?;
        WINNERS.lock().unwrap().get_or_insert_default().extend(route);
    }
    Ok(())
}

#[test]
fn each_route_wins_and_is_right() {
    check(400, systems::small, winner_agrees);
    check(100, systems::vectors, winner_agrees);
    check(100, systems::boolean, winner_agrees);
    check(40, systems::rational, winner_agrees);
    let winners = WINNERS.lock().unwrap().take().unwrap();
    use Route::*;
    for route in [Gvw, F4, GvwThenF4, SameLeads, Fglm, HilbertDriven] {
        assert!(winners.contains(&route), "{route:?} never won");
    }
}

/// Two systems in variables of their own, in powers of those, with a variable that is defined and some that are unused.
fn loose(random: &mut Random) -> Phi<Small> {
    let first = systems::small(random);
    let order =
        any(random, &[AnyOrder::Lex, Block::new(3, DegLex, GrevLex).into(), Block::new(5, GrevLex, Lex).into()]);
    let ring = Ring::with(*first.ring().field(), order, systems::NAMES).unwrap();
    let mut generators = Vec::new();
    for variables in [[1, 4], [2, 6]] {
        let plane = Ring::<_, _, U8>::with(*ring.field(), AnyOrder::GrevLex, ["x", "y"]).unwrap();
        let powers = [(); 2].map(|()| random.gen_range(1..=3));
        for _ in 0..random.gen_range(1..=2) {
            let f = systems::polynomial(random, &plane, 3, 0..=3);
            let spread = |m: &Monomial<U8>| {
                (0..2)
                    .try_fold(Monomial::one(), |all, x| all.with_exponent(variables[x], powers[x] * m.exponent(x)))
                    .unwrap()
            };
            generators.push(ring.polynomial(f.terms().map(|(c, m)| (*c, spread(m)))).unwrap());
        }
    }
    generators.push(ring.parse(any(random, &["x - y*z^3 - v", "x^2 + x*t + z", "s - y^2*v", "0"])).unwrap());
    Phi::new(&ring, generators).unwrap()
}

#[test]
fn a_problem_is_shrunk_to_the_same_basis() {
    check(300, loose, |case| {
        same("auto", &*Auto::new().settings(case.settings()).basis(&case.phi)?, &*oracle(&case.phi)?)
    });
}

/// By the elimination theorem, from Buchberger's basis under an order that puts those variables first.
fn elimination_agrees<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, ring, mut random) = (&case.phi, case.phi.ring(), case.random());
    let variables = ring.names().len();
    let gone: Vec<usize> = (0..variables).filter(|_| random.gen_bool(0.4)).collect();
    let rows = [(0..variables).map(|x| i32::from(gone.contains(&x))).collect(), vec![1; variables]];
    let blocks = ring.with_order(AnyOrder::from(MatrixOrder::new(rows).unwrap()))?;
    let to = |ring: &Ring<_, _, _>, f: &E| {
        E::from_entries(ring, f.entries().iter().map(|entry| entry.map_to(ring, Clone::clone).unwrap()).collect())
    };
    let whole = oracle(Phi::new(&blocks, phi.generators().iter().map(|f| to(&blocks, f)))?)?;
    let is_free =
        |f: &&E| f.entries().iter().flat_map(Polynomial::terms).all(|(_, m)| gone.iter().all(|&x| m.exponent(x) == 0));
    let expected = oracle(phi.with_generators(whole.iter().filter(is_free).map(|f| to(ring, f)).collect()))?;
    same(format_args!("without {gone:?}"), &*Auto::new().settings(case.settings()).eliminate(phi, &gone)?, &*expected)
}

#[test]
fn elimination() {
    check(400, systems::small, elimination_agrees);
    check(100, loose, elimination_agrees);
    check(100, systems::vectors, elimination_agrees);
    check(100, systems::boolean, elimination_agrees);
    check(40, systems::rational, elimination_agrees);
}

/// The forms of highest degree.
fn top_forms<E: Element>(phi: Phi<E>) -> Phi<E> {
    let top = |f: &E| {
        let degree = f.entries().iter().filter_map(Polynomial::degree).max();
        let form = |entry: &Polynomial<_, _, _>| {
            let terms = entry.terms().filter(|(_, m)| Some(m.degree()) == degree);
            phi.ring().polynomial(terms.map(|(c, m)| (Clone::clone(c), *m))).unwrap()
        };
        E::from_entries(phi.ring(), f.entries().iter().map(form).collect())
    };
    phi.with_generators(phi.generators().iter().map(top).collect())
}

fn a_series_drives<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, expected) = (&case.phi, oracle(&case.phi)?);
    let (series, f4) = (expected.hilbert_series()?, F4::new().settings(case.settings()));
    let gvw =
        gvw(any(&mut case.random(), super::bases::module_orders(phi)), Default::default()).settings(case.settings());
    same("F4", &*f4.basis_with_series(phi, &series)?, &*expected)?;
    same("GVW", &*gvw.basis_with_series(phi, &series)?, &*expected)?;

    // The series of a smaller ideal misses a generator, or has too few leads in some degree.
    let smaller = oracle(phi.with_generators(expected.get(1..).unwrap_or_default().to_vec()))?;
    let is_refused = |result| matches!(result, Err(Error::Inapplicable(_)));
    ensure("too many leads", smaller == expected || is_refused(f4.basis_with_series(&smaller, &series)))?;
    let nothing = oracle(phi.with_generators(Vec::new()))?.hilbert_series()?;
    ensure("no leads", expected.is_empty() || is_refused(f4.basis_with_series(phi, &nothing)))
}

#[test]
fn a_known_hilbert_series() {
    check(300, |random| top_forms(systems::small(random)), a_series_drives);
    check(100, |random| top_forms(systems::vectors(random)), a_series_drives);
}

#[test]
fn normal_forms_of_high_powers() {
    check(100, systems::small, |case| {
        let (basis, ring, mut random) = (oracle(&case.phi)?, case.phi.ring(), case.random());
        let power = Monomial::new((0..ring.names().len()).map(|x| if x < 2 { random.gen_range(0..30) } else { 0 }))?;
        let f = ring.monomial(power)? * 3 + systems::polynomial(&mut random, ring, 2, 0..=2);
        let by_squaring = basis.clone().with_settings(case.settings().shrunk(2)).normal_form(&f)?;
        same("the normal form", &by_squaring, &basis.with_settings(Settings::new()).normal_form(&f)?)
    });
}
