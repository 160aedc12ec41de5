//! The monomials of k\[X\]^m that GVW in MMM style walks through, for a bound on their degree.
//!
//! Whether φ(m) depends on earlier images is only right if no smaller monomial is missing. Homogeneous generators
//! keep the degrees apart, so there the monomials up to the bound suffice. Otherwise everything below the largest of
//! them is needed too, and under POT or lex that can be infinitely many.

use ark_std::{vec, vec::Vec};
use core::cmp::Ordering;

use sigbasis_algebra::{Error, Field, Monomial, Result, Vars};
use sigbasis_orders::internals::check_module_order;
use sigbasis_orders::{Exponents, ModuleOrder, ModuleTerm, MonomialOrder, VectorOrder};
use sigbasis_runtime::{Monitor, sort};

use super::division::{Module, Term, Terms, degree};

/// The most monomials in a list.
const MAX_MONOMIALS: usize = 1 << 18;

/// What a module order knows of a generator.
struct Generator {
    lead: Vec<u32>,
    position: usize,
    degree: u64,
}

/// The source of φ.
pub(super) struct Source<'a, O> {
    order: &'a O,
    variables: usize,
    vector_order: VectorOrder,
    generators: Vec<Generator>,
    is_boolean: bool,
    is_homogeneous: bool,
}

/// The monomial m·eᵢ.
pub(super) struct SourceMonomial<'a, O> {
    source: &'a Source<'a, O>,
    pub monomial: Vec<u32>,
    pub index: usize,
    /// deg m + deg fᵢ.
    pub degree: u64,
    /// m·lm(fᵢ), a true product in the boolean ring too.
    image: Vec<u32>,
}

impl<'a, O: MonomialOrder> Source<'a, O> {
    pub fn new<F: Field, N: Vars>(target: &'a Module<F, O, N>, generators: &[Terms<F, N>]) -> Self {
        let variables = target.ring.names().len();
        let generator = |f: &Terms<F, N>| {
            let Term { monomial, position } =
                f.last().map_or(Term { monomial: Monomial::one(), position: 0 }, |lead| lead.1);
            Generator { lead: (0..variables).map(|x| monomial.exponent(x)).collect(), position, degree: degree(f) }
        };
        let is_homogeneous = |f: &Terms<F, N>| f.windows(2).all(|two| degree(&two[..1]) == degree(&two[1..]));
        Self {
            order: target.ring.order(),
            variables,
            vector_order: target.vector_order,
            generators: generators.iter().map(generator).collect(),
            is_boolean: N::BOOLEAN,
            is_homogeneous: !N::BOOLEAN && generators.iter().all(is_homogeneous),
        }
    }

    /// An ascending list of monomials that has all up to a degree, and all that their images can depend on.
    pub fn monomials(
        &self,
        order: &impl ModuleOrder,
        degree: u64,
        monitor: &mut Monitor,
    ) -> Result<Vec<SourceMonomial<'_, O>>> {
        check_module_order(order, self.order, self.variables)?;
        let mut list = self.all(&|m| m.degree <= degree, monitor)?;
        if !self.is_homogeneous
            && let Some(last) = list.iter().max_by(|a, b| order.compare(*a, *b))
        {
            let is_needed = |m: &SourceMonomial<O>| order.compare(m, last).is_le();
            let mut powers = (0..self.generators.len()).flat_map(|i| (0..self.variables).map(move |x| (i, x)));
            if !self.is_boolean && powers.any(|(i, x)| is_needed(&self.unit(i).times(x, i32::MAX as u32))) {
                return Err(Error::Inapplicable(
                    "infinitely many signatures lie below the degree bound: \
                     use homogeneous generators, or orders that compare degrees first",
                ));
            }
            list = self.all(&is_needed, monitor)?;
        }
        Ok(sort::sorted(list, |a, b| order.compare(a, b)))
    }

    fn unit(&self, index: usize) -> SourceMonomial<'_, O> {
        let image = self.generators[index].lead.clone();
        SourceMonomial {
            source: self,
            monomial: vec![0; image.len()],
            index,
            degree: self.generators[index].degree,
            image,
        }
    }

    /// The monomials that have a property which passes to divisors. Each comes from its quotient by its last variable.
    fn all(
        &self,
        is_wanted: &dyn Fn(&SourceMonomial<O>) -> bool,
        monitor: &mut Monitor,
    ) -> Result<Vec<SourceMonomial<'_, O>>> {
        let mut list: Vec<_> = (0..self.generators.len()).map(|index| self.unit(index)).filter(is_wanted).collect();
        for next in 0..MAX_MONOMIALS {
            let Some(m) = list.get(next) else { return Ok(list) };
            let variables = self.variables;
            let first = m.monomial.iter().rposition(|&e| e > 0).map_or(0, |last| last + usize::from(self.is_boolean));
            let multiples: Vec<_> = (first..variables).map(|x| m.times(x, 1)).filter(is_wanted).collect();
            list.extend(multiples);
            monitor.tick(variables * variables)?;
            monitor.hold(list.len() * (size_of::<SourceMonomial<O>>() + 8 * variables))?;
            if list.len() >= MAX_MONOMIALS {
                break;
            }
        }
        Err(Error::TooLarge("the list of signatures"))
    }
}

impl<O> SourceMonomial<'_, O> {
    fn times(&self, variable: usize, exponent: u32) -> Self {
        let mut product = Self { monomial: self.monomial.clone(), image: self.image.clone(), ..*self };
        product.monomial[variable] += exponent;
        product.image[variable] += exponent;
        product.degree += u64::from(exponent);
        product
    }
}

impl<O: MonomialOrder> sigbasis_orders::internals::Sealed for SourceMonomial<'_, O> {}

impl<O: MonomialOrder> ModuleTerm for SourceMonomial<'_, O> {
    fn index(&self) -> usize {
        self.index
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.monomial.as_slice().exponent(variable)
    }

    fn degree(&self) -> u64 {
        self.degree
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
