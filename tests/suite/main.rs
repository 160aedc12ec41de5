//! The integration tests, in one binary.

mod conformance;
mod fields;
mod mmm;
mod properties;
#[cfg(feature = "serde")]
mod stored;
mod text;
mod text_random;
