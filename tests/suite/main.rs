//! The integration tests, in one binary.

mod api;
mod arithmetic;
mod conformance;
mod engine;
mod fields;
mod manual;
mod mmm;
mod no_fields;
mod properties;
mod rationals;
mod roots;
mod routes;
mod solving;
mod stored;
mod text;
mod text_pasted;
mod text_random;
mod threads;
