use ark_std::{boxed::Box, vec::Vec};
use core::cmp::Ordering;

use crate::{
    Block, DegLex, Exponents, GrevLex, Lex, MatrixOrder, MonomialOrder, OrderError, Weighted, exponents::Window,
};

/// Any of the built-in monomial orders, chosen at run time.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let order = AnyOrder::from(Block::new(1, Lex, GrevLex));
/// assert!(order.compare(&[1, 0], &[0, 7]).is_gt());
/// ```
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AnyOrder {
    /// [`GrevLex`].
    #[default]
    GrevLex,
    /// [`DegLex`].
    DegLex,
    /// [`Lex`].
    Lex,
    /// [`Weighted`].
    Weighted(Weighted),
    /// [`MatrixOrder`].
    Matrix(MatrixOrder),
    /// [`Block`].
    Block(Box<Block<AnyOrder, AnyOrder>>),
}

impl AnyOrder {
    /// Blocks nest, so they narrow one window: a window of a window would be a type without end.
    #[inline(never)]
    fn compare_windows<E: Exponents>(&self, a: &Window<E>, b: &Window<E>) -> Ordering {
        match self {
            Self::GrevLex => GrevLex.compare(a, b),
            Self::DegLex => DegLex.compare(a, b),
            Self::Lex => Lex.compare(a, b),
            Self::Weighted(order) => order.compare(a, b),
            Self::Matrix(order) => order.compare(a, b),
            Self::Block(block) => {
                let (a, b) = (a.split(block.size), b.split(block.size));
                block.first.compare_windows(&a.0, &b.0).then_with(|| block.rest.compare_windows(&a.1, &b.1))
            }
        }
    }

    #[inline(never)]
    fn compare_seldom<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        match self {
            Self::DegLex => DegLex.compare(a, b),
            Self::Lex => Lex.compare(a, b),
            _ => {
                let (a, b) = Window::pair(a, b);
                self.compare_windows(&a, &b)
            }
        }
    }
}

impl MonomialOrder for AnyOrder {
    const BUILT_IN: bool = true;

    #[inline]
    fn compare<E: Exponents>(&self, a: &E, b: &E) -> Ordering {
        if matches!(self, Self::GrevLex) { GrevLex.compare(a, b) } else { self.compare_seldom(a, b) }
    }

    #[inline]
    fn grade<E: Exponents>(&self, monomial: &E) -> Option<u64> {
        match self {
            Self::GrevLex | Self::DegLex => Some(monomial.degree()),
            Self::Weighted(order) => order.grade(monomial),
            Self::Matrix(order) => order.grade(monomial),
            Self::Lex | Self::Block(_) => None,
        }
    }

    #[inline]
    fn is_grevlex(&self) -> bool {
        matches!(self, Self::GrevLex)
    }

    fn check(&self, variables: usize) -> Result<(), OrderError> {
        match self {
            Self::GrevLex | Self::DegLex | Self::Lex => Ok(()),
            Self::Weighted(order) => order.check(variables),
            Self::Matrix(order) => order.check(variables),
            Self::Block(order) => order.check(variables),
        }
    }

    fn to_any(&self) -> Option<AnyOrder> {
        Some(self.clone())
    }
}

macro_rules! from {
    ($($pattern:tt: $order:ty => $any:expr),*) => {$(
        impl From<$order> for AnyOrder {
            fn from($pattern: $order) -> Self {
                $any
            }
        }
    )*};
}

from!(
    _: GrevLex => Self::GrevLex,
    _: DegLex => Self::DegLex,
    _: Lex => Self::Lex,
    order: Weighted => Self::Weighted(order),
    order: MatrixOrder => Self::Matrix(order)
);

impl<A: Into<AnyOrder>, B: Into<AnyOrder>> From<Block<A, B>> for AnyOrder {
    fn from(block: Block<A, B>) -> Self {
        Self::Block(Box::new(Block::new(block.size, block.first.into(), block.rest.into())))
    }
}

/// Reads the names that the command takes: `grevlex`, `deglex`, `lex`, `elim:K` and `weights:W1,W2,…`.
///
/// ```
/// use sigbasis::prelude::*;
///
/// assert_eq!("elim:2".parse(), Ok(AnyOrder::from(Block::new(2, GrevLex, GrevLex))));
/// assert_eq!("weights:2, 1".parse(), Weighted::new([2, 1]).map(AnyOrder::from));
/// assert!(["revlex", "elim:-1", "weights:", "weights:0"].iter().all(|text| text.parse::<AnyOrder>().is_err()));
/// ```
impl core::str::FromStr for AnyOrder {
    type Err = OrderError;

    fn from_str(text: &str) -> Result<Self, OrderError> {
        let unknown = || OrderError::Unknown(text.into());
        match (text, text.split_once(':')) {
            ("grevlex", _) => Ok(Self::GrevLex),
            ("deglex", _) => Ok(Self::DegLex),
            ("lex", _) => Ok(Self::Lex),
            (_, Some(("elim", size))) => Ok(Block::new(size.parse().map_err(|_| unknown())?, GrevLex, GrevLex).into()),
            (_, Some(("weights", list))) => {
                let weights = list.split(',').map(|weight| weight.trim().parse().map_err(|_| unknown()));
                Weighted::new(weights.collect::<Result<Vec<u32>, _>>()?).map(Self::from)
            }
            _ => Err(unknown()),
        }
    }
}
