use ark_std::string::String;

/// Why an order cannot be built, or does not suit a ring.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum OrderError {
    /// A weight is zero, or above [`Weighted::MAX_WEIGHT`](crate::Weighted::MAX_WEIGHT).
    #[error("the weight {0} is not between 1 and {max}", max = crate::Weighted::MAX_WEIGHT)]
    Weight(u32),
    /// The order has weights for another number of variables.
    #[error("the order has {weights} weights for {variables} variables")]
    #[non_exhaustive]
    WeightCount {
        /// The number of weights.
        weights: usize,
        /// The number of variables.
        variables: usize,
    },
    /// The first block of a block order has more variables than there are.
    #[error("the order has a block of {block} variables, and there are only {variables}")]
    #[non_exhaustive]
    BlockSize {
        /// The size of the block.
        block: usize,
        /// The number of variables.
        variables: usize,
    },
    /// The first nonzero entry in this column of a matrix is negative, so its variable would be smaller than 1.
    #[error("column {0} of the order's matrix starts with a negative entry, so the order is not a well-order")]
    NotWellOrder(usize),
    /// The module order is defined only over a monomial order that compares total degrees first.
    #[error("the module order needs a monomial order that compares total degrees first, such as grevlex or deglex")]
    NeedsDegreeOrder,
    /// A text names no order.
    #[error("{0:?} is no order: write grevlex, deglex, lex, elim:K or weights:W1,W2,… with whole numbers")]
    Unknown(String),
    /// A caller's own order does not suit the ring, for the reason given.
    #[error("{0}")]
    Custom(String),
}
