use ark_std::vec::Vec;

use sigbasis_algebra::{Element, Error, Field, Result, Vars};
use sigbasis_orders::{MonomialOrder, VectorOrder};
use sigbasis_runtime::{Map, Monitor, Settings};
use sigbasis_signatures::{Generators, Phi, Signature, internals::Target};

use crate::basis::Basis;
use crate::linear::{Recorder, Recording, Store, new_store};
use crate::macaulay::{Inputs, Results, Shape};
use crate::route::{self, Tuning};

/// The matrices that mattered in the computation of one basis, for solving many systems of the same shape.
///
/// A replay does no work on monomials and no reduction to zero. It trusts that what reduced to zero does so again,
/// which holds for almost all systems of a family if the learned one was generic in it. When it does not, the replay
/// gives polynomials of the ideal that are no basis of it, so its result is a [`Replayed`] and no [`Basis`].
///
/// ```
/// use sigbasis::{Error, Trace, prelude::*};
///
/// let ring = Ring::<Fp<32003>, GrevLex, U2>::new(["x", "y"])?;
/// let system = |c: i64| Ok::<_, Error>([ring.parse("x^2 + 3*y^2")? + c, ring.parse("x*y + 5*x")? - c]);
/// let (_, trace) = Trace::learn(&system(1)?, &Settings::new())?;
/// let replayed = trace.replay(&system(2)?, &Settings::new())?.expect("the shape is the same");
/// assert_eq!(replayed.assume_basis(), groebner_basis(&system(2)?)?);
/// # Ok::<(), sigbasis::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Trace<O: MonomialOrder, N: Vars> {
    target: (O, VectorOrder, usize, usize),
    /// For each generator, the position of each entry's monomials among its coefficients.
    supports: Vec<Map<Signature<N>, usize>>,
    recording: Recording,
    shape: Shape<N>,
}

fn terms<E: Element>(f: &E) -> impl Iterator<Item = (Signature<E::Vars>, &<E::Field as Field>::Elem)> {
    f.entries()
        .iter()
        .enumerate()
        .flat_map(|(k, entry)| entry.terms().map(move |(c, monomial)| (Signature::new(*monomial, k), c)))
}

fn target<E: Element>(phi: &Phi<E>) -> (E::Order, VectorOrder, usize, usize) {
    (phi.ring().order().clone(), phi.vector_order(), phi.ring().names().len(), phi.rank())
}

impl<O: MonomialOrder, N: Vars> Trace<O, N> {
    /// The reduced basis of some generators, and the trace of its computation. It works in the field itself, so for
    /// the rationals learn modulo a prime.
    ///
    /// # Errors
    /// Those of [`Algorithm::basis`](crate::Algorithm::basis).
    pub fn learn<E: Element<Order = O, Vars = N>>(
        generators: impl Generators<Element = E>,
        settings: &Settings,
    ) -> Result<(Basis<E>, Self)> {
        let phi = generators.to_phi()?;
        Monitor::run(settings, |monitor| {
            let inputs = Inputs::of(phi.generators());
            let mut store = inputs.store(phi.ring().field(), Tuning::of(monitor).linear, monitor);
            let mut recorder = Recorder { rows: &mut *store, recording: Recording::default() };
            let shape = route::by_favourite(Target::of(&phi), inputs.supports(), &mut recorder, monitor)?;
            let supports = phi.generators().iter().map(|f| terms(f).map(|(term, _)| term).zip(0..).collect()).collect();
            let trace = Self { target: target(&phi), supports, recording: recorder.recording, shape };
            Ok((trace.basis(&phi, store, settings, monitor)?, trace))
        })
    }

    /// The result for other generators, which may lie over another field. It is `None` if they have a term that the
    /// learned ones lacked, or if their computation leaves the trace.
    ///
    /// # Errors
    /// [`Error::RingMismatch`] if the order, the rank or the number of variables differs, [`Error::Length`] if the
    /// number of generators does, and those of [`learn`](Self::learn).
    pub fn replay<E: Element<Order = O, Vars = N>>(
        &self,
        generators: impl Generators<Element = E>,
        settings: &Settings,
    ) -> Result<Option<Replayed<E>>> {
        let phi = generators.to_phi()?;
        if target(&phi) != self.target {
            return Err(Error::RingMismatch);
        }
        Error::check_length("generators", self.supports.len(), phi.generators().len())?;
        let field = phi.ring().field();
        Monitor::run(settings, |monitor| {
            let mut store = new_store(field, monitor.random(0), Tuning::of(monitor).linear, monitor);
            for (generator, support) in phi.generators().iter().zip(&self.supports) {
                let mut row = ark_std::vec![field.zero(); support.len()];
                for (term, c) in terms(generator) {
                    let Some(&position) = support.get(&term) else { return Ok(None) };
                    row[position] = c.clone();
                }
                store.load(&[&row]);
            }
            let fits = self.recording.replay(&mut *store, monitor)?;
            fits.then(|| self.basis(&phi, store, settings, monitor).map(Replayed)).transpose()
        })
    }

    fn basis<E: Element<Order = O, Vars = N>>(
        &self,
        phi: &Phi<E>,
        store: ark_std::boxed::Box<dyn Store<E::Field>>,
        settings: &Settings,
        monitor: &mut Monitor,
    ) -> Result<Basis<E>> {
        let elements = Results::new(self.shape.clone(), store).elements(phi.ring(), 0..phi.rank(), monitor)?;
        Ok(Basis::from_reduced(phi.with_generators(elements), settings, monitor.statistics))
    }
}

/// What [`Trace::replay`] gives: members of the ideal, which are its reduced basis if the trace was right for it.
#[derive(Clone, Debug)]
pub struct Replayed<E: Element>(Basis<E>);

impl<E: Element> Replayed<E> {
    /// The members, monic and ascending. [`verify`](crate::verify) can tell whether they are a basis.
    pub fn elements(&self) -> &[E] {
        &self.0
    }

    /// Takes them for the reduced basis. If they are not, the basis's methods can give wrong answers.
    pub fn assume_basis(self) -> Basis<E> {
        self.0
    }
}
