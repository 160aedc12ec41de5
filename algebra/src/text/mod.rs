//! Polynomials as text: the reader, and the canonical writer.

mod parse;
mod print;
