//! What the type parameters buy: a static field, a static order and an exact variable count, each against its
//! run-time form. One thread, modulo 32003, under grevlex.

mod systems;

use divan::Bencher;
use sigbasis::prelude::*;

/// Arithmetic dominates the first, and monomials the second. Both have 8 variables.
const SYSTEMS: [&str; 2] = ["cyclic-8", "noon-8"];

fn main() {
    divan::main();
}

fn time<N: Vars>(bencher: Bencher, name: &str, field: impl Field, order: impl MonomialOrder) {
    let ring = systems::ring::<_, _, N>(field, order, 8);
    let (system, size) = if name == SYSTEMS[0] { (systems::cyclic(&ring), 372) } else { (systems::noon(&ring), 1338) };
    let auto = Auto::new().settings(Settings::new().threads(1));
    bencher.bench_local(|| assert_eq!(auto.basis(&system).unwrap().len(), size));
}

#[divan::bench(args = SYSTEMS, sample_count = 9)]
fn all_static(bencher: Bencher, name: &str) {
    time::<U8>(bencher, name, Fp::<32003>, GrevLex);
}

#[divan::bench(args = SYSTEMS, sample_count = 9)]
fn run_time_field(bencher: Bencher, name: &str) {
    time::<U8>(bencher, name, Zp::new(32003).unwrap(), GrevLex);
}

#[divan::bench(args = SYSTEMS, sample_count = 9)]
fn run_time_order(bencher: Bencher, name: &str) {
    time::<U8>(bencher, name, Fp::<32003>, AnyOrder::GrevLex);
}

#[divan::bench(args = SYSTEMS, sample_count = 9)]
fn capacity_16(bencher: Bencher, name: &str) {
    time::<U16>(bencher, name, Fp::<32003>, GrevLex);
}

#[divan::bench(args = SYSTEMS, sample_count = 9)]
fn capacity_64(bencher: Bencher, name: &str) {
    time::<U64>(bencher, name, Fp::<32003>, GrevLex);
}
