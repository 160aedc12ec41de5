//! The Chinese remainder theorem by a tree of products (von zur Gathen and Gerhard, *Modern Computer Algebra*, 10.3).

use ark_std::{boxed::Box, vec, vec::Vec};

use dashu_int::{IBig, UBig, Word};
use sigbasis_algebra::{Field, Result, Zp, internals::inverse};
use sigbasis_runtime::Monitor;

/// The most primes that a table has room for.
const MAX_TABLE_PRIMES: usize = 128;

/// For fixed primes with product M: x = Σ yᵢ·M/pᵢ − q·M, where yᵢ = xᵢ·wᵢ mod pᵢ, and q is Σ yᵢ/pᵢ, rounded.
pub struct Crt {
    /// wᵢ = (M/pᵢ)⁻¹ mod pᵢ.
    weights: Vec<u32>,
    reciprocals: Vec<f64>,
    tree: Node,
}

/// Some consecutive primes, and their product.
struct Node {
    product: UBig,
    kind: Kind,
}

enum Kind {
    /// The primes, and the words of the products of all but one, laid out `[word][prime]`.
    Table(Vec<Zp>, Vec<Word>),
    Halves(Box<[Node; 2]>),
}

impl Crt {
    /// The primes must be distinct.
    pub fn new(primes: &[Zp], max_table_primes: usize, monitor: &mut Monitor) -> Result<Self> {
        let tree = Node::new(primes, max_table_primes.min(MAX_TABLE_PRIMES), monitor)?;
        let mut weights = Vec::with_capacity(primes.len());
        tree.push_weights(&UBig::ONE, &mut weights, monitor)?;
        let reciprocals = primes.iter().map(|prime| 1.0 / f64::from(prime.modulus())).collect();
        Ok(Self { weights, reciprocals, tree })
    }

    /// M.
    pub fn modulus(&self) -> &UBig {
        &self.tree.product
    }

    pub fn weights(&self) -> &[u32] {
        &self.weights
    }

    /// The weights with which [`combine`](Self::combine) gives `factor` times a number: factor·wᵢ mod pᵢ.
    pub fn weights_times(&self, factor: &UBig) -> Vec<u32> {
        let mut weights = Vec::with_capacity(self.weights.len());
        self.tree.for_each_residue(factor, &mut |prime, residue| {
            weights.push(prime.mul(&residue, &self.weights[weights.len()]));
        });
        weights
    }

    /// The integer of about the least size, given its residues times the weights.
    pub fn combine(&self, weighted: &[u32]) -> IBig {
        let terms = weighted.iter().zip(&self.reciprocals);
        let quotient: f64 = terms.map(|(&y, reciprocal)| f64::from(y) * reciprocal).sum();
        IBig::from(self.tree.sum(weighted)) - self.modulus() * (quotient + 0.5) as u64
    }

    /// About the work of one [`combine`](Self::combine).
    pub fn work(&self) -> usize {
        self.weights.len() * self.weights.len().min(8 * MAX_TABLE_PRIMES)
    }
}

impl Node {
    fn new(primes: &[Zp], max_table_primes: usize, monitor: &mut Monitor) -> Result<Self> {
        monitor.tick(max_table_primes * primes.len())?;
        if primes.len() <= max_table_primes {
            return Ok(Self::table(primes));
        }
        let (low, high) = primes.split_at(primes.len() / 2);
        let halves = [Self::new(low, max_table_primes, monitor)?, Self::new(high, max_table_primes, monitor)?];
        Ok(Self { product: &halves[0].product * &halves[1].product, kind: Kind::Halves(Box::new(halves)) })
    }

    fn table(primes: &[Zp]) -> Self {
        let product = primes.iter().fold(UBig::ONE, |product, prime| product * prime.modulus());
        let mut table = vec![0; product.as_words().len() * primes.len()];
        for (i, prime) in primes.iter().enumerate() {
            let others = &product / prime.modulus();
            for (j, &word) in others.as_words().iter().enumerate() {
                table[j * primes.len() + i] = word;
            }
        }
        Self { product, kind: Kind::Table(primes.to_vec(), table) }
    }

    /// Appends the weights of its primes, given M/product modulo the product.
    fn push_weights(&self, outside: &UBig, weights: &mut Vec<u32>, monitor: &mut Monitor) -> Result<()> {
        monitor.tick(4 * MAX_TABLE_PRIMES * self.product.as_words().len())?;
        match &self.kind {
            Kind::Halves(halves) => {
                let [low, high] = &**halves;
                low.push_weights(&(outside * &high.product % &low.product), weights, monitor)?;
                high.push_weights(&(outside * &low.product % &high.product), weights, monitor)?;
            }
            Kind::Table(primes, _) => {
                for prime in primes {
                    let others = primes.iter().filter(|other| *other != prime);
                    let cofactor = others.fold(outside % prime.modulus(), |c, other| prime.mul(&c, &other.modulus()));
                    weights.push(inverse(prime, &cofactor)?);
                }
            }
        }
        Ok(())
    }

    fn for_each_residue(&self, n: &UBig, visit: &mut impl FnMut(&Zp, u32)) {
        let n = n % &self.product;
        match &self.kind {
            Kind::Halves(halves) => halves.iter().for_each(|half| half.for_each_residue(&n, visit)),
            Kind::Table(primes, _) => primes.iter().for_each(|prime| visit(prime, &n % prime.modulus())),
        }
    }

    /// Σ yᵢ·product/pᵢ.
    fn sum(&self, y: &[u32]) -> UBig {
        match &self.kind {
            Kind::Halves(halves) => {
                let ([low, high], (y_low, y_high)) = (&**halves, y.split_at(y.len() / 2));
                low.sum(y_low) * &high.product + high.sum(y_high) * &low.product
            }
            Kind::Table(_, table) => table_sum(table, y),
        }
    }
}

/// Σ yᵢ times entry i of a table, a word at a time.
fn table_sum(table: &[Word], y: &[u32]) -> UBig {
    // Two more words take the last carry.
    let (mut words, mut sum) = ([0; MAX_TABLE_PRIMES + 2], 0u128);
    let columns = table.chunks_exact(y.len()).chain([&[][..]; 2]);
    for (word, column) in words.iter_mut().zip(columns) {
        sum += column.iter().zip(y).map(|(&word, &y)| u128::from(word) * u128::from(y)).sum::<u128>();
        (*word, sum) = (sum as Word, sum >> Word::BITS);
    }
    UBig::from_words(&words[..table.len() / y.len() + 2])
}
