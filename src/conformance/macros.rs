//! A macro is exported from the root of its crate, so each has a hidden name there, and its own in `conformance`.

/// Makes the tests `NAME_obeys_the_field_laws` and `NAME_kernel_agrees_with_the_field`.
///
/// A field that cannot draw random elements may list some after its value.
///
/// ```
/// use sigbasis::{conformance::field_tests, prelude::*};
///
/// field_tests!(fermat, Fp::<257>);
/// field_tests!(rationals, Rationals, [Rational::from(1 << 40)]);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __field_tests {
    ($name:ident, $field:expr $(,)?) => {
        $crate::conformance::field_tests!($name, $field, []);
    };
    ($name:ident, $field:expr, $elements:expr $(,)?) => {
        $crate::conformance::paste! {
            #[test]
            fn [<$name _obeys_the_field_laws>]() -> ::core::result::Result<(), $crate::conformance::Failure> {
                $crate::conformance::field(&$field, &$elements, 0)
            }
        }
        $crate::conformance::kernel_tests!($name, $field, $elements);
    };
}

/// Makes the test `NAME_kernel_agrees_with_the_field`, which prints the instruction sets that it ran and skipped.
///
/// ```
/// use sigbasis::{conformance::kernel_tests, prelude::*};
///
/// kernel_tests!(aes, Gf2k::AES);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __kernel_tests {
    ($name:ident, $field:expr $(,)?) => {
        $crate::conformance::kernel_tests!($name, $field, []);
    };
    ($name:ident, $field:expr, $elements:expr $(,)?) => {
        $crate::conformance::paste! {
            #[test]
            fn [<$name _kernel_agrees_with_the_field>]() -> ::core::result::Result<(), $crate::conformance::Failure> {
                $crate::conformance::kernel(&$field, &$elements, 0).map(|coverage| ::std::println!("{coverage}"))
            }
        }
    };
}

/// Makes the test `NAME_is_a_monomial_order`, for an order and a number of variables.
///
/// ```
/// use sigbasis::{conformance::monomial_order_tests, prelude::*};
///
/// monomial_order_tests!(lex, Lex, 4);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __monomial_order_tests {
    ($name:ident, $order:expr, $variables:expr $(,)?) => {
        $crate::conformance::paste! {
            #[test]
            fn [<$name _is_a_monomial_order>]() -> ::core::result::Result<(), $crate::conformance::Failure> {
                $crate::conformance::monomial_order(&$order, $variables, 0)
            }
        }
    };
}

/// Makes the test `NAME_is_a_module_order`, for a module order, the ring's order and a number of variables.
///
/// ```
/// use sigbasis::{conformance::module_order_tests, prelude::*};
///
/// module_order_tests!(schreyer, Schreyer, GrevLex, 3);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __module_order_tests {
    ($name:ident, $module_order:expr, $order:expr, $variables:expr $(,)?) => {
        $crate::conformance::paste! {
            #[test]
            fn [<$name _is_a_module_order>]() -> ::core::result::Result<(), $crate::conformance::Failure> {
                $crate::conformance::module_order(&$module_order, &$order, $variables, 0)
            }
        }
    };
}

/// Makes the test `NAME_has_an_ideal_as_its_kernel`, for a ring and a [`LinearMap`](crate::LinearMap).
/// Both expressions may use `?`.
///
/// ```
/// use sigbasis::{conformance::linear_map_tests, prelude::*};
///
/// linear_map_tests!(two_points, Ring::<_, _, U1>::with(Zp::new(7)?, Lex, ["x"])?, Points::new(&Zp::new(7)?, [[1], [2]])?);
/// ```
#[doc(hidden)]
#[macro_export]
macro_rules! __linear_map_tests {
    ($name:ident, $ring:expr, $map:expr $(,)?) => {
        $crate::conformance::paste! {
            #[test]
            fn [<$name _has_an_ideal_as_its_kernel>]()
            -> ::core::result::Result<(), ::std::boxed::Box<dyn ::core::error::Error>> {
                ::core::result::Result::Ok($crate::conformance::linear_map(&$ring, $map, 0)?)
            }
        }
    };
}
