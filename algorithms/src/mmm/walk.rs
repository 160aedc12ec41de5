//! The algorithm: take the monomials in ascending order, and ask of each whether its image depends on those before.
//!
//! It departs from the paper in one way. To fill the lanes, it takes several monomials at once, on the guess that all are
//! independent. A wrong guess lets in multiples of a lead, which only reduce to zero.

use ark_std::{rc::Rc, vec::Vec};

use sigbasis_algebra::{Error, Field, Monomial, Result, Vars};
use sigbasis_runtime::{Monitor, Phase, Set};

use super::border::{Border, Compare};
use super::found::Found;
use super::map::{Images, bytes, check_coordinates};
use super::span::Span;

/// The most blocks of monomials that are taken at once.
const BLOCKS: usize = 4;

/// What a walk keeps of the preimage of each image.
#[derive(Clone, Copy, PartialEq)]
pub enum Keep {
    Signatures,
    Preimages,
}

/// What a walk is asked, apart from the map.
pub struct Walk<'a, N: Vars> {
    pub variables: usize,
    pub compare: &'a Compare<'a, N>,
    pub keep: Keep,
    /// The leads that an earlier walk found, which spare this one its wrong guesses.
    pub leads: &'a [Monomial<N>],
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
        if self.keep == Keep::Preimages
            && vectors.is_empty()
            && let Some(found) = self.in_shape_position(map, monitor)?
        {
            return Ok(found);
        }
        let mut walker = Walker {
            field,
            span: Span::new(field, map.dimension(), self.keep == Keep::Preimages, monitor)?,
            map,
            border: Border::new(self.variables, self.compare),
            known: self.leads.iter().collect(),
            found: Found { staircase: Vec::new(), rules: Vec::new(), preimages: Vec::new() },
            held: Held::default(),
        };
        let lanes = walker.span.lanes();
        let mut reach = lanes.min(16);
        while let batch @ [.., last] = &walker.offer_next(reach, monitor)?[..] {
            monitor.step(Phase::Mmm, last.degree(), walker.span.codimension())?;
            let wasted = walker.classify(batch, monitor)?;
            reach = (2 * (reach - wasted)).clamp(1, BLOCKS * lanes);
        }

        let Walker { mut span, mut found, map, held, .. } = walker;
        if !vectors.is_empty() {
            span.close();
            vectors.iter().for_each(|vector| span.offer(vector));
            found.preimages = monitor.holding(held.bytes + map.bytes(), |monitor| span.reduce(monitor))?;
        }
        Ok(found)
    }
}

/// A walk under way.
struct Walker<'a, F: Field, N: Vars> {
    field: &'a F,
    map: &'a mut dyn Images<F, N>,
    span: Span<'a, F>,
    /// Each monomial there notes the image of its parent.
    border: Border<'a, N, Rc<Vec<F::Elem>>>,
    known: Set<&'a Monomial<N>>,
    found: Found<F, N>,
    held: Held<Vec<F::Elem>>,
}

impl<F: Field, N: Vars> Walker<'_, F, N> {
    /// The next monomials, at most `reach`. Their images wait in the span, and they join the staircase on a guess.
    fn offer_next(&mut self, reach: usize, monitor: &mut Monitor) -> Result<Vec<Monomial<N>>> {
        let Self { field, map, span, border, known, held, .. } = self;
        let (mut batch, mut room) = (Vec::new(), span.codimension());
        // Once the guesses fill V, the next monomial must wait for them. Once B fills it, all are leads.
        while batch.len() < reach
            && (room > 0 || span.codimension() == 0)
            && let Some(candidate) = border.pop(monitor)?
        {
            let (m, parent) = (candidate.monomial, candidate.parent.as_ref().map(|(x, image)| (*x, &image[..])));
            let own = span.bytes() + border.bytes() + held.bytes;
            let image = Rc::new(monitor.holding(own, |monitor| map.image(&m, parent, monitor))?);
            check_coordinates(map.dimension(), &image)?;
            span.offer(&image);
            held.add(bytes(*field, &image), &image);
            monitor.hold(own + map.bytes())?;
            monitor.tick(8 * bytes(*field, &image))?;
            if room > 0 && !known.contains(&m) {
                border.grow(&m, &image)?;
                room -= 1;
            }
            batch.push(m);
        }
        Ok(batch)
    }

    /// Each image either enlarges the span, or gives an element of the kernel. Returns the number of monomials that
    /// only a wrong guess let in.
    fn classify(&mut self, batch: &[Monomial<N>], monitor: &mut Monitor) -> Result<usize> {
        let Self { field, map, span, border, found, held, .. } = self;
        let dependencies =
            monitor.holding(border.bytes() + held.bytes + map.bytes(), |monitor| span.reduce(monitor))?;
        let mut wasted = 0;
        for (m, dependency) in batch.iter().zip(dependencies) {
            let is_needless = border.is_multiple_of_a_lead(m);
            let Some(dependency) = dependency else {
                if is_needless {
                    return Err(Error::Inapplicable("the kernel of the linear map is not an ideal"));
                }
                found.staircase.push(*m);
                continue;
            };
            border.retract(m);
            monitor.statistics.zero_reductions += 1;
            if is_needless {
                wasted += 1;
            } else {
                held.bytes += bytes(*field, &dependency) + size_of_val(m);
                found.rules.push((*m, dependency));
                monitor.statistics.elements += 1;
            }
        }
        held.release();
        Ok(wasted)
    }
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
