//! One route to a basis, as a sequence of stages.

use ark_std::{borrow::Cow, vec::Vec};

use sigbasis_algebra::{Error, Monomial, Result, Vars, internals::Packing};
use sigbasis_orders::{AnyOrder, Block, Lex, MonomialOrder, VectorOrder};
use sigbasis_runtime::{Monitor, Route, Statistics};
use sigbasis_signatures::internals::{Target, Term};

use super::series::numerator_of;
use super::stage::{Brief, Method, Stage, StageResult};
use super::{Request, Tuning};
use crate::hilbert;
use crate::linear::Eliminator;
use crate::macaulay::{PolyId, Supports};

/// A route, before it has started.
#[derive(Clone)]
pub enum Plan {
    /// One stage, under the order that was asked for.
    Direct(Method),
    /// A basis under this graded order first, and then a change of order.
    Through(AnyOrder, Method),
}

/// What all contenders are to solve. A *detour* goes through another order. With `DETOURS` false there is none,
/// and no other order is compiled.
pub struct Problem<'a, O, N: Vars, const DETOURS: bool> {
    pub target: Target<O>,
    pub generators: &'a Supports<N>,
    pub request: Request,
    pub tuning: Tuning,
}

/// What a route gives. After [`Route::SameLeads`] and [`Route::Fglm`] it is the basis under the graded order, and the
/// rest is left to the caller, who knows the field.
pub struct Arrival<N: Vars> {
    pub basis: Supports<N>,
    pub truncated: bool,
    pub route: Route,
}

/// A route under way.
pub struct Contender<'a, O, N: Vars, const DETOURS: bool> {
    problem: &'a Problem<'a, O, N, DETOURS>,
    stage: Stage<'a, N>,
    next: Next<N>,
    /// The result of the stage before. It is this route's to free.
    earlier: Vec<PolyId>,
    /// The elements so far, if it is GVW under an order without a grade.
    strong_elements: Option<u64>,
}

/// What follows the stage in hand.
enum Next<N: Vars> {
    /// Nothing: it is the last of this route.
    Arrive(Route),
    /// The homogenizing variable is set to 1, and the basis is reduced.
    Dehomogenize,
    /// The change from this graded order.
    ChangeOrder(AnyOrder),
    /// FGLM, whose work has been charged in advance.
    Fglm(Supports<N>),
}

/// What a step of a contender came to.
pub enum Step<N: Vars> {
    /// It goes on, and is to be charged this much work beyond what it did.
    Pending(u64),
    Arrived(Arrival<N>),
}

impl<'a, O: MonomialOrder, N: Vars, const DETOURS: bool> Contender<'a, O, N, DETOURS> {
    pub fn new(problem: &'a Problem<'a, O, N, DETOURS>, plan: &Plan) -> Self {
        let generators = Cow::Borrowed(problem.generators);
        let (stage, next) = match plan {
            Plan::Direct(method) => {
                let route = if matches!(method, Method::F4 { .. }) { Route::F4 } else { Route::Gvw };
                (problem.direct(generators, method.clone()), Next::Arrive(route))
            }
            Plan::Through(order, method) => (problem.graded(order, method.clone()), Next::ChangeOrder(order.clone())),
        };
        let strong_elements = matches!(plan, Plan::Direct(Method::Gvw)).then_some(0);
        Self { problem, stage, next, earlier: Vec::new(), strong_elements }
    }

    pub fn step(&mut self, store: &mut dyn Eliminator, monitor: &mut Monitor, work_limit: u64) -> Result<Step<N>> {
        if let Next::Fglm(basis) = &self.next {
            return Ok(Step::Arrived(Arrival { basis: basis.clone(), truncated: false, route: Route::Fglm }));
        }
        let before = monitor.statistics;
        let Some(StageResult { basis, truncated, handed_over }) = self.stage.step(store, monitor, work_limit)? else {
            return Ok(Step::Pending(self.surcharge(&before, &monitor.statistics)));
        };
        core::mem::replace(&mut self.earlier, basis.names()).into_iter().for_each(|row| store.free(row));
        match &self.next {
            Next::Arrive(_) if handed_over => Ok(Step::Arrived(Arrival { basis, truncated, route: Route::GvwThenF4 })),
            &Next::Arrive(route) => Ok(Step::Arrived(Arrival { basis, truncated, route })),
            Next::Dehomogenize => {
                (self.stage, self.next) =
                    (self.problem.direct(Cow::Owned(basis), Method::Interreduce), Next::Arrive(Route::HilbertDriven));
                Ok(Step::Pending(0))
            }
            Next::ChangeOrder(order) => self.change_order(&order.clone(), basis, monitor),
            Next::Fglm(_) => unreachable!("it has no stage"),
        }
    }

    /// What a step is charged beyond its work, given the counts before and after it.
    fn surcharge(&mut self, before: &Statistics, after: &Statistics) -> u64 {
        let Some(elements) = &mut self.strong_elements else { return 0 };
        *elements += after.elements - before.elements;
        self.problem.tuning.portfolio.surcharge(after.work - before.work, *elements)
    }

    /// Chooses the way from the reduced basis under a graded order to the one that was asked for.
    fn change_order(&mut self, graded: &AnyOrder, basis: Supports<N>, monitor: &mut Monitor) -> Result<Step<N>> {
        let Problem { target, request, tuning, .. } = self.problem;
        // Of two staircases of one ideal, neither lies within the other.
        if basis.keep_their_leads(target) {
            return Ok(Step::Arrived(Arrival { basis, truncated: false, route: Route::SameLeads }));
        }
        if request.allows_fglm
            && target.rank == 1
            && let Some(size) = finite_staircase(&basis, target.variables, monitor)?
            && size <= tuning.fglm.max_staircase(basis.lengths(), N::BOOLEAN)
        {
            self.next = Next::Fglm(basis);
            return Ok(Step::Pending(tuning.fglm.work(size)));
        }
        if const { N::BOOLEAN } {
            // It cannot be homogenized, so this is left to the direct routes.
            return Err(Error::TooLarge("the staircase"));
        }
        // Homogenized, a basis under a graded order generates the homogenized ideal, and its leads give the series.
        let weight = |x: usize| graded.grade(&N::Wide::variable(x)).map_or(1, |weight| weight as u32);
        let weights: Vec<u32> = (0..target.variables).map(weight).collect();
        let numerator = numerator_of(basis.leads(), target.rank, &weights, monitor)?;
        (self.stage, self.next) = self.problem.homogeneous(Cow::Owned(basis), weights, Method::DrivenF4(numerator));
        Ok(Step::Pending(0))
    }

    /// Whether it has a graded basis, and is changing the order by F4.
    pub fn has_passed_over_fglm(&self) -> bool {
        matches!(self.next, Next::Dehomogenize | Next::Arrive(Route::HilbertDriven))
    }

    /// Frees all that it has computed.
    pub fn discard(&mut self, store: &mut dyn Eliminator) {
        self.stage.discard(store);
        self.earlier.drain(..).for_each(|row| store.free(row));
    }

    /// The bytes held outside the store.
    pub fn bytes(&self) -> usize {
        self.stage.bytes()
    }
}

impl<'a, O: MonomialOrder, N: Vars, const DETOURS: bool> Problem<'a, O, N, DETOURS> {
    fn brief(&self, method: Method) -> Brief {
        let Request { max_degree, eliminated, .. } = self.request;
        Brief { method, max_degree, eliminated, homogenizes: false, tuning: self.tuning }
    }

    /// A stage under the order that was asked for.
    fn direct(&self, inputs: Cow<'a, Supports<N>>, method: Method) -> Stage<'a, N> {
        if const { DETOURS && O::BUILT_IN } {
            Stage::fitted(self.target.clone(), inputs, self.brief(method))
        } else {
            Stage::new(self.target.clone(), inputs, self.brief(method))
        }
    }

    /// A stage from the generators to their whole basis under a graded order.
    fn graded(&self, order: &AnyOrder, method: Method) -> Stage<'a, N> {
        if const { !DETOURS } {
            unreachable!("every plan is direct");
        }
        let target = Target { vector_order: VectorOrder::Top, ..self.target.with_order(order.clone()) };
        Stage::fitted(target, Cow::Borrowed(self.generators), Brief { eliminated: 0, ..self.brief(method) })
    }

    /// A stage under the order that was asked for, on inputs that are made homogeneous under some weights.
    fn homogeneous(
        &self,
        inputs: Cow<'a, Supports<N>>,
        mut weights: Vec<u32>,
        method: Method,
    ) -> (Stage<'a, N>, Next<N>) {
        if const { !DETOURS || N::BOOLEAN } {
            unreachable!("no route homogenizes");
        }
        let weighted = Target { weights: Some(weights.clone()), ..self.target.clone() };
        if inputs.are_homogeneous(&|term: &Term<N::Wide>| weighted.weighted_degree(&term.monomial)) {
            return (Stage::fitted(weighted, inputs, self.brief(method)), Next::Arrive(Route::HilbertDriven));
        }
        // Among terms of one degree the new variable breaks no tie, so setting it to 1 keeps every lead.
        let (variables, brief) = (self.target.variables, Brief { homogenizes: true, ..self.brief(method) });
        weights.push(1);
        let larger = Target { variables: variables + 1, weights: Some(weights), ..weighted };
        let stage = if const { O::BUILT_IN } {
            let order = match larger.order.to_any().expect("the order is built in") {
                AnyOrder::Lex => AnyOrder::Lex,
                order => Block::new(variables, order, Lex).into(),
            };
            Stage::fitted(larger.with_order(order), inputs, brief)
        } else {
            Stage::fitted(larger.with_order(Block::new(variables, larger.order.clone(), Lex)), inputs, brief)
        };
        (stage, Next::Dehomogenize)
    }
}

/// The number of monomials outside the leading ideal, if it is finite and fits.
fn finite_staircase<N: Vars>(basis: &Supports<N>, variables: usize, monitor: &mut Monitor) -> Result<Option<usize>> {
    let pure_powers = basis.leads().filter(|lead| lead.monomial.powers().count() == 1).count();
    if !N::BOOLEAN && pure_powers < variables {
        return Ok(None);
    }
    let leads: Vec<_> = basis.leads().map(|lead| Monomial::<N>(lead.monomial)).collect();
    Ok(hilbert::dimension_and_degree(&leads, variables, monitor)?.1.try_into().ok())
}
