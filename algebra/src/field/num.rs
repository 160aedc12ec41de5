use ark_std::string::ToString;
use core::fmt::{self, Debug, Display};
use core::marker::PhantomData;
use core::ops::{Div, Neg};

use num_traits::{One, Zero};

use super::Field;

/// The field of a number type that has the traits of num-traits. Its arithmetic must be exact: building a ring
/// refuses integers and floats.
///
/// ```
/// use dashu_ratio::RBig;
/// use sigbasis::{Error, prelude::*};
///
/// let ring = Ring::<Num<RBig>, Lex, U1>::new(["x"])?;
/// assert_eq!((ring.variable(0)? + ring.constant(RBig::ONE / RBig::from(3))).to_string(), "x+1/3");
/// assert!(matches!(Ring::<Num<i64>, Lex, U1>::new(["x"]), Err(Error::BrokenField(_))));
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Num<T>(PhantomData<T>);

impl<T> Num<T> {
    /// The field.
    pub const fn new() -> Self {
        Self(PhantomData)
    }
}

impl<T> Default for Num<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Debug for Num<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Num<{}>", core::any::type_name::<T>())
    }
}

impl<T> Field for Num<T>
where
    T: Zero + One + Neg<Output = T> + Div<Output = T> + Clone + PartialEq + Debug + Display + Send + Sync + 'static,
{
    type Elem = T;

    fn zero(&self) -> T {
        T::zero()
    }

    fn one(&self) -> T {
        T::one()
    }

    fn add(&self, a: &T, b: &T) -> T {
        a.clone() + b.clone()
    }

    fn neg(&self, a: &T) -> T {
        -a.clone()
    }

    fn mul(&self, a: &T, b: &T) -> T {
        a.clone() * b.clone()
    }

    fn inv(&self, a: &T) -> Option<T> {
        (!a.is_zero()).then(|| T::one() / a.clone())
    }

    fn is_zero(&self, a: &T) -> bool {
        a.is_zero()
    }

    /// `T` need not be ordered, so the sign is the one that it prints.
    fn is_negative(&self, a: &T) -> bool {
        a.to_string().starts_with('-') && !self.neg(a).to_string().starts_with('-')
    }

    fn write(&self, a: &T, out: &mut dyn fmt::Write) -> fmt::Result {
        let text = a.to_string();
        if text.chars().all(|c| c.is_ascii_digit() || c == '/') {
            out.write_str(&text)
        } else {
            write!(out, "({text})")
        }
    }
}

#[cfg(test)]
mod tests {
    use dashu_ratio::RBig;

    use super::Num;

    #[test]
    fn exact_fractions_are_a_field() {
        crate::conformance::field(&Num::<RBig>::new(), &[], 0).unwrap();
    }
}
