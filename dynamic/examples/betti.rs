//! The Betti numbers of the ideal of n variables, for an n that is known only at run time.
//!
//! `cargo run -p sigbasis-dynamic --example betti 6`

use sigbasis_dynamic::{AnyOrder, Field, Ring, System};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let n: usize = std::env::args().nth(1).map_or(Ok(5), |n| n.parse())?;
    let ring = Ring::new((1..=n).map(|i| format!("x{i}")), Field::prime(32003u32), AnyOrder::GrevLex)?;

    let mut module = System::new(&ring, ring.variables())?;
    let mut ranks = vec![1];
    while !module.is_empty() {
        ranks.push(module.len());
        module = System::clone(&*module.syzygies()?);
    }
    println!("{ranks:?}");

    // The resolution is the Koszul complex, whose ranks are the binomial coefficients.
    let binomial = |k| (0..k).fold(1, |product, i| product * (n - i) / (i + 1));
    assert_eq!(ranks, (0..=n).map(binomial).collect::<Vec<_>>());
    Ok(())
}
