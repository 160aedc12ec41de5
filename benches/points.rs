//! The ideal of random points in 3 variables modulo 2³¹ − 1, on one thread. The time should grow at most as the cube.

use ark_std::rand::{Rng, SeedableRng, rngs::StdRng};
use divan::Bencher;
use sigbasis::prelude::*;

const P: u32 = (1 << 31) - 1;

fn main() {
    divan::main();
}

fn ideal(bencher: Bencher, order: AnyOrder, count: usize) {
    let ring = Ring::<_, _, U3>::with(Zp::new(P).unwrap(), order, ["x", "y", "z"]).unwrap();
    let mut random = StdRng::seed_from_u64(0);
    let points: Vec<[u32; 3]> = (0..count).map(|_| [0; 3].map(|_| random.gen_range(0..P))).collect();
    let (map, mmm) = (Points::new(ring.field(), &points).unwrap(), Mmm::new().settings(Settings::new().threads(1)));
    let mut bases = Vec::new();
    bencher.bench_local(|| bases.push(mmm.kernel(&ring, &map).unwrap()));
    for basis in bases {
        assert_eq!(basis.quotient_ring().unwrap().staircase().len(), count);
        assert!(basis.iter().zip(&points).all(|(g, point)| g.evaluate(point) == Ok(0)));
    }
}

#[divan::bench(args = [500, 5000], sample_count = 1, sample_size = 1)]
fn grevlex(bencher: Bencher, count: usize) {
    ideal(bencher, AnyOrder::GrevLex, count);
}

#[divan::bench(args = [500, 5000], sample_count = 1, sample_size = 1)]
fn lex(bencher: Bencher, count: usize) {
    ideal(bencher, AnyOrder::Lex, count);
}
