//! Every solution in the base field, and the number of those outside it.

mod boolean;
mod count;
mod hensel;
mod image;
mod list;
mod rational_roots;
mod roots;
mod solutions;
mod solver;
mod triangular;

use ark_std::{vec, vec::Vec};

use dashu_int::UBig;
use list::Point;
use sigbasis_algebra::internals::AsRationals;
use sigbasis_algebra::{Error, Field, Polynomial, Result, Vars, Zp};
use sigbasis_orders::{AnyOrder, Lex, MonomialOrder};
use sigbasis_runtime::{Monitor, Phase};
pub use solutions::{SolutionCount, Solutions};
pub use solver::Solver;

use crate::basis::GroebnerBasis;
use crate::hilbert::dimension_and_degree;
use crate::route;

type LexBasis<F, N> = GroebnerBasis<F, AnyOrder, N>;

/// The solutions in the field, in no order, and the lex basis if they came from one.
struct Found<F: Field, N: Vars> {
    points: Vec<Point<F>>,
    lex: Option<LexBasis<F, N>>,
}

/// A polynomial free of its ring's types: its terms from the lead on, each with its variables and their exponents.
type Equation<C> = Vec<(C, Vec<(usize, u32)>)>;

fn equations<F: Field, O: MonomialOrder, N: Vars, C>(
    basis: &[Polynomial<F, O, N>],
    coefficient: impl Fn(&F::Elem) -> C,
    monitor: &Monitor,
) -> Result<Vec<Equation<C>>> {
    let terms = |f: &Polynomial<F, O, N>| f.terms().map(|(c, m)| (coefficient(c), m.powers().collect())).collect();
    basis.iter().map(|f| Ok(monitor.check().map(|()| terms(f))?)).collect()
}

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// Every solution with coordinates in the field, once, whatever its multiplicity.
    ///
    /// **An empty list means that there is none in this field.** There may be some in an extension, as for x² − 2 over
    /// the rationals: [`solutions`](Self::solutions) counts those, and [`is_unit`](Self::is_unit) says if there are none.
    ///
    /// The points ascend lexicographically: by residue in a prime field, by value over the rationals, and otherwise by
    /// their text. [`hilbert_series`](Self::hilbert_series) counts the solutions of a boolean system without listing
    /// them, and [`Solver`] splits a hard system by guessing.
    ///
    /// ```
    /// use sigbasis::prelude::*;
    ///
    /// let ring = Ring::<_, _, U2>::with(Zp::new(101)?, GrevLex, ["x", "y"])?;
    /// let basis = groebner_basis(&[ring.parse("x + y - 5")?, ring.parse("x*y - 6")?])?;
    /// assert_eq!(basis.solve()?, [[2, 3], [3, 2]]);
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::NotZeroDimensional`]; [`Error::Inapplicable`] unless the field is the rationals or has a
    /// [`size`](Field::size) and [`random`](Field::random) elements; [`Error::TooLarge`] past 1 GB of points or the
    /// degree 2²² in one variable; and the limits of [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn solve(&self) -> Result<Vec<Vec<F::Elem>>> {
        self.monitored(|monitor| {
            roots::check_solvable(self.ring().field())?;
            list::sorted(self.ring().field(), self.find(monitor)?.points, monitor)
        })
    }

    /// The points of [`solve`](Self::solve), and the number of distinct solutions outside the field.
    ///
    /// The count usually costs one gcd, and over the rationals one change of order modulo a prime. It is given up for a
    /// lower bound once it has taken four times the work of the basis and the points, and about a second more. Over the
    /// rationals a count below the degree rests on two random primes, unless the settings are exact.
    ///
    /// ```
    /// use sigbasis::{SolutionCount, prelude::*};
    ///
    /// let ring = Ring::<Rationals, GrevLex, U1>::new(["x"])?;
    /// let solutions = groebner_basis(&[ring.parse("(x - 3)*(x^2 - 2)^2")?])?.solutions()?;
    /// assert_eq!(solutions.points, [[Rational::from(3)]]);
    /// assert_eq!(solutions.outside, SolutionCount::Exactly(2u8.into()));
    /// # Ok::<(), sigbasis::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn solutions(&self) -> Result<Solutions<F::Elem>> {
        self.monitored(|monitor| {
            roots::check_solvable(self.ring().field())?;
            let Solutions { points, outside } = self.find_and_count(self.statistics().work, 1, monitor)?;
            Ok(Solutions { points: list::sorted(self.ring().field(), points, monitor)?, outside })
        })
    }

    /// The solutions in no order. The basis took this work, and is that of one of so many guesses.
    fn find_and_count(&self, basis_work: u64, guesses: usize, monitor: &mut Monitor) -> Result<Solutions<F::Elem>> {
        let start = monitor.statistics.work;
        let Found { points, lex } = self.find(monitor)?;
        if N::BOOLEAN {
            return Ok(Solutions { points, outside: SolutionCount::NONE });
        }
        let spent = basis_work.saturating_add(monitor.statistics.work - start);
        let tuning = route::Tuning::of(monitor).solve;
        let work = spent.saturating_mul(tuning.counting_factor).saturating_add(tuning.counting_work / guesses as u64);
        let held = list::bytes::<F>(points.len(), self.ring().names().len())?;
        let outside = monitor.holding(held, |monitor| self.count_others(points.len(), lex, work, monitor))?;
        Ok(Solutions { points, outside })
    }

    fn find(&self, monitor: &mut Monitor) -> Result<Found<F, N>> {
        let degree = self.staircase_size(monitor)?;
        let points = if degree.is_zero() {
            Some(Vec::new())
        } else if N::BOOLEAN {
            let bytes = list::bytes::<F>(degree, self.ring().names().len())?;
            monitor.hold(bytes)?;
            Some(monitor.holding(bytes, |monitor| self.boolean_solutions(monitor))?)
        } else if F::IS_RATIONALS
            && let Some(rationals) = F::AS_RATIONALS
            && !self.is_lex()
        {
            self.lifted_solutions(&rationals, monitor)?
        } else {
            None
        };
        points.map_or_else(|| self.find_by_lex(monitor), |points| Ok(Found { points, lex: None }))
    }

    /// The number of solutions in the algebraic closure with their multiplicities, if it is finite.
    pub(crate) fn staircase_size(&self, monitor: &mut Monitor) -> Result<UBig> {
        let leads: Vec<_> = self.iter().filter_map(Polynomial::leading_monomial).copied().collect();
        match dimension_and_degree(&leads, self.ring().names().len(), monitor)? {
            (None | Some(0), degree) => Ok(degree),
            (Some(dimension), _) => Err(Error::NotZeroDimensional(dimension)),
        }
    }

    /// Whether lex would choose the same leads, which makes this its basis too.
    fn is_lex(&self) -> bool {
        self.iter().all(|f| f.terms().map(|term| term.1).max_by(|a, b| Lex.compare(*a, *b)) == f.leading_monomial())
    }

    fn find_by_lex(&self, monitor: &mut Monitor) -> Result<Found<F, N>> {
        let lex = self.to_order_in(AnyOrder::Lex, monitor)?;
        let basis = equations(&lex, Clone::clone, monitor)?;
        let points = triangular::solutions(self.ring().field(), &basis, self.ring().names().len(), monitor)?;
        Ok(Found { points, lex: Some(lex) })
    }

    /// The rational solutions, if those modulo some prime prove them complete.
    fn lifted_solutions(&self, rationals: &AsRationals<F>, monitor: &mut Monitor) -> Result<Option<Vec<Point<F>>>> {
        let modular = |field: &Zp, monitor: &mut Monitor| {
            self.modulo(field, monitor)?.map(|image| Ok(image.find_by_lex(monitor)?.points)).transpose()
        };
        let basis = equations(self, |c| rationals.fraction(c).clone(), monitor)?;
        let points = hensel::solutions(&basis, &modular, &route::Tuning::of(monitor).modular, monitor)?;
        Ok(points.map(|points| points.into_iter().map(|point| rationals.elements(point)).collect()))
    }

    /// Branches on variables, until few enough are left in nonlinear elements. A branch without solutions ends at once.
    fn boolean_solutions(&self, monitor: &mut Monitor) -> Result<Vec<Point<F>>> {
        let (ring, variables) = (self.ring(), self.ring().names().len());
        let (mut points, mut branches) = (Vec::new(), vec![self.clone()]);
        while let Some(basis) = branches.pop() {
            monitor.step(Phase::Solving, 0, branches.len())?;
            let equations = equations(&basis, Clone::clone, monitor)?;
            let entangled = boolean::entangled(&equations, variables);
            if entangled.len() <= route::Tuning::of(monitor).solve.max_searched_variables {
                boolean::list(ring.field(), &equations, variables, &mut points, monitor)?;
                continue;
            }
            let x = ring.variable(entangled[0])?;
            for guess in [x.checked_add(&ring.one())?, x] {
                branches.extend(Some(basis.extend_in(&[guess], monitor)?).filter(|branch| !branch.is_unit()));
            }
        }
        Ok(points)
    }
}
