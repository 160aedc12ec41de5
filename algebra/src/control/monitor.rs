use ark_std::{boxed::Box, rand::SeedableRng};

use super::parallel;
use crate::{CancelToken, Error, Limit, Phase, Progress, Result, Settings, Statistics, kernel::InstructionSet};

/// The generator behind every random step.
pub type Random = ark_std::rand::rngs::StdRng;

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
    /// The bytes that the caller of the part in hand holds, for that part to count in.
    pub besides: usize,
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

    /// Notes that the computation holds, or is about to hold, this many bytes in all. Fails past the budget.
    pub fn hold(&mut self, bytes: usize) -> Result<()> {
        if self.settings.max_memory.is_some_and(|budget| bytes > budget) {
            return Err(self.interrupted(Limit::Memory));
        }
        self.progress.memory = bytes;
        self.statistics.max_memory = self.statistics.max_memory.max(bytes as u64);
        Ok(())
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
        Random::seed_from_u64(crate::hash::digest(&(self.settings.seed, digest)))
    }
}
