//! The inside of `Settings`: what a running computation asks whether it may go on.

use ark_std::{boxed::Box, vec::Vec};

use super::parallel;
use crate::{CancelToken, Error, Limit, Phase, Progress, Random, Result, Settings, Statistics, kernel::InstructionSet};

/// The units of work, each about a nanosecond or more, between two looks at the clock.
const WORK_PER_CHECK: usize = 1 << 16;

/// One running computation: it enforces the settings, and gathers the statistics.
#[derive(Debug)]
pub struct Monitor {
    settings: Settings,
    /// The counts so far.
    pub statistics: Statistics,
    /// What the observer sees at the next [`report`](Self::report).
    pub progress: Progress,
    /// The bytes that the part in hand holds, and those that its callers hold besides.
    held: usize,
    besides: usize,
    work: usize,
}

impl Monitor {
    /// Runs a computation. Its timeout starts here, and its observer hears of the end.
    pub fn run<T>(settings: &Settings, computation: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        let mut monitor = Self::start(settings);
        let result = monitor.check().and_then(|()| computation(&mut monitor));
        if let Some(observer) = &settings.observer {
            observer.finished(&monitor.statistics);
        }
        result
    }

    fn start(settings: &Settings) -> Self {
        #[cfg(feature = "std")]
        let settings = &{
            let end = settings.timeout.and_then(|timeout| std::time::Instant::now().checked_add(timeout));
            Settings { deadline: end.into_iter().chain(settings.deadline).min(), timeout: None, ..settings.clone() }
        };
        Self {
            settings: settings.clone(),
            statistics: Statistics::default(),
            progress: Progress::default(),
            held: 0,
            besides: 0,
            work: 0,
        }
    }

    /// A monitor for one of several parts that run side by side, each on one thread and a share of the memory.
    /// The caller merges its statistics back.
    pub fn fork(&self, parts: usize) -> Self {
        let max_memory = self.settings.max_memory.map(|bytes| bytes.saturating_sub(self.besides) / parts.max(1));
        Self::start(&Settings { threads: Some(1), max_memory, ..self.settings.clone() })
    }

    /// Works on some parts side by side, each under a [`fork`](Self::fork), and takes in their statistics.
    pub fn side_by_side<P: Send, T: Send>(
        &mut self,
        parts: Vec<P>,
        work: impl Fn(P, &mut Self) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        let count = parts.len();
        let mut workers: Vec<_> = parts.into_iter().map(|part| (Some(part), self.fork(count), None)).collect();
        parallel::each(&mut workers, |(part, monitor, result)| *result = part.take().map(|part| work(part, monitor)));
        workers.iter().for_each(|(_, worker, _)| self.statistics.merge(&worker.statistics));
        self.check()?;
        // A limit reports the work of the whole.
        let own = |error| if let Error::Interrupted { limit, .. } = error { self.interrupted(limit) } else { error };
        workers.into_iter().filter_map(|(_, _, result)| result).collect::<Result<_>>().map_err(own)
    }

    /// Fails once the deadline has passed or the token is cancelled.
    pub fn check(&self) -> Result<()> {
        if self.settings.cancel.as_ref().is_some_and(CancelToken::is_cancelled) {
            return Err(self.interrupted(Limit::Cancelled));
        }
        #[cfg(feature = "std")]
        if self.settings.deadline.is_some_and(|deadline| std::time::Instant::now() >= deadline) {
            return Err(self.interrupted(Limit::Time));
        }
        Ok(())
    }

    /// [`check`](Self::check) for inner loops: it looks only after enough work.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work < WORK_PER_CHECK {
            return Ok(());
        }
        self.work = 0;
        self.check()
    }

    /// Notes that the part in hand holds, or is about to hold, this many bytes. Fails past the budget.
    pub fn hold(&mut self, bytes: usize) -> Result<()> {
        let all = self.besides.saturating_add(bytes);
        if self.settings.max_memory.is_some_and(|budget| all > budget) {
            return Err(self.interrupted(Limit::Memory));
        }
        (self.held, self.progress.memory) = (bytes, all);
        self.statistics.max_memory = self.statistics.max_memory.max(all as u64);
        Ok(())
    }

    /// The bytes of the last [`hold`](Self::hold).
    pub fn held(&self) -> usize {
        self.held
    }

    /// Runs a part of the work while the caller holds some bytes, which count on top of the part's own.
    pub fn holding<T>(&mut self, bytes: usize, part: impl FnOnce(&mut Self) -> T) -> T {
        let before = (self.held, self.besides);
        (self.held, self.besides) = (0, self.besides.saturating_add(bytes));
        let result = part(self);
        (self.held, self.besides) = before;
        result
    }

    /// Starts a step of some phase, at a degree and with some pairs left.
    pub fn step(&mut self, phase: Phase, degree: u64, pairs: usize) -> Result<()> {
        self.progress = Progress { phase, degree, pairs, ..self.progress };
        self.statistics.max_degree = self.statistics.max_degree.max(degree);
        self.report()
    }

    /// Shows the progress to the observer, and then checks, since the observer may cancel.
    pub fn report(&self) -> Result<()> {
        if let Some(observer) = &self.settings.observer {
            observer.progress(&self.progress);
        }
        self.check()
    }

    fn interrupted(&self, limit: Limit) -> Error {
        Error::Interrupted { limit, statistics: Box::new(self.statistics) }
    }

    /// The threads to use, at least 1.
    pub fn threads(&self) -> usize {
        match self.settings.threads {
            Some(0 | 1) => 1,
            limit => parallel::pool_size().min(limit.unwrap_or(usize::MAX)),
        }
    }

    /// Whether steps that are only probably right are forbidden.
    pub fn is_exact(&self) -> bool {
        self.settings.exact
    }

    /// The instruction set for the kernels.
    pub fn instruction_set(&self) -> InstructionSet {
        self.settings.instruction_set.unwrap_or_else(InstructionSet::best)
    }

    /// The lanes of a block, if a test has shrunk them.
    pub fn shrunk(&self) -> Option<usize> {
        self.settings.shrunk
    }

    /// A generator seeded by the settings and by a digest of the input.
    pub fn random(&self, digest: u64) -> Random {
        Random::new(crate::hash::digest(&(self.settings.seed, digest)))
    }
}
