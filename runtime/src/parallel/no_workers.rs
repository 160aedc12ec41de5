//! The queue of jobs in a build without threads.

use ark_std::collections::VecDeque;
use core::{cell::RefCell, marker::PhantomData};

/// A queue with no workers: the leader takes every job itself.
pub struct Workers<J, S>(RefCell<VecDeque<J>>, PhantomData<S>);

impl<J: Send, S: Send + Default> Workers<J, S> {
    /// No workers, however many are asked for.
    pub fn new(_count: usize) -> Self {
        Self(RefCell::default(), PhantomData)
    }

    /// The number of workers.
    pub fn count(&self) -> usize {
        0
    }

    /// Queues a job.
    pub fn offer(&self, job: J) {
        self.0.borrow_mut().push_back(job);
    }

    /// Takes the oldest job from the queue.
    pub fn take(&self) -> Option<J> {
        self.0.borrow_mut().pop_front()
    }

    /// There is no state to visit.
    pub fn visit(&self, _visit: &mut dyn FnMut(&mut S)) {}

    /// Runs the leader.
    pub fn run(&self, _work: &(dyn Fn(&mut S, J) + Sync), leader: &mut dyn FnMut()) {
        leader();
    }
}
