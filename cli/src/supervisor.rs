//! Watches a run: it shows the progress, gathers the statistics, and enforces the timeout, Ctrl-C and the memory.

use std::io::{self, IsTerminal};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use indicatif::{ProgressBar, ProgressStyle};
use sigbasis::{CancelToken, Limit, Observer, Progress, Settings, Statistics};

use crate::arguments::{Options, StatsFormat};
use crate::failure::{Failure, tell};
use crate::{memory, report, signals};

/// A shorter run shows no progress.
const QUIET: Duration = Duration::from_secs(1);

/// The time between two drawings of the progress.
const REDRAW: Duration = Duration::from_millis(125);

/// How long a run has to stop by itself. One that waits for a pipe never does.
const GRACE: Duration = Duration::from_millis(700);

/// The bytes that a run is taken to fill in a millisecond, at the most. It sets how soon to look at the memory again.
const FASTEST_GROWTH: usize = 8 << 20;

pub struct Supervisor {
    start: Instant,
    deadline: Option<Instant>,
    cancel: CancelToken,
    /// The format of the statistics, and the thread count to print in them.
    stats: Option<(StatsFormat, usize)>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    progress: Option<Progress>,
    statistics: Statistics,
    bar: Option<ProgressBar>,
    hidden: bool,
    draft: Option<PathBuf>,
    finished: bool,
}

impl Supervisor {
    pub fn start(options: &Options) -> Arc<Self> {
        let start = Instant::now();
        let supervisor = Arc::new(Self {
            start,
            deadline: options.timeout.and_then(|timeout| start.checked_add(timeout)),
            cancel: CancelToken::new(),
            stats: options.stats.map(|format| (format, options.threads())),
            state: Mutex::default(),
        });
        let (this, _inherited) = (supervisor.clone(), signals::hold());
        // This fails if the parent had the signal ignored, and then it should stay so.
        let _ = ctrlc::try_set_handler(move || {
            this.cancel.cancel();
            this.abort_after(Duration::ZERO, Limit::Cancelled);
        });
        if let Some(timeout) = options.timeout {
            supervisor.spawn(move |this| this.abort_after(timeout, Limit::Time));
        }
        if io::stderr().is_terminal() {
            supervisor.spawn(Self::show_progress);
        }
        supervisor
    }

    /// Starts a thread that watches. If the system refuses it, the computation still heeds its own limits.
    fn spawn(self: &Arc<Self>, watch: impl FnOnce(&Self) + Send + 'static) {
        let (this, _inherited) = (self.clone(), signals::hold());
        let _ = thread::Builder::new().spawn(move || watch(&this));
    }

    /// Ends the process once its resident size passes a ceiling, whatever the computation itself has counted.
    pub fn stop_at_resident_size(self: &Arc<Self>, ceiling: Option<usize>) {
        let Some(ceiling) = ceiling else { return };
        self.spawn(move |this| {
            while let Some(resident) = memory::resident() {
                let Some(left) = ceiling.checked_sub(resident) else { return this.abort(Limit::Memory) };
                thread::sleep(Duration::from_millis((left / FASTEST_GROWTH).clamp(2, 250) as u64));
            }
        });
    }

    /// The settings under which computations report here, and stop when they should.
    pub fn settings(self: &Arc<Self>) -> Settings {
        let settings = Settings::new().cancel_token(self.cancel.clone()).observer(self.clone());
        match self.deadline {
            Some(deadline) => settings.deadline(deadline),
            None => settings,
        }
    }

    pub fn limit_reached(&self) -> Option<Limit> {
        let late = self.deadline.is_some_and(|deadline| Instant::now() >= deadline);
        self.cancel.is_cancelled().then_some(Limit::Cancelled).or(late.then_some(Limit::Time))
    }

    /// Clears the progress for good, so that the terminal is free for other text.
    pub fn hide_progress(&self) {
        self.state().hide();
    }

    /// Names a file that must not be left behind.
    pub fn remove_on_abort(&self, draft: Option<&Path>) {
        self.state().draft = draft.map(Path::to_owned);
    }

    /// Takes a short step that no abort may cut in two.
    pub fn without_abort<T>(&self, step: impl FnOnce() -> T) -> T {
        let _state = self.state();
        step()
    }

    /// Reports how the run ended, and returns its exit status.
    pub fn finish(&self, outcome: Result<(), Failure>) -> u8 {
        self.conclude(&mut self.state(), outcome)
    }

    fn conclude(&self, state: &mut State, outcome: Result<(), Failure>) -> u8 {
        state.finished = true;
        state.hide();
        let status = outcome.inspect_err(Failure::report).map_or_else(|failure| failure.status(), |()| 0);
        if let Some((format, threads)) = self.stats.filter(|_| status != 2) {
            tell(report::statistics(format, &state.statistics, self.start.elapsed(), threads));
        }
        status
    }

    /// Ends the process, unless the run has stopped by itself within the grace period.
    fn abort_after(&self, wait: Duration, limit: Limit) {
        thread::sleep(wait.saturating_add(GRACE));
        self.abort(limit);
    }

    fn abort(&self, limit: Limit) {
        let mut state = self.state();
        if !state.finished {
            // The draft is gone already if it has just replaced the output.
            let _ = state.draft.as_ref().map(std::fs::remove_file);
            std::process::exit(self.conclude(&mut state, Err(limit.into())).into());
        }
    }

    fn show_progress(&self) {
        thread::sleep(QUIET);
        let style = ProgressStyle::with_template("{spinner} {wide_msg}").expect("the template is valid");
        loop {
            match &mut *self.state() {
                State { hidden: true, .. } => return,
                State { progress: Some(progress), bar, .. } => {
                    let bar = bar.get_or_insert_with(|| ProgressBar::new_spinner().with_style(style.clone()));
                    bar.set_message(report::progress(progress, self.start.elapsed()));
                    bar.tick();
                }
                // Nothing is computed yet, and someone may be typing the input.
                State { progress: None, .. } => {}
            }
            thread::sleep(REDRAW);
        }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl State {
    fn hide(&mut self) {
        self.hidden = true;
        if let Some(bar) = self.bar.take() {
            bar.finish_and_clear();
        }
    }
}

impl Observer for Supervisor {
    fn progress(&self, progress: &Progress) {
        // Another thread's news is as good, so no worker waits here.
        if let Ok(mut state) = self.state.try_lock() {
            state.progress = Some(*progress);
        }
    }

    fn finished(&self, statistics: &Statistics) {
        self.state().statistics.merge(statistics);
    }
}
