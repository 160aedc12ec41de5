use core::hash::Hasher;

use ark_bn254::{Fq6, Fr};
use dashu_ratio::RBig;
use sigbasis_runtime::{Seed, Set};

use super::{Ark, BigZp, Field, Fp, Gf2k, Num, Rationals, Zp, hash_elements};

/// The lists (a, b) of some distinct elements have distinct seeds.
fn assert_seeds_differ<F: Field>(field: F, names: &[&str]) {
    let integers = (0..13).take_while(|&n| n == 0 || !field.is_zero(&field.int(n))).map(|n| field.int(n));
    let elements: ark_std::vec::Vec<_> = integers.chain(names.iter().map(|name| field.named(name).unwrap())).collect();
    let mut seeds = Set::default();
    for (a, b) in elements.iter().flat_map(|a| elements.iter().map(move |b| (a, b))) {
        let mut seed = Seed::default();
        hash_elements(&field, &[a.clone(), b.clone()], &mut seed);
        assert!(seeds.insert(seed.finish()), "{a:?}, {b:?} in {field:?}");
    }
}

#[test]
fn the_seed_hashes_every_coefficient_of_any_field() {
    assert_seeds_differ(Gf2k::AES, &["alpha"]);
    assert_seeds_differ(Ark::<Fq6>::new(), &["u1", "u2", "u3", "u4", "u5"]);
    assert_seeds_differ(Ark::<Fr>::new(), &[]);
    assert_seeds_differ(Zp::new(101).unwrap(), &[]);
    assert_seeds_differ(BigZp::new(101u8).unwrap(), &[]);
    assert_seeds_differ(Fp::<101>, &[]);
    assert_seeds_differ(Rationals, &[]);
    // This one is hashed by its text, in which (1, 11) and (11, 1) must not run together.
    assert_seeds_differ(Num::<RBig>::new(), &[]);
}
