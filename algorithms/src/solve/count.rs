//! The number of distinct solutions in the algebraic closure, which is the degree of the radical.
//!
//! The *eliminant* of x generates I ∩ k\[x\]. Over a perfect field, adding the squarefree part of every eliminant gives
//! the radical (Seidenberg's lemma). A variable that is a lead is a polynomial in the others and needs none, so in shape
//! position one gcd does all the work.

use ark_std::{vec, vec::Vec};
use core::hash::Hash;

use dashu_int::UBig;
use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Vars};
use sigbasis_orders::{AnyOrder, MonomialOrder, Weighted};
use sigbasis_runtime::{Monitor, Phase, Seed};

use super::triangular::MAX_DEGREE;
use super::{LexBasis, SolutionCount};
use crate::basis::GroebnerBasis;
use crate::modular::{random_prime, within_work};
use crate::univariate::{Dense, Univariate};

/// The primes at which the solutions over the rationals are counted, unless the first has no multiple solution.
const PRIMES: usize = 2;

const TOO_HIGH: Error = Error::TooLarge("the degree of a polynomial in one variable");

impl<F: Field, O: MonomialOrder, N: Vars> GroebnerBasis<F, O, N> {
    /// The distinct solutions in dimension 0 beside `found` ones, as far as this much work tells.
    pub(super) fn count_others(
        &self,
        found: usize,
        lex: Option<LexBasis<F, N>>,
        work: u64,
        monitor: &mut Monitor,
    ) -> Result<SolutionCount> {
        if self.staircase_size(monitor)? == found.into() {
            return Ok(SolutionCount::NONE);
        }
        let mut at_least = UBig::from(found);
        let count = |monitor: &mut Monitor| {
            if F::IS_RATIONALS && self.count_modulo_primes(&mut at_least, monitor)? {
                return Ok(());
            }
            self.count(lex, &mut at_least, monitor)
        };
        let is_complete = within_work(work, monitor, count)?.is_some();
        let others = at_least - found;
        Ok(if is_complete { SolutionCount::Exactly(others) } else { SolutionCount::AtLeast(others) })
    }

    /// Raises a lower bound on the distinct solutions over the rationals, and says whether that settles their number.
    ///
    /// Solutions can only merge modulo a prime that divides no denominator, and they do so for finitely many primes.
    fn count_modulo_primes(&self, at_least: &mut UBig, monitor: &mut Monitor) -> Result<bool> {
        let (degree, mut random) = (self.staircase_size(monitor)?, self.seed().random(monitor));
        let mut counted = 0;
        while counted < PRIMES && *at_least < degree {
            if let Some(image) = self.modulo(&random_prime(&mut random), monitor)? {
                image.count(None, at_least, monitor)?;
                counted += 1;
            }
        }
        Ok(*at_least == degree || !monitor.is_exact())
    }

    /// Raises a lower bound on the distinct solutions until it reaches their number. It holds if the work is cut short.
    fn count(&self, lex: Option<LexBasis<F, N>>, at_least: &mut UBig, monitor: &mut Monitor) -> Result<()> {
        // The ideal of this basis grows from I to the radical.
        let mut radical = lex.map_or_else(|| self.to_order_in(AnyOrder::Lex, monitor), Ok)?;
        let mut degree = radical.staircase_size(monitor)?;
        for x in (0..self.ring().names().len()).rev() {
            monitor.step(Phase::Solving, 0, x)?;
            if *at_least >= degree || radical.has_lead(x) {
                continue;
            }
            let eliminant = match radical.eliminant_in_hand(x, monitor)? {
                Some(eliminant) => eliminant,
                None => self.eliminant(x, monitor)?,
            };
            let squarefree = Univariate::new(self.ring().field()).squarefree_part(&eliminant, monitor)?;
            let values = UBig::from(squarefree.len() - 1);
            *at_least = values.max(at_least.clone());
            if squarefree.len() < eliminant.len() && *at_least < degree {
                radical = radical.with_univariate(x, squarefree, monitor)?;
                degree = radical.staircase_size(monitor)?;
            }
        }
        *at_least = degree.max(at_least.clone());
        Ok(())
    }

    pub(crate) fn seed(&self) -> Seed {
        let mut seed = Seed::default();
        for (c, monomial) in self.iter().flat_map(Polynomial::terms) {
            self.ring().field().hash_into_seed(c, &mut seed);
            monomial.hash(&mut seed);
        }
        seed
    }

    /// Whether the variable x is the lead of an element.
    pub(crate) fn has_lead(&self, x: usize) -> bool {
        self.iter().filter_map(Polynomial::leading_monomial).any(|lead| lead.degree() == 1 && lead.exponent(x) == 1)
    }

    /// The eliminant of x, if it is an element.
    fn eliminant_in_hand(&self, x: usize, monitor: &mut Monitor) -> Result<Option<Dense<F>>> {
        monitor.tick(16 * self.len())?;
        let is_in_x = |f: &&Polynomial<F, O, N>| f.terms().all(|(_, m)| m.degree() == m.exponent(x).into());
        let Some(f) = self.iter().find(is_in_x) else { return Ok(None) };
        let degree = f.degree().filter(|&degree| degree <= MAX_DEGREE as u64).ok_or(TOO_HIGH)? as usize;
        monitor.hold(16 * degree * size_of::<F::Elem>())?;
        let mut dense = vec![self.ring().field().zero(); degree + 1];
        f.terms().for_each(|(c, m)| dense[m.exponent(x) as usize] = c.clone());
        Ok(Some(dense))
    }

    /// The eliminant of x, from the basis under an order that starts with 1, x, …, x^D, where D is the degree.
    fn eliminant(&self, x: usize, monitor: &mut Monitor) -> Result<Dense<F>> {
        let degree = u32::try_from(self.staircase_size(monitor)?).ok();
        let heavy = degree.filter(|&degree| degree < Weighted::MAX_WEIGHT).ok_or(TOO_HIGH)? + 1;
        let weights: Vec<u32> = (0..self.ring().names().len()).map(|y| if y == x { 1 } else { heavy }).collect();
        let basis = self.to_order_in(AnyOrder::from(Weighted::new(weights)?), monitor)?;
        Ok(basis.eliminant_in_hand(x, monitor)?.expect("the first D + 1 monomials are dependent"))
    }

    /// The basis with one more generator, a polynomial in x.
    fn with_univariate(&self, x: usize, f: Dense<F>, monitor: &mut Monitor) -> Result<Self> {
        let terms = f.into_iter().zip(0..).map(|(c, exponent)| Ok((c, Monomial::one().with_exponent(x, exponent)?)));
        self.extend_in(&[self.ring().polynomial(terms.collect::<Result<Vec<_>>>()?)?], monitor)
    }
}
