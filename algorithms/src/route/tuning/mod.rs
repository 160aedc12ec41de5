//! The thresholds of all folders, as one value. No result depends on it.

mod linear;
mod mmm;
mod modular;
mod solve;

use sigbasis_runtime::Monitor;

/// The thresholds of a computation.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    pub linear: crate::linear::Tuning,
    pub mmm: crate::mmm::Tuning,
    pub krylov: super::mmm::KrylovTuning,
    pub modular: crate::modular::Tuning,
    pub solve: solve::Tuning,
}

impl Tuning {
    /// The usual thresholds, unless a test has shrunk them so that small systems reach the code for large ones.
    pub fn of(monitor: &Monitor) -> Self {
        match monitor.shrunk() {
            None => Self {
                linear: linear::USUAL,
                mmm: mmm::usual(linear::USUAL),
                krylov: mmm::USUAL_KRYLOV,
                modular: modular::usual(linear::USUAL),
                solve: solve::USUAL,
            },
            Some(lanes) => Self {
                linear: linear::shrunk(lanes),
                mmm: mmm::shrunk(linear::shrunk(lanes)),
                krylov: mmm::SHRUNK_KRYLOV,
                modular: modular::shrunk(linear::shrunk(lanes)),
                solve: solve::shrunk(lanes),
            },
        }
    }
}
