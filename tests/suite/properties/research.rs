//! What a stepped run shows is true, and a criterion or a selection strategy of one's own changes no result.

use std::collections::HashSet;

use sigbasis::research::{Criterion, JPairView, NoCriterion, Parents, Ruling, Selection, Term, TermView, Witness};
use sigbasis::{AnyModuleOrder, AnyRewriteOrder, Element, Fate, Random, conformance, prelude::*};

use super::bases::{REWRITE_ORDERS, gvw, module_orders};
use super::harness::{Case, Failure, Outcome, any, check, ensure, oracle, same};
use super::systems;

fn any_gvw<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Gvw<AnyModuleOrder, AnyRewriteOrder> {
    let mut random = case.random();
    gvw(any(&mut random, module_orders(&case.phi)), any(&mut random, &REWRITE_ORDERS)).settings(case.settings())
}

fn product(a: &Term, b: &Term) -> Vec<u32> {
    a.exponents().iter().zip(b.exponents()).map(|(a, b)| a + b).collect()
}

fn divides(a: &Term, b: &Term) -> bool {
    a.index() == b.index() && a.exponents().iter().zip(b.exponents()).all(|(a, b)| a <= b)
}

fn records_are_true<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, basis, gvw) = (&case.phi, oracle(&case.phi)?, any_gvw(case));
    let (mut run, mut records, mut waiting) = (gvw.start(phi)?, Vec::new(), Vec::new());
    loop {
        waiting.extend(run.pending());
        let first = records.len();
        let Some(matrix) = run.step_with(|record| records.push(record))? else { break };
        let count = |fate| records[first..].iter().filter(|record| record.fate == fate).count();
        same("zeros", &matrix.zero_reductions, &count(Fate::Zero))?;
        same("elements", &matrix.new_elements, &records[first..].iter().flat_map(|record| record.position).count())?;
        ensure("density", (0.0..=1.0).contains(&matrix.density()) || E::Vars::BOOLEAN)?;
    }
    same("each J-pair has one record", &(records.len() as u64), &run.statistics().pairs)?;
    ensure("what waited ended", waiting.iter().all(|pair| records.iter().any(|record| record.pair == *pair)))?;

    let (elements, syzygies) = (run.strong_basis()?, run.syzygy_signatures()?);
    let lead = |g: usize| {
        let lead = *phi.leading_term(&elements[g].polynomial).unwrap().monomial();
        (0..phi.ring().names().len()).map(move |x| lead.exponent(x))
    };
    for record in &records {
        let (pair, what) = (&record.pair, format!("{gvw:?}: {record}"));
        if let Parents::Elements(g, h) = pair.parents {
            same(&what, pair.signature.exponents(), &product(&pair.multiplier, &elements[g].signature))?;
            ensure(&what, lead(g).zip(lead(h)).map(|(a, b)| a.max(b)).eq(pair.lead.exponents().iter().copied()))?;
        }
        match (&record.witness, record.fate) {
            (Some(Witness::Syzygy(signature)), Fate::Syzygy) => ensure(&what, divides(signature, &pair.signature))?,
            (Some(Witness::Element(g)), Fate::Rewritten | Fate::Duplicate | Fate::Singular)
            | (Some(Witness::Koszul(g, _)), Fate::Koszul) => {
                ensure(&what, divides(&elements[*g].signature, &pair.signature))?
            }
            (None, Fate::Zero) => ensure(&what, syzygies.iter().any(|signature| divides(signature, &pair.signature)))?,
            (None, Fate::Element) => {
                same(&what, &record.result.as_ref(), &record.position.map(|g| &elements[g].polynomial))?
            }
            _ => ensure(&what, false)?,
        }
    }
    same("the basis", &**run.finish()?.basis(), &*basis)
}

#[test]
fn records() {
    check(300, systems::small, records_are_true);
    check(100, systems::vectors, records_are_true);
    check(100, systems::boolean, records_are_true);
}

/// Any part of a batch, and any simpler form.
struct Arbitrary(Random);

impl Selection for Arbitrary {
    fn count<P: JPairView>(&mut self, batch: &[P]) -> usize {
        1 + self.0.below(batch.len() as u64) as usize
    }

    fn simpler_form<P: JPairView>(&mut self, _: &P, candidates: &[usize]) -> usize {
        any(&mut self.0, candidates)
    }
}

/// Knows signatures of syzygies beforehand.
#[derive(Clone)]
struct Informed(HashSet<(Vec<u64>, usize)>);

impl Criterion for Informed {
    fn judge<P: JPairView>(&mut self, pair: &P) -> Ruling {
        let signature = pair.signature();
        match self.0.contains(&((0..8).map(|x| signature.exponent(x)).collect(), signature.index())) {
            true => Ruling::Syzygy,
            false => Ruling::Reduce,
        }
    }
}

fn kit(result: Result<(), conformance::Failure>) -> Outcome {
    result.map_err(|failure| Failure::Wrong(failure.to_string()))
}

fn policies_change_nothing<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, basis, gvw) = (&case.phi, oracle(&case.phi)?, any_gvw(case));
    kit(conformance::selection(&gvw, phi, Arbitrary(case.random())))?;
    same("the basis", &**gvw.start_with(phi, NoCriterion, Arbitrary(case.random()))?.finish()?.basis(), &*basis)?;

    let known = gvw.run(phi)?.strong_basis().syzygy_signatures();
    let known = known.iter().map(|s| ((0..8).map(|x| s.monomial().exponent(x).into()).collect(), s.index()));
    let informed = Informed(known.collect());
    kit(conformance::criterion(&gvw, phi, informed.clone()))?;
    let run = gvw.start_with(phi, informed, sigbasis::research::WholeBatch)?.finish()?;
    same("no reduction to zero is left", &run.statistics().zero_reductions, &0)
}

#[test]
fn own_policies() {
    check(300, systems::small, policies_change_nothing);
}

/// Recovery reduces one row for each signature, and gives what a run with the vectors carried along gives.
fn recovery_agrees<E: Element<Order = AnyOrder>>(case: &Case<E>) -> Outcome {
    let (phi, basis, gvw) = (&case.phi, oracle(&case.phi)?, any_gvw(case));
    let run = gvw.run(phi)?;
    let (syzygies, cofactors) = (run.syzygies()?, run.cofactors()?);
    same(format_args!("the syzygies of {gvw:?}"), &syzygies, &gvw.syzygies(phi)?)?;
    same("J-pairs in recovery", &(syzygies.statistics().pairs, cofactors.basis().statistics().pairs), &(0, 0))?;
    let combinations = cofactors.vectors().iter().map(|u| phi.apply(u)).collect::<Result<Vec<_>, _>>()?;
    same(format_args!("the cofactors of {gvw:?}"), &*combinations, &*basis)
}

#[test]
fn recovery_from_a_finished_run() {
    check(300, systems::small, recovery_agrees);
    check(100, systems::vectors, recovery_agrees);
    check(60, systems::boolean, recovery_agrees);
    check(30, systems::rational, recovery_agrees);
}

#[test]
fn the_kits_catch_what_is_wrong() -> sigbasis::Result<()> {
    // It takes the first generator for a syzygy.
    let wrong = Informed([(vec![0; 8], 0)].into());
    let ring = Ring::<_, _, U8>::with(Zp::new(7)?, AnyOrder::GrevLex, ["x", "y"])?;
    let (gvw, generators) =
        (gvw(Default::default(), Default::default()), [ring.parse("x^2")?, ring.parse("x*y + y^2")?]);
    assert_eq!(
        conformance::criterion(&gvw, &generators, wrong).unwrap_err().law,
        "a J-pair that is ruled a syzygy reduces to zero"
    );

    struct Nothing;
    impl Selection for Nothing {
        fn count<P: JPairView>(&mut self, _: &[P]) -> usize {
            0
        }
    }
    assert!(conformance::selection(&gvw, &generators, Nothing).unwrap_err().counterexample.contains("took no J-pair"));
    Ok(())
}
