//! Algorithms.
#![no_std]

mod hilbert;
mod plain;
mod solve;
mod univariate;
