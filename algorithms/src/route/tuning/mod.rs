//! The thresholds of all folders, as one value. No result depends on it.

mod engine;
mod linear;
mod mmm;
mod modular;
mod solve;

pub use engine::{HandoverTuning, PortfolioTuning};
use sigbasis_runtime::Monitor;

/// The thresholds of a computation.
#[derive(Clone, Copy, Debug)]
pub struct Tuning {
    pub linear: crate::linear::Tuning,
    pub macaulay: crate::macaulay::Tuning,
    pub f4: crate::f4::Tuning,
    pub handover: HandoverTuning,
    pub portfolio: PortfolioTuning,
    pub fglm: engine::FglmTuning,
    pub mmm: crate::mmm::Tuning,
    pub krylov: super::mmm::KrylovTuning,
    pub modular: crate::modular::Tuning,
    pub solve: solve::Tuning,
    /// In a Hilbert-driven F4, a sample of pairs that falls short is followed by one this many times as large.
    pub sample_growth: usize,
    /// Under a graded order, a ring of so few variables is not looked through for unused ones.
    pub few_variables: usize,
    /// Powers up to this degree are reduced term by term, and not by squaring.
    pub low_degree: u64,
}

impl Tuning {
    /// The usual thresholds, unless a test has shrunk them so that small systems reach the code for large ones.
    pub fn of(monitor: &Monitor) -> Self {
        match monitor.shrunk() {
            None => Self {
                linear: linear::USUAL,
                macaulay: engine::MACAULAY,
                f4: engine::F4,
                handover: engine::HANDOVER,
                portfolio: engine::PORTFOLIO,
                fglm: engine::FGLM,
                mmm: mmm::usual(linear::USUAL),
                krylov: mmm::USUAL_KRYLOV,
                modular: modular::usual(linear::USUAL),
                solve: solve::USUAL,
                sample_growth: 2,
                few_variables: 16,
                low_degree: 1024,
            },
            Some(lanes) => Self {
                linear: linear::shrunk(lanes),
                macaulay: engine::SHRUNK_MACAULAY,
                f4: engine::F4,
                handover: engine::SHRUNK_HANDOVER,
                portfolio: engine::shrunk_portfolio(lanes),
                fglm: engine::shrunk_fglm(lanes),
                mmm: mmm::shrunk(linear::shrunk(lanes)),
                krylov: mmm::SHRUNK_KRYLOV,
                modular: modular::shrunk(linear::shrunk(lanes)),
                solve: solve::shrunk(lanes),
                sample_growth: 2,
                few_variables: 0,
                low_degree: 4,
            },
        }
    }
}
