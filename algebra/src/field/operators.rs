//! The std operators of an element type, for every mix of values and references.

/// Takes `+`, `-`, `*` and negation on references, and `Inv` on values. Gives the other mixes, `/`, the assignments,
/// `Sum` and `Product`.
macro_rules! derive_operators {
    ([$($generics:tt)*] $element:ty) => {
        /// # Panics
        /// On a division by 0, where `inv` gives `None`.
        impl<$($generics)*> core::ops::Div for &$element {
            type Output = $element;

            #[track_caller]
            fn div(self, other: Self) -> $element {
                core::ops::Mul::mul(self, num_traits::Inv::inv(other.clone()).expect("a division by 0"))
            }
        }

        impl<$($generics)*> core::ops::Neg for $element {
            type Output = Self;

            #[inline]
            fn neg(self) -> Self {
                -&self
            }
        }

        derive_operators!(@mixes [$($generics)*] $element, Add add);
        derive_operators!(@mixes [$($generics)*] $element, Sub sub);
        derive_operators!(@mixes [$($generics)*] $element, Mul mul);
        derive_operators!(@mixes [$($generics)*] $element, Div div);
        derive_operators!(@fold [$($generics)*] $element, Sum sum, zero, +);
        derive_operators!(@fold [$($generics)*] $element, Product product, one, *);
    };
    (@mixes $generics:tt $element:ty, $trait:ident $method:ident) => {
        derive_operators!(@mix $generics $element, $element, $element, $trait $method);
        derive_operators!(@mix $generics $element, $element, &$element, $trait $method);
        derive_operators!(@mix $generics $element, &$element, $element, $trait $method);
        derive_operators!(@assign $generics $element, $element, $trait $method);
        derive_operators!(@assign $generics $element, &$element, $trait $method);
    };
    (@mix [$($generics:tt)*] $element:ty, $left:ty, $right:ty, $trait:ident $method:ident) => {
        impl<$($generics)*> core::ops::$trait<$right> for $left {
            type Output = $element;

            #[inline]
            #[track_caller]
            fn $method(self, other: $right) -> $element {
                <&$element as core::ops::$trait>::$method(&self, &other)
            }
        }
    };
    (@assign [$($generics:tt)*] $element:ty, $right:ty, $trait:ident $method:ident) => { paste::paste! {
        impl<$($generics)*> core::ops::[<$trait Assign>]<$right> for $element {
            #[inline]
            #[track_caller]
            fn [<$method _assign>](&mut self, other: $right) {
                *self = <&$element as core::ops::$trait>::$method(self, &other);
            }
        }
    }};
    (@fold [$($generics:tt)*] $element:ty, $trait:ident $method:ident, $start:ident, $operator:tt) => {
        impl<$($generics)*> core::iter::$trait for $element {
            fn $method<I: Iterator<Item = Self>>(items: I) -> Self {
                items.fold(Self::$start(), |all, item| all $operator item)
            }
        }

        impl<'a, $($generics)*> core::iter::$trait<&'a Self> for $element {
            fn $method<I: Iterator<Item = &'a Self>>(items: I) -> Self {
                items.fold(Self::$start(), |all, item| all $operator item)
            }
        }
    };
}

pub(super) use derive_operators;
