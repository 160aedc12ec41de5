//! The monomials of k\[X\]^m that GVW in MMM style walks through, for a bound on their degree.
//!
//! Whether φ(m) depends on earlier images is only right if no smaller monomial is missing. Homogeneous generators
//! keep the degrees apart, so there the monomials up to the bound suffice. Otherwise everything below the largest of
//! them is needed too, and under POT or lex that can be infinitely many.

use ark_std::{vec, vec::Vec};
use core::cmp::Ordering;

use sigbasis_algebra::internals::Monitor;
use sigbasis_algebra::{Error, Result, sort};
use sigbasis_orders::{Exponents, ModuleOrder, ModuleTerm, MonomialOrder, VectorOrder};

/// The most monomials in a list.
const MAX_MONOMIALS: usize = 1 << 18;

/// What a module order knows of a generator.
pub(super) struct Generator {
    pub lead: Vec<u32>,
    pub position: usize,
    pub degree: u64,
}

/// The source of φ.
pub(super) struct Source<'a, O> {
    pub order: &'a O,
    pub vector_order: VectorOrder,
    pub generators: Vec<Generator>,
    pub is_boolean: bool,
    pub is_homogeneous: bool,
}

/// The monomial m·eᵢ.
pub(super) struct Unit<'a, O> {
    source: &'a Source<'a, O>,
    pub monomial: Vec<u32>,
    pub index: usize,
    /// m·lm(fᵢ), a true product in the boolean ring too.
    image: Vec<u32>,
}

impl<O: MonomialOrder> Source<'_, O> {
    /// An ascending list of monomials that has all up to a degree, and all that their images can depend on.
    pub fn monomials(&self, order: &impl ModuleOrder, degree: u64, monitor: &mut Monitor) -> Result<Vec<Unit<'_, O>>> {
        let mut list = self.all(&|m| m.degree() <= degree, monitor)?;
        if !self.is_homogeneous
            && let Some(last) = list.iter().max_by(|a, b| order.compare(*a, *b))
        {
            let is_needed = |m: &Unit<O>| order.compare(m, last).is_le();
            let powers = self.generators.iter().enumerate().flat_map(|(i, f)| (0..f.lead.len()).map(move |x| (i, x)));
            if !self.is_boolean && powers.into_iter().any(|(i, x)| is_needed(&self.unit(i).times(x, i32::MAX as u32))) {
                return Err(Error::Inapplicable(
                    "infinitely many signatures lie below the degree bound: \
                     use homogeneous generators, or orders that compare degrees first",
                ));
            }
            list = self.all(&is_needed, monitor)?;
        }
        Ok(sort::sorted(list, |a, b| order.compare(a, b)))
    }

    fn unit(&self, index: usize) -> Unit<'_, O> {
        let image = self.generators[index].lead.clone();
        Unit { source: self, monomial: vec![0; image.len()], index, image }
    }

    /// The monomials that have a property which passes to divisors. Each comes from its quotient by its last variable.
    fn all(&self, is_wanted: &dyn Fn(&Unit<O>) -> bool, monitor: &mut Monitor) -> Result<Vec<Unit<'_, O>>> {
        let mut list: Vec<_> = (0..self.generators.len()).map(|index| self.unit(index)).filter(is_wanted).collect();
        for next in 0..MAX_MONOMIALS {
            let Some(m) = list.get(next) else { return Ok(list) };
            let variables = m.monomial.len();
            let first = m.monomial.iter().rposition(|&e| e > 0).map_or(0, |last| last + usize::from(self.is_boolean));
            let multiples: Vec<_> = (first..variables).map(|x| m.times(x, 1)).filter(is_wanted).collect();
            list.extend(multiples);
            monitor.tick(variables * variables)?;
            monitor.hold(list.len() * (size_of::<Unit<O>>() + 8 * variables))?;
            if list.len() >= MAX_MONOMIALS {
                break;
            }
        }
        Err(Error::TooLarge("the list of signatures"))
    }
}

impl<O> Unit<'_, O> {
    fn times(&self, variable: usize, exponent: u32) -> Self {
        let mut product = Self { monomial: self.monomial.clone(), image: self.image.clone(), ..*self };
        product.monomial[variable] += exponent;
        product.image[variable] += exponent;
        product
    }
}

impl<O: MonomialOrder> ModuleTerm for Unit<'_, O> {
    fn index(&self) -> usize {
        self.index
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.monomial.as_slice().exponent(variable)
    }

    fn degree(&self) -> u64 {
        self.monomial.as_slice().degree() + self.source.generators[self.index].degree
    }

    fn grade(&self) -> Option<u64> {
        self.source.order.grade(&self.monomial.as_slice())
    }

    fn image_batch(&self) -> Option<(u64, u64)> {
        None
    }

    fn cmp_monomial(&self, other: &Self) -> Ordering {
        self.source.order.compare(&self.monomial.as_slice(), &other.monomial.as_slice())
    }

    fn cmp_image(&self, other: &Self) -> Ordering {
        let Source { order, vector_order, generators, .. } = self.source;
        let positions = generators[self.index].position.cmp(&generators[other.index].position);
        vector_order.compare(positions, || order.compare(&self.image.as_slice(), &other.image.as_slice()))
    }
}
