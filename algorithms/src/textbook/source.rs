//! The source k\[X\]^m of φ: its monomials m·eᵢ, and their order ≺ₛ.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::{Element, Error, Field, Monomial, Polynomial, Result, Vars, Vector};
use sigbasis_orders::internals::{Sealed, check_module_order};
use sigbasis_orders::{Exponents, ModuleOrder, ModuleTerm, MonomialOrder, VectorOrder};
use sigbasis_runtime::{Monitor, sort};
use sigbasis_signatures::{Phi, Signature};

/// The most monomials in a list.
const MAX_MONOMIALS: usize = 1 << 18;

/// What a module order knows of a generator. The lead of zero counts as 1.
struct Generator<N: Vars> {
    lead: Signature<N>,
    degree: u64,
}

pub(super) struct Source<'a, O, M, N: Vars> {
    order: &'a O,
    module_order: &'a M,
    vector_order: VectorOrder,
    variables: usize,
    generators: Vec<Generator<N>>,
    is_homogeneous: bool,
}

impl<'a, O: MonomialOrder, M: ModuleOrder, N: Vars> Source<'a, O, M, N> {
    /// Fails unless the module order suits the ring.
    pub fn new<E: Element<Order = O, Vars = N>>(phi: &'a Phi<E>, module_order: &'a M) -> Result<Self> {
        let (order, variables) = (phi.ring().order(), phi.ring().names().len());
        check_module_order(module_order, order, variables)?;
        let (mut generators, mut is_homogeneous) = (Vec::new(), !N::BOOLEAN);
        for f in phi.generators() {
            let degrees = f.entries().iter().flat_map(Polynomial::terms).map(|(_, m)| m.degree());
            is_homogeneous &= degrees.clone().min() == degrees.clone().max();
            let lead = phi.leading_term(f).unwrap_or(Signature::new(Monomial::one(), 0));
            generators.push(Generator { lead, degree: degrees.max().unwrap_or(0) });
        }
        Ok(Self { order, module_order, vector_order: phi.vector_order(), variables, generators, is_homogeneous })
    }

    /// The order ≺ₛ.
    pub fn compare(&self, a: &Signature<N>, b: &Signature<N>) -> Ordering {
        self.module_order.compare(&InSource(self, a), &InSource(self, b))
    }

    /// The degree deg m + deg fᵢ of m·eᵢ.
    pub fn degree(&self, m: &Signature<N>) -> u64 {
        m.monomial().degree() + self.generators[m.index()].degree
    }

    /// lm(u), unless u is zero.
    pub fn leading_monomial<F: Field>(&self, u: &Vector<F, O, N>) -> Option<Signature<N>> {
        let leads = u.iter().enumerate().filter_map(|(i, entry)| Some(Signature::new(*entry.leading_monomial()?, i)));
        leads.max_by(|a, b| self.compare(a, b))
    }

    /// The position of the least of some monomials, unless there are none.
    pub fn position_of_least<'m>(&self, monomials: impl Iterator<Item = &'m Signature<N>>) -> Option<usize> {
        monomials.enumerate().min_by(|(_, a), (_, b)| self.compare(a, b)).map(|(position, _)| position)
    }

    /// An ascending list of monomials that has all up to a degree, and all that their images can depend on.
    ///
    /// Homogeneous generators keep the degrees apart, so there the monomials up to the degree suffice. Otherwise
    /// everything below the largest of them is needed too, and under POT or lex that can be infinitely many.
    pub fn monomials(&self, degree: u64, monitor: &mut Monitor) -> Result<Vec<Signature<N>>> {
        let mut list = self.all(&|m| self.degree(m) <= degree, monitor)?;
        if !self.is_homogeneous
            && let Some(largest) = list.iter().copied().max_by(|a, b| self.compare(a, b))
        {
            self.check_finitely_many_below(&largest)?;
            list = self.all(&|m| self.compare(m, &largest).is_le(), monitor)?;
        }
        Ok(sort::sorted(list, |a, b| self.compare(a, b)))
    }

    /// Fails if the highest power of some variable, times some eᵢ, is still below a monomial.
    fn check_finitely_many_below(&self, bound: &Signature<N>) -> Result<()> {
        if N::BOOLEAN {
            return Ok(());
        }
        for x in 0..self.variables {
            let power = Monomial::one().with_exponent(x, Monomial::<N>::MAX_EXPONENT)?;
            if (0..self.generators.len()).any(|i| self.compare(&Signature::new(power, i), bound).is_le()) {
                return Err(Error::Inapplicable(
                    "infinitely many signatures lie below the degree bound: \
                     use homogeneous generators, or orders that compare degrees first",
                ));
            }
        }
        Ok(())
    }

    /// The monomials that have a property which passes to divisors. Each comes from its quotient by its last variable.
    fn all(&self, is_wanted: &dyn Fn(&Signature<N>) -> bool, monitor: &mut Monitor) -> Result<Vec<Signature<N>>> {
        let units = (0..self.generators.len()).map(|i| Signature::new(Monomial::one(), i));
        let mut list: Vec<_> = units.filter(is_wanted).collect();
        let mut next = 0;
        while let Some(&parent) = list.get(next) {
            let m = parent.monomial();
            let last_variable = m.powers().last().map_or(0, |(x, _)| x);
            for x in last_variable..self.variables {
                let multiple = Signature::new(m.with_exponent(x, m.exponent(x) + 1)?, parent.index());
                // In a boolean ring x·m may be m itself.
                if multiple != parent && is_wanted(&multiple) {
                    list.push(multiple);
                }
            }
            if list.len() >= MAX_MONOMIALS {
                return Err(Error::TooLarge("the list of signatures"));
            }
            monitor.tick(self.variables * self.variables)?;
            monitor.hold(size_of_val(list.as_slice()))?;
            next += 1;
        }
        Ok(list)
    }
}

/// A monomial m·eᵢ as a module order sees it.
struct InSource<'a, O, M, N: Vars>(&'a Source<'a, O, M, N>, &'a Signature<N>);

impl<O, M, N: Vars> InSource<'_, O, M, N> {
    /// The entry that holds lm(fᵢ), and m·lm(fᵢ).
    fn image(&self) -> (usize, Product<'_, N>) {
        let Self(source, term) = self;
        let lead = &source.generators[term.index()].lead;
        (lead.index(), Product { factors: [term.monomial(), lead.monomial()], variables: source.variables })
    }
}

impl<O, M, N: Vars> Sealed for InSource<'_, O, M, N> {}

impl<O: MonomialOrder, M: ModuleOrder, N: Vars> ModuleTerm for InSource<'_, O, M, N> {
    fn index(&self) -> usize {
        self.1.index()
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.1.monomial().exponent(variable).into()
    }

    fn degree(&self) -> u64 {
        self.0.degree(self.1)
    }

    fn grade(&self) -> Option<u64> {
        self.0.order.grade(self.1.monomial())
    }

    fn image_batch(&self) -> Option<(u64, u64)> {
        None
    }

    fn cmp_monomial(&self, other: &Self) -> Ordering {
        self.0.order.compare(self.1.monomial(), other.1.monomial())
    }

    fn cmp_image(&self, other: &Self) -> Ordering {
        let ((entry, image), (other_entry, other_image)) = (self.image(), other.image());
        self.0.vector_order.compare(entry.cmp(&other_entry), || self.0.order.compare(&image, &other_image))
    }
}

/// A product of two monomials that cannot overflow, and in which x·x is x² in a boolean ring too.
struct Product<'a, N: Vars> {
    factors: [&'a Monomial<N>; 2],
    variables: usize,
}

impl<N: Vars> Exponents for Product<'_, N> {
    fn variable_bound(&self) -> usize {
        self.variables
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.factors.iter().map(|m| Exponents::exponent(*m, variable)).sum()
    }
}
