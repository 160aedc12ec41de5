//! GVW a step at a time, with everything on view, and with a criterion and a selection strategy of your own.
//!
//! ```
//! use sigbasis::prelude::*;
//!
//! let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
//! let mut run = Gvw::new().start(&[ring.parse("x^2")?, ring.parse("x*y + y^2")?])?;
//! let mut lines = Vec::new();
//! while let Some(matrix) = run.step_with(|record| lines.push(record.to_string()))? {
//!     println!("{matrix}; {} J-pairs wait", run.pending().len());
//! }
//! assert_eq!(lines[2], "x*g1 with g2, signature x*e2, lead x^2*y: new element g3 = y^3");
//! assert_eq!(run.finish()?.basis().len(), 3);
//! # Ok::<(), sigbasis::Error>(())
//! ```
//!
//! Positions and indices count from 0 in the API, and from 1 in what is printed: `g1` is the first element of the strong
//! basis, and `e1` stands for the first generator.

mod records;
mod stepper;

pub use records::{JPair, Parents, Record, StrongPair, Term, Witness};
pub use sigbasis_signatures::{Criterion, JPairView, NoCriterion, OneByOne, Ruling, Selection, TermView, WholeBatch};
pub use stepper::Stepper;
