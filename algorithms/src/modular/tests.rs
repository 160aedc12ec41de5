//! Unlucky primes, forced by drawing from a known generator and building the input from what it will give.

use ark_std::{format, string::String, string::ToString, vec::Vec};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use sigbasis_algebra::{Field, Polynomial, Rationals, Result, Ring, Zp};
use sigbasis_orders::GrevLex;
use sigbasis_runtime::{Monitor, Random, Seed, Settings};
use sigbasis_signatures::{Phi, internals::Target};
use typenum::U2;

use super::images::Rows;
use super::{Modular, compute::results, lift::Lift, random_prime, traced::Traced};
use crate::f4::F4Task;
use crate::linear::Eliminator;
use crate::macaulay::{Inputs, Results, Shape};
use crate::route::Tuning;

/// Counts what befalls the primes of a computation.
struct Watched<'a> {
    source: Traced<'a, Rationals, U2>,
    starts: usize,
    misfits: AtomicUsize,
    confirmations: AtomicUsize,
}

impl Modular<U2> for Watched<'_> {
    fn full(&self, prime: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, U2>>> {
        self.confirmations.fetch_add(1, Relaxed);
        self.source.full(prime, monitor)
    }

    fn learn(&mut self, prime: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, U2>>> {
        self.starts += 1;
        self.source.learn(prime, monitor)
    }

    fn replay(&self, shape: &Shape<U2>, prime: &Zp, field: &Zp, monitor: &mut Monitor) -> Result<Option<Rows<Zp>>> {
        let image = self.source.replay(shape, prime, field, monitor)?;
        self.misfits.fetch_add(image.is_none().into(), Relaxed);
        Ok(image)
    }
}

struct Outcome {
    basis: String,
    starts: usize,
    misfits: usize,
    confirmations: usize,
}

/// The prime that [`run`] draws after so many others.
fn prime(earlier: usize) -> u32 {
    let mut random = Random::new(0);
    let _ = random.split();
    core::iter::repeat_with(|| random_prime(&mut random)).nth(earlier).unwrap().modulus()
}

fn run(system: &str) -> Result<Outcome> {
    let ring = Ring::<Rationals, GrevLex, U2>::new(["x", "y"])?;
    let phi = Phi::new(&ring, system.split(',').map(|f| ring.parse(f)).collect::<Result<Vec<_>>>()?)?;
    let (inputs, target) = (Inputs::of(phi.generators()), Target::of(&phi));
    let coefficients: Vec<_> = phi.generators().iter().map(|f| ark_std::vec![f.parts().2]).collect();
    let job = |store: &mut dyn Eliminator, monitor: &mut Monitor| {
        let tuning = Tuning::of(monitor);
        inputs.supports().run(
            &F4Task { max_degree: u64::MAX, tuning: tuning.f4 },
            &target,
            tuning.macaulay,
            store,
            monitor,
        )
    };
    let seed = Seed::default();
    Monitor::run(&Settings::new().threads(1), |monitor| {
        let tuning = Tuning::of(monitor).modular;
        let source = Traced::new(&Rationals, &coefficients, &seed, &job, tuning.linear);
        let mut watched = Watched { source, starts: 0, misfits: 0.into(), confirmations: 0.into() };
        let lifted = Lift::new(&Rationals, &mut watched, Random::new(0), tuning).finish(monitor)?;
        let basis: Vec<Polynomial<_, _, _>> =
            results(Rationals::AS_RATIONALS.unwrap(), lifted).elements(&ring, 0..1, monitor)?;
        Ok(Outcome {
            basis: basis.iter().map(ToString::to_string).collect::<Vec<_>>().join(", "),
            starts: watched.starts,
            misfits: watched.misfits.into_inner(),
            confirmations: watched.confirmations.into_inner(),
        })
    })
}

/// Its basis is x − y, y² + y/p, but x, y modulo p.
fn loses_a_lead_modulo(p: u32) -> (String, String) {
    (format!("x - y, ({p} + 1)*x^2 - x*y + x"), format!("x-y, y^2+1/{p}*y"))
}

#[test]
fn lucky_primes_need_one_start() -> Result<()> {
    let (system, basis) = loses_a_lead_modulo(7);
    let outcome = run(&system)?;
    assert_eq!((outcome.basis, outcome.starts, outcome.misfits, outcome.confirmations), (basis, 1, 0, 1));
    Ok(())
}

#[test]
fn a_first_prime_that_loses_a_lead_is_given_up() -> Result<()> {
    let (system, basis) = loses_a_lead_modulo(prime(0));
    let outcome = run(&system)?;
    assert_eq!((outcome.basis, outcome.starts), (basis, 2));
    assert!(outcome.misfits > 0);
    Ok(())
}

#[test]
fn a_row_that_vanishes_at_the_first_prime_is_missed_by_replays_and_found_by_the_confirmation() -> Result<()> {
    let outcome = run(&format!("x - 1, x*y - y - {}", prime(0)))?;
    assert_eq!((&*outcome.basis, outcome.starts, outcome.misfits, outcome.confirmations), ("1", 2, 0, 2));
    Ok(())
}

#[test]
fn a_term_that_vanishes_at_the_first_prime_comes_back() -> Result<()> {
    let outcome = run(&format!("x^2 - y, x^2 + y^2 + {} - y", prime(0)))?;
    assert_eq!(outcome.basis, format!("y^2+{}, x^2-y", prime(0)));
    Ok(())
}

#[test]
fn an_unlucky_replay_is_left_out() -> Result<()> {
    let (system, basis) = loses_a_lead_modulo(prime(1));
    let outcome = run(&system)?;
    assert_eq!((outcome.basis, outcome.starts, outcome.misfits), (basis, 1, 1));
    Ok(())
}

#[test]
fn an_unlucky_confirmation_starts_again() -> Result<()> {
    // The basis 1 has no coefficient to reconstruct, so two primes give the margin, and the third confirms.
    let outcome = run(&format!("x - 1, x*y - y - {}", prime(2)))?;
    assert_eq!((&*outcome.basis, outcome.starts, outcome.confirmations), ("1", 2, 2));
    Ok(())
}

#[test]
fn a_prime_that_divides_a_denominator_is_passed_over() -> Result<()> {
    for (earlier, starts, misfits) in [(0, 2, 0), (1, 1, 1)] {
        let f = format!("x-1/{}", prime(earlier));
        let outcome = run(&f)?;
        assert_eq!((outcome.basis, outcome.starts, outcome.misfits), (f, starts, misfits));
    }
    Ok(())
}
