//! The conformance kit for linear maps.

use ark_std::{format, rand::Rng, vec::Vec};

use sigbasis_algebra::conformance::Failure;
use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Random, Settings};

use super::{Mmm, MmmRun};
use crate::mmm::{LinearMap, canonical, check_coordinates};

/// How many random multiples of each element of the kernel are tried, beside those by one variable.
const MULTIPLES: usize = 8;

const IDEAL: &str = "L(f) = 0 implies L(t*f) = 0";

/// Tests a [`LinearMap`] on a ring: that its images lie in V, that its step agrees with them, and that its kernel is an
/// ideal. `linear_map_tests!` makes a test of it.
///
/// It multiplies each element of the kernel's basis by each variable and by random monomials. So it can refute a map, but
/// not prove one.
///
/// ```
/// use sigbasis::{Result, conformance, prelude::*};
///
/// /// The coefficient of x, without that of 1.
/// struct Slope;
///
/// impl LinearMap<Zp, U1> for Slope {
///     fn dimension(&self) -> usize { 1 }
///     fn image(&self, m: &Monomial<U1>) -> Result<Vec<u32>> { Ok(vec![u32::from(m.degree() == 1)]) }
/// }
///
/// let ring = Ring::<_, _, U1>::with(Zp::new(7)?, Lex, ["x"])?;
/// assert_eq!(conformance::linear_map(&ring, Slope, 0).unwrap_err().counterexample, "f = 1, t = x");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// The first law that fails.
pub fn check_linear_map<F: Field, O: MonomialOrder, N: Vars>(
    ring: &Ring<F, O, N>,
    map: impl LinearMap<F, N>,
    seed: u64,
) -> Result<(), Failure> {
    let kit = Kit { ring, map: &map, seed };
    Monitor::run(&Settings::new(), |monitor| kit.run(monitor)).unwrap_or_else(|error| {
        let law = if matches!(error, Error::Inapplicable(_)) && map.check(ring.field(), ring.names()).is_ok() {
            IDEAL
        } else {
            "L is defined on the ring, and its images lie in V"
        };
        Failure::unless(false, law, format_args!("this map: {error}"), seed)
    })
}

struct Kit<'a, F: Field, O: MonomialOrder, N: Vars> {
    ring: &'a Ring<F, O, N>,
    map: &'a dyn LinearMap<F, N>,
    seed: u64,
}

/// The map without its step.
impl<F: Field, O: MonomialOrder, N: Vars> LinearMap<F, N> for Kit<'_, F, O, N> {
    fn dimension(&self) -> usize {
        self.map.dimension()
    }

    fn image(&self, monomial: &Monomial<N>) -> Result<Vec<F::Elem>> {
        let image = canonical(self.ring.field(), &self.map.image(monomial)?);
        check_coordinates(self.map.dimension(), &image).map(|()| image)
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Kit<'_, F, O, N> {
    fn run(&self, monitor: &mut Monitor) -> Result<Result<(), Failure>> {
        let ring = self.ring;
        self.map.check(ring.field(), ring.names())?;
        let run = Mmm::new().run(ring, self)?;
        if let failure @ Err(_) = self.steps(&run)? {
            return Ok(failure);
        }
        let mut random = monitor.random(self.seed);
        for f in &run.kernel()? {
            for t in self.multipliers(run.staircase().len(), &mut random)? {
                if !self.is_in_kernel(&f.checked_mul(&t)?)? {
                    return Ok(Failure::unless(false, IDEAL, format_args!("f = {f}, t = {t}"), self.seed));
                }
            }
        }
        Ok(Ok(()))
    }

    /// The variables, and random monomials in about two of them, whose exponents grow to pass the staircase.
    fn multipliers(&self, staircase: usize, random: &mut Random) -> Result<Vec<Polynomial<F, O, N>>> {
        let variables = self.ring.names().len();
        let mut multipliers = self.ring.all_variables();
        for round in 0..MULTIPLES {
            let most = (1 + (staircase.min(64) + 2) * round / MULTIPLES) as u32;
            let exponent = |_| if random.gen_range(0..variables) < 2 { random.gen_range(0..=most) } else { 0 };
            multipliers.push(self.ring.known_monomial(Monomial::new((0..variables).map(exponent))?));
        }
        Ok(multipliers)
    }

    /// Compares the step with the images, from each monomial of the staircase.
    fn steps(&self, run: &MmmRun<F, O, N, &Self>) -> Result<Result<(), Failure>> {
        for m in run.staircase().iter().chain(run.leading_monomials()) {
            let image = self.image(m)?;
            for (x, name) in self.ring.names().iter().enumerate() {
                let Some(stepped) = self.map.step(x, &image) else { continue };
                if canonical(self.ring.field(), &stepped) != self.image(&m.with_exponent(x, m.exponent(x) + 1)?)? {
                    let values = format!("x = {name}, m = {}", self.ring.known_monomial(*m));
                    return Ok(Failure::unless(false, "step(x, L(m)) = L(x*m)", format_args!("{values}"), self.seed));
                }
            }
        }
        Ok(Ok(()))
    }

    fn is_in_kernel(&self, f: &Polynomial<F, O, N>) -> Result<bool> {
        let field = self.ring.field();
        let mut sum = ark_std::vec![field.zero(); self.map.dimension()];
        for (c, m) in f.terms() {
            sum.iter_mut().zip(self.image(m)?).for_each(|(sum, a)| *sum = field.add(sum, &field.mul(c, &a)));
        }
        Ok(sum.iter().all(|a| field.is_zero(a)))
    }
}
