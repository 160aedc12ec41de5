/// Makes the tests `NAME_obeys_the_field_laws` and `NAME_kernel_agrees_with_the_field`.
///
/// A field that cannot draw random elements may list some after its value.
///
/// ```
/// use sigbasis_algebra::{Fp, Rational, Rationals, conformance::field_tests};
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
/// sigbasis_algebra::conformance::kernel_tests!(aes, sigbasis_algebra::Gf2k::AES);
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
/// sigbasis_algebra::conformance::monomial_order_tests!(lex, sigbasis_orders::Lex, 4);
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
/// use sigbasis_orders::{GrevLex, Schreyer};
///
/// sigbasis_algebra::conformance::module_order_tests!(schreyer, Schreyer, GrevLex, 3);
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
