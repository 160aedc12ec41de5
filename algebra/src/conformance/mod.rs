//! Kits that test a field, a kernel or an order against its laws.

mod fields;
mod kernels;
mod orders;
mod zero_divisors;

use ark_std::string::{String, ToString};
use core::fmt;

pub use fields::field;
pub use kernels::{Coverage, kernel};
pub use orders::{module_order, monomial_order};

/// A law that does not hold. It prints the same way under `Debug`, so that a test can return it.
#[derive(Clone, PartialEq, Eq, thiserror::Error)]
#[error("the law `{law}` fails for {counterexample} (seed {seed})")]
#[non_exhaustive]
pub struct Failure {
    /// The law.
    pub law: &'static str,
    /// The values for which it fails.
    pub counterexample: String,
    /// The seed with which the kit finds them again.
    pub seed: u64,
}

impl Failure {
    /// A failure of this law, unless it holds.
    #[doc(hidden)]
    pub fn unless(holds: bool, law: &'static str, counterexample: fmt::Arguments, seed: u64) -> Result<(), Self> {
        if holds { Ok(()) } else { Err(Self { law, counterexample: counterexample.to_string(), seed }) }
    }
}

impl fmt::Debug for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Returns a [`Failure`] that shows the named values, unless the law holds.
macro_rules! law {
    ($seed:expr, $law:literal, $holds:expr, $first:ident $(, $name:ident)*) => {
        $crate::conformance::Failure::unless(
            $holds,
            $law,
            format_args!(
                concat!(stringify!($first), " = {:?}" $(, ", ", stringify!($name), " = {:?}")*),
                $first $(, $name)*
            ),
            $seed,
        )?
    };
}
use law;
