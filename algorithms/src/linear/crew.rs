//! Threads that take jobs from a leader while it works on, each into a state of its own.
//!
//! They poll for the length of one [`Crew::run`], since waking a thread takes longer than most jobs. The leader takes jobs
//! too, so it never waits for a thread that the pool has not started.

use ark_std::{collections::VecDeque, vec::Vec};
use core::sync::atomic::{AtomicBool, AtomicUsize, Ordering};

#[cfg(feature = "parallel")]
struct Lock<T>(std::sync::Mutex<T>);

#[cfg(not(feature = "parallel"))]
struct Lock<T>(core::cell::RefCell<T>);

impl<T> Lock<T> {
    #[cfg(feature = "parallel")]
    fn with<U>(&self, work: impl FnOnce(&mut T) -> U) -> U {
        use std::sync::TryLockError;
        loop {
            match self.0.try_lock() {
                Ok(mut guard) => return work(&mut guard),
                // The panic of the other thread ends the run.
                Err(TryLockError::Poisoned(poisoned)) => return work(&mut poisoned.into_inner()),
                Err(TryLockError::WouldBlock) => pause(),
            }
        }
    }

    #[cfg(not(feature = "parallel"))]
    fn with<U>(&self, work: impl FnOnce(&mut T) -> U) -> U {
        work(&mut self.0.borrow_mut())
    }
}

/// Waits a moment, and lets other threads have the core.
#[cfg(feature = "parallel")]
fn pause() {
    (0..64).for_each(|_| core::hint::spin_loop());
    std::thread::yield_now();
}

pub struct Crew<J, S> {
    jobs: Lock<VecDeque<J>>,
    /// Their number, so that polling takes no lock.
    waiting: AtomicUsize,
    /// A thread holds its state's lock from before it takes a job until it has done it.
    states: Vec<Lock<S>>,
    dismissed: AtomicBool,
}

impl<J: Send, S: Send + Default> Crew<J, S> {
    pub fn new(size: usize) -> Self {
        let (jobs, states) = (Lock(VecDeque::new().into()), (0..size).map(|_| Lock(S::default().into())).collect());
        Self { jobs, waiting: AtomicUsize::new(0), states, dismissed: AtomicBool::new(false) }
    }

    pub fn size(&self) -> usize {
        self.states.len()
    }

    pub fn offer(&self, job: J) {
        self.jobs.with(|jobs| {
            jobs.push_back(job);
            self.waiting.store(jobs.len(), Ordering::Relaxed);
        });
    }

    pub fn take(&self) -> Option<J> {
        self.jobs.with(|jobs| {
            self.waiting.store(jobs.len().saturating_sub(1), Ordering::Relaxed);
            jobs.pop_front()
        })
    }

    /// Visits each state. If no job waits, all that were offered are then done.
    pub fn visit(&self, visit: &mut dyn FnMut(&mut S)) {
        self.states.iter().for_each(|state| state.with(&mut *visit));
    }

    /// Runs the leader on this thread, and the crew on the pool for as long.
    pub fn run(&self, work: &(dyn Fn(&mut S, J) + Sync), leader: &mut dyn FnMut()) {
        struct Dismissal<'a>(&'a AtomicBool);

        impl Drop for Dismissal<'_> {
            fn drop(&mut self) {
                self.0.store(true, Ordering::Relaxed);
            }
        }

        self.dismissed.store(false, Ordering::Relaxed);
        let mut lead = || {
            let _also_on_a_panic = Dismissal(&self.dismissed);
            leader();
        };
        #[cfg(feature = "parallel")]
        if !self.states.is_empty() {
            return rayon::in_place_scope(|scope| {
                self.states.iter().for_each(|state| scope.spawn(|_| self.serve(state, work)));
                lead();
            });
        }
        let _ = work;
        lead();
    }

    #[cfg(feature = "parallel")]
    fn serve(&self, state: &Lock<S>, work: &dyn Fn(&mut S, J)) {
        while !self.dismissed.load(Ordering::Relaxed) {
            if self.waiting.load(Ordering::Relaxed) == 0 {
                pause();
            } else {
                state.with(|state| self.take().into_iter().for_each(|job| work(state, job)));
            }
        }
    }
}
