//! Which routes enter the portfolio for some generators, and with what shares.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Vars, internals::Packing};
use sigbasis_orders::{AnyOrder, Exponents, MatrixOrder, MonomialOrder};
use sigbasis_runtime::Set;
use sigbasis_signatures::internals::{Target, Term};

use super::contender::{Plan, Problem};
use super::portfolio::Entry;
use super::stage::Method;
use super::{Request, Start};
use crate::macaulay::Supports;

/// The entries for a problem, with the favourite first.
pub fn entries<O: MonomialOrder, N: Vars, const DETOURS: bool>(problem: &Problem<O, N, DETOURS>) -> Vec<Entry> {
    let Problem { target, generators, request, tuning } = problem;
    let shares = &tuning.portfolio;
    let known = if let Start::Extension { known } = request.start { known } else { 0 };
    let f4 = Plan::Direct(Method::F4 { known });
    let favourite = if target.is_graded() && known == 0 { Plan::Direct(Method::GvwThenF4) } else { f4.clone() };
    let entry = |plan: &Plan, share: u64| Entry { plan: plan.clone(), share };
    // What a bound on the degree leaves depends on the route, so there is no race for it.
    if request.max_degree != u64::MAX {
        return vec![entry(&favourite, 1)];
    }
    if !N::BOOLEAN && known == 0 && have_coprime_leads(generators, target) {
        return vec![entry(&f4, 1)];
    }

    let detours = if DETOURS { detours(generators, target, request) } else { Vec::new() };
    if target.is_graded() {
        let mut entries = vec![entry(&favourite, shares.favourite)];
        entries.extend((known == 0).then(|| entry(&f4, shares.outsider)));
        entries.extend(detours.iter().map(|plan| entry(plan, shares.graded_detour)));
        return entries;
    }
    if is_dense(generators, target) && known == 0 && !detours.is_empty() {
        return vec![entry(&detours[0], shares.favourite), entry(&f4, shares.outsider)];
    }
    let mut entries: Vec<_> = detours.iter().map(|plan| entry(plan, shares.favourite)).collect();
    entries.insert(if known == 0 { entries.len() } else { 0 }, entry(&f4, shares.favourite));
    entries.push(entry(&Plan::Direct(Method::Gvw), shares.rival));
    if DETOURS && !N::BOOLEAN && !generators.are_homogeneous(&|term| term.monomial.degree()) {
        entries.push(entry(&Plan::Homogenized, shares.rival));
    }
    entries
}

/// The routes through other, graded orders, the most promising first.
fn detours<N: Vars>(generators: &Supports<N>, target: &Target<impl MonomialOrder>, request: &Request) -> Vec<Plan> {
    if let Start::GradedBasis(order) = &request.start {
        return vec![Plan::Through(order.clone(), Method::F4 { known: generators.len() })];
    }
    let graph = if N::BOOLEAN { None } else { order_of_graph(generators, target) };
    let graph = graph.map(|order| Plan::Through(order, Method::F4 { known: 0 }));
    let is_grevlex = target.is_graded() && target.order.is_grevlex();
    graph.into_iter().chain((!is_grevlex).then_some(Plan::Through(AnyOrder::GrevLex, Method::GvwThenF4))).collect()
}

/// Whether the generators are a Gröbner basis by the product criterion.
fn have_coprime_leads<N: Vars>(generators: &Supports<N>, target: &Target<impl MonomialOrder>) -> bool {
    let mut seen = Set::default();
    let mut leads = generators.terms().filter_map(|terms| terms.max_by(|a, b| target.compare(a, b)));
    target.rank == 1 && leads.all(|lead| lead.monomial.powers().all(|(x, _)| seen.insert(x)))
}

/// Whether there are as many equations as variables, and most hold most of the variables. Such a system tends to have
/// finitely many solutions and to be far from triangular, so only FGLM has a chance.
fn is_dense<N: Vars>(generators: &Supports<N>, target: &Target<impl MonomialOrder>) -> bool {
    let occurring = |terms: &mut dyn Iterator<Item = &Term<N::Wide>>| {
        terms.fold(N::Wide::one(), |lcm, term| lcm.lcm(&term.monomial)).powers().count()
    };
    let occurrences: usize = generators.terms().map(|mut terms| occurring(&mut terms)).sum();
    let has_enough_equations = N::BOOLEAN || generators.len() >= target.variables;
    target.rank == 1 && has_enough_equations && 2 * occurrences > generators.len() * target.variables
}

/// Where equations y = f define variables that occur nowhere else, a graded order under which those are the leads.
/// Each such y gets the degree of its f as its weight, so that homogenizing keeps the equations as they are.
fn order_of_graph<N: Vars>(generators: &Supports<N>, target: &Target<impl MonomialOrder>) -> Option<AnyOrder> {
    let variables = target.variables;
    let mut occurrences = vec![0usize; variables];
    generators.terms().flatten().flat_map(|term| term.monomial.powers()).for_each(|(x, _)| occurrences[x] += 1);
    let (mut weights, mut is_defined) = (vec![1; variables], vec![0; variables]);
    for terms in generators.terms() {
        let degree = terms.clone().map(|term| term.monomial.degree()).max().unwrap_or(0);
        let linear = terms.filter(|term| term.monomial.degree() == 1).flat_map(|term| term.monomial.powers());
        if let Some(y) = linear.map(|(y, _)| y).filter(|&y| degree > 1 && occurrences[y] == 1).max() {
            (weights[y], is_defined[y]) = (i32::try_from(degree).ok()?, 1);
        }
    }
    if target.rank > 1 || !is_defined.contains(&1) || variables > MAX_MATRIX_VARIABLES {
        return None;
    }
    let revlex = (0..variables).rev().map(|x| (0..variables).map(|other| -i32::from(other == x)).collect());
    let order = MatrixOrder::new([weights, is_defined].into_iter().chain(revlex)).ok()?;
    order.grade(&[]).map(|_| order.into())
}

/// A matrix order takes the square of the variables, in space and for a comparison.
const MAX_MATRIX_VARIABLES: usize = 256;
