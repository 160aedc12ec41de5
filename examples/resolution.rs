//! The minimal free resolution of the rational normal quintic, by taking syzygies until there are none.

use sigbasis::Result;
use sigbasis::prelude::*;

type Column = Vector<Fp<32003>, GrevLex, U6>;

/// Drops the vectors that the others generate. For homogeneous ones, what is left is a minimal set of generators.
fn minimal(mut vectors: Vec<Column>) -> Result<Vec<Column>> {
    for i in (0..vectors.len()).rev() {
        let vector = vectors.remove(i);
        if vectors.is_empty() || !groebner_basis(&vectors)?.contains(&vector)? {
            vectors.insert(i, vector);
        }
    }
    Ok(vectors)
}

fn main() -> Result<()> {
    let ring = Ring::new(["a", "b", "c", "d", "e", "f"])?;
    let x = ring.variables::<6>()?;
    // The 2×2 minors of the matrix with the rows (a, b, c, d, e) and (b, c, d, e, f).
    let minors = (0..5).flat_map(|j| (0..j).map(move |i| (i, j))).map(|(i, j)| &x[i] * &x[j + 1] - &x[j] * &x[i + 1]);
    let mut columns: Vec<Column> = minors.map(|minor| ring.vector([minor])).collect::<Result<_>>()?;

    let mut ranks = vec![1];
    while !columns.is_empty() {
        let phi = Phi::new(&ring, columns)?;
        println!("R^{} <- R^{}, with the first column {}", phi.rank(), phi.generators().len(), phi.generators()[0]);
        ranks.push(phi.generators().len());
        columns = minimal(Gvw::new().syzygies(&phi)?.to_vec())?;
        for syzygy in &columns {
            assert!(phi.apply(syzygy)?.is_zero());
        }
    }
    // The complex of Eagon and Northcott has the ranks i·C(5, i + 1).
    assert_eq!(ranks, [1, 10, 20, 15, 4]);
    Ok(())
}
