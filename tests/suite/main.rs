//! The integration tests, in one binary.

mod conformance;
mod engine;
mod fields;
mod mmm;
mod properties;
mod stored;
mod text;
mod text_random;
