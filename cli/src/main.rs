//! The `sigbasis` command: a thin layer over `sigbasis-dynamic`.

mod arguments;
mod draft;
mod eliminate;
mod failure;
mod input;
mod jobs;
mod memory;
mod output;
mod report;
mod roots;
mod shard;
mod signals;
mod solve;
mod supervisor;
mod values;

use std::process::ExitCode;
use std::sync::Arc;

use arguments::{Arguments, Command, Options};
use failure::Failure;
use input::Input;
use jobs::Job;
use memory::Room;
use output::Output;
use supervisor::Supervisor;

/// A thread's stack. A monomial in a thousand variables takes kilobytes of it.
const STACK_BYTES: usize = 16 << 20;

fn main() -> ExitCode {
    let arguments = match Arguments::read() {
        Ok(arguments) => arguments,
        Err(message) => return output::print_usage(&message).into(),
    };
    signals::exit_when_allocation_fails(failure::LIMIT_STATUS);
    let supervisor = Supervisor::start(&arguments.options);
    let outcome = run(&arguments, &supervisor);
    supervisor.finish(outcome).into()
}

fn run(Arguments { command, options }: &Arguments, supervisor: &Arc<Supervisor>) -> Result<(), Failure> {
    command.check(options)?;
    options.check()?;
    let output = Output::new(options.output.as_deref(), command.shard(), supervisor)?;
    let mut settings = supervisor.settings().exact(options.exact).seed(options.seed).threads(start_threads(options)?);

    let room = Room::now();
    supervisor.stop_at_resident_size(room.ceiling());
    if let Some(bytes) = options.max_memory.or(room.default_budget()) {
        settings = settings.max_memory(bytes);
    }
    let input = Input::open(command, options, &settings)?;
    let claim = command.claim().map(|path| input.open_second(path, options, &settings)).transpose()?;
    // The texts are in memory by now, and do not count.
    supervisor.stop_at_resident_size(options.max_memory.and_then(memory::ceiling_of_budget));

    let ring = match command {
        Command::Eliminate { variables, .. } => eliminate::ring(&input, variables, options)?,
        _ => input.ring(input.names(), options.order.clone(), options)?,
    };
    Job { options, settings, input, claim, ring, output }.run(command)
}

/// Makes this thread one of a pool, unless it is to work alone. Returns the number of threads.
fn start_threads(options: &Options) -> Result<usize, Failure> {
    let threads = options.threads();
    if threads > 1 {
        let _inherited = signals::hold();
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).use_current_thread();
        pool.build_global().map_err(|error| Failure::Limit(format!("cannot start {threads} threads: {error}")))?;
    }
    Ok(threads)
}
