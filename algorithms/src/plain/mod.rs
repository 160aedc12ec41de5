//! Algorithms in plain polynomial arithmetic. They share nothing with the matrix engine, and so they can judge it.

mod buchberger;
mod division;
mod pairs;
mod signatures;
