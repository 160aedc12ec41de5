//! A computation that is given up unless it is cheap.

use sigbasis_algebra::Result;
use sigbasis_runtime::Monitor;

/// The result of a computation, unless it needs more than this work or passes a limit of size or memory.
pub fn within_work<T>(
    work: u64,
    monitor: &mut Monitor,
    computation: impl FnOnce(&mut Monitor) -> Result<T>,
) -> Result<Option<T>> {
    match monitor.until(monitor.statistics.work.saturating_add(work), computation) {
        // The caller's own limits on time and work still end the whole.
        Err(error) if error.is_limit() => Ok(monitor.check().map(|()| None)?),
        result => result.map(Some),
    }
}
