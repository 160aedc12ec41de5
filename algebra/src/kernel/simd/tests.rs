use ark_std::rand::Rng;
use ark_std::vec::Vec;
use sigbasis_runtime::Random;

use super::multiversion;
use crate::kernel::InstructionSet;
use crate::{BigZp, UBig, Zp, conformance};

type Lanes = [i32; 16];

multiversion! {
    /// The result of each operation on 16 lanes, whatever the width.
    fn every_operation(s: S, a: &Lanes, b: &Lanes, count: i64) -> (Vec<Lanes>, u64) {
        let (mut results, mut nonzero) = (ark_std::vec![[0; 16]; 13], 0);
        for at in (0..16).step_by(S::WIDTH) {
            let (x, y, count) = (s.load(&a[at..]), s.load(&b[at..]), s.splat_wide(count));
            let vectors = [
                s.splat(a[0]),
                s.splat_wide(i64::from(a[0]) << 32 ^ i64::from(b[0])),
                s.and(s.load_wide(&a[at / 2..]), s.splat_wide(u32::MAX.into())),
                s.add(x, y),
                s.sub(x, y),
                s.add_wide(x, y),
                s.and(x, y),
                s.shift_left_wide(x, count),
                s.shift_right_wide(x, count),
                s.min_unsigned(x, y),
                s.mul_pairs(x, y),
                s.mul_wide(x, y),
                s.mul_wide_unsigned(x, y),
            ];
            for (result, vector) in results.iter_mut().zip(vectors) {
                s.store(vector, &mut result[at..]);
            }
            nonzero |= s.nonzero(x) << at;
        }
        (results, nonzero)
    }
}

#[test]
fn every_instruction_set_computes_what_the_portable_one_does() {
    let mut rng = Random::new(0);
    for count in (0..64).cycle().take(2000) {
        let mut draw = |_| [0, 1, -1, i32::MIN, i32::MAX, -0x7fff_8000, rng.r#gen(), rng.r#gen()][rng.gen_range(0..8)];
        let (a, b) = (core::array::from_fn(&mut draw), core::array::from_fn(&mut draw));
        let results: Vec<_> = InstructionSet::available()
            .chain([InstructionSet::PORTABLE_512])
            .map(|set| (set, every_operation(set, &a, &b, count)))
            .collect();
        results.iter().for_each(|(set, result)| assert_eq!(*result, results[0].1, "{set} on {a:?} and {b:?}"));
    }
}

/// Only in this crate's own tests do the sets include portable vectors as wide as those of AVX-512.
#[test]
fn the_kernels_are_right_at_every_width() {
    for p in [2, 3, 32003, 65521, 65537, (1 << 31) - 1] {
        conformance::kernel(&Zp::new(p).unwrap(), &[], 2).unwrap();
    }
    for p in [(UBig::ONE << 64) - 59u8, (UBig::ONE << 255) - 19u8] {
        let coverage = conformance::kernel(&BigZp::new(p).unwrap(), &[], 2).unwrap();
        #[cfg(feature = "std")]
        std::println!("{coverage}");
        assert!(coverage.run.len() > 1);
    }
}
