//! The jobs that start from generators.

use alloc::{sync::Arc, vec::Vec};
use core::fmt::Display;

use sigbasis::{Algorithm as _, Auto, Buchberger, Cofactors, F4, Generators, Result, Solver, Vars, Verdict};

use super::choice::Field;
use super::list::{Elements, Given, List};
use super::points::Points;
use super::polynomial::erase_entries;
use super::{AnyList, Polynomial, Vector, basis};
use crate::Algorithm;
use crate::method::Method;
use crate::monomial::Bare;
use crate::system::Kind;

/// Takes the record of a J-pair.
type EachRecord<'a> = &'a mut dyn FnMut(&dyn Display);

pub trait Jobs {
    fn basis(&self, kind: Kind, method: &Method) -> Result<crate::Basis>;
    fn trace(&self, kind: Kind, method: &Method, each: EachRecord) -> Result<crate::Basis>;
    fn eliminate(&self, variables: &[usize], method: &Method) -> Result<crate::Basis>;
    /// The elements, and whether they are complete.
    fn truncated(&self, degree: u64, method: &Method) -> Result<(Arc<dyn AnyList>, bool)>;
    /// Each signature, with the lead of its element.
    fn signatures(&self, method: &Method) -> Result<Vec<(Bare, Option<Bare>)>>;
    /// The vectors, and their signatures.
    fn syzygies(&self, method: &Method) -> Result<(Arc<dyn AnyList>, Vec<Bare>)>;
    /// The cofactors, and a view of their vectors.
    fn cofactors(&self, method: &Method) -> Result<(Arc<dyn AnyCofactors>, Arc<dyn AnyList>)>;
    fn solve(&self, solver: &Solver) -> Result<crate::Solutions>;
    fn verify(&self, claim: &dyn AnyList, method: &Method) -> Result<Verdict>;
}

/// Calls a method of [`sigbasis::Algorithm`], which is generic and so has no `dyn`, on the chosen one.
macro_rules! by_algorithm {
    ($method:ident, $job:ident$arguments:tt) => {
        match $method.algorithm {
            Algorithm::Auto => Auto::new().settings($method.settings.clone()).$job$arguments,
            Algorithm::F4 => F4::new().settings($method.settings.clone()).$job$arguments,
            Algorithm::Buchberger => Buchberger::new().settings($method.settings.clone()).$job$arguments,
            Algorithm::Gvw | Algorithm::F5 | Algorithm::G2v => $method.gvw().$job$arguments,
        }
    };
}

impl<F: Field, N: Vars> List<F, N> {
    fn polynomials(&self) -> Given<'_, F, N, Polynomial<F, N>> {
        self.generators(Default::default())
    }

    fn vectors(&self, method: &Method) -> Given<'_, F, N, Vector<F, N>> {
        self.generators(method.vector_order)
    }
}

impl<F: Field, N: Vars> Jobs for List<F, N> {
    fn basis(&self, kind: Kind, method: &Method) -> Result<crate::Basis> {
        Ok(match kind {
            Kind::Polynomials => basis::erase(by_algorithm!(method, basis(self.polynomials()))?, method),
            Kind::Vectors => basis::erase(by_algorithm!(method, basis(self.vectors(method)))?, method),
        })
    }

    fn trace(&self, kind: Kind, method: &Method, each: EachRecord) -> Result<crate::Basis> {
        match kind {
            Kind::Polynomials => trace(self.polynomials(), method, each),
            Kind::Vectors => trace(self.vectors(method), method, each),
        }
    }

    fn eliminate(&self, variables: &[usize], method: &Method) -> Result<crate::Basis> {
        Ok(basis::erase(
            Auto::new().settings(method.settings.clone()).eliminate(self.polynomials(), variables)?,
            method,
        ))
    }

    fn truncated(&self, degree: u64, method: &Method) -> Result<(Arc<dyn AnyList>, bool)> {
        let found = by_algorithm!(method, truncated(self.vectors(method), degree))?;
        let complete = found.is_complete();
        Ok((Self::erased(&self.ring, Arc::new(found)), complete))
    }

    fn signatures(&self, method: &Method) -> Result<Vec<(Bare, Option<Bare>)>> {
        let run = method.gvw().run(self.vectors(method))?;
        let (target, mut pairs) = (self.target(method.vector_order), Vec::new());
        for (signature, element) in run.strong_basis().pairs() {
            pairs.push((Bare::of_signature(signature), target.leading_term(element).as_ref().map(Bare::of_signature)));
        }
        Ok(pairs)
    }

    fn syzygies(&self, method: &Method) -> Result<(Arc<dyn AnyList>, Vec<Bare>)> {
        let syzygies = method.gvw().syzygies(self.vectors(method))?;
        let signatures = Bare::of_signatures(syzygies.signatures());
        Ok((Arc::new(Self { ring: self.ring.clone(), owner: Arc::new(syzygies), rank: Some(self.len()) }), signatures))
    }

    fn cofactors(&self, method: &Method) -> Result<(Arc<dyn AnyCofactors>, Arc<dyn AnyList>)> {
        let cofactors = Arc::new(method.gvw().cofactors(self.vectors(method))?);
        Ok((cofactors.clone(), Self::erased(&self.ring, cofactors)))
    }

    fn solve(&self, solver: &Solver) -> Result<crate::Solutions> {
        Ok(Points::solutions(&self.ring, solver.solutions(self.polynomials())?))
    }

    fn verify(&self, claim: &dyn AnyList, method: &Method) -> Result<Verdict> {
        let claim = Self::of(&self.ring, claim)?;
        let claimed = match claim.owner.elements() {
            Elements::Vectors(vectors) => vectors,
            Elements::Polynomials(_) => &claim.copies()[..],
        };
        sigbasis::verify(self.vectors(method), claimed, &method.settings)
    }
}

fn trace(
    generators: impl Generators<Element: basis::Member>,
    method: &Method,
    each: EachRecord,
) -> Result<crate::Basis> {
    let run = method.gvw().trace(generators, |record| each(&record))?;
    Ok(basis::erase(run.basis().clone(), method))
}

pub trait AnyCofactors: Send + Sync {
    /// The cofactors of one of some elements, if it is a member.
    fn lift(&self, elements: &dyn AnyList, position: usize) -> Result<Option<Vec<crate::Polynomial>>>;
}

impl<F: Field, N: Vars> AnyCofactors for Cofactors<Vector<F, N>> {
    fn lift(&self, elements: &dyn AnyList, position: usize) -> Result<Option<Vec<crate::Polynomial>>> {
        let element = List::of(self.basis().ring(), elements)?.copy(position);
        Ok(self.lift(&element)?.map(erase_entries))
    }
}
