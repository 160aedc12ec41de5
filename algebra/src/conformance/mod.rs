//! Kits that test an implementation of one of the traits against its laws.
//!
//! | Trait | Function | Macro that makes a test of it |
//! |---|---|---|
//! | [`Field`](crate::Field) | [`field`] | [`field_tests!`], which adds the kernel's |
//! | [`Kernel`](crate::kernel::Kernel) | [`kernel`] | [`kernel_tests!`] |
//! | [`MonomialOrder`](sigbasis_orders::MonomialOrder) | [`monomial_order`] | [`monomial_order_tests!`] |
//! | [`ModuleOrder`](sigbasis_orders::ModuleOrder) | [`module_order`] | [`module_order_tests!`] |
//!
//! ```
//! use sigbasis_algebra::{Num, conformance};
//!
//! let failure = conformance::field(&Num::<i64>::new(), &[], 7).unwrap_err();
//! assert_eq!(failure.to_string(), "the law `a*(1/a) = 1` fails for a = 2 (seed 7)");
//! ```

mod fields;
mod kernels;
mod macros;
mod orders;

use ark_std::string::{String, ToString};
use core::fmt;

pub use fields::field;
pub use kernels::{Coverage, kernel};
pub use orders::{module_order, monomial_order};
#[doc(hidden)]
pub use paste::paste;

#[doc(inline)]
pub use crate::{
    __field_tests as field_tests, __kernel_tests as kernel_tests, __module_order_tests as module_order_tests,
    __monomial_order_tests as monomial_order_tests,
};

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
