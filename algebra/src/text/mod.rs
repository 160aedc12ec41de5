//! Polynomials as text: the reader, and the canonical writer.
//!
//! Text passes through the `lexer` and the `parser`, which know no field, to the `evaluator`, which knows no order
//! or variable count. Only `read` sees the whole ring. The parser reads one item. The `list` of items may stand in an
//! `enclosure`, as other systems print it, and `doubt` finds the text that has a second reading.

mod budget;
mod comment;
mod decode;
mod doubt;
mod enclosure;
mod error;
mod evaluator;
mod header;
mod hint;
mod lexer;
mod list;
mod machine;
mod parser;
mod pattern;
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
