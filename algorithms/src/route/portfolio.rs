//! The portfolio: several routes are stepped in turn, and the first to arrive wins.
//!
//! Each has a share of the counted work, so a wrong guess costs a bounded factor. No clock decides, so a run repeats.
//! One step can cost more than all before it. So a step is given an allowance, which grows with what its route has
//! spent, and is cut short and taken again later if that does not suffice.

use ark_std::vec::Vec;

use sigbasis_algebra::{Error, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Limit, Monitor};

use super::contender::{Arrival, Contender, Plan, Problem, Step};
use super::tuning::PortfolioTuning;
use crate::linear::Eliminator;

/// A plan with its share of the work. In a list of them, the first is the favourite.
#[derive(Clone)]
pub struct Entry {
    pub plan: Plan,
    pub share: u64,
}

/// A contender with its account.
struct Runner<'a, O, N: Vars, const DETOURS: bool> {
    /// The place of its entry.
    place: usize,
    contender: Contender<'a, O, N, DETOURS>,
    share: u64,
    spent: u64,
    /// Its own solving degree and first fall degree.
    degrees: (u64, u64),
}

/// The place of the entry that arrives first, and what it found. The contenders share the store.
///
/// If the shares count on FGLM, they become equal once the favourite finds that it does not apply.
///
/// A route drops out at a limit of memory or size. If all do, and the favourite ran out of memory beside others, it is tried
/// once more alone. But if the others are mere safeguards, they took none of its memory and are unlikely to need less.
pub fn race<O: MonomialOrder, N: Vars, const DETOURS: bool>(
    problem: &Problem<O, N, DETOURS>,
    entries: &[Entry],
    counts_on_fglm: bool,
    store: &mut dyn Eliminator,
    monitor: &mut Monitor,
) -> Result<(usize, Arrival<N>)> {
    let mut runners = Vec::new();
    for (place, Entry { plan, share }) in entries.iter().enumerate() {
        let contender = Contender::new(problem, plan);
        runners.push(Runner { place, contender, share: *share, spent: 0, degrees: degrees(monitor) });
    }
    let (tuning, mut favourite_was_crowded) = (&problem.tuning.portfolio, false);
    loop {
        if counts_on_fglm && runners[0].place == 0 && runners[0].contender.has_passed_over_fglm() {
            runners.iter_mut().for_each(|runner| runner.share = 1);
        }
        let turn = next_turn(&runners, tuning);
        let mut runner = runners.remove(turn);
        let allowance = tuning.allowance(runner.spent, runner.share, runners.iter().map(|other| other.share).sum());
        let has_rivals = runners.iter().any(|other| other.share > tuning.safeguard || other.share >= runner.share);
        let held = problem.generators.bytes() + runners.iter().map(|other| other.contender.bytes()).sum::<usize>();
        match monitor.holding(held, |monitor| runner.step(allowance, store, monitor)) {
            Ok(None) => runners.insert(turn, runner),
            Ok(Some(arrival)) => {
                runners.iter_mut().for_each(|loser| loser.contender.discard(store));
                return Ok((runner.place, arrival));
            }
            Err(error @ Error::Interrupted { .. }) if !has_rivals && !favourite_was_crowded => return Err(error),
            Err(error) if is_own_failure(&error) && (!runners.is_empty() || favourite_was_crowded) => {
                runner.contender.discard(store);
                favourite_was_crowded |= runner.place == 0 && matches!(error, Error::Interrupted { .. });
                if runners.is_empty() {
                    return race(problem, &entries[..1], false, store, monitor);
                }
            }
            Err(error) => return Err(error),
        }
    }
}

/// Who has had the least of their share.
fn next_turn<O, N: Vars, const DETOURS: bool>(runners: &[Runner<O, N, DETOURS>], tuning: &PortfolioTuning) -> usize {
    let had = |&turn: &usize| runners[turn].spent.saturating_add(tuning.first_allowance) / runners[turn].share;
    (0..runners.len()).min_by_key(had).expect("someone is left")
}

impl<O: MonomialOrder, N: Vars, const DETOURS: bool> Runner<'_, O, N, DETOURS> {
    /// Takes a step within an allowance of work, and charges what it cost, also if it was cut short.
    fn step(
        &mut self,
        allowance: u64,
        store: &mut dyn Eliminator,
        monitor: &mut Monitor,
    ) -> Result<Option<Arrival<N>>> {
        let before = monitor.statistics.work;
        (monitor.statistics.solving_degree, monitor.statistics.first_fall_degree) = self.degrees;
        let step = self.contender.step(store, monitor, before.saturating_add(allowance));
        monitor.tick(STEP_WORK)?;
        self.spent += monitor.statistics.work - before;
        self.degrees = degrees(monitor);
        match step {
            Ok(Step::Arrived(arrival)) => return Ok(Some(arrival)),
            Ok(Step::Pending(charge)) => self.spent = self.spent.saturating_add(charge),
            // Unless it was the caller's own limit on work.
            Err(Error::Interrupted { limit: Limit::Work, .. }) => monitor.check()?,
            Err(error) => return Err(error),
        }
        Ok(None)
    }
}

/// What a step costs if it does nothing.
const STEP_WORK: usize = 5000;

fn degrees(monitor: &Monitor) -> (u64, u64) {
    (monitor.statistics.solving_degree, monitor.statistics.first_fall_degree)
}

/// Whether another route might not meet this error.
pub fn is_own_failure(error: &Error) -> bool {
    matches!(error, Error::ExponentOverflow | Error::TooLarge(_) | Error::Interrupted { limit: Limit::Memory, .. })
}
