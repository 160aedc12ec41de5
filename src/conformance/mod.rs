//! Kits that test an implementation of one of the traits against its laws.
//!
//! | Trait | Function | Macro that makes a test of it |
//! |---|---|---|
//! | [`Field`](crate::Field) | [`field`] | [`field_tests!`], which adds the kernel's |
//! | [`Kernel`](crate::kernel::Kernel) | [`kernel`] | [`kernel_tests!`] |
//! | [`MonomialOrder`](crate::MonomialOrder) | [`monomial_order`] | [`monomial_order_tests!`] |
//! | [`ModuleOrder`](crate::ModuleOrder) | [`module_order`] | [`module_order_tests!`] |
//! | [`LinearMap`](crate::LinearMap) | [`linear_map`] | [`linear_map_tests!`] |
//! | [`Criterion`](crate::research::Criterion) | [`criterion`] | |
//! | [`Selection`](crate::research::Selection) | [`selection`] | |
//!
//! ```
//! use sigbasis::{conformance, prelude::*};
//!
//! let failure = conformance::field(&Num::<i64>::new(), &[], 7).unwrap_err();
//! assert_eq!(failure.to_string(), "the law `a*(1/a) = 1` fails for a = 2 (seed 7)");
//! ```

mod macros;

#[doc(hidden)]
pub use paste::paste;
pub use sigbasis_algebra::conformance::{Coverage, Failure, field, kernel, module_order, monomial_order};
pub use sigbasis_algorithms::{
    check_criterion as criterion, check_linear_map as linear_map, check_selection as selection,
};

#[doc(inline)]
pub use crate::{
    __field_tests as field_tests, __kernel_tests as kernel_tests, __linear_map_tests as linear_map_tests,
    __module_order_tests as module_order_tests, __monomial_order_tests as monomial_order_tests,
};
