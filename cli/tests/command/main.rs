//! The command, run as a user runs it.

mod jobs;
#[cfg(target_os = "linux")]
mod memory;
mod pasted;
mod process;
#[cfg(feature = "full")]
mod roots;

use std::io::Write;
use std::process::{Child, Command, Stdio};

/// How a run ended.
struct Run {
    status: i32,
    output: String,
    errors: String,
}

/// The command with these arguments, in the root of the workspace.
fn command(arguments: &str) -> Command {
    with_arguments(Command::new(env!("CARGO_BIN_EXE_sigbasis")), arguments)
}

/// The same under a resource limit, given as the arguments of `ulimit`. It dumps no core.
#[cfg(target_os = "linux")]
fn limited(limit: &str, arguments: &str) -> Command {
    let mut shell = Command::new("sh");
    shell
        .arg("-c")
        .arg(format!(r#"ulimit -c 0 && ulimit {limit} && exec "$0" "$@""#))
        .arg(env!("CARGO_BIN_EXE_sigbasis"));
    with_arguments(shell, arguments)
}

fn with_arguments(mut command: Command, arguments: &str) -> Command {
    command.args(arguments.split_whitespace()).current_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/.."));
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn start(command: &mut Command, input: &str) -> Child {
    let mut child = command.spawn().unwrap();
    // A command that refuses its arguments reads nothing.
    let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    child
}

fn wait(child: Child) -> Run {
    let ended = child.wait_with_output().unwrap();
    let [output, errors] = [ended.stdout, ended.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Run { status: ended.status.code().expect("ended by a signal"), output, errors }
}

fn run(arguments: &str, input: &str) -> Run {
    wait(start(&mut command(arguments), input))
}

impl Run {
    /// The output of a run that succeeded in silence.
    #[track_caller]
    fn result(self) -> String {
        assert_eq!((self.status, self.errors.as_str()), (0, ""));
        self.output
    }

    /// The items of the result, on one line.
    #[track_caller]
    fn items(self) -> String {
        self.result().lines().skip(2).collect::<Vec<_>>().join(" ")
    }

    #[track_caller]
    fn fails(self, status: i32, says: &str) {
        assert_eq!((self.status, self.output.as_str()), (status, ""), "{}", self.errors);
        assert!(self.errors.contains(says), "{}", self.errors);
    }
}
