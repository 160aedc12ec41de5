//! Where the result goes: standard output, or a file that is replaced only once the result is whole.

use std::fmt;
use std::fs::{self, File};
use std::io::{self, ErrorKind, Write};
use std::path::{Path, PathBuf};

use crate::draft::Draft;
use crate::failure::{Failure, shown};
use crate::shard::Shard;
use crate::supervisor::Supervisor;

/// What stands for the share's number in the name of the file.
const PLACEHOLDER: &str = "{shard}";

/// Writes the result.
pub type Content<'a> = &'a mut dyn FnMut(&mut dyn fmt::Write) -> Result<(), Failure>;

pub struct Output<'a> {
    destination: Destination,
    name: String,
    supervisor: &'a Supervisor,
}

enum Destination {
    Stdout,
    /// A device, a pipe or an open descriptor, which cannot be replaced.
    Stream(PathBuf),
    File(PathBuf),
}

impl<'a> Output<'a> {
    /// Fails now, and not after the work, if the file cannot be written.
    pub fn new(path: Option<&Path>, shard: Option<Shard>, supervisor: &'a Supervisor) -> Result<Self, Failure> {
        let Some(path) = path.filter(|&path| path != Path::new("-")) else {
            return Ok(Self { destination: Destination::Stdout, name: "the result".into(), supervisor });
        };
        let path = path_of_share(path, shard)?;
        let name = shown(path.display());
        let destination = Destination::of(path).map_err(|error| failure(&name, &error))?;
        Ok(Self { destination, name, supervisor })
    }

    /// Frees the terminal for other text.
    pub fn hide_progress(&self) {
        self.supervisor.hide_progress();
    }

    pub fn write(&self, content: Content) -> Result<(), Failure> {
        self.hide_progress();
        let failed = |error| failure(&self.name, &error);
        match &self.destination {
            Destination::Stdout => self.stream(&mut io::stdout().lock(), content),
            Destination::Stream(path) => {
                self.stream(&mut File::options().append(true).open(path).map_err(failed)?, content)
            }
            Destination::File(path) => {
                let mut draft = Draft::beside(path).map_err(failed)?;
                self.supervisor.remove_on_abort(draft.path());
                self.stream(&mut draft.file, content)?;
                draft.file.sync_all().map_err(failed)?;
                self.supervisor.without_abort(|| draft.replace(path)).map_err(failed)
            }
        }
    }

    fn stream(&self, out: &mut dyn Write, content: Content) -> Result<(), Failure> {
        let mut sink = Sink { output: self, out, failure: None };
        let written = content(&mut sink);
        sink.failure.map_or(written, Err)?;
        out.flush().map_err(|error| failure(&self.name, &error))
    }
}

/// Prints the help, the version or what is wrong with the arguments. Returns the exit status.
pub fn print_usage(message: &clap::Error) -> u8 {
    let written = message.print().and_then(|()| io::stdout().flush());
    match written {
        _ if message.use_stderr() => 2,
        Ok(()) => 0,
        Err(error) => {
            let failure = failure("standard output", &error);
            failure.report();
            failure.status()
        }
    }
}

impl Destination {
    fn of(path: PathBuf) -> io::Result<Self> {
        match fs::metadata(&path) {
            Ok(metadata) if metadata.is_dir() => return Err(ErrorKind::IsADirectory.into()),
            Ok(metadata) if !metadata.is_file() || names_a_descriptor(&path) => return Ok(Self::Stream(path)),
            Ok(metadata) if metadata.permissions().readonly() => return Err(ErrorKind::PermissionDenied.into()),
            _ => {}
        }
        // A link stays, and the file behind it is replaced.
        let path = fs::canonicalize(&path).unwrap_or(path);
        Draft::beside(&path).map(|_| Self::File(path))
    }
}

/// Such a path can lead to a regular file that the shell has opened, and others still write to.
fn names_a_descriptor(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|start| path.starts_with(start))
}

fn path_of_share(path: &Path, shard: Option<Shard>) -> Result<PathBuf, Failure> {
    match (path.to_str().filter(|name| name.contains(PLACEHOLDER)), shard) {
        (Some(name), Some(shard)) => Ok(name.replace(PLACEHOLDER, &shard.number.to_string()).into()),
        (Some(_), None) => Err(Failure::Input(format!("{PLACEHOLDER} in the name of the output needs --shard"))),
        (None, Some(shard)) if shard.launched && shard.count > 1 => Err(Failure::Input(format!(
            "the shares would overwrite each other: put {PLACEHOLDER} in the output's name"
        ))),
        (None, _) => Ok(path.into()),
    }
}

fn failure(name: &str, error: &io::Error) -> Failure {
    match error.kind() {
        ErrorKind::BrokenPipe => Failure::ClosedPipe,
        _ => Failure::Input(format!("cannot write {name}: {error}")),
    }
}

/// Text into bytes. It keeps the reason for a failure, which `fmt::Error` cannot carry.
struct Sink<'a> {
    output: &'a Output<'a>,
    out: &'a mut dyn Write,
    failure: Option<Failure>,
}

impl fmt::Write for Sink<'_> {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        let stopped = self.output.supervisor.limit_reached().map(Failure::from);
        self.failure =
            stopped.or_else(|| Some(failure(&self.output.name, &self.out.write_all(text.as_bytes()).err()?)));
        if self.failure.is_some() { Err(fmt::Error) } else { Ok(()) }
    }
}
