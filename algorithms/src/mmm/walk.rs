//! The algorithm: take the monomials in ascending order, and ask of each whether its image depends on those before.
//!
//! It departs from the paper in one way. To fill the lanes, it takes a batch of monomials at once, on the guess that all
//! are independent. A wrong guess lets in multiples of a lead, which only reduce to zero.

use ark_std::{rc::Rc, vec::Vec};

use sigbasis_algebra::{Error, Field, Monomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Phase, Set};

use super::Tuning;
use super::border::Border;
use super::found::Found;
use super::map::{Images, bytes, check_coordinates};
use super::shared::Shared;
use super::span::{Dependency, Span};

/// What a walk keeps of the preimage of each image.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Signatures,
    Preimages,
}

/// What a walk is asked, apart from the map.
pub struct Walk<'a, O, N: Vars> {
    pub variables: usize,
    pub order: &'a O,
    pub keep: Keep,
    /// The leads that an earlier walk found, which spare this one its wrong guesses.
    pub leads: &'a [Monomial<N>],
    pub tuning: Tuning,
}

impl<O: MonomialOrder, N: Vars> Walk<'_, O, N> {
    /// The staircase and the kernel of a map, and the preimages of some vectors.
    pub fn run<F: Field, L: Images<F, N>>(
        &self,
        field: &F,
        map: &mut L,
        vectors: &[Vec<F::Elem>],
        monitor: &mut Monitor,
    ) -> Result<Found<F, N>> {
        let span = Span::new(field, map.dimension(), self.keep, &self.tuning, monitor)?;
        let mut state = State::new(field, span, self.leads, &self.tuning);
        let mut border = Border::<O, N, Rc<Vec<F::Elem>>>::new(self.variables, self.order);
        loop {
            while state.has_room()
                && let Some(candidate) = border.pop()
            {
                let m = candidate.monomial;
                if state.is_multiple_of_a_lead(&m, monitor)? {
                    continue;
                }
                let parent = candidate.parent.as_ref().map(|(x, image)| (*x, image.as_slice()));
                let image =
                    monitor.holding(state.bytes() + border.bytes(), |monitor| map.image(&m, parent, monitor))?;
                if let Some(image) = state.offer(m, image, border.bytes() + map.bytes(), monitor)? {
                    border.grow(&m, &image)?;
                }
            }
            if state.batch.is_empty() {
                return monitor.holding(map.bytes(), |monitor| state.finish(vectors, monitor));
            }
            monitor.holding(border.bytes() + map.bytes(), |monitor| state.reduce_batch(monitor))?;
        }
    }
}

/// The part of a walk that knows neither the map nor the order.
struct State<'a, F: Field, N: Vars> {
    field: &'a F,
    span: Span<'a, F>,
    found: Found<F, N>,
    /// The monomials whose images wait in the span, ascending.
    batch: Vec<Monomial<N>>,
    /// How many of them are guessed to be independent.
    guesses: usize,
    /// The staircase so far, with those guesses.
    staircase: Set<Monomial<N>>,
    known_leads: Set<&'a Monomial<N>>,
    /// The most monomials in this batch, and in any.
    batch_size: usize,
    max_batch_size: usize,
    images: Shared<Vec<F::Elem>>,
    kernel_bytes: usize,
}

impl<'a, F: Field, N: Vars> State<'a, F, N> {
    fn new(field: &'a F, span: Span<'a, F>, leads: &'a [Monomial<N>], tuning: &Tuning) -> Self {
        Self {
            field,
            batch_size: span.lanes().min(tuning.first_batch),
            max_batch_size: span.lanes() * tuning.blocks_per_batch,
            span,
            found: Found { staircase: Vec::new(), rules: Vec::new(), preimages: Vec::new() },
            batch: Vec::new(),
            guesses: 0,
            staircase: Set::default(),
            known_leads: leads.iter().collect(),
            images: Shared::new(),
            kernel_bytes: 0,
        }
    }

    /// Whether the batch takes another monomial. Once the guesses fill V, the next one must wait for them. Once B
    /// fills it, all are leads and nothing is guessed.
    fn has_room(&self) -> bool {
        let codimension = self.span.codimension();
        self.batch.len() < self.batch_size && (self.guesses < codimension || codimension == 0)
    }

    /// The syzygy criterion. The proper divisors of m are smaller, so each has had its turn.
    fn is_multiple_of_a_lead(&self, m: &Monomial<N>, monitor: &mut Monitor) -> Result<bool> {
        monitor.tick(16 * size_of_val(m))?;
        for (x, e) in m.powers() {
            if !self.staircase.contains(&m.with_exponent(x, e - 1)?) {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Adds a monomial to the batch. If it is guessed to be on the staircase, its multiples will need its image.
    fn offer(
        &mut self,
        m: Monomial<N>,
        image: Vec<F::Elem>,
        other_bytes: usize,
        monitor: &mut Monitor,
    ) -> Result<Option<Rc<Vec<F::Elem>>>> {
        check_coordinates(self.span.dimension(), &image)?;
        self.span.offer(&image);
        self.batch.push(m);
        let size = bytes(self.field, &image);
        monitor.hold(self.bytes() + other_bytes)?;
        monitor.tick(8 * size)?;

        if self.span.codimension() == 0 || self.known_leads.contains(&m) {
            return Ok(None);
        }
        self.staircase.insert(m);
        self.guesses += 1;
        Ok(Some(self.images.share(image, size)))
    }

    /// Each image of the batch either enlarges the span, or gives an element of the kernel.
    fn reduce_batch(&mut self, monitor: &mut Monitor) -> Result<()> {
        let batch = core::mem::take(&mut self.batch);
        monitor.step(Phase::Mmm, batch.last().map_or(0, Monomial::degree), self.span.codimension())?;
        let dependencies = monitor.holding(self.bytes() - self.span.bytes(), |monitor| self.span.reduce(monitor))?;
        debug_assert_eq!(dependencies.len(), batch.len());

        // Multiples of a lead, which only a wrong guess let in.
        let mut needless = 0;
        for (m, dependency) in batch.into_iter().zip(dependencies) {
            let is_multiple = self.is_multiple_of_a_lead(&m, monitor)?;
            match dependency {
                None if is_multiple => return Err(Error::Inapplicable("the kernel of the linear map is not an ideal")),
                None => self.found.staircase.push(m),
                Some(dependency) => {
                    self.staircase.remove(&m);
                    monitor.statistics.zero_reductions += 1;
                    if is_multiple {
                        needless += 1;
                    } else {
                        self.add_to_kernel(m, dependency, monitor);
                    }
                }
            }
        }
        debug_assert_eq!(self.found.staircase.len() + self.span.codimension(), self.span.dimension());

        self.guesses = 0;
        self.batch_size = (2 * (self.batch_size - needless)).clamp(1, self.max_batch_size);
        self.images.recount();
        Ok(())
    }

    fn add_to_kernel(&mut self, lead: Monomial<N>, tail: Dependency<F>, monitor: &mut Monitor) {
        debug_assert!(tail.len() <= self.found.staircase.len(), "a tail lies on the staircase below its lead");
        monitor.statistics.elements += 1;
        self.kernel_bytes += bytes(self.field, &tail) + size_of_val(&lead);
        self.found.rules.push((lead, tail));
    }

    /// What was found, with the preimages of some vectors.
    fn finish(mut self, vectors: &[Vec<F::Elem>], monitor: &mut Monitor) -> Result<Found<F, N>> {
        if !vectors.is_empty() {
            self.span.close();
            vectors.iter().for_each(|vector| self.span.offer(vector));
            self.found.preimages = monitor.holding(self.kernel_bytes, |monitor| self.span.reduce(monitor))?;
        }
        Ok(self.found)
    }

    fn bytes(&self) -> usize {
        let staircase = self.staircase.capacity() * size_of::<Monomial<N>>();
        self.span.bytes() + staircase + self.images.bytes() + self.kernel_bytes
    }
}
