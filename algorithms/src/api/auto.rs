//! The choice of a route.

use ark_std::vec::Vec;

use sigbasis_algebra::internals::Monitor;
use sigbasis_algebra::{Element, Result};
use sigbasis_signatures::{Phi, internals::Target};

use super::run;
use crate::engine::{AutoTask, F4Task};

pub(crate) fn compute<E: Element>(phi: &Phi<E>, max_degree: u64, monitor: &mut Monitor) -> Result<(Vec<E>, bool)> {
    if Target::of(phi).is_graded() {
        return run(phi, &AutoTask { max_degree }, monitor);
    }
    run(phi, &F4Task { known: 0, max_degree }, monitor)
}
