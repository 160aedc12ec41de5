//! Values and derivatives at points.

use ark_std::{boxed::Box, string::String, vec, vec::Vec};

use sigbasis_algebra::{Error, Field, IBig, Monomial, Result, Vars, Zp};
use sigbasis_runtime::{Map, Monitor, digest};

use crate::mmm::map::{Images, LinearMap, ModularMap, Parent, canonical};
use crate::modular::{as_rational, image};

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

    /// The image of a monomial: the product of C(e, α)·p^(e − α) over its exponents e.
    fn of_exponents(&self, exponent: &dyn Fn(usize) -> u32) -> Vec<F::Elem> {
        let (field, mut image) = (&self.field, vec![self.field.one(); self.conditions]);
        let exponents = (0..self.coordinates.len()).map(|x| (x, exponent(x)));
        for (x, e) in exponents.filter(|&(x, e)| e > 0 || !self.derivatives[x].is_empty()) {
            let mut derivatives = self.derivatives[x].iter().peekable();
            for (condition, (a, p)) in image.iter_mut().zip(&self.coordinates[x]).enumerate() {
                let order = derivatives.next_if(|d| d.condition == condition).map_or(0, |d| d.order);
                let binomial = (0..order).fold(IBig::ONE, |c, i| c * e.saturating_sub(i) / (i + 1));
                let power = field.pow(p, &e.saturating_sub(order).into());
                *a = field.mul(a, &field.mul(&field.integer(&binomial), &power));
            }
        }
        image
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
        Ok(self.of_exponents(&|x| monomial.exponent(x)))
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

    fn modular(&self) -> Option<Box<dyn ModularMap<N> + '_>> {
        if const { F::IS_RATIONALS } { Some(Box::new(self)) } else { None }
    }
}

impl<F: Field, N: Vars> ModularMap<N> for &Points<F> {
    fn digest(&self) -> u64 {
        digest(&(self.coordinates.iter().flatten().map(as_rational::<F>).collect::<Vec<_>>(), &self.derivatives))
    }

    fn modulo(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Box<dyn Images<Zp, N> + '_>>> {
        monitor.check()?;
        let values = |values: &Vec<F::Elem>| values.iter().map(|a| image(as_rational::<F>(a), field)).collect();
        let Some(coordinates) = self.coordinates.iter().map(values).collect() else { return Ok(None) };
        let derivatives = self.derivatives.clone();
        Ok(Some(Box::new(Points { field: *field, conditions: self.conditions, coordinates, derivatives })))
    }
}

impl<N: Vars> Images<Zp, N> for Points<Zp> {
    fn dimension(&self) -> usize {
        self.conditions
    }

    fn image(&mut self, m: &Monomial<N>, parent: Parent<Zp>, _: &mut Monitor) -> Result<Vec<u32>> {
        Ok(parent.and_then(|(x, image)| self.times(x, image)).unwrap_or_else(|| self.of_exponents(&|x| m.exponent(x))))
    }
}
