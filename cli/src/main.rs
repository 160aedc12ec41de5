//! The `sigbasis` command: a thin layer over `sigbasis-dynamic`.

mod arguments;
mod failure;
mod input;
mod jobs;
mod output;
mod report;
mod shard;
mod supervisor;
mod values;

use std::process::ExitCode;
use std::sync::Arc;

use arguments::{Arguments, Options};
use failure::Failure;
use input::Input;
use jobs::Job;
use output::Output;
use supervisor::Supervisor;

/// A thread's stack. A monomial in a thousand variables takes kilobytes of it.
const STACK_BYTES: usize = 16 << 20;

fn main() -> ExitCode {
    let arguments = Arguments::read();
    let supervisor = Supervisor::start(&arguments.options);
    let outcome = run(&arguments, &supervisor);
    supervisor.finish(outcome).into()
}

fn run(Arguments { command, options }: &Arguments, supervisor: &Arc<Supervisor>) -> Result<(), Failure> {
    command.check()?;
    options.check()?;
    let output = Output::new(options.output.as_deref(), command.shard(), supervisor)?;
    let mut settings = supervisor.settings().exact(options.exact).threads(start_threads(options)?);
    if let Some(bytes) = options.max_memory {
        settings = settings.max_memory(bytes);
    }
    let input = Input::open(command.file(), &settings)?;
    let ring = input.ring(options)?;
    Job { options, settings, input, ring, output }.run(command)
}

/// Makes this thread one of a pool, unless it is to work alone. Returns the number of threads.
fn start_threads(options: &Options) -> Result<usize, Failure> {
    let threads = options.threads();
    if threads > 1 {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).use_current_thread();
        pool.build_global().map_err(|error| Failure::Limit(format!("cannot start {threads} threads: {error}")))?;
    }
    Ok(threads)
}
