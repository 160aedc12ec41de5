//! The row kernels alone. The counter of `add_rows` is multiply-adds, over all lanes.

use std::hint::black_box;

use ark_std::rand::Rng;
use divan::{Bencher, counter::ItemsCount};
use sigbasis::kernel::{InstructionSet, Kernel, KernelJob, Mask, Multiple};
use sigbasis::{BigZp, Field, Gf2k, UBig, Zp};

/// A row meets a third of the columns of the block.
const TERMS: usize = 500;
const COLUMNS: usize = 3 * TERMS;

#[derive(Clone, Copy)]
enum Operation {
    AddRows(usize),
    AddProduct,
    AddAndDrain,
    Encode,
    Decode,
    Random,
}

struct Timing<'a, 'b>(Bencher<'a, 'b>, Operation);

impl<F: Field> KernelJob<F> for Timing<'_, '_> {
    type Output = ();

    fn run<K: Kernel<Field = F>>(self, kernel: K) {
        let (Self(bencher, operation), mut rng) = (self, sigbasis::Random::new(0));
        let element = kernel.field().random(&mut rng).unwrap();
        let lanes: Vec<_> = (0..K::LANES.max(K::GROUP)).map(|_| kernel.random(&mut rng).unwrap()).collect();
        let (scalar, mut block) = (kernel.encode(&element), vec![kernel.zero_sums(); COLUMNS]);
        match operation {
            Operation::AddRows(size) => {
                let columns: Vec<_> = (0..TERMS as u32).map(|k| 3 * k + rng.gen_range(0..3)).collect();
                let mut draw = |_| kernel.encode(&kernel.field().random(&mut rng).unwrap());
                let rows: Vec<K::Row> = (0..size.min(K::GROUP)).map(|_| (0..TERMS).map(&mut draw).collect()).collect();
                let group: Vec<_> = rows.iter().zip(&lanes).map(|(row, by)| Multiple::new(row, 0, by)).collect();
                let bencher = bencher.counter(ItemsCount::new(group.len() * TERMS * K::LANES));
                bencher.bench_local(|| kernel.add_rows(black_box(&mut block), &columns, &group));
            }
            Operation::AddProduct => {
                let all = (0..K::LANES).map(K::Mask::lane).fold(K::Mask::default(), Mask::or);
                bencher.bench_local(|| kernel.add_product(black_box(&mut block[0]), &lanes, &lanes[0], all));
            }
            Operation::AddAndDrain => bencher.bench_local(|| {
                kernel.add_scaled(&mut block[0], &scalar, &lanes[0]);
                black_box(&kernel.drain(&mut block[0]));
            }),
            Operation::Encode => bencher.bench_local(|| kernel.encode(black_box(&element))),
            Operation::Decode => bencher.bench_local(|| kernel.decode(black_box(&scalar))),
            Operation::Random => bencher.bench_local(|| kernel.random(&mut rng)),
        }
    }
}

fn prime_below(bits: usize) -> BigZp {
    (1u32..).find_map(|gap| BigZp::new((UBig::ONE << bits) - gap).ok()).unwrap()
}

macro_rules! kernels {
    ($($name:ident: $field:expr,)*) => {$(
        mod $name {
            use super::*;

            #[divan::bench(args = [1, 4, 16])]
            fn add_rows(bencher: Bencher, group: usize) {
                $field.with_kernel(Timing(bencher, Operation::AddRows(group)));
            }

            kernels!(@each $field; add_product AddProduct, add_and_drain AddAndDrain, encode Encode, decode Decode, random Random);
        }
    )*};
    (@each $field:expr; $($name:ident $operation:ident),*) => {$(
        #[divan::bench]
        fn $name(bencher: Bencher) {
            $field.with_kernel(Timing(bencher, Operation::$operation));
        }
    )*};
}

kernels! {
    gf2: Zp::new(2).unwrap(),
    gf256: Gf2k::AES,
    p15: Zp::new(32003).unwrap(),
    p16: Zp::new(65521).unwrap(),
    p31: Zp::new((1 << 31) - 1).unwrap(),
    p64: prime_below(64),
    p128: prime_below(128),
    p254: prime_below(254),
    p512: prime_below(512),
}

fn main() {
    println!("instruction set: {}", InstructionSet::best());
    divan::main();
}
