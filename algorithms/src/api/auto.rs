//! The choice of a route.

use ark_std::{sync::Arc, vec, vec::Vec};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use sigbasis_algebra::{Element, Monomial, Polynomial, Vars};
use sigbasis_algebra::{Error, Result};
use sigbasis_orders::{AnyOrder, MonomialOrder};
use sigbasis_runtime::{CancelToken, Monitor, Observer, Phase, Progress, Set, Settings};
use sigbasis_signatures::{Phi, internals::Target};

use super::{Computed, run};
use crate::engine::{AutoTask, F4Task};
use crate::{Basis, basis::reordered};

/// The bytes that the trial of the direct route may hold, beside some for each term of the generators.
const TRIAL_BYTES: usize = 1 << 17;

/// With generators of a high degree grevlex is seldom cheap, so the trial may hold more: this many at the most.
const LONGEST_TRIAL_BYTES: usize = 1 << 25;

pub(crate) fn compute<E: Element>(phi: &Phi<E>, max_degree: u64, monitor: &mut Monitor) -> Result<Computed<E>> {
    if Target::of(phi).is_graded() {
        return run(phi, &AutoTask { max_degree }, monitor);
    }
    let direct = |monitor: &mut Monitor| run(phi, &F4Task { known: 0, max_degree }, monitor);
    if const { E::Order::GRADED } || phi.rank() != 1 || max_degree != u64::MAX {
        return direct(monitor);
    }
    let generators = || phi.generators().iter().flat_map(E::entries);
    // With coprime leads the generators are a basis already, but for the field equations.
    let (mut seen, leads) = (Set::default(), generators().filter_map(Polynomial::leading_monomial));
    if !E::Vars::BOOLEAN && leads.flat_map(|m| m.powers()).all(|(x, _)| seen.insert(x)) {
        return direct(monitor);
    }
    // They may be nearly one, and far from one under grevlex.
    let terms: usize = generators().map(|f| f.terms().len()).sum();
    let degree = generators().filter_map(Polynomial::degree).max().unwrap_or(0).min(64) as usize;
    let bytes =
        (TRIAL_BYTES << (degree / 8)).min(LONGEST_TRIAL_BYTES) + terms * (128 + 4 * size_of::<Monomial<E::Vars>>());
    let mut result = None;
    trial(bytes, monitor, &mut |monitor| result = direct(monitor).ok())?;
    if let Some(result) = result {
        return Ok(result);
    }
    through_grevlex(phi, monitor)?
        .map_or_else(|| direct(monitor), |elements| Ok(Computed { elements, truncated: false }))
}

/// Runs a computation that is interrupted unless it is small. No clock decides, so the route is the same in every run.
fn trial(bytes: usize, monitor: &mut Monitor, computation: &mut dyn FnMut(&mut Monitor)) -> Result<()> {
    let (mut caller, cancel) = (monitor.fork(1), CancelToken::new());
    let mut halves = (0..8).map(|halvings| bytes >> halvings);
    let Some(bytes) = halves.find(|bytes| caller.hold(*bytes).is_ok()) else { return Ok(()) };
    let allowance = Allowance { left: AtomicUsize::new(bytes.saturating_mul(16)), caller, cancel: cancel.clone() };
    let settings = Settings::new().threads(1).exact(monitor.is_exact()).instruction_set(monitor.instruction_set());
    let settings = settings.seed(monitor.random(0).word()).max_memory(bytes).cancel_token(cancel);
    Monitor::run(&settings.observer(Arc::new(allowance)), |own| {
        computation(own);
        monitor.statistics.merge(&own.statistics);
        Ok(monitor.check()?)
    })
}

/// Charges each step of a trial with the bytes in hand, and passes it on to the caller's observer and limits.
struct Allowance {
    left: AtomicUsize,
    caller: Monitor,
    cancel: CancelToken,
}

impl Observer for Allowance {
    fn progress(&self, progress: &Progress) {
        // Over the rationals the first prime decides.
        if progress.phase == Phase::Reconstruction {
            self.left.store(usize::MAX, Relaxed);
        }
        let spent = self.left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(progress.memory + 1024)).is_err();
        let mut caller = self.caller.fork(1);
        caller.progress = *progress;
        if spent || caller.report().is_err() {
            self.cancel.cancel();
        }
    }
}

/// The basis of an ideal by a change of order, where that applies.
fn through_grevlex<E: Element>(phi: &Phi<E>, monitor: &mut Monitor) -> Result<Option<Vec<E>>> {
    let (ring, grevlex) = (phi.ring(), phi.ring().with_order(AnyOrder::GrevLex)?);
    let generators = phi.generators().iter().flat_map(E::entries);
    let generators = Phi::new(&grevlex, reordered(generators, &grevlex, monitor)?)?;
    let elements = match run(&generators, &AutoTask { max_degree: u64::MAX }, monitor) {
        Err(Error::ExponentOverflow) => return Ok(None),
        result => result?.elements,
    };
    let basis = Basis::from_reduced(generators.with_generators(elements), &Settings::new(), monitor.statistics);
    let elements = basis.converted(ring, monitor)?;
    Ok(elements.map(|elements| elements.into_iter().map(|f| E::from_entries(ring, vec![f])).collect()))
}
