//! The variable count as a type, and the packings that it picks.

use core::ops::{Add, Div};
use core::{fmt::Debug, hash::Hash, marker::PhantomData};

use typenum::{Bit, Quot, Sub1, Sum, U2, U8, U16, U64, U256, U1024, UInt, Unsigned};

use super::{Packing, bits::BitSet, packed::Packed, packing::Words};
use crate::{Error, Result};

/// How many variables a ring can have, as a type: `U1`, `U2`, … of typenum, or [`Boolean`] of one.
///
/// It is a capacity, so a ring may name fewer. The trait is sealed.
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a variable count",
    note = "a ring is `Ring<field, order, variable count>`, and a count is `U1`, `U2`, … or `Boolean<U64>`"
)]
pub trait Vars: Sealed + Copy + Debug + Default + Eq + Hash + Send + Sync + 'static {
    /// The most variables.
    const CAPACITY: usize;

    /// Whether x² = x for every variable.
    const BOOLEAN: bool;

    /// The packing that holds every monomial.
    #[doc(hidden)]
    type Wide: Packing;

    /// The packing that the engine tries first.
    #[doc(hidden)]
    type Narrow: Packing;
}

pub trait Sealed {}

/// The words that hold `Self` lanes, at `Lanes` a word.
pub trait Fit<Lanes> {
    type Words: Words;
}

impl<N, Lanes> Fit<Lanes> for N
where
    Lanes: core::ops::Sub<typenum::B1>,
    N: Add<Sub1<Lanes>, Output: Div<Lanes, Output: Words>>,
{
    type Words = Quot<Sum<N, Sub1<Lanes>>, Lanes>;
}

impl<U, B> Sealed for UInt<U, B> {}

#[diagnostic::do_not_recommend]
impl<U: Unsigned, B: Bit> Vars for UInt<U, B>
where
    Self: Fit<U2> + Fit<U8> + Debug + Eq + Hash + Send + Sync,
{
    const CAPACITY: usize = Self::USIZE;
    const BOOLEAN: bool = false;
    type Wide = Packed<<Self as Fit<U2>>::Words, 32>;
    type Narrow = Packed<<Self as Fit<U8>>::Words, 8>;
}

/// `N` variables with x² = x, which makes a ring over GF(2) the boolean ring. Its monomials are bit sets.
///
/// See [`BooleanRing`](crate::BooleanRing).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Boolean<N>(PhantomData<N>);

impl<N> Sealed for Boolean<N> {}

#[diagnostic::do_not_recommend]
impl<N: Vars + Fit<U64>> Vars for Boolean<N> {
    const CAPACITY: usize = N::CAPACITY;
    const BOOLEAN: bool = true;
    type Wide = BitSet<N::Words, N::Narrow>;
    type Narrow = Self::Wide;
}

/// Work that is generic over the variable count, for [`with_vars`] to start.
pub trait VarsJob {
    /// What the work gives.
    type Output;

    /// Does the work with room for the variables that were asked for.
    fn run<N: Vars>(self) -> Self::Output;
}

macro_rules! ladder {
    ($variables:ident, $job:ident: $($rung:ty),* ; $last:ty) => {
        match $variables {
            $(n if n <= <$rung>::CAPACITY => Ok($job.run::<$rung>()),)*
            n if n <= <$last>::CAPACITY => Ok($job.run::<$last>()),
            variables => Err(Error::TooManyVariables { variables, capacity: <$last>::CAPACITY }),
        }
    };
}

/// Runs a job for a variable count known only at run time, with the first of 16, 64 and 1,024 that holds it.
///
/// ```
/// use sigbasis::{Result, VarsJob, prelude::*, with_vars};
///
/// struct LastVariable(usize);
///
/// impl VarsJob for LastVariable {
///     type Output = Result<String>;
///
///     fn run<N: Vars>(self) -> Result<String> {
///         let ring = Ring::<Fp<7>, GrevLex, N>::new((1..=self.0).map(|i| format!("x{i}")))?;
///         Ok(ring.variable(self.0 - 1)?.to_string())
///     }
/// }
///
/// assert_eq!(with_vars(40, LastVariable(40))??, "x40");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooManyVariables`] above 1,024.
pub fn with_vars<J: VarsJob>(variables: usize, job: J) -> Result<J::Output> {
    ladder!(variables, job: U16, U64; U1024)
}

/// [`with_vars`] for the boolean ring: the first of 64, 256 and 1,024 that holds the variables.
///
/// # Errors
/// [`Error::TooManyVariables`] above 1,024.
pub fn with_boolean_vars<J: VarsJob>(variables: usize, job: J) -> Result<J::Output> {
    ladder!(variables, job: Boolean<U64>, Boolean<U256>; Boolean<U1024>)
}
