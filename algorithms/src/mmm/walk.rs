//! The algorithm: take the monomials in ascending order, and ask of each whether its image depends on those before.
//!
//! It departs from the paper in one way. To fill the lanes, it takes several monomials at once, on the guess that all are
//! independent. A wrong guess lets in multiples of a lead, which only reduce to zero.

use ark_std::{boxed::Box, rc::Rc, sync::Arc, vec, vec::Vec};

use sigbasis_algebra::internals::{Monitor, Set};
use sigbasis_algebra::{Error, Field, Monomial, Phase, Result, Vars, Zp, sort};
use sigbasis_signatures::Signature;

use super::border::{Border, Compare};
use super::map::{Images, ModularMap, bytes, check_coordinates};
use super::span::{Dependency, MAX_DIMENSION, Span};
use crate::engine::{Results, Shape, Skeleton};
use crate::linear::NONE;
use crate::modular::{self, Modular};

/// The most blocks of monomials that are taken at once.
const BLOCKS: usize = 4;

/// What a walk is asked, apart from the map.
pub struct Walk<'a, N: Vars> {
    pub variables: usize,
    pub compare: &'a Compare<'a, N>,
    /// Whether whole preimages are kept, or only signatures.
    pub preimages: bool,
    /// The leads that an earlier walk found, which spare this one its wrong guesses.
    pub leads: &'a [Monomial<N>],
}

/// What a walk finds.
pub struct Found<F: Field, N: Vars> {
    /// Ascending.
    pub staircase: Vec<Monomial<N>>,
    /// The rules lead → tail of the kernel, ascending, with their tails on the staircase.
    pub rules: Vec<(Monomial<N>, Dependency<F>)>,
    /// The preimage of each vector that was asked about, if it has one.
    pub preimages: Vec<Option<Dependency<F>>>,
}

impl<N: Vars> Walk<'_, N> {
    /// Walks over the field itself.
    pub fn run<F: Field>(
        &self,
        field: &F,
        map: &mut dyn Images<F, N>,
        vectors: &[Vec<F::Elem>],
        monitor: &mut Monitor,
    ) -> Result<Found<F, N>> {
        if self.preimages
            && vectors.is_empty()
            && let Some(found) = self.in_shape_position(map, monitor)?
        {
            return Ok(found);
        }
        let dimension = map.dimension();
        let mut span = Span::new(field, dimension, self.preimages, monitor)?;
        let mut border = Border::<N, Rc<Vec<F::Elem>>>::new(self.variables, self.compare);
        let mut found = Found { staircase: Vec::new(), rules: Vec::new(), preimages: Vec::new() };
        let known: Set<_> = self.leads.iter().collect();
        let (mut reach, mut held) = (span.lanes().min(16), Held::default());
        loop {
            // The next monomials, and their images.
            let (mut batch, mut room) = (Vec::new(), span.codimension());
            // Once the guesses fill V, the next monomial must wait for them. Once B fills it, all are leads.
            while batch.len() < reach
                && (room > 0 || span.codimension() == 0)
                && let Some(candidate) = border.pop(monitor)?
            {
                let (m, parent) = (candidate.monomial, candidate.parent.as_ref().map(|(x, image)| (*x, &image[..])));
                let own = span.bytes() + border.bytes() + held.bytes;
                let image = Rc::new(besides(monitor, own, |monitor| map.image(&m, parent, monitor))?);
                check_coordinates(dimension, &image)?;
                span.offer(&image);
                held.add(bytes(field, &image), &image);
                monitor.hold(monitor.besides + own + map.bytes())?;
                monitor.tick(8 * bytes(field, &image))?;
                if room > 0 && !known.contains(&m) {
                    border.grow(&m, &image)?;
                    room -= 1;
                }
                batch.push(m);
            }
            let Some(last) = batch.last() else { break };
            monitor.step(Phase::Mmm, last.degree(), span.codimension())?;

            // Each image either enlarges the span, or gives an element of the kernel.
            let own = border.bytes() + held.bytes + map.bytes();
            let (outcomes, mut wasted) = (besides(monitor, own, |monitor| span.reduce(monitor))?, 0);
            for (m, outcome) in batch.iter().zip(outcomes) {
                match (outcome, border.is_multiple_of_a_lead(m)) {
                    (None, false) => found.staircase.push(*m),
                    (None, true) => return Err(Error::Inapplicable("the kernel of the linear map is not an ideal")),
                    (Some(dependency), false) => {
                        border.retract(m);
                        held.bytes += bytes(field, &dependency) + size_of_val(m);
                        found.rules.push((*m, dependency));
                        monitor.statistics.zero_reductions += 1;
                        monitor.statistics.elements += 1;
                    }
                    (Some(_), true) => {
                        border.retract(m);
                        monitor.statistics.zero_reductions += 1;
                        wasted += 1;
                    }
                }
            }
            reach = (2 * (reach - wasted)).clamp(1, BLOCKS * span.lanes());
            held.release();
        }

        if !vectors.is_empty() {
            span.close();
            vectors.iter().for_each(|vector| span.offer(vector));
            found.preimages = besides(monitor, held.bytes + map.bytes(), |monitor| span.reduce(monitor))?;
        }
        Ok(found)
    }

    /// The result without a walk, if the order starts with 1, z, …, z^D and the map finds those to be the staircase.
    fn in_shape_position<F: Field>(
        &self,
        map: &mut dyn Images<F, N>,
        monitor: &mut Monitor,
    ) -> Result<Option<Found<F, N>>> {
        if N::BOOLEAN || self.variables == 0 || !(2..=MAX_DIMENSION).contains(&map.dimension()) {
            return Ok(None);
        }
        let (size, power) = (map.dimension() as u32, |x, e| Monomial::one().with_exponent(x, e));
        let variables = (0..self.variables).map(|x| power(x, 1)).collect::<Result<Vec<_>>>()?;
        let mut ascending: Vec<usize> = (0..self.variables).collect();
        sort::by(&mut ascending, &|x, y| (self.compare)(&variables[x], &variables[y]));
        let (z, others) = (ascending[0], &ascending[1..]);
        let leads: Vec<_> = [power(z, size)?].into_iter().chain(others.iter().map(|&x| variables[x])).collect();
        if leads.get(1).is_none_or(|next| (self.compare)(next, &leads[0]).is_lt()) {
            return Ok(None);
        }
        let Some(tails) = map.shape(z, others, monitor)? else { return Ok(None) };
        monitor.statistics.elements += leads.len() as u64;
        let staircase = (0..size).map(|e| power(z, e)).collect::<Result<_>>()?;
        Ok(Some(Found { staircase, rules: leads.into_iter().zip(tails).collect(), preimages: Vec::new() }))
    }

    /// Walks modulo primes, for the rationals, which `F` must be.
    pub fn lift<F: Field>(
        &self,
        map: &dyn ModularMap<N>,
        vectors: &[Vec<F::Elem>],
        monitor: &mut Monitor,
    ) -> Result<Results<F, N>> {
        let vectors: Vec<Vec<_>> = vectors.iter().map(|v| v.iter().map(modular::as_rational::<F>).collect()).collect();
        let digest = sigbasis_algebra::internals::digest(&(map.digest(), &vectors));
        modular::lift(&mut ModularWalk { walk: self, map, vectors }, digest, monitor)
    }
}

/// Runs a part of the work while some more bytes are held.
pub fn besides<T>(monitor: &mut Monitor, bytes: usize, part: impl FnOnce(&mut Monitor) -> T) -> T {
    monitor.besides += bytes;
    let result = part(monitor);
    monitor.besides -= bytes;
    result
}

/// Counts the bytes of the results, and of the images that the border still needs.
struct Held<T> {
    bytes: usize,
    images: Vec<(usize, ark_std::rc::Weak<T>)>,
}

impl<T> Default for Held<T> {
    fn default() -> Self {
        Self { bytes: 0, images: Vec::new() }
    }
}

impl<T> Held<T> {
    fn add(&mut self, bytes: usize, image: &Rc<T>) {
        self.bytes += bytes;
        self.images.push((bytes, Rc::downgrade(image)));
    }

    fn release(&mut self) {
        let dropped = self.images.extract_if(.., |(_, image)| image.strong_count() == 0);
        self.bytes -= dropped.map(|(bytes, _)| bytes).sum::<usize>();
    }
}

impl<F: Field, N: Vars> Found<F, N> {
    /// The rules and then the preimages, over one support. The signatures are the staircase.
    pub fn into_results(self) -> Results<F, N> {
        let size = self.staircase.len();
        let support: Arc<[u32]> = (0..size as u32).rev().collect();
        let (leads, rules): (Vec<_>, Vec<_>) = self.rules.into_iter().unzip();
        let rules = rules.into_iter().zip(size as u32..).map(|(tail, lead)| Some((Some(lead), tail)));
        let mut tails: Vec<_> = rules.chain(self.preimages.into_iter().map(|u| u.map(|u| (None, u)))).collect();
        let skeleton = |(lead, tail): &(Option<u32>, Dependency<F>)| Skeleton {
            row: NONE,
            lead: *lead,
            support: support.clone(),
            start: size - tail.len(),
        };
        let shape = Shape {
            components: vec![0; size + leads.len()],
            polys: tails.iter().map(|tail| tail.as_ref().map(skeleton)).collect(),
            signatures: self.staircase.iter().map(|&m| Signature::new(m, 0)).collect(),
            syzygies: leads.iter().map(|&m| Signature::new(m, 0)).collect(),
            pool: Arc::new([self.staircase, leads].concat()),
            truncated: false,
        };
        let tail = move |position: usize, _: &_| {
            tails[position].take().map_or(Vec::new(), |(_, tail)| tail.into_iter().rev().collect())
        };
        Results { shape, tail: Box::new(tail) }
    }
}

struct ModularWalk<'a, N: Vars> {
    walk: &'a Walk<'a, N>,
    map: &'a dyn ModularMap<N>,
    vectors: Vec<Vec<&'a sigbasis_algebra::Rational>>,
}

impl<N: Vars> Modular<N> for ModularWalk<'_, N> {
    fn full(&self, field: &Zp, monitor: &mut Monitor) -> Result<Option<Results<Zp, N>>> {
        let vectors = self.vectors.iter().map(|vector| vector.iter().map(|c| modular::image(c, field)).collect());
        let Some(vectors) = vectors.collect::<Option<Vec<_>>>() else { return Ok(None) };
        let Some(mut map) = self.map.modulo(field, monitor)? else { return Ok(None) };
        Ok(Some(self.walk.run(field, &mut *map, &vectors, monitor)?.into_results()))
    }
}
