//! A computation that is given up unless it is cheap.

use ark_std::sync::Arc;

use sigbasis_algebra::Result;
use sigbasis_runtime::{CancelToken, Monitor, Observer, Progress, Settings};

/// The result of a computation, unless it needs more than this work or passes a limit of size.
pub fn within_work<T>(
    work: u64,
    monitor: &mut Monitor,
    computation: impl FnOnce(&mut Monitor) -> Result<T>,
) -> Result<Option<T>> {
    let cancel = CancelToken::new();
    let settings = Settings::new()
        .threads(monitor.threads())
        .exact(monitor.is_exact())
        .instruction_set(monitor.instruction_set())
        .seed(monitor.random(0).word())
        .max_work(work)
        .cancel_token(cancel.clone())
        .observer(Arc::new(Relay { caller: monitor.fork(1), cancel }));
    let result = Monitor::run(&settings, |own| {
        let result = computation(own);
        monitor.statistics.merge(&own.statistics);
        result
    });
    monitor.check()?;
    match result {
        Err(error) if error.is_limit() => Ok(None),
        result => result.map(Some),
    }
}

/// Passes each step on to the caller's observer and limits.
struct Relay {
    caller: Monitor,
    cancel: CancelToken,
}

impl Observer for Relay {
    fn progress(&self, progress: &Progress) {
        let mut caller = self.caller.fork(1);
        caller.progress = *progress;
        if caller.hold(progress.memory).and_then(|()| caller.report()).is_err() {
            self.cancel.cancel();
        }
    }
}
