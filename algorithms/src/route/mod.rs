//! Every choice of method, and every threshold.
//!
//! [`basis`] is the way from generators to their basis. It [shrinks](shrink) the problem, and enters some
//! [plans](plans) in a [portfolio](portfolio). Each is a [contender](contender) of one to three [stages](stage), and a
//! stage calls `step` on a run of GVW or F4.

mod basis;
mod contender;
pub mod fglm;
mod handover;
pub mod mmm;
mod normal_forms;
mod order;
mod plans;
mod portfolio;
mod series;
mod shrink;
mod stage;
mod tuning;

use ark_std::vec::Vec;

pub use basis::{Request, Start, basis, by_favourite, whole_basis};
pub use normal_forms::normal_forms;
pub use order::change_order;
pub use series::{DrivenF4Task, DrivenGvwTask};
use sigbasis_algebra::{Field, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Seed};
use sigbasis_signatures::internals::Target;
pub use tuning::Tuning;

use crate::macaulay::{Inputs, Results, Task};
use crate::modular;

/// Interreduced elements.
pub struct Computed<E> {
    pub elements: Vec<E>,
    /// Whether a bound on the degree may have left work undone.
    pub truncated: bool,
}

/// Runs a task of the engine: in the field itself, or through its images.
pub fn run<F: Field, O: MonomialOrder, N: Vars>(
    field: &F,
    inputs: &Inputs<F, N>,
    target: &Target<O>,
    task: &impl Task<O>,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    let (supports, tuning) = (inputs.supports(), Tuning::of(monitor).macaulay);
    run_job(field, inputs, &|store, monitor| supports.run(task, target, tuning, store, monitor), monitor)
}

fn run_job<F: Field, N: Vars>(
    field: &F,
    inputs: &Inputs<F, N>,
    job: &modular::Job<N>,
    monitor: &mut Monitor,
) -> Result<Results<F, N>> {
    let (seed, tuning) = (Seed::of(inputs.supports()), Tuning::of(monitor).modular);
    modular::compute(field, inputs.coefficients(), seed, job, tuning, monitor)
}
