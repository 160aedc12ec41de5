//! Whole runs modulo 32003, on one thread.

mod systems;

use divan::Bencher;
use sigbasis::prelude::*;

const SYSTEMS: [&str; 5] = ["katsura-10", "cyclic-7", "eco-11", "noon-8", "reimer-6"];
const SMALL_SYSTEMS: [&str; 3] = ["katsura-7", "cyclic-6", "eco-7"];

fn main() {
    divan::main();
}

fn one_thread<A: Algorithm>(algorithm: A) -> A {
    algorithm.settings(Settings::new().threads(1))
}

fn system(name: &str) -> systems::System<Zp, GrevLex, U16> {
    systems::named(name, Zp::new(32003).unwrap())
}

/// Times one algorithm, after checking it against another.
fn basis(bencher: Bencher, name: &str, algorithm: impl Algorithm, judge: impl Algorithm) {
    let (system, algorithm) = (system(name), one_thread(algorithm));
    assert!(algorithm.basis(&system).unwrap() == judge.basis(&system).unwrap());
    bencher.bench_local(|| algorithm.basis(&system).unwrap());
}

#[divan::bench(args = SYSTEMS, sample_count = 5)]
fn auto(bencher: Bencher, name: &str) {
    basis(bencher, name, Auto::new(), F4::new());
}

#[divan::bench(args = SYSTEMS, sample_count = 5)]
fn gvw(bencher: Bencher, name: &str) {
    basis(bencher, name, Gvw::new(), F4::new());
}

#[divan::bench(args = SYSTEMS, sample_count = 5)]
fn f4(bencher: Bencher, name: &str) {
    basis(bencher, name, F4::new(), Gvw::new());
}

#[divan::bench(args = SMALL_SYSTEMS, sample_count = 5)]
fn syzygies(bencher: Bencher, name: &str) {
    let (system, gvw) = (system(name), one_thread(Gvw::new()));
    let phi = Phi::new(system[0].ring(), system.clone()).unwrap();
    assert!(gvw.syzygies(&phi).unwrap().iter().all(|syzygy| phi.apply(syzygy).unwrap().is_zero()));
    bencher.bench_local(|| gvw.syzygies(&phi).unwrap());
}
