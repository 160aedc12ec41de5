//! The std operators, for every mix of values and references.

use core::ops::{Add, Mul, Neg, Sub};

use sigbasis::Result;

use crate::{Polynomial, Vector};

#[track_caller]
fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

/// An operator with a value or a reference on its left.
macro_rules! binary {
    ($trait:ident $method:ident, $left:ty, $right:ty, |$a:ident, $b:ident| $checked:expr) => {
        /// # Panics
        /// Where the checked method of this name returns an error.
        impl $trait<$right> for &$left {
            type Output = $left;

            #[track_caller]
            fn $method(self, $b: $right) -> $left {
                let $a = self;
                or_panic($checked)
            }
        }

        /// # Panics
        /// Where the checked method of this name returns an error.
        impl $trait<$right> for $left {
            type Output = $left;

            #[track_caller]
            fn $method(self, other: $right) -> $left {
                (&self).$method(other)
            }
        }
    };
}

macro_rules! operator {
    ($trait:ident $method:ident $checked:ident, Vector by $factor:ty) => {
        binary!($trait $method, Polynomial, &Polynomial, |a, b| a.$checked(b));
        binary!($trait $method, Polynomial, Polynomial, |a, b| a.$checked(&b));
        binary!($trait $method, Polynomial, i64, |a, n| a.$checked(&a.ring().int(n)));
        binary!($trait $method, Vector, &$factor, |a, b| a.$checked(b));
        binary!($trait $method, Vector, $factor, |a, b| a.$checked(&b));
    };
}

operator!(Add add checked_add, Vector by Vector);
operator!(Sub sub checked_sub, Vector by Vector);
operator!(Mul mul checked_mul, Vector by Polynomial);

impl Neg for &Polynomial {
    type Output = Polynomial;

    fn neg(self) -> Polynomial {
        self.0.neg()
    }
}

impl Neg for Polynomial {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Neg for &Vector {
    type Output = Vector;

    fn neg(self) -> Vector {
        Vector { ring: self.ring(), entries: self.iter().map(Neg::neg).collect() }
    }
}

impl Neg for Vector {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
