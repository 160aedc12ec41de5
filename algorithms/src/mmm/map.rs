//! The linear map L, as users write it and as the walk reads it.

use ark_std::{boxed::Box, string::String, vec::Vec};

use sigbasis_algebra::{Error, Field, Monomial, Result, Vars};
use sigbasis_runtime::{Map, Monitor};

use super::{Summand, border::parent};

/// A k-linear map L: k\[X\] → V into a space of finite dimension, whose kernel is an ideal.
///
/// [`mmm`](crate::mmm) computes that ideal, and `conformance::linear_map` tests that it is one.
///
/// ```
/// use sigbasis::{Result, prelude::*};
///
/// /// f ↦ f(t², t³) mod t⁷.
/// struct Cusp;
///
/// impl LinearMap<Zp, U2> for Cusp {
///     fn dimension(&self) -> usize {
///         7
///     }
///
///     fn image(&self, m: &Monomial<U2>) -> Result<Vec<u32>> {
///         Ok((0..7).map(|i| u32::from(i == 2 * m.exponent(0) + 3 * m.exponent(1))).collect())
///     }
/// }
///
/// let ring = Ring::<_, _, U2>::with(Zp::new(101)?, Lex, ["x", "y"])?;
/// assert_eq!(mmm(&ring, Cusp)?.to_string(), "y^3, x*y^2, x^2*y, x^3-y^2");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a linear map on a ring with this field and variable count",
    note = "for a list of points pass `Points::new(field, points)?`, and for a basis its `quotient_ring()?`"
)]
pub trait LinearMap<F: Field, N: Vars> {
    /// The dimension of V. The map need not be onto.
    fn dimension(&self) -> usize;

    /// The coordinates of L(m).
    ///
    /// # Errors
    /// Any, such as [`Error::Custom`]. It ends the computation.
    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>>;

    /// L(x·m) from L(m), for a map that can do so faster than [`image`](Self::image). The default is `None`.
    fn step(&self, _variable: usize, _image: &[F::Elem]) -> Option<Vec<F::Elem>> {
        None
    }

    /// Whether the map suits a ring with this field and these variables.
    ///
    /// # Errors
    /// The reason why it does not.
    fn check(&self, _field: &F, _names: &[String]) -> Result<()> {
        Ok(())
    }

    /// The maps of which this is the direct sum, if any of them is built in.
    #[doc(hidden)]
    fn summands(&self) -> Option<Vec<Summand<'_, F, N>>> {
        None
    }
}

macro_rules! through {
    ($($pointer:ty),*) => {$(
        impl<F: Field, N: Vars, L: LinearMap<F, N> + ?Sized> LinearMap<F, N> for $pointer {
            fn dimension(&self) -> usize {
                L::dimension(self)
            }

            fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
                L::image(self, monomial)
            }

            fn step(&self, variable: usize, image: &[F::Elem]) -> Option<Vec<F::Elem>> {
                L::step(self, variable, image)
            }

            fn check(&self, field: &F, names: &[String]) -> Result<()> {
                L::check(self, field, names)
            }

            fn summands(&self) -> Option<Vec<Summand<'_, F, N>>> {
                L::summands(self)
            }
        }
    )*};
}

through!(&L, Box<L>);

/// For a monomial x·m: the variable x, and L(m).
pub type Parent<'a, F> = Option<(usize, &'a [<F as Field>::Elem])>;

/// A map during one walk, in which it may build tables.
pub trait Images<F: Field, N: Vars> {
    /// The dimension of V.
    fn dimension(&self) -> usize;

    /// L(m). Only 1 has no parent.
    fn image(&mut self, monomial: &Monomial<N>, parent: Parent<F>, monitor: &mut Monitor) -> Result<Vec<F::Elem>>;

    /// The bytes in its tables.
    fn bytes(&self) -> usize {
        0
    }
}

/// A user's map, whose answers are not trusted to have the right form.
pub struct Checked<'a, F, L: ?Sized> {
    pub map: &'a L,
    pub field: &'a F,
}

impl<F: Field, N: Vars, L: LinearMap<F, N> + ?Sized> Images<F, N> for Checked<'_, F, L> {
    fn dimension(&self) -> usize {
        self.map.dimension()
    }

    fn image(&mut self, monomial: &Monomial<N>, parent: Parent<F>, monitor: &mut Monitor) -> Result<Vec<F::Elem>> {
        monitor.check()?;
        let stepped = parent.and_then(|(variable, image)| self.map.step(variable, image));
        let image = match stepped {
            Some(image) => image,
            None => self.map.image(monomial)?,
        };
        Ok(canonical(self.field, &image))
    }
}

/// The image of each monomial of an ascending staircase, each from that of its parent.
pub fn images_of_staircase<F: Field, N: Vars>(
    field: &F,
    map: &mut impl Images<F, N>,
    staircase: &[Monomial<N>],
    monitor: &mut Monitor,
) -> Result<Vec<Vec<F::Elem>>> {
    let places: Map<_, usize> = staircase.iter().zip(0..).collect();
    let mut images: Vec<Vec<F::Elem>> = Vec::new();
    let mut held = 0;
    for m in staircase {
        let parent = parent(m).and_then(|(x, parent)| Some((x, images.get(*places.get(&parent)?)?.as_slice())));
        let image = monitor.holding(held, |monitor| map.image(m, parent, monitor))?;
        held += bytes(field, &image);
        monitor.hold(held + map.bytes())?;
        monitor.check()?;
        images.push(image);
    }
    Ok(images)
}

/// Elements from a caller, in the field's own form.
pub fn canonical<F: Field>(field: &F, elements: &[F::Elem]) -> Vec<F::Elem> {
    let zero = field.zero();
    elements.iter().map(|a| field.add(&zero, a)).collect()
}

/// Fails unless a vector lies in V.
pub fn check_coordinates<T>(dimension: usize, vector: &[T]) -> Result<()> {
    Error::check_length("coordinates", dimension, vector.len())
}

/// The bytes in a vector, where the last element stands for the rest.
pub fn bytes<F: Field>(field: &F, vector: &[F::Elem]) -> usize {
    size_of_val(vector) + vector.len() * vector.last().map_or(0, |a| field.heap_size(a))
}
