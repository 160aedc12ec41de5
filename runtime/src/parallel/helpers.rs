//! Calls for help that lapse if the pool does not answer in time.
//!
//! A rayon scope ends only when all its tasks have run, however long they stand in the queue. Here the queue holds only
//! a weak reference to the task, and a thread that comes too late finds it gone.

use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

/// How often a thread [pauses](pause) for another before it gives way, since waking it again takes longer than most jobs.
pub const PATIENCE: usize = 256;

/// The way to call threads of the pool to a task, for as long as [`with_helpers`] runs.
#[derive(Clone)]
pub struct Helpers(Weak<dyn Fn(Helpers) + Send + Sync>);

impl Helpers {
    /// Asks one thread of the pool to run the task. It may never come.
    pub fn call(&self) {
        let helpers = self.clone();
        rayon::spawn(move || {
            if let Some(task) = helpers.0.upgrade() {
                task(helpers);
            }
        });
    }
}

/// Runs `lead` on this thread, and `help` on each thread that answers a call. It returns once `lead` and the helpers
/// that have started are done, and passes on a panic of any of them.
pub fn with_helpers(help: &(dyn Fn(&Helpers) + Sync), lead: &mut dyn FnMut(&Helpers)) {
    let panic = Mutex::new(None);
    let help = |helpers: Helpers| {
        if let Err(payload) = catch_unwind(AssertUnwindSafe(|| help(&helpers))) {
            *lock(&panic) = Some(payload);
        }
    };
    // The scope ends when the last strong reference to the task is dropped.
    scope_lock::lock_scope(|scope| {
        let task: Arc<dyn Fn(Helpers) + Send + Sync> = Arc::new(scope.fn_(&help));
        lead(&Helpers(Arc::downgrade(&task)));
        (0..PATIENCE).take_while(|_| Arc::strong_count(&task) > 1).for_each(|_| pause());
    });
    if let Some(payload) = lock(&panic).take() {
        resume_unwind(payload);
    }
}

/// Poison is ignored, since the panic behind it reaches the caller of [`with_helpers`].
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Waits a moment, and lets other threads have the core.
pub fn pause() {
    (0..64).for_each(|_| core::hint::spin_loop());
    std::thread::yield_now();
}
