//! The integration tests, in one binary.

#[cfg(feature = "serde")]
mod stored;
mod text;
mod text_random;
