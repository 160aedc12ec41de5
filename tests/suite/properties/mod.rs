//! Seeded properties of small random systems, judged by Buchberger's algorithm, arithmetic and brute force.
//!
//! `SIGBASIS_SEEDS=0..100000` runs every property on those seeds in place of its usual few, which is the long campaign:
//!
//! ```text
//! SIGBASIS_SEEDS=0..100000 cargo test --profile campaign -p sigbasis-tests properties -- --nocapture
//! ```
//!
//! A failure prints its seed, and its input after as many terms as possible have been dropped.

mod bases;
mod control;
mod criteria;
mod harness;
mod ideals;
mod recovery;
mod research;
mod routes;
mod signatures;
mod solving;
mod systems;
mod textbook;
mod traps;
