//! Compares rewrite orders on the cyclic 6-roots: the built-in ones, and one defined here.

use std::cmp::Ordering;

use sigbasis::{Result, prelude::*};

type Poly = Polynomial<Fp<32003>, GrevLex, U6>;

/// The smallest lead rewrites, as in the cover criterion, and of equal ones that with the fewest terms.
#[derive(Clone, Debug)]
struct Shortest;

impl RewriteOrder for Shortest {
    fn compare<R: Rewriter>(&self, a: &R, b: &R) -> Ordering {
        b.cmp_lead(a).then(b.term_count().cmp(&a.term_count()))
    }

    fn keeps_singular(&self) -> bool {
        false
    }
}

/// Prints the row of one rule, and returns its basis.
fn row(rule: impl RewriteOrder, generators: &[Poly]) -> Result<Basis<Poly>> {
    let name = format!("{rule:?}");
    let basis = Gvw::new().rewrite_order(rule).basis(generators)?;
    let s = basis.statistics();
    let syzygy = s.syzygy_criterion + s.koszul_criterion;
    let counts = [s.pairs, syzygy, s.rewrite_criterion, s.reductions, s.zero_reductions, s.singular_reductions];
    println!("{name:<16}{}", counts.map(|count| format!("{count:>11}")).concat());
    Ok(basis)
}

fn main() -> Result<()> {
    let ring = Ring::new(["a", "b", "c", "d", "e", "f"])?;
    let x: [Poly; 6] = ring.variables()?;
    let product = |start: usize, length: usize| (start..start + length).fold(ring.one(), |p, i| p * &x[i % 6]);
    let sums = (1..6).map(|length| (0..6).fold(ring.zero(), |sum, start| sum + product(start, length)));
    let generators: Vec<_> = sums.chain([product(0, 6) - 1]).collect();

    let titles = ["J-pairs", "syzygy", "rewritten", "reduced", "to zero", "singular"];
    println!("{:<16}{}", "rule", titles.map(|title| format!("{title:>11}")).concat());
    let bases = [
        row(Cover, &generators)?,
        row(ArriPerry, &generators)?,
        row(Latest, &generators)?,
        row(SuperReducible, &generators)?,
        row(Shortest, &generators)?,
    ];
    // A lawful rule changes the work, and never the result: there are 156 cyclic 6-roots.
    assert!(bases.iter().all(|basis| *basis == bases[0]));
    assert_eq!(bases[0].hilbert_series()?.degree(), &156u8.into());
    Ok(())
}
