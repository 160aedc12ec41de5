//! Hybrid solving: guess some variables, and compute a basis for each guess.

use ark_std::{vec, vec::Vec};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use sigbasis_algebra::{Error, Field, Polynomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Phase, Settings};
use sigbasis_signatures::{Generators, Phi};

use super::list;
use super::triangular::elements;
use super::{SolutionCount, Solutions, roots};
use crate::basis::{Basis, GroebnerBasis};
use crate::route::whole_basis;

/// Solves a system from its generators. Over a small field it can try every value of some variables, which trades one
/// hard basis for many easy ones, and it can do one share of those, so that separate processes split the work.
///
/// ```
/// use sigbasis::prelude::*;
///
/// let ring = BooleanRing::<GrevLex, U3>::new(["x", "y", "z"])?;
/// let system = [ring.parse("x*y + z")?, ring.parse("x + y + 1")?];
/// let solver = Solver::new().guess(2);
/// assert_eq!(solver.solve(&system)?, groebner_basis(&system)?.solve()?);
///
/// let share = |index| solver.clone().shard(index, 2).solve(&system);
/// assert_eq!(share(0)?.len() + share(1)?.len(), 2);
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Solver {
    guessed: Option<usize>,
    index: usize,
    shares: usize,
    settings: Settings,
}

impl Default for Solver {
    fn default() -> Self {
        Self { guessed: None, index: 0, shares: 1, settings: Settings::new() }
    }
}

impl Solver {
    /// A solver that guesses nothing, and does all the work.
    pub fn new() -> Self {
        Self::default()
    }

    /// Tries every value of the last `variables` variables, several guesses at a time if there are threads.
    pub fn guess(self, variables: usize) -> Self {
        Self { guessed: Some(variables), ..self }
    }

    /// Does only one of several shares of the guesses. Its index counts from 0.
    ///
    /// The shares never overlap, and together they give every solution. Without [`guess`](Self::guess), it guesses the
    /// fewest variables that leave no share empty.
    pub fn shard(self, index: usize, shares: usize) -> Self {
        Self { index, shares, ..self }
    }

    /// The same solver under these settings. Guesses that run side by side divide the memory budget.
    pub fn settings(self, settings: Settings) -> Self {
        Self { settings, ..self }
    }

    /// The solutions of this share, ordered as by [`Basis::solve`]. An empty list means none in this field and share.
    ///
    /// # Errors
    /// Those of [`Generators::to_phi`] and [`Basis::solve`], where a dimension is that which is left after a guess.
    /// [`Error::Inapplicable`] for a share that does not exist, more guessed variables than there are, or guesses in an
    /// infinite field. [`Error::TooLarge`] for guesses in a field of over 2²² elements, or more than a `usize` counts.
    pub fn solve<F: Field, O: MonomialOrder, N: Vars>(
        &self,
        generators: impl Generators<Element = Polynomial<F, O, N>>,
    ) -> Result<Vec<Vec<F::Elem>>> {
        let phi = generators.to_phi()?;
        let solve = |guess: &[F::Elem], _, monitor: &mut Monitor| {
            let points = self.basis(&phi, guess, monitor)?.find(monitor)?.points;
            Ok(Solutions { points, outside: SolutionCount::UNKNOWN })
        };
        Ok(self.run(phi.ring().field(), phi.ring().names().len(), &solve)?.points)
    }

    /// The points of [`solve`](Self::solve), and the number of solutions outside the field, as in [`Basis::solutions`].
    ///
    /// A guess tries only values in the field, so it misses a solution whose guessed coordinates lie outside. With
    /// guesses the count is therefore a lower bound, unless the ring is boolean or each guessed variable has x^q − x
    /// among the generators. It covers the guesses of this share, so the counts of the shares add up.
    ///
    /// # Errors
    /// Those of [`solve`](Self::solve).
    pub fn solutions<F: Field, O: MonomialOrder, N: Vars>(
        &self,
        generators: impl Generators<Element = Polynomial<F, O, N>>,
    ) -> Result<Solutions<F::Elem>> {
        let phi = generators.to_phi()?;
        let (field, variables) = (phi.ring().field(), phi.ring().names().len());
        let solve = |guess: &[F::Elem], guesses: usize, monitor: &mut Monitor| {
            let start = monitor.statistics.work;
            let basis = self.basis(&phi, guess, monitor)?;
            basis.find_and_count(monitor.statistics.work - start, guesses, monitor)
        };
        let mut solutions = self.run(field, variables, &solve)?;
        let lies_in_field = |x| N::BOOLEAN || phi.generators().iter().any(|f| is_field_equation(f, x));
        if !(variables - self.guessed_variables(field, variables)..variables).all(lies_in_field) {
            solutions.outside = solutions.outside.plus(&SolutionCount::UNKNOWN);
        }
        Ok(solutions)
    }

    /// The basis of the system with these values for the last variables.
    fn basis<F: Field, O: MonomialOrder, N: Vars>(
        &self,
        phi: &Phi<Polynomial<F, O, N>>,
        guess: &[F::Elem],
        monitor: &mut Monitor,
    ) -> Result<GroebnerBasis<F, O, N>> {
        let elements = whole_basis(&substituted(phi, guess, monitor)?, monitor)?;
        Ok(Basis::from_reduced(phi.with_generators(elements), &self.settings, monitor.statistics))
    }

    fn run<F: Field>(&self, field: &F, variables: usize, solve: Solve<F>) -> Result<Solutions<F::Elem>> {
        Monitor::run(&self.settings, |monitor| {
            roots::check_solvable(field)?;
            let Solutions { points, outside } = self.search(field, variables, solve, monitor)?;
            Ok(Solutions { points: list::sorted(field, points, monitor)?, outside })
        })
    }

    /// As many as were asked for, or else the fewest that leave no share empty.
    fn guessed_variables<F: Field>(&self, field: &F, variables: usize) -> usize {
        let q = field.size().and_then(|q| usize::try_from(q).ok()).unwrap_or(usize::MAX);
        let enough = (0..variables).find(|&k| q.saturating_pow(k as u32) >= self.shares);
        self.guessed.or(enough).unwrap_or(variables)
    }

    /// The number of guessed variables, and the values of each, in an order that every share agrees on.
    fn plan<F: Field>(&self, field: &F, variables: usize, monitor: &mut Monitor) -> Result<(usize, Vec<F::Elem>)> {
        if self.index >= self.shares {
            return Err(Error::Inapplicable("there is no such share: its index passes the number of shares"));
        }
        if self.guessed > Some(variables) {
            return Err(Error::Inapplicable("more variables are to be guessed than the system has"));
        }
        if self.guessed.unwrap_or(self.shares - 1) == 0 {
            return Ok((0, Vec::new()));
        }
        let q = field.size().ok_or(Error::Inapplicable("guesses and shares need a small finite field"))?;
        let values = elements(field, q.try_into().unwrap_or(usize::MAX), monitor)?;
        let values = list::sorted(field, values.into_iter().map(|value| vec![value]).collect(), monitor)?.concat();
        Ok((self.guessed_variables(field, variables), values))
    }

    /// Guess number g has the digits of g as its values, and belongs to the share g mod `shares`.
    fn search<F: Field>(
        &self,
        field: &F,
        variables: usize,
        solve: Solve<F>,
        monitor: &mut Monitor,
    ) -> Result<Solutions<F::Elem>> {
        let (guessed, values) = self.plan(field, variables, monitor)?;
        let q = values.len();
        let all = q.checked_pow(guessed as u32).ok_or(Error::TooLarge("the number of guesses"))?;
        let count = all.saturating_sub(self.index).div_ceil(self.shares);
        let (left, found) = (AtomicUsize::new(count), AtomicUsize::new(0));
        let work = |monitor: &mut Monitor| {
            let mut own = Solutions::NONE;
            while let Ok(rest) = left.fetch_update(Relaxed, Relaxed, |left| left.checked_sub(1)) {
                monitor.step(Phase::Solving, 0, rest)?;
                let number = self.index + (count - rest) * self.shares;
                let guess: Vec<_> = (0..guessed).map(|i| values[number / q.pow(i as u32) % q].clone()).collect();
                let held = list::bytes::<F>(own.points.len(), variables)?;
                let new = monitor.holding(held, |monitor| solve(&guess, count, monitor))?;
                // The size limit is on all points, and a worker's share of the budget on its own.
                list::bytes::<F>(found.fetch_add(new.points.len(), Relaxed) + new.points.len(), variables)?;
                own = own.union(new);
                monitor.hold(list::bytes::<F>(own.points.len(), variables)?)?;
            }
            Ok(own)
        };
        let threads = monitor.threads().min(count);
        if threads <= 1 {
            return work(monitor);
        }
        let stop_all = |_: &Error| left.store(0, Relaxed);
        let lists = monitor.side_by_side(vec![(); threads], |(), monitor| work(monitor).inspect_err(stop_all))?;
        Ok(lists.into_iter().fold(Solutions::NONE, Solutions::union))
    }
}

/// The solutions that have these values for the last variables, which are one of so many guesses.
type Solve<'a, F> =
    &'a (dyn Fn(&[<F as Field>::Elem], usize, &mut Monitor) -> Result<Solutions<<F as Field>::Elem>> + Sync);

/// Whether f is a multiple of x^q − x by a constant, where q is the size of the field.
fn is_field_equation<F: Field, O: MonomialOrder, N: Vars>(f: &Polynomial<F, O, N>, x: usize) -> bool {
    let field = f.ring().field();
    let Some(q) = field.size().and_then(|q| u32::try_from(q).ok()) else { return false };
    let [(a, high), (b, low)] = f.terms().take(3).collect::<Vec<_>>()[..] else { return false };
    high.powers().eq([(x, q)]) && low.powers().eq([(x, 1)]) && field.is_zero(&field.add(a, b))
}

/// The generators with values in place of the last variables, and an equation x = a for each of those.
fn substituted<F: Field, O: MonomialOrder, N: Vars>(
    phi: &Phi<Polynomial<F, O, N>>,
    values: &[F::Elem],
    monitor: &Monitor,
) -> Result<Phi<Polynomial<F, O, N>>> {
    let (ring, field) = (phi.ring(), phi.ring().field());
    let first = ring.names().len() - values.len();
    let mut generators = Vec::new();
    for f in phi.generators() {
        monitor.check()?;
        let terms = f.terms().map(|(c, m)| {
            m.powers().filter(|power| power.0 >= first).try_fold((c.clone(), *m), |(c, m), (x, e)| {
                Ok((field.mul(&c, &field.pow(&values[x - first], &e.into())), m.with_exponent(x, 0)?))
            })
        });
        generators.push(ring.collect_unchecked(terms.collect::<Result<_>>()?));
    }
    for (value, x) in values.iter().zip(first..) {
        generators.push(ring.variable(x)?.checked_sub(&ring.constant(value.clone()))?);
    }
    Ok(phi.with_generators(generators))
}
