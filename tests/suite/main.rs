//! The integration tests, in one binary.

mod conformance;
mod fields;
mod mmm;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod text_random;
