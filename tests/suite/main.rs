//! The integration tests, in one binary.

mod text;
mod text_random;
