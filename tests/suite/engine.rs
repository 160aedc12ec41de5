//! Inputs that reach rare paths of the engine, with answers known from mathematics.

use std::time::{Duration, Instant};

use ark_std::rand::{Rng, SeedableRng, rngs::StdRng};
use sigbasis::prelude::*;
use sigbasis::{AnyModuleOrder, AnyRewriteOrder, Error, Fate, Result, Signature, Trace};

type Small = Ring<Zp, AnyOrder, U8>;

fn ring(p: u32, order: impl Into<AnyOrder>, names: &str) -> Small {
    Ring::with(Zp::new(p).unwrap(), order.into(), names.split(',')).unwrap()
}

fn system(ring: &Small, text: &str) -> Vec<Polynomial<Zp, AnyOrder, U8>> {
    text.split(',').map(|f| ring.parse(f).unwrap()).collect()
}

fn gvw() -> Gvw<AnyModuleOrder, AnyRewriteOrder> {
    Gvw::new().module_order(AnyModuleOrder::Schreyer).rewrite_order(AnyRewriteOrder::Cover)
}

/// A chain of dense cubics is a complete intersection, so it has 3ⁿ solutions. Its matrices displace several reducers
/// of one signature, of which only one is not rewritten.
#[test]
fn chained_cubics_have_their_bezout_number() -> Result<()> {
    let (ring, mut random) = (ring(2147483647, GrevLex, "a,b,c,d,e,f"), StdRng::seed_from_u64(1));
    let names = ring.names();
    let mut form = |of: &[String], power: u32| {
        of.iter().map(|x| format!("{}*{x}^{power}+", random.gen_range(1..1 << 30))).collect::<String>() + "1"
    };
    let links = [(0..1, 1..3), (1..3, 3..5), (3..5, 5..6)];
    let equations = links.iter().flat_map(|link| [link; 2]);
    let cubic = |(from, to): &(std::ops::Range<usize>, std::ops::Range<usize>)| {
        ring.parse(&format!("{} - ({})^3", form(&names[from.clone()], 3), form(&names[to.clone()], 1)))
    };
    let equations = equations.map(cubic).collect::<Result<Vec<_>>>()?;
    let basis = gvw().basis(&equations)?;
    assert_eq!(basis.hilbert_series()?.degree().to_string(), "729");
    assert!(basis == F4::new().basis(&equations)?);
    Ok(())
}

#[test]
fn exponents_outgrow_a_byte_during_the_run() -> Result<()> {
    let ring = ring(101, Lex, "x,y,z");
    let generators = system(&ring, "x-y^100, z-x^100");
    assert_eq!(gvw().basis(&generators)?.to_string(), "y^10000-z, x-y^100");
    assert_eq!(F4::new().basis(&generators)?.to_string(), "y^10000-z, x-y^100");
    Ok(())
}

#[test]
fn a_generator_left_out_before_a_hand_over_is_remembered() -> Result<()> {
    let ring = ring(32003, Weighted::new([10, 10, 1])?, "x,y,z");
    let generators = system(&ring, "4*x*y+8*x^2*y+x, 10*x*y^2+6*y, z^13");
    for settings in [Settings::new(), Settings::new().shrunk(2)] {
        assert!(!Auto::new().settings(settings).truncated(&generators, 12)?.is_complete());
    }
    Ok(())
}

#[test]
fn no_syzygies_are_a_submodule_of_the_right_rank() -> Result<()> {
    let ring = ring(7, GrevLex, "x,y");
    let syzygies = gvw().syzygies(&[ring.parse_vector("[x,0]")?, ring.parse_vector("[0,y]")?])?;
    assert!(syzygies.is_empty() && !groebner_basis(&syzygies)?.contains(&ring.parse_vector("[y,-x]")?)?);
    Ok(())
}

/// Over a small field many coefficients are zero by chance, and then many replays leave the trace.
#[test]
fn a_replay_stays_within_the_ideal() -> Result<()> {
    let (mut random, settings, mut replayed) = (StdRng::seed_from_u64(2), Settings::new(), 0);
    for p in [5, 13, 101, 32003] {
        let ring = ring(p, GrevLex, "x,y,z");
        let mut draw = || -> Vec<_> {
            let terms = ["x^2", "x*y", "y^2", "x*z", "y*z", "z^2", "x", "y", "z", "1"];
            let mut quadric = || terms.map(|m| format!("{}*{m}", random.gen_range(1..p))).join("+");
            (0..3).map(|_| ring.parse(&quadric()).unwrap()).collect()
        };
        for _ in 0..100 {
            let ((_, trace), other) = (Trace::learn(draw(), &settings)?, draw());
            if let Some(found) = trace.replay(&other, &settings)? {
                let basis = Buchberger::new().basis(&other)?;
                assert!(basis.normal_forms(found.elements())?.iter().all(Polynomial::is_zero));
                replayed += usize::from(found.assume_basis() == basis);
            }
        }
    }
    assert!(replayed > 100);
    Ok(())
}

#[test]
fn a_watcher_hears_of_every_j_pair_that_is_counted() -> Result<()> {
    let ring = ring(32003, GrevLex, "a,b,c,d");
    let generators = system(&ring, "a+b+c+d, a*b+b*c+c*d+d*a, a*b*c+b*c*d+c*d*a+d*a*b, a*b*c*d-1");
    let (sender, receiver) = std::sync::mpsc::channel();
    let run = gvw().watch(move |pair| sender.send((pair.exponents.to_vec(), pair.index, pair.fate)).unwrap());
    let (run, heard) = (run.run(&generators)?, receiver.try_iter().collect::<Vec<_>>());
    assert_eq!(heard.len() as u64, run.statistics().pairs);
    let elements = heard.into_iter().filter(|(_, _, fate)| *fate == Fate::Element);
    let signatures = elements.map(|(exponents, index, _)| Signature::new(Monomial::new(exponents).unwrap(), index));
    assert!(signatures.eq(run.strong_basis().nonzero_pairs().map(|(signature, _)| *signature)));
    Ok(())
}

#[test]
fn many_leads_do_not_hide_the_deadline() -> Result<()> {
    let (ring, n) = (ring(7, GrevLex, "x,y"), 60_000);
    let monomial = |i: u32| ring.polynomial([(1, Monomial::new([i, n - i])?)]);
    let generators = (0..=n).map(monomial).collect::<Result<Vec<_>>>()?;
    let (start, settings) = (Instant::now(), Settings::new().timeout(Duration::from_millis(500)));
    assert!(matches!(gvw().settings(settings).basis(&generators), Err(Error::Interrupted { .. })));
    assert!(start.elapsed() < Duration::from_secs(5));
    Ok(())
}

#[test]
fn a_missing_variable_is_bad_input() {
    let error = ring(7, GrevLex, "x,y").variable(2).unwrap_err();
    assert!(matches!(error, Error::NoSuchVariable { index: 2, variables: 2, .. }) && !error.is_limit());
}
