//! The std operators, for every mix of values and references.

use core::ops::{Add, AddAssign, Mul, MulAssign, Neg, Sub, SubAssign};

use sigbasis_orders::MonomialOrder;

use crate::{Field, Polynomial, Result, Vars, Vector};

#[track_caller]
pub(super) fn or_panic<T>(result: Result<T>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => panic!("{error}"),
    }
}

macro_rules! binary {
    ($trait:ident $method:ident, $left:ty, $right:ty, $output:ident, |$a:ident, $b:ident| $checked:expr) => {
        /// # Panics
        /// Where the checked method of this name returns an error.
        impl<F: Field, O: MonomialOrder, N: Vars> $trait<$right> for $left {
            type Output = $output<F, O, N>;

            #[track_caller]
            fn $method(self, $b: $right) -> Self::Output {
                let $a = self;
                or_panic($checked)
            }
        }
    };
}

macro_rules! operator {
    ($trait:ident $method:ident: $left:ident, $right:ident) => {
        paste::paste! {
            binary!($trait $method, &$left<F, O, N>, &$right<F, O, N>, $left, |a, b| a.[<checked_ $method>](b));
            binary!($trait $method, &$left<F, O, N>, $right<F, O, N>, $left, |a, b| a.[<checked_ $method>](&b));
            binary!($trait $method, $left<F, O, N>, &$right<F, O, N>, $left, |a, b| a.[<checked_ $method>](b));
            binary!($trait $method, $left<F, O, N>, $right<F, O, N>, $left, |a, b| a.[<checked_ $method>](&b));

            impl<F: Field, O: MonomialOrder, N: Vars, T> [<$trait Assign>]<T> for $left<F, O, N>
            where
                for<'a> &'a Self: $trait<T, Output = Self>,
            {
                #[track_caller]
                fn [<$method _assign>](&mut self, other: T) {
                    *self = (&*self).$method(other);
                }
            }
        }
    };
}

macro_rules! with_integers {
    ($($trait:ident $method:ident),*) => {$(
        paste::paste! {
            binary!($trait $method, &Polynomial<F, O, N>, i64, Polynomial, |f, n| f.[<checked_ $method>](&f.int(n)));
            binary!($trait $method, Polynomial<F, O, N>, i64, Polynomial, |f, n| f.[<checked_ $method>](&f.int(n)));
            binary!($trait $method, i64, &Polynomial<F, O, N>, Polynomial, |n, f| f.int(n).[<checked_ $method>](f));
            binary!($trait $method, i64, Polynomial<F, O, N>, Polynomial, |n, f| f.int(n).[<checked_ $method>](&f));
        }
    )*};
}

macro_rules! negation {
    ($($operand:ty => $output:ident),*) => {$(
        impl<F: Field, O: MonomialOrder, N: Vars> Neg for $operand {
            type Output = $output<F, O, N>;

            fn neg(self) -> Self::Output {
                self.scale(&self.ring().field().int(-1))
            }
        }
    )*};
}

operator!(Add add: Polynomial, Polynomial);
operator!(Sub sub: Polynomial, Polynomial);
operator!(Mul mul: Polynomial, Polynomial);
operator!(Add add: Vector, Vector);
operator!(Sub sub: Vector, Vector);
operator!(Mul mul: Vector, Polynomial);
with_integers!(Add add, Sub sub, Mul mul);
negation!(Polynomial<F, O, N> => Polynomial, &Polynomial<F, O, N> => Polynomial);
negation!(Vector<F, O, N> => Vector, &Vector<F, O, N> => Vector);

impl<F: Field, O: MonomialOrder, N: Vars> Polynomial<F, O, N> {
    fn int(&self, n: i64) -> Self {
        self.ring.constant(self.ring.field().int(n))
    }
}
