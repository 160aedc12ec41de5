//! What every long computation needs, and no algebra: settings, limits, progress, threads, hashing and randomness.
//!
//! The crate `sigbasis` re-exports what users see. The rest is shared by its parts, and is outside the promise of
//! stability.
#![cfg_attr(not(feature = "std"), no_std)]
#![forbid(unsafe_code)]

mod hash;
mod index;
mod instruction_set;
mod monitor;
pub mod parallel;
mod random;
mod report;
mod seed;
mod settings;
pub mod sort;

pub use hash::{Map, Set, digest};
pub use index::{Index, IndexVec};
pub use instruction_set::{InstructionKind, InstructionSet};
pub use monitor::{Interrupted, Interruptible, Monitor};
pub use random::Random;
pub use report::{Limit, MatrixReport, Observer, Phase, Progress, Route, Statistics};
pub use seed::Seed;
pub use settings::{CancelToken, Settings};
