//! Values and derivatives at points.

use ark_std::{string::String, vec, vec::Vec};
use core::hash::Hash;

use sigbasis_algebra::internals::hash_elements;
use sigbasis_algebra::{Error, Field, IBig, Monomial, Result, Vars};
use sigbasis_runtime::{Map, Seed};

use super::{BuiltIn, Summand};
use crate::mmm::map::{LinearMap, canonical};

/// The map f ↦ (f(p₁), …, f(pₛ)), whose kernel is the ideal of the points, and whose preimages interpolate.
///
/// See [`mmm`](crate::mmm) and [`Mmm`](crate::Mmm) for examples.
#[derive(Clone, Debug, PartialEq)]
pub struct Points<F: Field> {
    field: F,
    conditions: usize,
    /// For each variable, its value at the point of each condition.
    coordinates: Vec<Vec<F::Elem>>,
    /// For each variable, the conditions that differentiate by it, ascending.
    derivatives: Vec<Vec<Derivative>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Hash)]
struct Derivative {
    condition: usize,
    order: u32,
    /// The condition whose order in this variable is one less.
    lower: usize,
}

impl<F: Field> Points<F> {
    /// The values at these points, which may repeat.
    ///
    /// # Errors
    /// [`Error::Length`] for points of two lengths.
    pub fn new(field: &F, points: impl IntoIterator<Item = impl AsRef<[F::Elem]>>) -> Result<Self> {
        let mut map = Self::empty(field);
        points.into_iter().try_for_each(|point| map.push(point.as_ref()))?;
        Ok(map)
    }

    /// Derivatives at points. Each point comes with a list of orders α, and each α gives one coordinate of V: the Hasse
    /// derivative ∂^α f(p) / α!, which is the coefficient of (x − p)^α in f, in any characteristic.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<_, _, U2>::with(Zp::new(7)?, GrevLex, ["x", "y"])?;
    /// let double = Points::from_derivatives(ring.field(), [([0, 1], [[0, 0], [1, 0]])])?;
    /// assert_eq!(mmm(&ring, double)?.to_string(), "y-1, x^2");
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Length`] for points or orders of two lengths. [`Error::Inapplicable`] if a point has an order without
    /// all those below it, since the kernel is then no ideal.
    pub fn from_derivatives(
        field: &F,
        points: impl IntoIterator<Item = (impl AsRef<[F::Elem]>, impl IntoIterator<Item = impl AsRef<[u32]>>)>,
    ) -> Result<Self> {
        let mut map = Self::empty(field);
        for (point, orders) in points {
            let orders: Vec<Vec<u32>> = orders.into_iter().map(|order| order.as_ref().to_vec()).collect();
            map.push_derivatives(point.as_ref(), &orders)?;
        }
        Ok(map)
    }

    /// Feeds the whole map to a seed.
    pub(crate) fn hash_into(&self, seed: &mut Seed) {
        (self.conditions, &self.derivatives).hash(seed);
        self.coordinates.iter().for_each(|values| hash_elements(&self.field, values, seed));
    }

    /// The same conditions at the images of the points in another field, if every coordinate has one.
    pub(crate) fn map_to<G: Field>(&self, field: &G, image: impl Fn(&F::Elem) -> Option<G::Elem>) -> Option<Points<G>> {
        let coordinates = self.coordinates.iter().map(|values| values.iter().map(&image).collect());
        Some(Points {
            field: field.clone(),
            conditions: self.conditions,
            coordinates: coordinates.collect::<Option<_>>()?,
            derivatives: self.derivatives.clone(),
        })
    }

    fn empty(field: &F) -> Self {
        Self { field: field.clone(), conditions: 0, coordinates: Vec::new(), derivatives: Vec::new() }
    }

    fn push(&mut self, point: &[F::Elem]) -> Result<()> {
        if self.conditions == 0 {
            (self.coordinates, self.derivatives) = (vec![Vec::new(); point.len()], vec![Vec::new(); point.len()]);
        }
        Error::check_length("coordinates", self.coordinates.len(), point.len())?;
        self.coordinates.iter_mut().zip(canonical(&self.field, point)).for_each(|(values, a)| values.push(a));
        self.conditions += 1;
        Ok(())
    }

    fn push_derivatives(&mut self, point: &[F::Elem], orders: &[Vec<u32>]) -> Result<()> {
        const OPEN: Error = Error::Inapplicable("a derivative at a point needs all the lower derivatives there");
        let conditions: Map<_, usize> = orders.iter().zip(self.conditions..).collect();
        for (alpha, condition) in orders.iter().zip(self.conditions..) {
            Error::check_length("orders of derivation", point.len(), alpha.len())?;
            self.push(point)?;
            for (x, &order) in alpha.iter().enumerate().filter(|(_, order)| **order > 0) {
                let mut below = alpha.clone();
                below[x] -= 1;
                self.derivatives[x].push(Derivative { condition, order, lower: *conditions.get(&below).ok_or(OPEN)? });
            }
        }
        Ok(())
    }

    /// Leibniz's rule: the coefficient of (x − p)^α in x·f is p times that in f, plus the one below it.
    fn times(&self, x: usize, image: &[F::Elem]) -> Option<Vec<F::Elem>> {
        let (field, values) = (&self.field, self.coordinates.get(x).filter(|values| values.len() == image.len())?);
        let mut product: Vec<_> = values.iter().zip(image).map(|(p, a)| field.mul(p, a)).collect();
        for &Derivative { condition, lower, .. } in &self.derivatives[x] {
            product[condition] = field.add(&product[condition], &image[lower]);
        }
        Some(product)
    }

    /// Multiplies an image by that of x^e, which is C(e, α)·p^(e − α) for the derivative of order α at p.
    fn scale_by_power(&self, image: &mut [F::Elem], x: usize, e: u32) {
        let field = &self.field;
        let mut derivatives = self.derivatives[x].iter().peekable();
        for (condition, (a, p)) in image.iter_mut().zip(&self.coordinates[x]).enumerate() {
            let order = derivatives.next_if(|d| d.condition == condition).map_or(0, |d| d.order);
            let binomial = (0..order).fold(IBig::ONE, |c, i| c * e.saturating_sub(i) / (i + 1));
            let power = field.pow(p, &e.saturating_sub(order).into());
            *a = field.mul(a, &field.mul(&field.integer(&binomial), &power));
        }
    }
}

impl<F: Field, N: Vars> LinearMap<F, N> for Points<F> {
    fn dimension(&self) -> usize {
        self.conditions
    }

    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
        if self.conditions > 0 {
            monomial.check_variables(self.coordinates.len())?;
        }
        let mut image = vec![self.field.one(); self.conditions];
        for (x, derivatives) in self.derivatives.iter().enumerate() {
            if monomial.exponent(x) > 0 || !derivatives.is_empty() {
                self.scale_by_power(&mut image, x, monomial.exponent(x));
            }
        }
        Ok(image)
    }

    fn step(&self, variable: usize, image: &[F::Elem]) -> Option<Vec<F::Elem>> {
        self.times(variable, image)
    }

    fn check(&self, field: &F, names: &[String]) -> Result<()> {
        if *field != self.field {
            return Err(Error::RingMismatch);
        }
        if N::BOOLEAN && self.derivatives.iter().any(|derivatives| !derivatives.is_empty()) {
            return Err(Error::Inapplicable("the boolean ring has no derivatives, since that of x^2+x is not zero"));
        }
        if self.conditions == 0 {
            Ok(())
        } else {
            Error::check_length("coordinates", names.len(), self.coordinates.len())
        }
    }

    fn summands(&self) -> Option<Vec<Summand<'_, F, N>>> {
        Some(vec![Summand::BuiltIn(BuiltIn::Points(self))])
    }
}
