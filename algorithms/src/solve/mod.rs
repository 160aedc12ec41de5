//! Every solution in the base field.

mod boolean;
mod hensel;
mod list;
mod solver;
mod triangular;

use ark_std::{vec, vec::Vec};

use list::Point;
use sigbasis_algebra::{Error, Field, Polynomial, Result, Vars, Zp};
use sigbasis_orders::{AnyOrder, Lex, MonomialOrder};
use sigbasis_runtime::{Monitor, Phase};
pub use solver::Solver;

use crate::GroebnerBasis;
use crate::hilbert::dimension_and_degree;
use crate::modular::{as_rational, from_rationals};
use crate::univariate::Univariate;

/// Up to this many variables of a boolean system are searched through truth tables, and more are branched on.
const MAX_SEARCHED: usize = 16;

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
            Univariate::new(self.ring().field()).check_solvable(monitor)?;
            list::sorted(self.ring().field(), self.solutions(monitor)?, monitor)
        })
    }

    /// The solutions, in no order.
    fn solutions(&self, monitor: &mut Monitor) -> Result<Vec<Point<F>>> {
        let variables = self.ring().names().len();
        let leads: Vec<_> = self.iter().filter_map(Polynomial::leading_monomial).copied().collect();
        match dimension_and_degree(&leads, variables, monitor)? {
            (None, _) => Ok(Vec::new()),
            (Some(0), count) if N::BOOLEAN => {
                let bytes = list::bytes::<F>(count, variables)?;
                monitor.hold(bytes)?;
                monitor.holding(bytes, |monitor| self.boolean_solutions(monitor))
            }
            (Some(0), _) if F::IS_RATIONALS && !self.is_lex() => match self.lifted_solutions(monitor)? {
                Some(points) => Ok(points),
                None => self.lex_solutions(monitor),
            },
            (Some(0), _) => self.lex_solutions(monitor),
            (Some(dimension), _) => Err(Error::NotZeroDimensional(dimension)),
        }
    }

    /// Whether lex would choose the same leads, which makes this its basis too.
    fn is_lex(&self) -> bool {
        self.iter().all(|f| f.terms().map(|term| term.1).max_by(|a, b| Lex.compare(*a, *b)) == f.leading_monomial())
    }

    fn lex_solutions(&self, monitor: &mut Monitor) -> Result<Vec<Point<F>>> {
        let basis = equations(&self.to_order_in(AnyOrder::Lex, monitor)?, Clone::clone, monitor)?;
        triangular::solutions(self.ring().field(), &basis, self.ring().names().len(), monitor)
    }

    /// The rational solutions, if those modulo some prime prove them complete.
    fn lifted_solutions(&self, monitor: &mut Monitor) -> Result<Option<Vec<Point<F>>>> {
        let modular = |field: &Zp, monitor: &mut Monitor| {
            self.modulo(field, monitor)?.map(|image| image.lex_solutions(monitor)).transpose()
        };
        let basis = equations(self, |c| as_rational::<F>(c).clone(), monitor)?;
        let points = hensel::solutions(&basis, &modular, monitor)?;
        Ok(points.map(|points| points.into_iter().map(from_rationals::<F>).collect()))
    }

    /// Branches on variables, until few enough are left in nonlinear elements. A branch without solutions ends at once.
    fn boolean_solutions(&self, monitor: &mut Monitor) -> Result<Vec<Point<F>>> {
        let (ring, variables) = (self.ring(), self.ring().names().len());
        let (mut points, mut branches) = (Vec::new(), vec![self.clone()]);
        while let Some(basis) = branches.pop() {
            monitor.step(Phase::Solving, 0, branches.len())?;
            let equations = equations(&basis, Clone::clone, monitor)?;
            let entangled = boolean::entangled(&equations, variables);
            if entangled.len() <= monitor.shrunk().unwrap_or(usize::MAX).min(MAX_SEARCHED) {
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
