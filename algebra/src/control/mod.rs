//! How a caller steers a long computation, and what the computation reports back.

mod monitor;
pub mod parallel;
mod report;
mod settings;

pub use monitor::Monitor;
pub use report::{Limit, Observer, Phase, Progress, Statistics};
pub use settings::{CancelToken, Settings};
