//! Each criterion really fires on the systems that the other properties use, so that those do test it.

use sigbasis::prelude::*;
use sigbasis::{AnyModuleOrder, AnyRewriteOrder, Element, Random, Result, Statistics};

use super::bases::{REWRITE_ORDERS, gvw};
use super::harness::{Case, oracle};
use super::systems;

/// Fails unless each of some counts is positive in a run that gives the right basis.
#[track_caller]
fn assert_counted<E: Element>(
    names: &[&str],
    draw: fn(&mut Random) -> Phi<E>,
    compute: &dyn Fn(&Case<E>) -> Result<Basis<E>>,
) {
    let mut total = Statistics::default();
    let mut missing = names.to_vec();
    for seed in 0..200 {
        let case = Case { phi: draw(&mut Random::new(seed)), seed };
        let Ok(expected) = oracle(&case.phi) else { continue };
        let basis = compute(&case).unwrap();
        assert!(basis == expected, "{case}");
        total.merge(basis.statistics());
        missing.retain(|name| !total.iter().any(|(other, count)| other == *name && count > 0));
        if missing.is_empty() {
            return;
        }
    }
    panic!("never counted: {missing:?} in {total:?}");
}

fn by_gvw<E: Element>(rewrite: AnyRewriteOrder) -> impl Fn(&Case<E>) -> Result<Basis<E>> {
    move |case| gvw(AnyModuleOrder::Schreyer, rewrite).settings(case.settings()).basis(&case.phi)
}

fn by_f4<E: Element>(case: &Case<E>) -> Result<Basis<E>> {
    F4::new().settings(case.settings()).basis(&case.phi)
}

fn by_auto<E: Element>(case: &Case<E>) -> Result<Basis<E>> {
    Auto::new().settings(case.settings()).basis(&case.phi)
}

#[test]
fn of_gvw() {
    let all = ["koszul_criterion", "syzygy_criterion", "rewrite_criterion", "zero_reductions", "displaced_reducers"];
    let cover = AnyRewriteOrder::Cover;
    assert_counted(&all, systems::small, &by_gvw(cover));
    assert_counted(&all, systems::boolean, &by_gvw(cover));
    assert_counted(&all, systems::many_variables, &by_gvw(cover));
    assert_counted(&all, systems::many_boolean_variables, &by_gvw(cover));
    // Vectors have no Koszul syzygies.
    assert_counted(&all[1..], systems::vectors, &by_gvw(cover));
}

#[test]
fn of_each_rewrite_order() {
    for rewrite in REWRITE_ORDERS {
        // Without a rule that compares elements, J-pairs of one signature reach the test for duplicates.
        let names: &[&str] = match rewrite {
            AnyRewriteOrder::SuperReducible => &["duplicate_criterion", "singular_reductions"],
            _ => &["rewrite_criterion"],
        };
        assert_counted(names, systems::small, &by_gvw(rewrite));
        assert_counted(names, systems::boolean, &by_gvw(rewrite));
    }
}

#[test]
fn of_f4() {
    let all = ["product_criterion", "chain_criterion", "zero_reductions"];
    assert_counted(&all, systems::small, &by_f4);
    assert_counted(&all, systems::boolean, &by_f4);
    assert_counted(&all, systems::many_variables, &by_f4);
    assert_counted(&all, systems::many_boolean_variables, &by_f4);
    // Vectors have no product criterion.
    assert_counted(&all[1..], systems::vectors, &by_f4);
}

#[test]
fn the_hand_over() {
    assert_counted(&["handovers"], systems::small, &by_auto);
    assert_counted(&["handovers"], systems::boolean, &by_auto);
    assert_counted(&["handovers"], systems::vectors, &by_auto);
    assert_counted(&["handovers"], systems::many_variables, &by_auto);
    assert_counted(&["handovers"], systems::many_boolean_variables, &by_auto);
}
