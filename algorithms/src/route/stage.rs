//! A *stage* of a route: one basis under one order, computed a step at a time.

use ark_std::{borrow::Cow, boxed::Box, vec::Vec};

use sigbasis_algebra::{Error, Result, Vars, internals::Packing};
use sigbasis_orders::{AnyModuleOrder, MonomialOrder};
use sigbasis_runtime::Monitor;
use sigbasis_signatures::AnyRewriteOrder;
use sigbasis_signatures::internals::{Options, Policies, SyzygyGoal, Target};
use typenum::{U16, U64, U1024};

use super::Tuning;
use super::handover::{Handover, History, UsualRun};
use super::series::{DrivenF4, Numerator};
use crate::linear::Eliminator;
use crate::macaulay::{Engine, PolyId, Polynomials, Supports};
use crate::{f4, gvw};

/// How a stage gets from its inputs to a Gröbner basis.
#[derive(Clone)]
pub enum Method {
    Gvw,
    GvwThenF4,
    /// F4, where this many of the first inputs are a reduced basis already.
    F4 {
        known: usize,
    },
    /// F4 on homogeneous inputs, whose series has this numerator.
    DrivenF4(Numerator),
    /// The inputs are a Gröbner basis already, and monic under this order.
    Interreduce,
}

/// What a stage is to do, whatever its order.
#[derive(Clone)]
pub struct Brief {
    pub method: Method,
    pub max_degree: u64,
    /// Only the elements that are free of this many first variables are wanted.
    pub eliminated: usize,
    /// Whether the target's last variable homogenizes the inputs. The result is then a Gröbner basis once that is set to
    /// 1, but not a reduced one.
    pub homogenizes: bool,
    pub tuning: Tuning,
}

/// The basis that a stage found.
pub struct StageResult<N: Vars> {
    pub basis: Supports<N>,
    pub truncated: bool,
    pub handed_over: bool,
}

/// A stage. Like a [task](crate::macaulay::Task), it starts again on wide exponents if the narrow ones overflow.
pub struct Stage<'a, N: Vars> {
    start: Starter<'a, N>,
    width: Width,
    steps: Option<Box<dyn Steps<N>>>,
}

type Starter<'a, N> = Box<dyn Fn(Width) -> Result<Box<dyn Steps<N>>> + 'a>;

#[derive(Clone, Copy, PartialEq)]
enum Width {
    Narrow,
    Wide,
}

impl<'a, N: Vars> Stage<'a, N> {
    /// A stage on the monomials of the ring's own type.
    pub fn new<O: MonomialOrder>(target: Target<O>, inputs: Cow<'a, Supports<N>>, brief: Brief) -> Self {
        Self::of(move |width| start::<N, O, N>(width, &target, &inputs, &brief))
    }

    /// A stage on small monomials that hold the target's variables, which may be one more than `N` holds. Below 16
    /// variables a smaller one gains next to nothing, so all such rings share their code.
    #[expect(clippy::if_same_then_else, reason = "a constant test must stand alone to keep later types from compiling")]
    pub fn fitted<O: MonomialOrder>(target: Target<O>, inputs: Cow<'a, Supports<N>>, brief: Brief) -> Self {
        Self::of(move |width| {
            let variables = target.variables;
            // A type is compiled only for the capacities from which it can be reached.
            let start = if const { N::BOOLEAN } {
                start::<N, O, N>
            } else if const { N::CAPACITY < 16 } {
                start::<U16, O, N>
            } else if variables <= 16 {
                start::<U16, O, N>
            } else if const { N::CAPACITY > 64 } && variables <= 64 {
                start::<U64, O, N>
            } else if variables <= N::CAPACITY {
                start::<N, O, N>
            } else if const { N::CAPACITY < 64 } {
                start::<U64, O, N>
            } else if const { N::CAPACITY < 1024 } {
                start::<U1024, O, N>
            } else {
                return Err(Error::TooLarge("the number of variables"));
            };
            start(width, &target, &inputs, &brief)
        })
    }

    fn of(start: impl Fn(Width) -> Result<Box<dyn Steps<N>>> + 'a) -> Self {
        Self { start: Box::new(start), width: Width::Narrow, steps: None }
    }

    /// Takes one step, and gives the result after the last. A step that reaches the limit on work can be taken again.
    pub fn step(
        &mut self,
        store: &mut dyn Eliminator,
        monitor: &mut Monitor,
        work_limit: u64,
    ) -> Result<Option<StageResult<N>>> {
        let result = match &mut self.steps {
            Some(steps) => steps.step(store, monitor, work_limit),
            None => (self.start)(self.width).map(|steps| self.steps = Some(steps)).map(|()| None),
        };
        match result {
            Err(Error::ExponentOverflow) if self.width == Width::Narrow && !N::BOOLEAN => {
                self.discard(store);
                self.width = Width::Wide;
                Ok(None)
            }
            result => result,
        }
    }

    /// Frees all that it has computed.
    pub fn discard(&mut self, store: &mut dyn Eliminator) {
        if let Some(mut steps) = self.steps.take() {
            steps.discard(store);
        }
    }

    /// The bytes held outside the store.
    pub fn bytes(&self) -> usize {
        self.steps.as_ref().map_or(0, |steps| steps.bytes())
    }
}

/// A stage under way, with its packing and its order out of sight.
trait Steps<N: Vars> {
    fn step(
        &mut self,
        store: &mut dyn Eliminator,
        monitor: &mut Monitor,
        work_limit: u64,
    ) -> Result<Option<StageResult<N>>>;
    fn discard(&mut self, store: &mut dyn Eliminator);
    fn bytes(&self) -> usize;
}

/// Starts a stage on the packings of `M`.
fn start<M: Vars, O: MonomialOrder, N: Vars>(
    width: Width,
    target: &Target<O>,
    inputs: &Supports<N>,
    brief: &Brief,
) -> Result<Box<dyn Steps<N>>> {
    Ok(match width {
        Width::Narrow => Box::new(Computation::<M::Narrow, O>::new(target, inputs, brief)?),
        Width::Wide => Box::new(Computation::<M::Wide, O>::new(target, inputs, brief)?),
    })
}

struct Computation<T: Packing, O: MonomialOrder> {
    polys: Polynomials<T, O>,
    driver: Driver<T, O>,
}

impl<T: Packing, O: MonomialOrder> Computation<T, O> {
    fn new<N: Vars>(target: &Target<O>, inputs: &Supports<N>, brief: &Brief) -> Result<Self> {
        let mut polys = Polynomials::new(target.clone(), brief.tuning.macaulay);
        let inputs = if brief.homogenizes { polys.import_homogenized(inputs) } else { polys.import(inputs) }?;
        let driver = Driver { state: State::New, brief: brief.clone(), inputs, truncated: false, handed_over: false };
        Ok(Self { polys, driver })
    }
}

impl<T: Packing, O: MonomialOrder, N: Vars> Steps<N> for Computation<T, O> {
    fn step(
        &mut self,
        store: &mut dyn Eliminator,
        monitor: &mut Monitor,
        work_limit: u64,
    ) -> Result<Option<StageResult<N>>> {
        self.driver.step(&mut Engine { polys: &mut self.polys, store, monitor, work_limit })?;
        let Driver { state: State::Done(basis), brief, truncated, handed_over, .. } = &self.driver else {
            return Ok(None);
        };
        let variables = self.polys.target().variables - usize::from(brief.homogenizes);
        Ok(Some(StageResult {
            basis: self.polys.export(basis, variables)?,
            truncated: *truncated,
            handed_over: *handed_over,
        }))
    }

    fn discard(&mut self, store: &mut dyn Eliminator) {
        self.polys.keep_only(&[], store);
    }

    fn bytes(&self) -> usize {
        self.polys.bytes()
            + match &self.driver.state {
                State::Gvw(run, _) => run.bytes(),
                State::F4(run) => run.bytes(),
                State::DrivenF4(driven) => driven.run.bytes(),
                _ => 0,
            }
    }
}

/// The caller of the algorithms' `step`s.
struct Driver<T: Packing, O: MonomialOrder> {
    state: State<T, O>,
    brief: Brief,
    inputs: Vec<PolyId>,
    truncated: bool,
    handed_over: bool,
}

enum State<T: Packing, O: MonomialOrder> {
    New,
    /// With a history if it may hand over.
    Gvw(Box<UsualRun<T, O>>, Option<History>),
    HandingOver(Handover),
    F4(Box<f4::Run<T>>),
    DrivenF4(Box<DrivenF4<T>>),
    /// A minimal basis.
    Interreducing(Vec<PolyId>),
    Done(Vec<PolyId>),
}

impl<T: Packing, O: MonomialOrder> Driver<T, O> {
    fn step(&mut self, engine: &mut Engine<T, O>) -> Result<()> {
        let Brief { max_degree, tuning, .. } = &self.brief;
        let basis = match &mut self.state {
            State::New => {
                self.state = self.first_state(engine)?;
                return Ok(());
            }
            State::Gvw(run, history) => {
                if let Some(history) = history
                    && !run.has_unit(engine)
                    && history.prepare_and_judge(run, engine, &tuning.handover)?
                {
                    (self.state, self.handed_over) = (State::HandingOver(Handover::new(run, history, engine)?), true);
                    return Ok(());
                }
                if !run.has_unit(engine)
                    && let Some(report) = run.step(engine)?
                {
                    history.iter_mut().for_each(|history| history.record(&report, run, engine, &tuning.handover));
                    return Ok(());
                }
                self.truncated = run.strong().is_truncated() && !run.has_unit(engine);
                run.polys().to_vec()
            }
            State::HandingOver(handover) => {
                self.state = State::F4(Box::new(handover.start_f4(engine, &self.inputs, *max_degree, tuning.f4)?));
                return Ok(());
            }
            State::F4(run) => {
                if run.step(engine)?.is_some() {
                    return Ok(());
                }
                self.truncated = run.is_truncated();
                run.basis()
            }
            State::DrivenF4(driven) => {
                if driven.step(engine)? {
                    return Ok(());
                }
                driven.run.basis()
            }
            State::Interreducing(basis) => {
                engine.interreduce(basis)?;
                self.state = State::Done(core::mem::take(basis));
                return Ok(());
            }
            State::Done(_) => return Ok(()),
        };
        self.state = self.last_state(engine, &basis)?;
        Ok(())
    }

    fn first_state(&self, engine: &mut Engine<T, O>) -> Result<State<T, O>> {
        let Brief { method, max_degree, tuning, .. } = &self.brief;
        Ok(match method {
            Method::Gvw | Method::GvwThenF4 => {
                let options = Options {
                    boolean: T::BOOLEAN,
                    syzygies: SyzygyGoal::Criterion,
                    max_degree: *max_degree,
                    logs: false,
                };
                let policies = Policies::new(AnyRewriteOrder::Cover);
                let run = gvw::Run::start(engine, &self.inputs, &[], AnyModuleOrder::Schreyer, policies, options)?;
                State::Gvw(Box::new(run), matches!(method, Method::GvwThenF4).then(History::default))
            }
            Method::F4 { known } => {
                State::F4(Box::new(f4::Run::start(engine, &self.inputs, *known, *max_degree, tuning.f4)?))
            }
            Method::DrivenF4(numerator) => {
                let run = f4::Run::start(engine, &self.inputs, 0, *max_degree, tuning.f4)?;
                State::DrivenF4(Box::new(DrivenF4::new(run, numerator, engine.polys.target(), tuning.sample_growth)))
            }
            Method::Interreduce => self.last_state(engine, &self.inputs)?,
        })
    }

    /// From a Gröbner basis to the minimal one, as far as it is wanted.
    fn last_state(&self, engine: &mut Engine<T, O>, basis: &[PolyId]) -> Result<State<T, O>> {
        let mut wanted = engine.minimal(basis)?;
        wanted.retain(|&poly| engine.polys.lead(poly).monomial.degree_in(0..self.brief.eliminated) == 0);
        engine.keep_only(&wanted);
        Ok(if self.brief.homogenizes { State::Done(wanted) } else { State::Interreducing(wanted) })
    }
}
