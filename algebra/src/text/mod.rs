//! Polynomials as text: the reader, and the canonical writer.
//!
//! Text passes through the `lexer` and the `parser`, which know no field, to the `evaluator`, which knows no order
//! or variable count. Only `read` sees the whole ring.

mod budget;
mod decode;
mod error;
mod evaluator;
mod header;
mod hint;
mod lexer;
mod machine;
mod parser;
mod print;
mod read;
mod table;
mod warning;
mod write;

pub use error::ParseError;
pub(crate) use lexer::is_name;
pub use read::SystemReader;
pub use warning::{ParseWarning, WarningKind};
pub use write::SystemWriter;
