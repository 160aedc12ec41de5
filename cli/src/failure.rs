//! The ways in which a run ends without a result.

use std::fmt::{self, Display};
use std::io::{self, Write};

use sigbasis::{Error, Limit};

pub const LIMIT_STATUS: u8 = 3;

pub enum Failure {
    /// The answer is no. The reason is given here unless it went to the output.
    No(Option<String>),
    /// Bad input or usage, or a job that does not apply.
    Input(String),
    /// A limit of time, memory or size.
    Limit(String),
    /// Ctrl-C.
    Interrupted,
    /// Whoever reads the output has seen enough.
    ClosedPipe,
}

impl Failure {
    /// An error in the file or the argument with this name.
    pub fn within(name: &str, error: Error) -> Self {
        match error {
            Error::Parse(_) if error.is_limit() => Self::Limit(format!("{name}:{error}")),
            Error::Parse(_) => Self::Input(format!("{name}:{error}")),
            _ => error.into(),
        }
    }

    pub fn status(&self) -> u8 {
        match self {
            Self::ClosedPipe => 0,
            Self::No(_) => 1,
            Self::Input(_) => 2,
            Self::Limit(_) => LIMIT_STATUS,
            Self::Interrupted => 130,
        }
    }

    pub fn report(&self) {
        match self {
            Self::ClosedPipe | Self::No(None) => {}
            Self::No(Some(reason)) => tell(reason),
            Self::Input(message) | Self::Limit(message) => tell(format_args!("error: {message}")),
            Self::Interrupted => tell("interrupted"),
        }
    }
}

impl From<Limit> for Failure {
    fn from(limit: Limit) -> Self {
        match limit {
            Limit::Cancelled => Self::Interrupted,
            Limit::Memory => Self::Limit(format!(
                "{limit}\nhint: the budget is --max-memory, or else most of what the system allows"
            )),
            _ => Self::Limit(limit.to_string()),
        }
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Interrupted { limit, .. } => limit.into(),
            _ if error.is_limit() => Self::Limit(error.to_string()),
            _ => Self::Input(error.to_string()),
        }
    }
}

impl From<fmt::Error> for Failure {
    fn from(_: fmt::Error) -> Self {
        Self::Input("cannot write the result".into())
    }
}

/// Prints a line to standard error. If that fails, there is nowhere left to say so.
pub fn tell(message: impl Display) {
    let _ = io::stderr().write_all(format!("{message}\n").as_bytes());
}

/// A name from the command line, safe to show on a terminal.
pub fn shown(name: impl Display) -> String {
    name.to_string().replace(char::is_control, "\u{fffd}")
}
