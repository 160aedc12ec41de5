use ark_std::sync::Arc;
use core::fmt;
use core::sync::atomic::{AtomicBool, Ordering};
#[cfg(feature = "std")]
use std::time::{Duration, Instant};

use crate::{InstructionSet, Observer};

/// What every long computation takes: its limits, threads, seed and observer. The default sets no limit.
///
/// ```
/// use sigbasis::{CancelToken, prelude::*};
///
/// let cancel = CancelToken::new();
/// let settings = Settings::new().threads(1).max_memory(2 << 30).cancel_token(cancel.clone());
/// cancel.cancel(); // from any thread: computations with these settings return `Error::Interrupted`
/// ```
#[derive(Clone, Default)]
#[must_use]
#[non_exhaustive]
pub struct Settings {
    pub(crate) threads: Option<usize>,
    #[cfg(feature = "std")]
    pub(crate) deadline: Option<Instant>,
    #[cfg(feature = "std")]
    pub(crate) timeout: Option<Duration>,
    pub(crate) cancel: Option<CancelToken>,
    pub(crate) max_memory: Option<usize>,
    pub(crate) max_work: Option<u64>,
    pub(crate) seed: u64,
    pub(crate) exact: bool,
    pub(crate) observer: Option<Arc<dyn Observer>>,
    pub(crate) instruction_set: Option<InstructionSet>,
    pub(crate) shrunk: Option<usize>,
}

impl Settings {
    /// No limits, all the threads of the caller's rayon pool, and no observer.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses at most this many threads of the caller's rayon pool. The result does not depend on it.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Stops every computation at this instant.
    #[cfg(feature = "std")]
    pub fn deadline(self, deadline: Instant) -> Self {
        Self { deadline: Some(deadline), ..self }
    }

    /// Stops each computation this long after it starts.
    #[cfg(feature = "std")]
    pub fn timeout(self, timeout: Duration) -> Self {
        Self { timeout: Some(timeout), ..self }
    }

    /// Stops once the token is cancelled.
    pub fn cancel_token(self, token: CancelToken) -> Self {
        Self { cancel: Some(token), ..self }
    }

    /// Stops before the computation's own tables and matrices pass this many bytes.
    pub fn max_memory(self, bytes: usize) -> Self {
        Self { max_memory: Some(bytes), ..self }
    }

    /// Stops each computation after about this much [work](crate::Statistics::work). Unlike a timeout, it stops the same
    /// computation at the same place on any machine.
    pub fn max_work(self, work: u64) -> Self {
        Self { max_work: Some(work), ..self }
    }

    /// Mixes this number into the seed that random steps hash from their input.
    pub fn seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Whether to avoid every step that is only probably right: random combinations, and primes for the rationals.
    pub fn exact(self, exact: bool) -> Self {
        Self { exact, ..self }
    }

    /// Reports progress and statistics to an observer.
    pub fn observer(self, observer: Arc<dyn Observer>) -> Self {
        Self { observer: Some(observer), ..self }
    }

    /// Runs the kernels on this instruction set in place of the best one.
    pub fn instruction_set(self, instruction_set: InstructionSet) -> Self {
        Self { instruction_set: Some(instruction_set), ..self }
    }

    /// For tests: blocks of this many lanes and no thresholds, so that small systems reach the code for large ones.
    #[doc(hidden)]
    pub fn shrunk(self, lanes: usize) -> Self {
        Self { shrunk: Some(lanes.max(1)), ..self }
    }
}

impl fmt::Debug for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut settings = f.debug_struct("Settings");
        #[cfg(feature = "std")]
        settings.field("deadline", &self.deadline).field("timeout", &self.timeout);
        settings
            .field("threads", &self.threads)
            .field("max_memory", &self.max_memory)
            .field("max_work", &self.max_work);
        settings.field("seed", &self.seed).field("exact", &self.exact).finish_non_exhaustive()
    }
}

/// A flag that stops computations from another thread or a signal handler. Its clones share the flag.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Stops the computations that hold this token, now and later.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
