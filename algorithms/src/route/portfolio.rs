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
    spent: u64,
    /// Its own solving degree and first fall degree.
    degrees: (u64, u64),
}

/// The place of the entry that arrives first, and what it found. The contenders share the store.
pub fn race<O: MonomialOrder, N: Vars, const DETOURS: bool>(
    problem: &Problem<O, N, DETOURS>,
    entries: &[Entry],
    store: &mut dyn Eliminator,
    monitor: &mut Monitor,
) -> Result<(usize, Arrival<N>)> {
    let (tuning, degrees) = (&problem.tuning.portfolio, degrees(monitor));
    let runner = |(place, entry): (usize, &Entry)| Runner {
        place,
        contender: Contender::new(problem, &entry.plan),
        spent: 0,
        degrees,
    };
    let mut runners: Vec<_> = entries.iter().enumerate().map(runner).collect();
    let mut favourite_was_crowded = false;
    loop {
        // A rival's turn comes once its share covers its next allowance. The favourite runs on credit.
        let due = |runner: &Runner<O, N, DETOURS>| {
            let in_advance = if runner.place == 0 { 0 } else { tuning.allowance(runner.spent, false) };
            runner.spent.saturating_add(in_advance) / entries[runner.place].share
        };
        let turn =
            (0..runners.len()).min_by_key(|&turn| due(&runners[turn])).expect("the last runner is never dropped");
        let others: usize = runners
            .iter()
            .filter(|other| other.place != runners[turn].place)
            .map(|other| other.contender.bytes())
            .sum();
        let (is_alone, place) = (runners.len() == 1, runners[turn].place);
        let allowance = if is_alone { u64::MAX } else { tuning.allowance(runners[turn].spent, place == 0) };

        match monitor
            .holding(others + problem.generators.bytes(), |monitor| runners[turn].step(allowance, store, monitor))
        {
            Ok(None) => {}
            Ok(Some(arrival)) => {
                runners
                    .iter_mut()
                    .filter(|other| other.place != place)
                    .for_each(|other| other.contender.discard(store));
                return Ok((place, arrival));
            }
            Err(error) if is_own_failure(&error) && (!is_alone || favourite_was_crowded) => {
                runners.remove(turn).contender.discard(store);
                favourite_was_crowded |= place == 0 && matches!(error, Error::Interrupted { .. });
                if runners.is_empty() {
                    // It ran out of memory among the others, and may fit alone.
                    return race(problem, &entries[..1], store, monitor);
                }
            }
            Err(error) => return Err(error),
        }
    }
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
fn is_own_failure(error: &Error) -> bool {
    matches!(error, Error::ExponentOverflow | Error::TooLarge(_) | Error::Interrupted { limit: Limit::Memory, .. })
}
