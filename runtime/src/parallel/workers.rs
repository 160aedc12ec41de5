//! A queue of short jobs, which threads of the pool do while their leader works on.

use std::collections::VecDeque;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Mutex, MutexGuard, TryLockError};

use super::helpers::{Helpers, PATIENCE, pause, with_helpers};

/// Workers that take jobs `J` from a leader, each into a state `S` of its own.
///
/// The leader takes jobs too, so it never waits for a worker that has not started. A worker that finds no job for a
/// while goes back to the pool, and the next job calls it again. So it cannot block a thread whose own job it has
/// interrupted, as happens when a job calls rayon.
pub struct Workers<J, S> {
    jobs: Mutex<VecDeque<J>>,
    /// The number of jobs, so that polling takes no lock.
    queued: AtomicUsize,
    /// A worker holds its state's lock from before it takes a job until it has done it.
    states: Vec<Mutex<S>>,
    /// The states that no worker is using, by position.
    vacant: Mutex<Vec<usize>>,
    /// The workers that have been called and have not left.
    called: AtomicUsize,
    helpers: Mutex<Option<Helpers>>,
    dismissed: AtomicBool,
}

impl<J: Send, S: Send + Default> Workers<J, S> {
    /// So many workers, each with the default state.
    pub fn new(count: usize) -> Self {
        Self {
            jobs: Mutex::default(),
            queued: AtomicUsize::new(0),
            states: (0..count).map(|_| Mutex::default()).collect(),
            vacant: Mutex::new((0..count).collect()),
            called: AtomicUsize::new(0),
            helpers: Mutex::new(None),
            dismissed: AtomicBool::new(false),
        }
    }

    /// The number of workers.
    pub fn count(&self) -> usize {
        self.states.len()
    }

    /// Queues a job.
    pub fn offer(&self, job: J) {
        let mut jobs = spin_lock(&self.jobs);
        jobs.push_back(job);
        self.queued.store(jobs.len(), Relaxed);
        drop(jobs);
        if self.called.load(Relaxed) < self.count()
            && let Some(helpers) = &*spin_lock(&self.helpers)
        {
            self.called.fetch_add(1, Relaxed);
            helpers.call();
        }
    }

    /// Takes the oldest job from the queue.
    pub fn take(&self) -> Option<J> {
        let mut jobs = spin_lock(&self.jobs);
        let job = jobs.pop_front();
        self.queued.store(jobs.len(), Relaxed);
        job
    }

    /// Visits each state. If the queue is empty, all jobs that were offered are then done.
    pub fn visit(&self, visit: &mut dyn FnMut(&mut S)) {
        self.states.iter().for_each(|state| visit(&mut spin_lock(state)));
    }

    /// Runs the leader on this thread. Meanwhile the workers do the jobs that it offers.
    pub fn run(&self, work: &(dyn Fn(&mut S, J) + Sync), leader: &mut dyn FnMut()) {
        if self.states.is_empty() {
            return leader();
        }
        self.called.store(0, Relaxed);
        self.dismissed.store(false, Relaxed);
        with_helpers(&|_| self.serve(work), &mut |helpers| {
            *spin_lock(&self.helpers) = Some(helpers.clone());
            leader();
            self.dismissed.store(true, Relaxed);
        });
    }

    /// The life of a worker on a thread of the pool.
    fn serve(&self, work: &dyn Fn(&mut S, J)) {
        let Some(position) = spin_lock(&self.vacant).pop() else { return };
        let mut idle = 0;
        while idle < PATIENCE && !self.dismissed.load(Relaxed) {
            if self.queued.load(Relaxed) > 0
                && let Some(mut state) = try_lock(&self.states[position])
                && let Some(job) = self.take()
            {
                work(&mut state, job);
                idle = 0;
            } else {
                pause();
                idle += 1;
            }
        }
        let mut vacant = spin_lock(&self.vacant);
        vacant.push(position);
        self.called.fetch_sub(1, Relaxed);
    }
}

/// Poison is ignored, since the panic behind it reaches the leader.
fn try_lock<T>(mutex: &Mutex<T>) -> Option<MutexGuard<'_, T>> {
    match mutex.try_lock() {
        Ok(guard) => Some(guard),
        Err(TryLockError::Poisoned(poisoned)) => Some(poisoned.into_inner()),
        Err(TryLockError::WouldBlock) => None,
    }
}

/// Locks without going to sleep: no lock is held for longer than one job.
fn spin_lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    loop {
        match try_lock(mutex) {
            Some(guard) => return guard,
            None => pause(),
        }
    }
}
