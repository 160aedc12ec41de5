//! The engine finds the signatures that GVW in MMM style does.

use std::cmp::Ordering;

use sigbasis::prelude::*;
use sigbasis::{Element, Error, Signature, gvw_in_mmm_style};

use super::bases::{REWRITE_ORDERS, gvw, module_orders};
use super::harness::{Case, Outcome, check, judged, oracle, same};
use super::systems;

pub fn signatures_agree<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, basis) = (&case.phi, oracle(&case.phi)?);
    let degree = if E::Vars::BOOLEAN || phi.ring().names().len() < 3 { 12 } else { 7 };
    let is_low = |s: &&Signature<E::Vars>| {
        let own = phi.generators()[s.index()].entries().iter().filter_map(Polynomial::degree).max();
        s.monomial().degree() + own.unwrap_or(0) <= degree
    };
    for &order in module_orders(phi) {
        let literal = judged(|settings| match gvw_in_mmm_style(phi, &order, degree, &settings) {
            Err(Error::Inapplicable(_)) => Ok(None),
            found => found.map(Some),
        });
        let Some(literal) = literal? else { continue };
        for rewrite in REWRITE_ORDERS {
            let run = gvw(order, rewrite).settings(case.settings()).run(phi)?;
            let elements = run.strong_basis().nonzero_pairs().filter(|(s, _)| is_low(s));
            let pairs: Vec<_> = elements.map(|(s, f)| (*s, phi.leading_term(f).unwrap())).collect();
            let syzygies: Vec<_> = run.strong_basis().syzygy_signatures().iter().filter(is_low).copied().collect();
            same(format_args!("the strong basis by {order:?}, {rewrite:?}"), &pairs, &literal.strong_basis)?;
            same(format_args!("the syzygies by {order:?}, {rewrite:?}"), &syzygies, &literal.syzygies)?;
            same(format_args!("the basis by {order:?}, {rewrite:?}"), &**run.basis(), &*basis)?;
        }
    }
    Ok(())
}

#[test]
fn of_polynomials() {
    check(200, systems::small, signatures_agree);
}

#[test]
fn of_vectors() {
    check(100, systems::vectors, signatures_agree);
}

#[test]
fn in_the_boolean_ring() {
    check(100, systems::boolean, signatures_agree);
    check(40, systems::boolean_vectors, signatures_agree);
}

/// Rules that a researcher might try first. Each breaks the law of rewrite orders.
#[derive(Clone, Copy, Debug)]
enum Unlawful {
    Earliest,
    FewestTerms,
    LargestLead,
    LatestWithoutSingular,
}

impl RewriteOrder for Unlawful {
    fn compare<R: Rewriter>(&self, a: &R, b: &R) -> Ordering {
        match self {
            Self::Earliest => b.position().cmp(&a.position()),
            Self::FewestTerms => b.term_count().cmp(&a.term_count()),
            Self::LargestLead => a.cmp_lead(b),
            Self::LatestWithoutSingular => a.position().cmp(&b.position()),
        }
    }

    fn keeps_singular(&self) -> bool {
        !matches!(self, Self::LatestWithoutSingular)
    }
}

fn is_right_or_refused<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let basis = oracle(&case.phi)?;
    for rule in [Unlawful::Earliest, Unlawful::FewestTerms, Unlawful::LargestLead, Unlawful::LatestWithoutSingular] {
        match Gvw::new().rewrite_order(rule).settings(case.settings()).basis(&case.phi) {
            Err(Error::BrokenRewriteOrder) => {}
            found => same(format_args!("the basis by {rule:?}"), &*found?, &*basis)?,
        }
    }
    Ok(())
}

#[test]
fn an_unlawful_rewrite_order_gives_no_wrong_basis() -> sigbasis::Result<()> {
    check(200, systems::small, is_right_or_refused);
    check(50, systems::boolean, is_right_or_refused);

    let ring = Ring::<_, _, U8>::with(Zp::new(101)?, AnyOrder::GrevLex, ["x", "y", "z"])?;
    let system = ["-43*x*y^2*z-24*x*y^2+30*z^2", "-26*x*y^2*z^2-19*y^2*z", "-20*x*y^2*z-38*y^2"];
    let generators = system.iter().map(|f| ring.parse(f)).collect::<sigbasis::Result<Vec<_>>>()?;
    assert_eq!(Gvw::new().rewrite_order(Unlawful::Earliest).basis(generators), Err(Error::BrokenRewriteOrder));
    Ok(())
}

#[test]
fn the_literal_algorithm_refuses_a_walk_without_end() -> sigbasis::Result<()> {
    let ring = Ring::<_, _, U8>::with(Zp::new(7)?, AnyOrder::GrevLex, ["x", "y"])?;
    let walk = |second| gvw_in_mmm_style(&[ring.parse("x*y")?, ring.parse(second)?], &Pot, 4, &Settings::new());
    assert!(matches!(walk("x^2+y"), Err(Error::Inapplicable(_))));
    assert_eq!(walk("x^2+y^2")?.syzygies, [Signature::new(Monomial::new([1, 1])?, 1)]);
    Ok(())
}
