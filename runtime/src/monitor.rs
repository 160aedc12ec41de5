//! The inside of `Settings`: what a running computation asks whether it may go on.

use ark_std::{boxed::Box, vec::Vec};

use crate::{
    CancelToken, InstructionSet, Limit, MatrixReport, Phase, Progress, Random, Seed, Settings, Statistics, parallel,
};

/// The units of work, each about a nanosecond or more, between two looks at the clock.
const WORK_PER_CHECK: u64 = 1 << 16;

/// A computation was stopped by its settings.
#[derive(Clone, Debug)]
pub struct Interrupted {
    /// What stopped it.
    pub limit: Limit,
    /// The work done until then.
    pub statistics: Box<Statistics>,
}

/// The errors of a computation, of which an interruption is one.
pub trait Interruptible: From<Interrupted> {
    /// The limit, if this is an interruption.
    fn limit(&self) -> Option<Limit>;
}

type Result<T, E = Interrupted> = core::result::Result<T, E>;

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
    /// The work at which to look at the limits again.
    next_check: u64,
}

impl Monitor {
    /// Runs a computation. Its timeout starts here, and its observer hears of the end.
    pub fn run<T, E: Interruptible>(
        settings: &Settings,
        computation: impl FnOnce(&mut Self) -> Result<T, E>,
    ) -> Result<T, E> {
        let mut monitor = Self::start(settings);
        let result = monitor.check().map_err(E::from).and_then(|()| computation(&mut monitor));
        monitor.finish();
        result
    }

    /// Tells the observer that the computation has ended.
    pub fn finish(&self) {
        if let Some(observer) = &self.settings.observer {
            observer.finished(&self.statistics);
        }
    }

    /// Starts a computation that outlives one call. Its timeout starts here.
    pub fn start(settings: &Settings) -> Self {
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
            next_check: 0,
        }
    }

    /// A monitor for one of several parts that run side by side, each on one thread and a share of the memory.
    /// The caller merges its statistics back.
    pub fn fork(&self, parts: usize) -> Self {
        let max_memory = self.settings.max_memory.map(|bytes| bytes.saturating_sub(self.besides) / parts.max(1));
        let max_work = self.settings.max_work.map(|work| work.saturating_sub(self.statistics.work));
        Self::start(&Settings { threads: Some(1), max_memory, max_work, ..self.settings.clone() })
    }

    /// Works on some parts side by side, each under a [`fork`](Self::fork), and takes in their statistics.
    pub fn side_by_side<P: Send, T: Send, E: Interruptible + Send>(
        &mut self,
        parts: Vec<P>,
        work: impl Fn(P, &mut Self) -> Result<T, E> + Sync,
    ) -> Result<Vec<T>, E> {
        let count = parts.len();
        let mut workers: Vec<_> = parts.into_iter().map(|part| (Some(part), self.fork(count), None)).collect();
        parallel::each(&mut workers, |(part, monitor, result)| *result = part.take().map(|part| work(part, monitor)));
        workers.iter().for_each(|(_, worker, _)| self.statistics.merge(&worker.statistics));
        self.check()?;
        // A limit reports the work of the whole.
        let own = |error: E| error.limit().map_or(error, |limit| self.interrupted(limit).into());
        workers.into_iter().filter_map(|(_, _, result)| result).collect::<Result<_, E>>().map_err(own)
    }

    /// Fails once the deadline has passed, the token is cancelled or the work is spent.
    pub fn check(&self) -> Result<()> {
        if self.settings.cancel.as_ref().is_some_and(CancelToken::is_cancelled) {
            return Err(self.interrupted(Limit::Cancelled));
        }
        if self.settings.max_work.is_some_and(|work| self.statistics.work > work) {
            return Err(self.interrupted(Limit::Work));
        }
        #[cfg(feature = "std")]
        if self.settings.deadline.is_some_and(|deadline| std::time::Instant::now() >= deadline) {
            return Err(self.interrupted(Limit::Time));
        }
        Ok(())
    }

    /// Counts some work, and [checks](Self::check) once enough has been done. It is for inner loops.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<()> {
        self.statistics.work = self.statistics.work.saturating_add(work as u64);
        if self.statistics.work < self.next_check {
            return Ok(());
        }
        // A limit on work is met by the very tick that passes it, so that where it stops never depends on threads.
        let limit = self.settings.max_work.unwrap_or(u64::MAX);
        self.next_check = self.statistics.work.saturating_add(WORK_PER_CHECK).min(limit.saturating_add(1));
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
        self.progress = Progress { phase, degree, pairs, rows: 0, columns: 0, ..self.progress };
        self.statistics.max_degree = self.statistics.max_degree.max(degree);
        self.report()
    }

    /// Takes in a matrix of GVW or F4 that has been reduced.
    pub fn matrix_done(&mut self, matrix: &MatrixReport) {
        if matrix.new_leads > 0 {
            self.statistics.solving_degree = self.statistics.solving_degree.max(matrix.degree);
        }
        if matrix.falls > 0 && self.statistics.first_fall_degree == 0 {
            self.statistics.first_fall_degree = matrix.degree;
        }
        if let Some(observer) = &self.settings.observer {
            observer.matrix(matrix);
        }
    }

    /// Runs a part of the work, and interrupts it once the count of all work passes a bound. Whether that was the cause
    /// shows in that [`check`](Self::check) then passes.
    pub fn until<T>(&mut self, work: u64, part: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.settings.max_work;
        self.settings.max_work = Some(outer.map_or(work, |outer| outer.min(work)));
        self.next_check = self.next_check.min(work.saturating_add(1));
        let result = part(self);
        self.settings.max_work = outer;
        result
    }

    /// Shows the progress to the observer, and then checks, since the observer may cancel.
    pub fn report(&self) -> Result<()> {
        if let Some(observer) = &self.settings.observer {
            observer.progress(&self.progress);
        }
        self.check()
    }

    fn interrupted(&self, limit: Limit) -> Interrupted {
        Interrupted { limit, statistics: Box::new(self.statistics) }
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

    /// A generator for choices that can cost time and never change a result. The others draw from a [`Seed`] of their input.
    pub fn random(&self, stream: u64) -> Random {
        Seed::of(&stream).random(self)
    }

    pub(crate) fn seed(&self) -> u64 {
        self.settings.seed
    }
}
