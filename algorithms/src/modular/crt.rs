use ark_std::{boxed::Box, vec, vec::Vec};

use dashu_int::{IBig, UBig, Word};
use sigbasis_algebra::{Field, Result, Zp};
use sigbasis_runtime::Monitor;

/// Up to this many primes are combined by a table, and more by a tree of products.
const LEAF: usize = 128;

/// The Chinese remainder theorem for fixed primes with product M: x = Σ yᵢ·M/pᵢ − q·M, where yᵢ = xᵢ·(M/pᵢ)⁻¹ mod pᵢ
/// and q is Σ yᵢ/pᵢ, rounded.
pub struct Crt {
    /// (M/pᵢ)⁻¹ mod pᵢ.
    pub weights: Vec<u32>,
    reciprocals: Vec<f64>,
    tree: Node,
}

struct Node {
    product: UBig,
    kind: Kind,
}

enum Kind {
    /// The words of the products of all primes but one, laid out `[word][prime]`.
    Table(Vec<Word>),
    Halves(Box<[Node; 2]>),
}

impl Crt {
    pub fn new(primes: &[Zp], monitor: &mut Monitor) -> Result<Self> {
        let mut weights = Vec::new();
        for field in primes {
            monitor.tick(4 * primes.len())?;
            let others = primes
                .iter()
                .filter(|other| *other != field)
                .fold(1, |product, other| field.mul(&product, &other.modulus()));
            weights.extend(field.inv(&others));
        }
        let reciprocals = primes.iter().map(|field| 1.0 / f64::from(field.modulus())).collect();
        Ok(Self { weights, reciprocals, tree: Node::new(primes) })
    }

    /// M.
    pub fn modulus(&self) -> &UBig {
        &self.tree.product
    }

    /// The integer of about the least size, given its residues times the weights.
    pub fn combine(&self, weighted: &[u32]) -> IBig {
        let quotient: f64 =
            weighted.iter().zip(&self.reciprocals).map(|(&y, reciprocal)| f64::from(y) * reciprocal).sum();
        IBig::from(self.tree.sum(weighted)) - self.modulus() * (quotient + 0.5) as u64
    }
}

impl Node {
    fn new(primes: &[Zp]) -> Self {
        if primes.len() > LEAF {
            let halves = <[_; 2]>::from(primes.split_at(primes.len() / 2)).map(Self::new);
            return Self { product: &halves[0].product * &halves[1].product, kind: Kind::Halves(Box::new(halves)) };
        }
        let product = primes.iter().fold(UBig::ONE, |product, field| product * field.modulus());
        let mut table = vec![0; product.as_words().len() * primes.len()];
        for (i, field) in primes.iter().enumerate() {
            (&product / field.modulus())
                .as_words()
                .iter()
                .enumerate()
                .for_each(|(j, &word)| table[j * primes.len() + i] = word);
        }
        Self { product, kind: Kind::Table(table) }
    }

    /// Σ yᵢ·product/pᵢ.
    fn sum(&self, y: &[u32]) -> UBig {
        match &self.kind {
            Kind::Halves(halves) => {
                let ([left, right], (low, high)) = (&**halves, y.split_at(y.len() / 2));
                left.sum(low) * &right.product + right.sum(high) * &left.product
            }
            Kind::Table(table) => {
                let (mut words, mut sum) = ([0; LEAF + 2], 0u128);
                let used = table.len() / y.len() + 2;
                let columns = table.chunks_exact(y.len()).chain([&[][..]; 2]);
                for (word, column) in words.iter_mut().zip(columns) {
                    sum += column.iter().zip(y).map(|(&word, &y)| u128::from(word) * u128::from(y)).sum::<u128>();
                    (*word, sum) = (sum as Word, sum >> Word::BITS);
                }
                UBig::from_words(&words[..used])
            }
        }
    }
}
