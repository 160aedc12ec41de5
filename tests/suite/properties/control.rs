//! Cancellation at every checkpoint, memory budgets, and many callers at once.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use sigbasis::prelude::*;
use sigbasis::{AnyModuleOrder, AnyRewriteOrder, CancelToken, Error, Limit, Observer, Progress, Solver, verify};

use super::bases::gvw;
use super::harness::{Case, Failure, Outcome, check, ensure, oracle, same};
use super::systems;

/// Cancels at a given checkpoint.
struct Fuse(AtomicUsize, CancelToken);

impl Observer for Fuse {
    fn progress(&self, _: &Progress) {
        if self.0.fetch_sub(1, Relaxed) == 0 {
            self.1.cancel();
        }
    }
}

const COMPUTATIONS: u64 = 11;

/// The text of one of the long computations, chosen by the seed.
fn compute<F: Field, N: Vars>(case: &Case<Polynomial<F, AnyOrder, N>>, settings: Settings) -> sigbasis::Result<String> {
    let (phi, gvw) = (&case.phi, gvw(AnyModuleOrder::Schreyer, AnyRewriteOrder::Cover).settings(settings.clone()));
    let basis = || Auto::new().settings(settings.clone()).basis(phi);
    Ok(match case.seed % COMPUTATIONS {
        0 => basis()?.to_string(),
        1 => F4::new().settings(settings).basis(phi)?.to_string(),
        2 => Buchberger::new().settings(settings).basis(phi)?.to_string(),
        3 => gvw.run(phi)?.basis().to_string(),
        4 => format!("{:?}", &*gvw.syzygies(phi)?),
        5 => format!("{:?}", gvw.cofactors(phi)?.vectors()),
        6 => basis()?.hilbert_series()?.to_string(),
        7 => basis()?.saturate(&phi.ring().variable(0)?)?.to_string(),
        8 => basis()?.eliminate(&[0])?.to_string(),
        9 => verify(phi, &basis()?, &settings)?.to_string(),
        _ => match Solver::new().settings(settings).solve(phi) {
            Err(Error::NotZeroDimensional(dimension)) => dimension.to_string(),
            points => format!("{:?}", points?),
        },
    })
}

fn stops_cleanly<F: Field, N: Vars>(case: &Case<Polynomial<F, AnyOrder, N>>) -> Outcome {
    oracle(&case.phi)?;
    let expected = compute(case, case.settings())?;
    for checkpoint in (0..24).chain((5..).map(|bits| 1 << bits)) {
        let fuse = Arc::new(Fuse(checkpoint.into(), CancelToken::new()));
        match compute(case, case.settings().cancel_token(fuse.1.clone()).observer(fuse.clone())) {
            Err(Error::Interrupted { limit: Limit::Cancelled, .. }) => {}
            found => {
                same(format_args!("past checkpoint {checkpoint}"), &found?, &expected)?;
                ensure(format_args!("checkpoint {checkpoint} was passed"), !fuse.1.is_cancelled())?;
                break;
            }
        }
    }
    for bytes in (6..).map(|bits| 1 << bits) {
        match compute(case, case.settings().max_memory(bytes)) {
            Err(Error::Interrupted { limit: Limit::Memory, .. }) => {}
            found => return same(format_args!("within {bytes} bytes"), &found?, &expected),
        }
    }
    Err(Failure::Skipped)
}

#[test]
fn a_computation_stops_cleanly_at_any_checkpoint_or_budget() {
    check(10 * COMPUTATIONS, systems::small, stops_cleanly);
    check(3 * COMPUTATIONS, systems::boolean, stops_cleanly);
    check(3 * COMPUTATIONS, systems::rational, stops_cleanly);
}

#[test]
fn many_threads_at_once_agree_with_one() {
    check(5 * COMPUTATIONS, systems::small, |case| {
        oracle(&case.phi)?;
        let expected = compute(case, case.settings().threads(1))?;
        std::thread::scope(|scope| {
            let callers: Vec<_> = (0..6).map(|_| scope.spawn(|| compute(case, case.settings()))).collect();
            callers.into_iter().try_for_each(|caller| same("a caller", &caller.join().unwrap()?, &expected))
        })
    });
}
