//! Which routes enter the portfolio for some generators, and with what shares.

use ark_std::{vec, vec::Vec};

use sigbasis_algebra::{Vars, internals::Packing};
use sigbasis_orders::{AnyOrder, Exponents, MatrixOrder, MonomialOrder};
use sigbasis_runtime::Set;
use sigbasis_signatures::internals::Target;

use super::Start;
use super::contender::{Plan, Problem};
use super::portfolio::Entry;
use super::stage::Method;
use super::tuning::PortfolioTuning;
use crate::macaulay::Supports;

/// The routes that race for a problem.
pub struct Lineup {
    /// The favourite comes first.
    pub entries: Vec<Entry>,
    /// Whether the shares are what they are because there are likely to be finitely many solutions.
    pub counts_on_fglm: bool,
}

pub fn lineup<O: MonomialOrder, N: Vars, const DETOURS: bool>(problem: &Problem<O, N, DETOURS>) -> Lineup {
    let Problem { target, generators, request, tuning } = problem;
    let PortfolioTuning {
        favourite,
        rival,
        second_choice,
        outsider,
        safeguard,
        dense_percent,
        max_graph_variables,
        ..
    } = tuning.portfolio;
    let known = if let Start::Extension { known } = request.start { known } else { 0 };
    let f4 = Some(Plan::Direct(Method::F4 { known }));
    let gvw = Some(Plan::Direct(if target.is_graded() { Method::GvwThenF4 } else { Method::Gvw }));
    let of = |plans: &[(&Option<Plan>, u64)]| {
        let entries = plans.iter().filter_map(|&(plan, share)| Some(Entry { plan: plan.clone()?, share }));
        Lineup { entries: entries.collect(), counts_on_fglm: false }
    };

    // What a bound on the degree leaves depends on the route, so there is no race for it.
    if request.max_degree != u64::MAX {
        return of(&[(if target.is_graded() { &gvw } else { &f4 }, favourite)]);
    }
    if known == generators.len() || !N::BOOLEAN && have_coprime_leads(generators, target) {
        return of(&[(&f4, favourite)]);
    }
    let (graded, graph) = match &request.start {
        _ if !DETOURS => (None, None),
        Start::GradedBasis(order) => (Some(Plan::Through(order.clone(), Method::F4 { known: generators.len() })), None),
        _ => {
            let is_grevlex = target.is_graded() && target.order.is_grevlex();
            (
                (!is_grevlex).then_some(Plan::Through(AnyOrder::GrevLex, Method::GvwThenF4)),
                Graph::of(generators, target, max_graph_variables),
            )
        }
    };
    let is_parametrization = graph.as_ref().is_some_and(|graph| graph.definitions == generators.len());
    let graph = graph.map(|graph| Plan::Through(graph.order, Method::F4 { known: 0 }));

    if known > 0 {
        let others = if target.is_graded() { safeguard } else { rival };
        return of(&[(&f4, favourite), (&graded, others)]);
    }
    if target.is_graded() {
        return of(&[(&gvw, favourite), (&f4, safeguard), (&graded, outsider), (&graph, outsider)]);
    }
    if is_parametrization {
        return of(&[(&graph, favourite), (&graded, outsider), (&f4, outsider), (&gvw, outsider)]);
    }
    let has_enough_equations = target.rank == 1 && (N::BOOLEAN || generators.len() >= target.variables);
    // Dense generators are far from triangular.
    let is_dense =
        has_enough_equations && 100 * occurrences(generators) > dense_percent * generators.len() * target.variables;
    // On homogeneous generators no reduction raises a degree, so F4 is at home under any order.
    if !is_dense && !N::BOOLEAN && generators.are_homogeneous(&|term| term.monomial.degree()) {
        return of(&[(&f4, favourite), (&graded, second_choice), (&gvw, outsider)]);
    }
    let others = match (has_enough_equations, is_dense) {
        (true, true) => safeguard,
        (true, false) => rival,
        (false, _) => favourite,
    };
    let lineup = of(&[(&graded, favourite), (&f4, others), (&gvw, others), (&graph, others.min(outsider))]);
    Lineup { counts_on_fglm: has_enough_equations, ..lineup }
}

/// Whether the generators are a Gröbner basis by the product criterion.
fn have_coprime_leads<N: Vars>(generators: &Supports<N>, target: &Target<impl MonomialOrder>) -> bool {
    let mut seen = Set::default();
    let mut leads = generators.terms().filter_map(|terms| terms.max_by(|a, b| target.compare(a, b)));
    target.rank == 1 && leads.all(|lead| lead.monomial.powers().all(|(x, _)| seen.insert(x)))
}

/// The number of variables in each generator, summed.
fn occurrences<N: Vars>(generators: &Supports<N>) -> usize {
    let envelopes =
        generators.terms().map(|terms| terms.fold(N::Wide::one(), |all, term| all.envelope(&term.monomial)));
    envelopes.map(|envelope| envelope.powers().count()).sum()
}

/// Equations y = f that define variables which occur nowhere else.
struct Graph {
    definitions: usize,
    /// A graded order under which the y are the leads. Each has the degree of its f as its weight, so that homogenizing
    /// keeps the equations as they are.
    order: AnyOrder,
}

impl Graph {
    fn of<N: Vars>(
        generators: &Supports<N>,
        target: &Target<impl MonomialOrder>,
        max_variables: usize,
    ) -> Option<Self> {
        let variables = target.variables;
        if N::BOOLEAN || target.rank > 1 || variables > max_variables {
            return None;
        }
        let mut occurrences = vec![0usize; variables];
        for term in generators.terms().flatten() {
            term.monomial.powers().for_each(|(x, _)| occurrences[x] += 1);
        }
        let (mut weights, mut is_defined, mut definitions) = (vec![1; variables], vec![0; variables], 0);
        for terms in generators.terms() {
            let degree = terms.clone().map(|term| term.monomial.degree()).max().unwrap_or(0);
            let linear = terms.filter(|term| term.monomial.degree() == 1).flat_map(|term| term.monomial.powers());
            if let Some(y) = linear.map(|(y, _)| y).filter(|&y| degree > 1 && occurrences[y] == 1).max() {
                (weights[y], is_defined[y]) = (i32::try_from(degree).ok()?, 1);
                definitions += 1;
            }
        }
        if definitions == 0 {
            return None;
        }
        let revlex = (0..variables).rev().map(|x| (0..variables).map(|other| -i32::from(other == x)).collect());
        let order = MatrixOrder::new([weights, is_defined].into_iter().chain(revlex)).ok()?;
        order.grade(&[]).map(|_| Self { definitions, order: order.into() })
    }
}
