//! A field defined outside the crate: first plainly, then with a kernel of its own.
//!
//! Run it with `cargo run --release --example own_field`.

use std::{error::Error, time::Instant};

use sigbasis::conformance;
use sigbasis::kernel::{Kernel, KernelJob};
use sigbasis::{Field, GrevLex, Ring, groebner_basis, typenum::U8};

/// A Mersenne prime: 2^31 is 1 modulo it.
const P: u32 = (1 << 31) - 1;

/// The same residue, below 2^31 + n / 2^31.
fn fold(n: u64) -> u64 {
    (n & u64::from(P)) + (n >> 31)
}

fn reduce(n: u64) -> u32 {
    (n % u64::from(P)) as u32
}

// Step 1. Six methods make a field, and every algorithm works over it.

#[derive(Clone, Debug, PartialEq)]
struct Mersenne;

impl Field for Mersenne {
    type Elem = u32;

    fn zero(&self) -> u32 {
        0
    }

    fn one(&self) -> u32 {
        1
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        (a + b) % P
    }

    fn neg(&self, a: &u32) -> u32 {
        (P - a) % P
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        reduce(u64::from(*a) * u64::from(*b))
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        (*a != 0).then(|| self.pow(a, &(P - 2).into()))
    }
}

// Step 2. The same field names a kernel, which adds up products without reducing each.

#[derive(Clone, Debug, PartialEq)]
struct Tuned;

impl Field for Tuned {
    type Elem = u32;

    fn zero(&self) -> u32 {
        Mersenne.zero()
    }

    fn one(&self) -> u32 {
        Mersenne.one()
    }

    fn add(&self, a: &u32, b: &u32) -> u32 {
        Mersenne.add(a, b)
    }

    fn neg(&self, a: &u32) -> u32 {
        Mersenne.neg(a)
    }

    fn mul(&self, a: &u32, b: &u32) -> u32 {
        Mersenne.mul(a, b)
    }

    fn inv(&self, a: &u32) -> Option<u32> {
        Mersenne.inv(a)
    }

    fn with_kernel<J: KernelJob<Self>>(&self, job: J) -> J::Output {
        job.run(Folding)
    }
}

const LANES: usize = 16;

/// Every sum stays below 2^32, so one more product cannot overflow it.
struct Folding;

impl Kernel for Folding {
    type Field = Tuned;
    type Scalar = u32;
    type Row = Vec<u32>;
    type Lanes = [u32; LANES];
    type Sums = [u64; LANES];
    type Mask = u64;

    const LANES: usize = LANES;

    fn field(&self) -> &Tuned {
        &Tuned
    }

    fn encode(&self, a: &u32) -> u32 {
        *a
    }

    fn decode(&self, a: &u32) -> u32 {
        *a
    }

    fn zero_lanes(&self) -> Self::Lanes {
        [0; LANES]
    }

    fn zero_sums(&self) -> Self::Sums {
        [0; LANES]
    }

    fn get(&self, lanes: &Self::Lanes, lane: usize) -> u32 {
        lanes[lane]
    }

    fn set(&self, lanes: &mut Self::Lanes, lane: usize, a: u32) {
        lanes[lane] = a;
    }

    /// The time goes here. The loop has no branch and no division, so the compiler vectorizes it.
    #[inline]
    fn add_scaled(&self, sums: &mut Self::Sums, a: &u32, lanes: &Self::Lanes) {
        *sums = std::array::from_fn(|lane| fold(sums[lane] + u64::from(*a) * u64::from(lanes[lane])));
    }

    fn drain(&self, sums: &mut Self::Sums) -> (Self::Lanes, u64) {
        let lanes = std::mem::take(sums).map(reduce);
        (lanes, (0..LANES).map(|lane| u64::from(lanes[lane] != 0) << lane).sum())
    }
}

/// Times the cyclic 7-roots, and returns the coefficients of their basis.
fn cyclic<F: Field<Elem = u32>>(field: F) -> sigbasis::Result<Vec<u32>> {
    let ring = Ring::<_, _, U8>::with(field, GrevLex, ["a", "b", "c", "d", "e", "f", "g"])?;
    let x: [_; 7] = ring.variables()?;
    let product = |start: usize, length: usize| (start..start + length).fold(ring.one(), |f, i| f * &x[i % 7]);
    let mut system: Vec<_> = (1..7).map(|length| (0..7).fold(ring.zero(), |f, i| f + product(i, length))).collect();
    system.push(product(0, 7) - 1);

    let start = Instant::now();
    let basis = groebner_basis(&system)?;
    println!("{:?}: {} polynomials in {:.1?}", ring.field(), basis.len(), start.elapsed());
    Ok(basis.iter().flat_map(|f| f.terms().map(|(c, _)| *c)).collect())
}

fn main() -> Result<(), Box<dyn Error>> {
    // In a test module, `conformance::field_tests!(tuned, Tuned);` does both.
    conformance::field(&Tuned, &[], 0)?;
    conformance::kernel(&Tuned, &[], 0)?;

    assert_eq!(cyclic(Mersenne)?, cyclic(Tuned)?);
    Ok(())
}
