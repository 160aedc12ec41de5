//! The choice of a route.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::internals::Monitor;
use sigbasis_algebra::{Element, Error, Result, Settings};
use sigbasis_orders::AnyOrder;
use sigbasis_signatures::{Phi, internals::Target};

use super::run;
use crate::engine::{AutoTask, F4Task};
use crate::{Basis, mmm::reordered};

pub(crate) fn compute<E: Element>(phi: &Phi<E>, max_degree: u64, monitor: &mut Monitor) -> Result<(Vec<E>, bool)> {
    if Target::of(phi).is_graded() {
        return run(phi, &AutoTask { max_degree }, monitor);
    }
    if phi.rank() == 1
        && max_degree == u64::MAX
        && let Some(elements) = through_grevlex(phi, monitor)?
    {
        return Ok((elements, false));
    }
    run(phi, &F4Task { known: 0, max_degree }, monitor)
}

/// The basis of an ideal by a change of order, where that applies.
fn through_grevlex<E: Element>(phi: &Phi<E>, monitor: &mut Monitor) -> Result<Option<Vec<E>>> {
    let (ring, grevlex) = (phi.ring(), phi.ring().with_order(AnyOrder::GrevLex)?);
    let generators = phi.generators().iter().flat_map(E::entries);
    let generators = Phi::new(&grevlex, reordered(generators, &grevlex, monitor)?)?;
    let elements = match run(&generators, &AutoTask { max_degree: u64::MAX }, monitor) {
        Err(Error::ExponentOverflow) => return Ok(None),
        result => result?.0,
    };
    let basis = Basis::from_reduced(generators.with_generators(elements), &Settings::new(), monitor.statistics);
    let elements = basis.converted(ring, monitor)?;
    Ok(elements.map(|elements| elements.into_iter().map(|f| E::from_entries(ring, vec![f])).collect()))
}
