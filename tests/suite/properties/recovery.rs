//! Syzygies and cofactors, by arithmetic and against the elimination that Buchberger's algorithm can do.

use sigbasis::prelude::*;
use sigbasis::{AnyModuleOrder, Element, VectorOrder, Verdict, verify};

use super::bases::{REWRITE_ORDERS, gvw, module_orders};
use super::harness::{Case, Outcome, any, check, ensure, oracle, same};
use super::systems::{self, times};

type VectorOf<E> = Vector<<E as Element>::Field, AnyOrder, <E as Element>::Vars>;

/// The basis of ker φ under POT: the part of the basis of the (eᵢ, fᵢ) that has no second half.
pub fn kernel<E: Element<Order = AnyOrder>>(phi: &Phi<E>) -> Outcome<Vec<VectorOf<E>>> {
    let (ring, count) = (phi.ring(), phi.generators().len());
    let pairs = phi.generators().iter().enumerate().flat_map(|(i, f)| {
        let unit = (0..count).map(|j| if i == j { ring.one() } else { ring.zero() });
        ring.vector(unit.chain(f.entries().iter().cloned()))
    });
    let basis = oracle(Phi::new(ring, pairs)?.with_vector_order(VectorOrder::Pot))?;
    let kernel = basis.iter().filter(|pair| pair[count..].iter().all(Polynomial::is_zero));
    Ok(kernel.flat_map(|pair| ring.vector(pair[..count].to_vec())).collect())
}

fn syzygies_are_complete<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, mut random) = (&case.phi, case.random());
    let by_position = kernel(phi)?;
    let by_term = oracle(Phi::new(phi.ring(), by_position.clone())?)?;
    for &order in module_orders(phi) {
        let gvw = gvw(order, any(&mut random, &REWRITE_ORDERS)).settings(case.settings());
        let found = gvw.syzygies(phi)?;
        for u in &found {
            ensure(format_args!("{gvw:?}: {u} is no syzygy"), phi.apply(u)?.entries().iter().all(Polynomial::is_zero))?;
        }
        let what = format!("{gvw:?}");
        same(&what, found.signatures(), &gvw.run(phi)?.strong_basis().syzygy_signatures())?;
        match order {
            AnyModuleOrder::Pot => same(&what, &*found, &by_position)?,
            AnyModuleOrder::Top => same(&what, &*found, &*by_term)?,
            _ => same(&what, &*oracle(&found)?, &*by_term)?,
        }
    }
    Ok(())
}

#[test]
fn syzygies() {
    check(150, systems::small, syzygies_are_complete);
    check(60, systems::vectors, syzygies_are_complete);
    check(30, systems::rational, syzygies_are_complete);
}

#[test]
fn boolean_syzygies() {
    check(50, systems::boolean, syzygies_are_complete);
    check(20, systems::boolean_vectors, syzygies_are_complete);
}

fn cofactors_combine<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, ring, basis, mut random) = (&case.phi, case.phi.ring(), oracle(&case.phi)?, case.random());
    let gvw = gvw(any(&mut random, module_orders(phi)), any(&mut random, &REWRITE_ORDERS)).settings(case.settings());
    let cofactors = gvw.cofactors(phi)?;
    same(format_args!("the basis of {gvw:?}"), &**cofactors.basis(), &*basis)?;
    let combinations = cofactors.vectors().iter().map(|u| phi.apply(u)).collect::<Result<Vec<_>, _>>()?;
    same(format_args!("the cofactors of {gvw:?}"), &*combinations, &*basis)?;

    let mut draw = |count| (0..count).map(|_| systems::polynomial(&mut random, ring, 3, 0..=2)).collect::<Vec<_>>();
    let member = phi.apply(&ring.vector(draw(phi.generators().len()))?)?;
    for f in [member, E::from_entries(ring, draw(phi.rank()))] {
        let is_member = oracle(phi.with_generators([&basis, std::slice::from_ref(&f)].concat()))? == basis;
        same(format_args!("membership of {f}"), &cofactors.basis().contains(&f)?, &is_member)?;
        let combination = cofactors.lift(&f)?.map(|u| phi.apply(&u)).transpose()?;
        same("a lift", &combination, &is_member.then_some(f))?;
    }
    Ok(())
}

#[test]
fn cofactors() {
    check(300, systems::small, cofactors_combine);
    check(100, systems::vectors, cofactors_combine);
    check(100, systems::boolean, cofactors_combine);
    check(50, systems::rational, cofactors_combine);
}

/// A claim is true when it has the same reduced basis, and its leads divide those of that basis.
fn verdicts_are_right<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, ring, basis, mut random) = (&case.phi, case.phi.ring(), oracle(&case.phi)?, case.random());
    let stranger = (0..phi.rank()).map(|_| systems::polynomial(&mut random, ring, 3, 0..=2)).collect();
    let larger = oracle(phi.with_generators([&*basis, &[E::from_entries(ring, stranger)]].concat()))?;
    let multiples: Vec<_> = basis.iter().map(|f| times(f, &systems::polynomial(&mut random, ring, 2, 0..=1))).collect();
    let padded = [phi.generators(), &basis, &multiples].concat();
    let mixed: Vec<_> = padded.iter().filter(|_| any(&mut random, &[true, true, false])).cloned().collect();
    for claim in [&basis, phi.generators(), &larger, &padded, &mixed, basis.get(1..).unwrap_or_default()] {
        let own = oracle(phi.with_generators(claim.to_vec()))?;
        let leads: Vec<_> = claim.iter().filter_map(|f| phi.leading_term(f)).collect();
        let sum = oracle(phi.with_generators([&*own, &*basis].concat()))?;
        let is_groebner = own.leading_terms().iter().all(|lead| leads.contains(lead));
        let verdict = verify(phi, claim, &case.settings())?;
        let is_right = match verdict {
            Verdict::Proved => is_groebner && own == basis,
            Verdict::MissingGenerator { .. } => is_groebner && sum != own,
            Verdict::ForeignElement { .. } => is_groebner && sum != basis,
            _ => !is_groebner,
        };
        ensure(format_args!("{verdict}: {claim:?}"), is_right)?;
    }
    Ok(())
}

#[test]
fn verdicts() {
    check(200, systems::small, verdicts_are_right);
    check(60, systems::vectors, verdicts_are_right);
    check(60, systems::boolean, verdicts_are_right);
}
