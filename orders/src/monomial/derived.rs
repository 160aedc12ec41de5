//! What the algorithms derive from a built-in order: its matrix of weights, and the order of a smaller ring.

use ark_std::{vec, vec::Vec};

use crate::{AnyOrder, Block, MatrixOrder, Weighted};

/// A row of weights, as the variables whose weight is not zero.
pub type WeightRow = Vec<(usize, i64)>;

impl AnyOrder {
    /// Rows of weights that, compared in turn, give this order on so many variables.
    #[doc(hidden)]
    pub fn weight_rows(&self, variables: usize) -> Vec<WeightRow> {
        let ones = || (0..variables).map(|x| (x, 1)).collect();
        let lex = || (0..variables).map(|x| vec![(x, 1)]);
        // Given the degree, the first variable's exponent follows from the others.
        let revlex = || (1..variables).rev().map(|x| vec![(x, -1)]);
        match self {
            Self::Lex => lex().collect(),
            Self::DegLex => [ones()].into_iter().chain(lex()).collect(),
            Self::GrevLex => [ones()].into_iter().chain(revlex()).collect(),
            Self::Weighted(weights) => [sparse(&weights.0)].into_iter().chain(revlex()).collect(),
            Self::Matrix(matrix) => matrix.rows.iter().map(|row| sparse(row)).chain(lex()).collect(),
            Self::Block(block) => {
                let mut later = block.rest.weight_rows(variables - block.size);
                later.iter_mut().flatten().for_each(|(x, _)| *x += block.size);
                [block.first.weight_rows(block.size), later].concat()
            }
        }
    }

    /// The order that this one induces on the ring of some powers xᵉ, given as (x, e) and ascending by x. It is `None`
    /// if a weight would be too large.
    #[doc(hidden)]
    pub fn on_powers(&self, powers: &[(usize, u32)]) -> Option<Self> {
        let exponents = || powers.iter().map(|&(_, exponent)| exponent);
        let are_variables = exponents().all(|exponent| exponent == 1);
        let scaled_row = |row: &Vec<i32>| -> Option<Vec<i32>> {
            powers.iter().map(|&(x, exponent)| row[x].checked_mul(exponent.try_into().ok()?)).collect()
        };
        Some(match self {
            Self::Lex => Self::Lex,
            Self::DegLex | Self::GrevLex if are_variables => self.clone(),
            Self::DegLex => MatrixOrder::new([exponents().map(u32::cast_signed)]).ok()?.into(),
            Self::GrevLex => Weighted::new(exponents()).ok()?.into(),
            Self::Weighted(weights) => {
                Weighted::new(powers.iter().map(|&(x, exponent)| weights.0[x].saturating_mul(exponent))).ok()?.into()
            }
            Self::Matrix(matrix) => {
                MatrixOrder::new(matrix.rows.iter().map(scaled_row).collect::<Option<Vec<_>>>()?).ok()?.into()
            }
            Self::Block(block) => {
                let (first, rest) = powers.split_at(powers.partition_point(|&(x, _)| x < block.size));
                let rest: Vec<_> = rest.iter().map(|&(x, exponent)| (x - block.size, exponent)).collect();
                match (first.len(), rest.len()) {
                    (_, 0) => block.first.on_powers(first)?,
                    (0, _) => block.rest.on_powers(&rest)?,
                    (size, _) => Block::new(size, block.first.on_powers(first)?, block.rest.on_powers(&rest)?).into(),
                }
            }
        })
    }
}

fn sparse<W: Copy + Into<i64>>(weights: &[W]) -> WeightRow {
    weights.iter().map(|&weight| weight.into()).enumerate().filter(|&(_, weight)| weight != 0).collect()
}
