//! From generators to their reduced basis: shrink the problem, race the routes, and finish what the winner leaves.

use ark_std::{vec, vec::Vec};
use core::sync::atomic::{AtomicU8, AtomicUsize, Ordering::Relaxed};

use sigbasis_algebra::{Element, Field, Polynomial, Result, Ring, Vars};
use sigbasis_orders::{AnyOrder, Exponents, MonomialOrder};
use sigbasis_runtime::{Monitor, Route};
use sigbasis_signatures::{Phi, internals::Target};

use super::contender::{Plan, Problem};
use super::order::{reordered, sorted_by_lead};
use super::shrink::{Part, Split};
use super::{Computed, Tuning, fglm::fglm, plans, portfolio, run_job};
use crate::linear::Eliminator;
use crate::macaulay::{Inputs, Shape, Supports};

/// What is asked of the generators.
#[derive(Clone)]
pub struct Request {
    /// Pairs above this total degree are left out.
    pub max_degree: u64,
    /// The order eliminates this many first variables, and only the elements that are free of them are wanted.
    pub eliminated: usize,
    pub start: Start,
    /// False once FGLM has been ruled out.
    pub allows_fglm: bool,
}

/// What is known of the generators.
#[derive(Clone)]
pub enum Start {
    Generators,
    /// This many of the first are a reduced basis.
    Extension {
        known: usize,
    },
    /// They are the reduced basis under this graded order.
    GradedBasis(AnyOrder),
}

impl Request {
    /// The whole basis, of generators of which nothing is known.
    pub const WHOLE: Self = Self { max_degree: u64::MAX, eliminated: 0, start: Start::Generators, allows_fglm: true };
}

/// Polynomials or vectors, as their entries.
type Elements<F, O, N> = Vec<Vec<Polynomial<F, O, N>>>;
type ElementsOf<E> = Elements<<E as Element>::Field, <E as Element>::Order, <E as Element>::Vars>;

/// The reduced basis by the fastest route.
pub fn basis<E: Element>(phi: &Phi<E>, request: Request, monitor: &mut Monitor) -> Result<Computed<E>> {
    let (ring, target) = (phi.ring(), Target::of(phi));
    let inputs = || Inputs::of(phi.generators());
    let found = if const { E::Order::GRADED && !E::IS_VECTOR } {
        // Its type is all that such a ring compiles.
        by_portfolio::<_, _, _, _, false>(ring, target, &inputs(), request, monitor)?
    } else if const { E::Order::BUILT_IN } {
        let target = target.with_order(ring.order().to_any().expect("the order is built in"));
        match basis_by_parts(phi, &target, &request, monitor)? {
            Some(elements) => Computed { elements, truncated: false },
            None => by_portfolio::<_, _, _, _, true>(ring, target, &inputs(), request, monitor)?,
        }
    } else {
        by_portfolio::<_, _, _, _, true>(ring, target, &inputs(), request, monitor)?
    };
    let elements = found.elements.into_iter().map(|entries| E::from_entries(ring, entries)).collect();
    Ok(Computed { elements, truncated: found.truncated })
}

/// The reduced basis, whole.
pub fn whole_basis<E: Element>(phi: &Phi<E>, monitor: &mut Monitor) -> Result<Vec<E>> {
    Ok(basis(phi, Request::WHOLE, monitor)?.elements)
}

/// The reduced basis of some inputs, by the favourite of the direct routes alone, on a store that holds them.
pub fn by_favourite<O: MonomialOrder, N: Vars>(
    target: Target<O>,
    generators: &Supports<N>,
    store: &mut dyn Eliminator,
    monitor: &mut Monitor,
) -> Result<Shape<N>> {
    let problem = Problem::<O, N, false> { target, generators, request: Request::WHOLE, tuning: Tuning::of(monitor) };
    let (_, arrival) = portfolio::race(&problem, &plans::lineup(&problem).entries[..1], false, store, monitor)?;
    Ok(arrival.basis.to_shape())
}

/// The basis from those of the problem's parts, if it has smaller ones.
fn basis_by_parts<E: Element>(
    phi: &Phi<E>,
    target: &Target<AnyOrder>,
    request: &Request,
    monitor: &mut Monitor,
) -> Result<Option<ElementsOf<E>>> {
    let is_small = target.is_graded() && target.variables <= Tuning::of(monitor).few_variables;
    let is_plain = request.max_degree == u64::MAX && !matches!(request.start, Start::Extension { .. });
    if const { E::Vars::BOOLEAN } || is_small || !is_plain {
        return Ok(None);
    }
    let Some(Split { parts, definitions }) = Split::of(phi, monitor)? else { return Ok(None) };
    let Some(orders) = parts.iter().map(|part| target.order.on_powers(&part.powers)).collect::<Option<Vec<_>>>() else {
        return Ok(None);
    };
    let mut elements = Vec::new();
    for (part, order) in parts.iter().zip(orders) {
        let basis = basis_of_part(phi, part, order, request, monitor)?;
        if target.rank == 1 && basis.first().is_some_and(|least| least[0].degree() == Some(0)) {
            return Ok(Some(basis));
        }
        elements.extend(basis);
    }

    let definitions = definitions.iter().map(|&place| phi.generators()[place].entries());
    let definitions: Vec<_> = definitions.filter(|entries| is_free_of(entries, request.eliminated)).collect();
    if definitions.is_empty() {
        return Ok(Some(sorted_by_lead(elements, target)));
    }
    let mut inputs = Inputs::new();
    elements.iter().map(Vec::as_slice).chain(definitions).for_each(|entries| inputs.push(&[(0, entries)]));
    let (route, start) = (monitor.statistics.route, Start::Extension { known: inputs.supports().len() });
    let reduced = by_portfolio::<_, _, _, _, true>(
        phi.ring(),
        target.clone(),
        &inputs,
        Request { start, ..Request::WHOLE },
        monitor,
    )?;
    monitor.statistics.route = route;
    Ok(Some(reduced.elements))
}

fn basis_of_part<E: Element>(
    phi: &Phi<E>,
    part: &Part,
    order: AnyOrder,
    request: &Request,
    monitor: &mut Monitor,
) -> Result<ElementsOf<E>> {
    let names = part.powers.iter().map(|&(x, _)| &phi.ring().names()[x]);
    let ring = Ring::<_, _, E::Vars>::with(phi.ring().field().clone(), order.clone(), names)?;
    let shrink = |&place: &usize| phi.generators()[place].entries().iter().map(|f| part.restricted(f, &ring)).collect();
    let generators: Elements<_, _, _> = part.generators.iter().map(shrink).collect::<Result<_>>()?;
    let mut inputs = Inputs::new();
    generators.iter().for_each(|entries| inputs.push(&[(0, entries)]));

    let target = Target { variables: part.powers.len(), ..Target::of(phi).with_order(order) };
    let eliminated = part.powers.partition_point(|&(x, _)| x < request.eliminated);
    let request = Request { eliminated, ..Request::WHOLE };
    part.restored(by_portfolio::<_, _, _, _, true>(&ring, target, &inputs, request, monitor)?.elements, phi.ring())
}

/// The target's order must be the ring's, in any type.
fn by_portfolio<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars, const DETOURS: bool>(
    ring: &Ring<F, O, N>,
    target: Target<P>,
    inputs: &Inputs<F, N>,
    request: Request,
    monitor: &mut Monitor,
) -> Result<Computed<Vec<Polynomial<F, O, N>>>> {
    let problem =
        Problem::<P, N, DETOURS> { target, generators: inputs.supports(), request, tuning: Tuning::of(monitor) };
    let race = Race::new(problem);
    let results = run_job(ring.field(), inputs, &|store, monitor| race.run(store, monitor), monitor)?;
    let Problem { target, request, .. } = &race.problem;
    if const { DETOURS }
        && let Some((order, route)) = race.unfinished()
    {
        let graded = ring.with_order(order.clone())?;
        let basis = results.entries(&graded, 0..target.rank, monitor)?;
        let mut elements = match route {
            Route::Fglm => by_fglm(Phi::new(&graded, basis.into_iter().flatten())?, ring, target, request, monitor)?,
            _ => sorted_by_lead(
                basis.iter().map(|entries| reordered(entries, ring, monitor)).collect::<Result<_>>()?,
                target,
            ),
        };
        elements.retain(|entries| is_free_of(entries, request.eliminated));
        return Ok(Computed { elements, truncated: false });
    }
    Ok(Computed { truncated: results.shape.truncated, elements: results.entries(ring, 0..target.rank, monitor)? })
}

/// Changes the order of a graded basis by FGLM. If that meets a limit of memory or size, the other routes race again.
fn by_fglm<F: Field, O: MonomialOrder, P: MonomialOrder, N: Vars>(
    basis: Phi<Polynomial<F, AnyOrder, N>>,
    ring: &Ring<F, O, N>,
    target: &Target<P>,
    request: &Request,
    monitor: &mut Monitor,
) -> Result<Elements<F, O, N>> {
    match fglm(&basis, ring, usize::MAX, monitor) {
        Ok(Some(changed)) => Ok(changed.into_iter().map(|f| vec![f]).collect()),
        Err(error) if !portfolio::is_own_failure(&error) => Err(error),
        _ => {
            let start = Start::GradedBasis(basis.ring().order().clone());
            let (inputs, request) = (Inputs::of(basis.generators()), Request { start, allows_fglm: false, ..*request });
            Ok(by_portfolio::<_, _, _, _, true>(ring, target.clone(), &inputs, request, monitor)?.elements)
        }
    }
}

fn is_free_of<F: Field, O: MonomialOrder, N: Vars>(entries: &[Polynomial<F, O, N>], first_variables: usize) -> bool {
    let mut terms = entries.iter().flat_map(Polynomial::terms);
    first_variables == 0 || terms.all(|(_, monomial)| monomial.0.degree_in(0..first_variables) == 0)
}

/// The portfolio as a job that knows no field. Over the rationals it is run at several primes, and after the first only
/// the winner runs.
struct Race<'a, O, N: Vars, const DETOURS: bool> {
    problem: Problem<'a, O, N, DETOURS>,
    lineup: plans::Lineup,
    /// The place of the winner's entry, once there is one.
    winner: AtomicUsize,
    /// Which of [`UNFINISHED`] the winner took in its last run, if any.
    ending: AtomicU8,
}

/// The routes that end with a basis under their graded order.
const UNFINISHED: [Route; 2] = [Route::SameLeads, Route::Fglm];

impl<'a, O: MonomialOrder, N: Vars, const DETOURS: bool> Race<'a, O, N, DETOURS> {
    fn new(problem: Problem<'a, O, N, DETOURS>) -> Self {
        let (lineup, winner) = (plans::lineup(&problem), AtomicUsize::new(usize::MAX));
        Self { problem, lineup, winner, ending: AtomicU8::new(u8::MAX) }
    }

    fn run(&self, store: &mut dyn Eliminator, monitor: &mut Monitor) -> Result<Shape<N>> {
        let earlier = Some(self.winner.load(Relaxed)).filter(|&place| place < self.lineup.entries.len());
        let entries = earlier.map_or(&self.lineup.entries[..], |place| &self.lineup.entries[place..=place]);
        let (place, arrival) = portfolio::race(&self.problem, entries, self.lineup.counts_on_fglm, store, monitor)?;
        self.winner.store(earlier.unwrap_or(place), Relaxed);
        let ending = UNFINISHED.iter().position(|&route| route == arrival.route);
        self.ending.store(ending.map_or(u8::MAX, |place| place as u8), Relaxed);
        monitor.statistics.route = Some(arrival.route);
        Ok(Shape { truncated: arrival.truncated, ..arrival.basis.to_shape() })
    }

    /// The order of the result and the way on from there, unless it is the one that was asked for.
    fn unfinished(&self) -> Option<(&AnyOrder, Route)> {
        let route = *UNFINISHED.get(usize::from(self.ending.load(Relaxed)))?;
        let Plan::Through(order, _) = &self.lineup.entries[self.winner.load(Relaxed)].plan else { return None };
        Some((order, route))
    }
}
