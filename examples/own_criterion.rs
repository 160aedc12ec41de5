//! Adds a criterion to GVW, for the 2×2 minors of a 2×n matrix of variables, and prints what it saved.
//!
//! Repeating a row of a 2×3 submatrix gives a determinant that is zero. Expanded, it is a syzygy
//! aᵢ·mⱼₖ − aⱼ·mᵢₖ + aₖ·mᵢⱼ for i < j < k, where a is that row. GVW cannot foresee these, since they are not Koszul
//! syzygies. Under position over term, with mⱼₖ the latest of the three generators, the signature is aᵢ·eⱼₖ.

use std::error::Error;

use sigbasis::research::{Criterion, JPairView, Ruling, TermView, WholeBatch};
use sigbasis::{Statistics, conformance, prelude::*};

const COLUMNS: usize = 6;

/// The columns (j, k) of each minor, in the order of the generators.
#[derive(Clone)]
struct Laplace(Vec<(usize, usize)>);

impl Criterion for Laplace {
    fn judge<P: JPairView>(&mut self, pair: &P) -> Ruling {
        let signature = pair.signature();
        let (j, _) = self.0[signature.index()];
        let has_earlier_column = (0..j).any(|i| signature.exponent(i) + signature.exponent(COLUMNS + i) > 0);
        if has_earlier_column { Ruling::Syzygy } else { Ruling::Reduce }
    }
}

fn print(name: &str, counts: &Statistics) {
    let Statistics { reductions, zero_reductions, own_criterion, .. } = counts;
    println!("{name:<12}{reductions:>12}{zero_reductions:>12}{own_criterion:>12}");
}

fn main() -> Result<(), Box<dyn Error>> {
    let names = ["a", "b"].into_iter().flat_map(|row| (1..=COLUMNS).map(move |column| format!("{row}{column}")));
    let ring = Ring::<Fp<32003>, GrevLex, U12>::new(names)?;
    let variables = ring.all_variables();
    let (a, b) = variables.split_at(COLUMNS);
    let columns: Vec<_> = (0..COLUMNS).flat_map(|j| (j + 1..COLUMNS).map(move |k| (j, k))).collect();
    let minors: Vec<_> = columns.iter().map(|&(j, k)| &a[j] * &b[k] - &a[k] * &b[j]).collect();

    let gvw = Gvw::new().module_order(Pot);
    conformance::criterion(&gvw, &minors, Laplace(columns.clone()))?;
    let plain = gvw.start(&minors)?.finish()?;
    let helped = gvw.start_with(&minors, Laplace(columns), WholeBatch)?.finish()?;

    println!("{:<12}{:>12}{:>12}{:>12}", "", "reductions", "to zero", "ruled out");
    print("GVW", plain.statistics());
    print("with Laplace", helped.statistics());
    println!("saved {} reductions", plain.statistics().reductions - helped.statistics().reductions);
    assert_eq!(helped.basis(), plain.basis());
    // Two for each three columns.
    assert!(plain.statistics().zero_reductions - helped.statistics().zero_reductions >= 2 * 20);
    Ok(())
}
