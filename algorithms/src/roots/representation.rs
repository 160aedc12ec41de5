//! The rational univariate representation, as its users see it.

use ark_std::vec::Vec;

use dashu_base::Gcd;
use dashu_int::{IBig, UBig};
use sigbasis_algebra::{Rational, Result};
use sigbasis_runtime::{Monitor, Settings};

use super::boxes::{self, Domain};
use super::integers::{Scaled, bytes};
use super::{ComplexInterval, Interval};

/// The solutions of a system over the rationals, as the roots of one polynomial w.
///
/// A linear [`form`](Self::form) t takes another value at each complex solution, and these values are the roots of w,
/// each once. At the solution with the value t, each variable is v(t)/(d·w′(t)) for its own
/// [`coordinate`](Self::coordinate) (v, d). Its methods run under the settings of the basis that it came from.
///
/// ```
/// use sigbasis::{IBig, prelude::*};
///
/// let ring = Ring::<Rationals, GrevLex, U2>::new(["x", "y"])?;
/// let representation = groebner_basis([ring.parse("x*y - 1")?, ring.parse("y^2 - 2")?])?.univariate_representation()?;
/// // t = y, w = t² − 2, and x = 2/w′ = 1/t.
/// assert_eq!(representation.form(), [0, 1]);
/// assert_eq!(representation.polynomial(), [-2, 0, 1].map(IBig::from));
/// assert_eq!(representation.coordinate(0).unwrap().0, [IBig::from(2)]);
/// assert_eq!(representation.real_solutions(100)?[1][1].to_decimal(20), "1.41421356237309504880");
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct UnivariateRepresentation {
    pub(super) form: Vec<i64>,
    pub(super) polynomial: Vec<IBig>,
    pub(super) coordinates: Vec<Scaled>,
    pub(super) settings: Settings,
}

impl UnivariateRepresentation {
    /// From the monic w without its lead, and each v over the derivative of that.
    pub(super) fn new(
        form: Vec<i64>,
        lists: Vec<Vec<Rational>>,
        settings: &Settings,
        monitor: &mut Monitor,
    ) -> Result<Self> {
        let Scaled { numerators: mut polynomial, denominator: lead } = Scaled::new(&lists[0], monitor)?;
        let mut coordinates = Vec::new();
        for v in &lists[1..] {
            // Now that w is multiplied by its denominator, so is v.
            let Scaled { mut numerators, denominator } = Scaled::new(v, monitor)?;
            let common = (&lead).gcd(&denominator);
            let factor = &lead / &common;
            while numerators.pop_if(|c| c.is_zero()).is_some() {}
            numerators.iter_mut().for_each(|c| *c *= &factor);
            coordinates.push(Scaled { numerators, denominator: denominator / common });
        }
        polynomial.push(lead.into());
        Ok(Self { form, polynomial, coordinates, settings: settings.clone() })
    }

    /// The number of distinct complex solutions, which is the degree of w.
    pub fn degree(&self) -> usize {
        self.polynomial.len() - 1
    }

    /// The coefficient of each variable in t.
    pub fn form(&self) -> &[i64] {
        &self.form
    }

    /// The coefficients of w, from the constant on. They are coprime, and the last is positive.
    pub fn polynomial(&self) -> &[IBig] {
        &self.polynomial
    }

    /// The coefficients of v from the constant on, and d, for a variable counted from 0. The degree of v is below that of w.
    pub fn coordinate(&self, variable: usize) -> Option<(&[IBig], &UBig)> {
        self.coordinates.get(variable).map(|v| (&v.numerators[..], &v.denominator))
    }

    /// Every real solution once, as an interval of width at most 2^−bits for each variable.
    ///
    /// The boxes are disjoint, so each holds exactly one solution. They ascend lexicographically, where intervals that
    /// overlap count as equal. For narrower ones, call again with more bits.
    ///
    /// # Errors
    /// [`TooLarge`](sigbasis_algebra::Error::TooLarge) past 2²⁴ bits, and
    /// [`Interrupted`](sigbasis_algebra::Error::Interrupted).
    pub fn real_solutions(&self, bits: usize) -> Result<Vec<Vec<Interval>>> {
        Monitor::run(&self.settings, |monitor| self.real_solutions_in(bits, monitor))
    }

    /// The same for every complex solution, real ones included. A real part is compared before its imaginary part.
    ///
    /// # Errors
    /// Those of [`real_solutions`](Self::real_solutions).
    pub fn complex_solutions(&self, bits: usize) -> Result<Vec<Vec<ComplexInterval>>> {
        Monitor::run(&self.settings, |monitor| boxes::solutions(self, Domain::Complex, bits, monitor))
    }

    pub(super) fn real_solutions_in(&self, bits: usize, monitor: &mut Monitor) -> Result<Vec<Vec<Interval>>> {
        let points = boxes::solutions(self, Domain::Real, bits, monitor)?;
        Ok(points.into_iter().map(|point| point.into_iter().map(|x| x.re).collect()).collect())
    }

    pub(super) fn bytes(&self) -> usize {
        bytes(&self.polynomial) + self.coordinates.iter().map(|v| bytes(&v.numerators)).sum::<usize>()
    }
}
