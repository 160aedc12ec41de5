//! Every solution in the base field.

mod boolean;
mod hensel;
mod list;
mod triangular;

use ark_std::vec::Vec;

/// A polynomial free of its ring's types: its terms from the lead on, each with its variables and their exponents.
type Equation<C> = Vec<(C, Vec<(usize, u32)>)>;
