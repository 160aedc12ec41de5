//! The matrix of multiplication by a linear form t over the rationals, and what is computed from it through primes.
//!
//! It is read off the basis once. From there on nothing depends on the ring's types, and a prime costs no normal form.

use ark_std::vec::Vec;
use core::hash::Hash;

use sigbasis_algebra::{Field, Monomial, Rational, Rationals, Result, Zp, internals::AsRationals};
use sigbasis_runtime::{Monitor, Seed};
use typenum::U1;

use super::integers::{Scaled, bytes};
use crate::mmm::{Found, Place, Powers};
use crate::route::{self, Tuning};
use crate::univariate::{Dense, Univariate};

/// The places of some coordinates on the staircase, and their values.
pub type Row = (Vec<Place>, Scaled);

/// A result modulo a prime.
struct Image {
    /// The number of distinct values of t. An unlucky prime has fewer.
    values: usize,
    /// Lists of coefficients, all of one length.
    lists: Vec<Dense<Zp>>,
}

pub struct Matrix {
    /// The product of t and each monomial of the staircase.
    pub rows: Vec<Row>,
    /// The coordinates of 1, and then of each variable.
    pub elements: Vec<Scaled>,
}

impl Matrix {
    /// The monic w without its lead, and then each v with x = v(t)/w′(t). The powers of t must span the quotient ring.
    ///
    /// That ring is then k\[t\]/(g), each variable is some h(t), and w is the squarefree part of g. So v is h·w′ modulo
    /// w, whose coefficients are about as long as those of w, while those of h are longer by a factor of the degree.
    pub fn representation(&self, monitor: &mut Monitor) -> Result<Vec<Vec<Rational>>> {
        let at_prime = |field: &Zp, powers: Powers<Zp>, elements: &[Dense<Zp>], monitor: &mut Monitor| {
            let Some(mut tails) = powers.express(field, elements, monitor)? else { return Ok(None) };
            let ring = Univariate::new(field);
            let g = ring.with_lead(self.rows.len(), &tails.remove(0));
            let w = ring.squarefree_part(&g, monitor)?;
            let (derivative, modulus) = (ring.derivative(&w), ring.modulus(&w, g.len(), monitor)?);
            let mut lists = Vec::from([w.clone()]);
            for h in tails {
                lists.push(ring.mul_mod(&h, &derivative, &modulus, monitor)?);
            }
            lists.iter_mut().for_each(|f| f.resize(w.len() - 1, 0));
            Ok(Some(Image { values: w.len() - 1, lists }))
        };
        self.lift(&at_prime, monitor)
    }

    /// The coordinates of [`nilpotent`].
    pub fn nilpotent(&self, monitor: &mut Monitor) -> Result<Vec<Rational>> {
        let at_prime = |field: &Zp, powers, _: &[Dense<Zp>], monitor: &mut Monitor| {
            let (values, coordinates) = nilpotent(field, powers, monitor)?;
            Ok(Some(Image { values, lists: Vec::from([coordinates]) }))
        };
        Ok(self.lift(&at_prime, monitor)?.remove(0))
    }

    fn lift(&self, at_prime: &AtPrime, monitor: &mut Monitor) -> Result<Vec<Vec<Rational>>> {
        let (mut seed, mut held) = (Seed::default(), 0);
        for row in self.rows.iter().map(|row| &row.1).chain(&self.elements) {
            monitor.check()?;
            (&row.numerators, &row.denominator).hash(&mut seed);
            held += bytes(&row.numerators);
        }
        self.rows.iter().for_each(|(places, _)| places.hash(&mut seed));
        let found = |field: &Zp, monitor: &mut Monitor| {
            let Some(elements) = self.elements.iter().map(|f| f.modulo(field)).collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            let Some(powers) = self.modulo(field, elements[0].clone(), monitor)? else { return Ok(None) };
            at_prime(field, powers, &elements, monitor)?.map(as_found).transpose()
        };
        let rationals: AsRationals<Rationals> = Rationals::AS_RATIONALS.expect("the rationals are the rationals");
        let results = monitor.holding(held, |monitor| route::mmm::lift(rationals, &seed, &found, monitor))?;
        Ok(results
            .into_tails()
            .1
            .into_iter()
            .skip(1)
            .map(|descending| descending.into_iter().rev().collect())
            .collect())
    }

    /// The matrix modulo a prime, unless that divides a denominator.
    fn modulo(&self, field: &Zp, one: Dense<Zp>, monitor: &mut Monitor) -> Result<Option<Powers<Zp>>> {
        let mut powers = Powers::of_zero(field, one, Tuning::of(monitor).mmm, monitor);
        for (i, (places, row)) in self.rows.iter().enumerate() {
            monitor.tick(bytes(&row.numerators))?;
            let Some(residues) = row.modulo(field) else { return Ok(None) };
            powers.set_row(field, i, &places.iter().copied().zip(residues).collect::<Vec<_>>(), monitor)?;
        }
        Ok(Some(powers))
    }
}

/// What is computed modulo a prime from the matrix and the elements, unless the prime does not fit.
type AtPrime<'a> = dyn Fn(&Zp, Powers<Zp>, &[Dense<Zp>], &mut Monitor) -> Result<Option<Image>> + Sync + 'a;

/// An image as polynomials in one variable. The first is a bare power that tells the number of values, so that an unlucky
/// prime shows in the shape.
fn as_found(Image { values, lists }: Image) -> Result<Found<Zp, U1>> {
    let rules = Vec::from([(Monomial::new([(lists[0].len() + values) as u32])?, Vec::new())]);
    let staircase = (0..lists[0].len() as u32).map(|e| Monomial::new([e])).collect::<Result<_>>()?;
    Ok(Found { staircase, rules, preimages: lists.into_iter().map(Some).collect() })
}

/// The degree of the squarefree part s of the minimal polynomial of t, and the coordinates of s(t).
pub fn nilpotent<F: Field>(field: &F, mut powers: Powers<F>, monitor: &mut Monitor) -> Result<(usize, Vec<F::Elem>)> {
    let (ring, kernel) = (Univariate::new(field), route::fglm::kernel_of(field, &mut powers, monitor)?);
    let minimal = ring.with_lead(kernel.staircase.len(), &kernel.rules[0].1);
    let squarefree = ring.squarefree_part(&minimal, monitor)?;
    let remainder = if squarefree.len() < minimal.len() { &squarefree[..] } else { &[] };
    Ok((squarefree.len() - 1, powers.evaluate(field, remainder, monitor)?))
}
