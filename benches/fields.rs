//! The basis of katsura-9 over each kind of field, on one thread.

mod systems;

use divan::Bencher;
use sigbasis::typenum::U16;
use sigbasis::{Algorithm, Ark, Auto, BigZp, Field, Fp, GrevLex, Settings, Zp};

const GOLDILOCKS: u64 = 0xffff_ffff_0000_0001;

fn time<F: Field>(bencher: Bencher, field: F) {
    let (system, algorithm) = (
        systems::katsura(&systems::ring::<_, _, U16>(field, GrevLex, 10)),
        Auto::new().settings(Settings::new().threads(1)),
    );
    let basis = algorithm.basis(&system).unwrap();
    assert!(basis.len() == 272 && system.iter().all(|f| basis.contains(f).unwrap()));
    bencher.bench_local(|| algorithm.basis(&system).unwrap());
}

/// A user's field with the required methods alone.
#[derive(Clone, Debug, PartialEq)]
struct Plain32003;

impl Field for Plain32003 {
    type Elem = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b) % 32003
    }

    fn neg(&self, a: &u32) -> u32 {
        (32003 - a) % 32003
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        a * b % 32003
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.pow(a, &32001u32.into()))
    }
}

macro_rules! fields {
    ($($name:ident: $field:expr,)*) => {$(
        #[divan::bench(sample_count = 10)]
        fn $name(bencher: Bencher) {
            time(bencher, $field);
        }
    )*};
}

fields! {
    p32003_fp: Fp::<32003>,
    p32003_zp: Zp::new(32003).unwrap(),
    p32003_plain: Plain32003,
    goldilocks_fp: Fp::<GOLDILOCKS>,
    bn254_ark: Ark::<ark_bn254::Fr>::new(),
    bn254_big_zp: BigZp::new(Ark::<ark_bn254::Fr>::new().size().unwrap()).unwrap(),
}

fn main() {
    divan::main();
}
