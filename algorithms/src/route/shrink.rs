//! Shrinking a problem before it is solved.
//!
//! - A generator whose lead is a power of a variable that no other generator holds *defines* that variable. It joins
//!   the basis of the others as it is, but for its tail.
//! - The other generators fall into *parts* that share no variable, and the basis is the union of theirs.
//! - A part is solved in a ring of its own variables alone, where x stands for xᵉ if e divides all its exponents.

use ark_std::{sync::Arc, vec, vec::Vec};

use dashu_base::Gcd;
use sigbasis_algebra::{Element, Error, Field, Monomial, Polynomial, Result, Ring, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Map, Monitor};
use sigbasis_signatures::{Phi, internals::Target};

/// Powers xᵉ, as (x, e), ascending by x.
type Powers = Vec<(usize, u32)>;

/// Some generators, by their places, and the powers that they are polynomials in.
pub struct Part {
    pub generators: Vec<usize>,
    pub powers: Powers,
}

/// A problem taken apart.
pub struct Split {
    /// The smallest first, since one whose basis is 1 settles the whole.
    pub parts: Vec<Part>,
    /// The generators that define a variable.
    pub definitions: Vec<usize>,
}

impl Split {
    /// The generators of φ taken apart, unless that gains nothing. Under a graded order the engine is blind to all but
    /// the size of its monomials, so only unused variables are dropped.
    pub fn of<E: Element>(phi: &Phi<E>, monitor: &mut Monitor) -> Result<Option<Self>> {
        let (variables, is_graded) = (phi.ring().names().len(), Target::of(phi).is_graded());
        let mut powers = Vec::new();
        for generator in phi.generators() {
            let terms = generator.entries().iter().flat_map(Polynomial::terms);
            monitor.tick(40 * terms.clone().count())?;
            powers.push(common_powers(&mut terms.flat_map(|(_, monomial)| monomial.powers())));
        }
        let is_zero = |place: usize| phi.generators()[place].entries().iter().all(Polynomial::is_zero);
        let mut places: Vec<usize> = (0..powers.len()).filter(|&place| !is_zero(place)).collect();

        let (mut groups, mut definitions) = (vec![places.clone()], Vec::new());
        if !is_graded && phi.rank() == 1 {
            let lead = |place: usize| *phi.generators()[place].entries()[0].leading_monomial().expect("it is not zero");
            let pure_power = |place: usize| Some(lead(place)).filter(|m| m.powers().count() == 1)?.powers().next();
            definitions = take_definitions(&mut places, &powers, variables, &|place| pure_power(place).map(|(x, _)| x));
            groups = connected(&places, &powers, variables);
        }
        let part = |generators: Vec<usize>| {
            let mut powers = common_powers(&mut generators.iter().flat_map(|&place| powers[place].iter().copied()));
            powers.iter_mut().filter(|_| is_graded).for_each(|(_, exponent)| *exponent = 1);
            Part { generators, powers }
        };
        let mut parts: Vec<Part> = groups.into_iter().map(part).collect();
        parts.sort_by_key(|part| part.powers.len());
        let is_whole =
            |part: &Part| part.powers.len() == variables && part.powers.iter().all(|&(_, exponent)| exponent == 1);
        Ok((!parts.is_empty() && !parts.iter().any(is_whole)).then_some(Self { parts, definitions }))
    }
}

/// Each variable that occurs, with the gcd of its exponents.
fn common_powers(powers: &mut dyn Iterator<Item = (usize, u32)>) -> Powers {
    let mut gcds: Vec<u32> = Vec::new();
    for (x, exponent) in powers {
        gcds.resize(gcds.len().max(x + 1), 0);
        if gcds[x] != 1 {
            gcds[x] = exponent.gcd(gcds[x]);
        }
    }
    gcds.into_iter().enumerate().filter(|&(_, gcd)| gcd > 0).collect()
}

/// Takes out the generators that define a variable, until none is left that does among the rest.
fn take_definitions(
    places: &mut Vec<usize>,
    powers: &[Powers],
    variables: usize,
    variable_of_lead: &dyn Fn(usize) -> Option<usize>,
) -> Vec<usize> {
    let mut holders = vec![0usize; variables];
    places.iter().flat_map(|&place| &powers[place]).for_each(|&(x, _)| holders[x] += 1);
    let mut definitions = Vec::new();
    loop {
        let before = definitions.len();
        places.retain(|&place| {
            let defines = variable_of_lead(place).is_some_and(|x| holders[x] == 1);
            if defines {
                powers[place].iter().for_each(|&(x, _)| holders[x] -= 1);
                definitions.push(place);
            }
            !defines
        });
        if definitions.len() == before {
            return definitions;
        }
    }
}

/// The generators in groups that share no variable. Constants are a group of their own.
fn connected(places: &[usize], powers: &[Powers], variables: usize) -> Vec<Vec<usize>> {
    let mut parent: Vec<usize> = (0..=variables).collect();
    let root = |parent: &[usize], x: usize| {
        core::iter::successors(Some(x), |&x| (parent[x] != x).then_some(parent[x])).last().unwrap_or(x)
    };
    let first_variable = |place: usize| powers[place].first().map_or(variables, |&(x, _)| x);
    for &place in places {
        let own = root(&parent, first_variable(place));
        for &(x, _) in &powers[place] {
            let other = root(&parent, x);
            (parent[other], parent[x]) = (own, own);
        }
    }
    let mut groups = vec![Vec::new(); variables + 1];
    places.iter().for_each(|&place| groups[root(&parent, first_variable(place))].push(place));
    groups.retain(|group| !group.is_empty());
    groups
}

impl Part {
    /// A polynomial in the part's own ring. The map keeps the order of terms.
    pub fn restricted<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars>(
        &self,
        f: &Polynomial<F, O, N>,
        ring: &Ring<F, P, N>,
    ) -> Result<Polynomial<F, P, N>> {
        let shrink = |monomial: &Monomial<N>| Monomial::new(self.powers.iter().map(|&(x, e)| monomial.exponent(x) / e));
        let terms = f.terms().map(|(c, monomial)| Ok((c.clone(), shrink(monomial)?)));
        Ok(Polynomial::from_sorted(ring, terms.collect::<Result<Vec<_>>>()?))
    }

    /// The way back, for the entries of some elements.
    pub fn restored<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars>(
        &self,
        elements: Vec<Vec<Polynomial<F, P, N>>>,
        ring: &Ring<F, O, N>,
    ) -> Result<Vec<Vec<Polynomial<F, O, N>>>> {
        let restore = |monomial: &Monomial<N>| {
            monomial.powers().try_fold(Monomial::one(), |restored, (place, exponent)| {
                let (x, e) = self.powers[place];
                restored.with_exponent(x, exponent.checked_mul(e).ok_or(Error::ExponentOverflow)?)
            })
        };
        // Results share their pools of monomials. Each pool is kept alive here, so that its address names it.
        let mut pools = Map::default();
        let mut entry = |f: Polynomial<F, P, N>| {
            let (pool, support, coefficients) = f.parts();
            if !pools.contains_key(&Arc::as_ptr(pool)) {
                let restored = Arc::new(pool.iter().map(restore).collect::<Result<Vec<_>>>()?);
                pools.insert(Arc::as_ptr(pool), (pool.clone(), restored));
            }
            Ok(Polynomial::from_pool(
                ring,
                pools[&Arc::as_ptr(pool)].1.clone(),
                support.to_vec(),
                coefficients.to_vec(),
            ))
        };
        elements.into_iter().map(|entries| entries.into_iter().map(&mut entry).collect()).collect()
    }
}
