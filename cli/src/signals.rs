//! The signals that end the process, other than Ctrl-C. Only Unix has them.
//!
//! Every other thread starts while the main one [holds](hold) them, and so holds them for good. Whenever the main thread
//! holds them too, they wait.

#[cfg(unix)]
use nix::sys::signal::{SigSet, SigmaskHow, Signal::*};

/// While this lives, the signals do not reach this thread.
#[must_use]
pub struct Held {
    #[cfg(unix)]
    before: Option<SigSet>,
}

pub fn hold() -> Held {
    Held {
        #[cfg(unix)]
        before: SigSet::from_iter([SIGHUP, SIGQUIT, SIGTERM, SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGXFSZ])
            .thread_swap_mask(SigmaskHow::SIG_BLOCK)
            .ok(),
    }
}

impl Drop for Held {
    fn drop(&mut self) {
        #[cfg(unix)]
        let _ = self.before.map(|mask| mask.thread_set_mask());
    }
}

/// Rust reports a failed allocation and then aborts. This turns the abort into an exit with a status.
///
/// An abort after a panic is a bug, and stays an abort.
pub fn exit_when_allocation_fails(status: u8) {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicBool, Ordering};

    let no_panic = Arc::new(AtomicBool::new(true));
    // Without the handler the abort stays as it is.
    let _ =
        signal_hook::flag::register_conditional_shutdown(signal_hook::consts::SIGABRT, status.into(), no_panic.clone());
    let report = std::panic::take_hook();
    std::panic::set_hook(Box::new(move |panic| {
        no_panic.store(false, Ordering::SeqCst);
        report(panic);
    }));
}
