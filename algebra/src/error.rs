use ark_std::{boxed::Box, string::String};
use dashu_int::UBig;
use sigbasis_orders::OrderError;

use sigbasis_runtime::{Interrupted, Interruptible, Limit, Statistics};

use crate::ParseError;

/// The result of anything in sigbasis that can fail.
pub type Result<T, E = Error> = core::result::Result<T, E>;

/// Bad input, a job that does not apply, or a limit that was reached.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A text was refused.
    #[error(transparent)]
    Parse(Box<ParseError>),

    /// A modulus is not a prime.
    #[error("the characteristic {0} is not a prime")]
    NotPrime(UBig),
    /// A prime is too large for the type of field.
    #[error("the characteristic has {bits} bits, and this field takes primes of at most {limit}")]
    #[non_exhaustive]
    ModulusTooLarge {
        /// The size of the modulus.
        bits: usize,
        /// The largest size that the field takes.
        limit: usize,
    },
    /// The modulus of GF(2^k) is constant or has a factor.
    #[error("the polynomial {0:#x} is not irreducible over GF(2)")]
    NotIrreducible(u128),
    /// The field's arithmetic breaks a law of fields.
    #[error("the field is broken: {0}")]
    BrokenField(String),
    /// A boolean ring was asked for over another field than GF(2).
    #[error("the boolean ring needs GF(2), the prime field of characteristic 2")]
    BooleanNeedsGf2,

    /// The order does not suit the ring.
    #[error(transparent)]
    Order(#[from] OrderError),
    /// A caller's own rewrite order broke the law of its trait, so the basis could have been wrong.
    #[error("the rewrite order is broken: it prefers an element to a reduced multiple of it")]
    BrokenRewriteOrder,
    /// There are more variables than the ring's type holds.
    #[error("{variables} variables are too many: the limit is {capacity}")]
    #[non_exhaustive]
    TooManyVariables {
        /// The number of variables.
        variables: usize,
        /// The most that fit.
        capacity: usize,
    },
    /// A variable's index is past those of the ring, or of the type.
    #[error("there is no variable with the index {index}: there are {variables}, counted from 0")]
    #[non_exhaustive]
    NoSuchVariable {
        /// The index.
        index: usize,
        /// The number of variables.
        variables: usize,
    },
    /// Two variables have one name.
    #[error("the variable `{0}` is declared twice")]
    DuplicateVariable(String),
    /// A variable's name could not be read back from text.
    #[error("{0:?} cannot name a variable: use a name such as x, x_1, x[1] or x(1), that is no constant of the field")]
    InvalidName(String),
    /// The operands belong to rings with different fields, orders or variables.
    #[error("the operands belong to different rings: their fields, orders or variables differ")]
    RingMismatch,
    /// A vector, a point or a list has the wrong length.
    #[error("expected {expected} {what}, found {found}")]
    #[non_exhaustive]
    Length {
        /// What was counted.
        what: &'static str,
        /// The length that fits.
        expected: usize,
        /// The length given.
        found: usize,
    },
    /// An empty list names no ring.
    #[error("an empty list of polynomials names no ring")]
    Empty,

    /// The job needs finitely many solutions over the algebraic closure.
    #[error("the ideal has dimension {0}, so it has infinitely many solutions")]
    NotZeroDimensional(usize),
    /// The job does not apply to this input, for the reason given.
    #[error("{0}")]
    Inapplicable(&'static str),
    /// A caller's own field or linear map refused, for the reason given.
    #[error("{0}")]
    Custom(String),
    /// The output took no more text.
    #[error("the text could not be written")]
    Write(#[from] core::fmt::Error),

    /// An exponent would pass [`Monomial::MAX_EXPONENT`](crate::Monomial::MAX_EXPONENT).
    #[error("an exponent is too large: the limit is 2^31-1")]
    ExponentOverflow,
    /// The thing named would pass one of the stated limits of size.
    #[error("{0} is too large: it passes the size limit")]
    TooLarge(&'static str),
    /// The computation was stopped by its [`Settings`](sigbasis_runtime::Settings).
    #[error("{limit}")]
    #[non_exhaustive]
    Interrupted {
        /// What stopped it.
        limit: Limit,
        /// The work done until then.
        statistics: Box<Statistics>,
    },
}

#[doc(hidden)]
impl From<Interrupted> for Error {
    fn from(Interrupted { limit, statistics }: Interrupted) -> Self {
        Self::Interrupted { limit, statistics }
    }
}

#[doc(hidden)]
impl Interruptible for Error {
    fn limit(&self) -> Option<Limit> {
        if let Self::Interrupted { limit, .. } = self { Some(*limit) } else { None }
    }
}

impl Error {
    /// Whether a limit of time, memory or size was reached, as opposed to the input being wrong.
    pub fn is_limit(&self) -> bool {
        matches!(self, Self::Parse(error) if error.is_limit)
            || matches!(
                self,
                Self::ExponentOverflow | Self::TooLarge(_) | Self::Interrupted { .. } | Self::TooManyVariables { .. }
            )
    }

    /// [`Error::Length`], unless the two lengths agree.
    #[doc(hidden)]
    pub fn check_length(what: &'static str, expected: usize, found: usize) -> Result<()> {
        if expected == found { Ok(()) } else { Err(Self::Length { what, expected, found }) }
    }
}
