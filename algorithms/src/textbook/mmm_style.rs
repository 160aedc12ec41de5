//! Section 3.2 of the paper: GVW in MMM style. It is the specification of the signatures that the matrix engine finds.

use ark_std::vec::Vec;

use sigbasis_algebra::{Element, Field, Monomial, Result, Vars};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Map, Monitor, Phase, Settings};
use sigbasis_signatures::{Generators, Phi, Signature};

use super::division::{self, Module, Sum, Term, Terms};
use super::source::Source;

/// What [`gvw_in_mmm_style`] finds. Both lists ascend by signature, and depend only on φ and the orders.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LiteralRun<N: Vars> {
    /// The signature and the leading term of each element of the minimal strong Gröbner basis.
    pub strong_basis: Vec<(Signature<N>, Signature<N>)>,
    /// The minimal signatures of syzygies.
    pub syzygies: Vec<Signature<N>>,
}

/// GVW as plain linear algebra: for each monomial m of k\[X\]^m in turn, is φ(m) in the span of the earlier images?
///
/// It finds the signatures m·eᵢ with deg m + deg fᵢ ≤ `degree`. It is slow, and is meant to be read and tested against.
///
/// ```
/// use sigbasis::{Signature, gvw_in_mmm_style, prelude::*};
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let found = gvw_in_mmm_style(&ring.variables::<2>()?, &Schreyer, 5, &Settings::new())?;
/// assert_eq!(found.strong_basis.len(), 2);
/// assert_eq!(found.syzygies, [Signature::new(Monomial::new([1, 0])?, 1)]); // x·e₂ − y·e₁
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// [`Inapplicable`](sigbasis_algebra::Error::Inapplicable) if the generators are not homogeneous and infinitely many
/// signatures lie below one within the bound, as under POT or lex; [`TooLarge`](sigbasis_algebra::Error::TooLarge)
/// past 2^18 signatures; a module order that does not suit the ring; and those of the generators and the settings.
pub fn gvw_in_mmm_style<E: Element>(
    generators: impl Generators<Element = E>,
    module_order: &impl ModuleOrder,
    degree: u64,
    settings: &Settings,
) -> Result<LiteralRun<E::Vars>> {
    let phi = generators.to_phi()?;
    let source = Source::new(&phi, module_order)?;
    Monitor::run(settings, |monitor| {
        // 1. Sort the monomials of k[X]^m. The image of φ has infinite dimension, so the list needs a bound.
        let monomials = source.monomials(degree, monitor)?;
        let mut run = section_3_2(&phi, &monomials, monitor)?;
        // The list may hold monomials past the bound, on which those within it depend.
        run.strong_basis.retain(|(signature, _)| source.degree(signature) <= degree);
        run.syzygies.retain(|signature| source.degree(signature) <= degree);
        Ok(run)
    })
}

/// The loop of [`mmm`](super::mmm) with φ for L. The numbers are those of the paper's steps.
fn section_3_2<E: Element>(
    phi: &Phi<E>,
    monomials: &[Signature<E::Vars>],
    monitor: &mut Monitor,
) -> Result<LiteralRun<E::Vars>> {
    let mut strong_basis = Vec::new();
    let mut syzygies: Vec<Signature<E::Vars>> = Vec::new();
    let mut span = Span::new(phi);

    // 2. Take them in ascending order,
    // 5. until none is left.
    for m in monomials {
        // The syzygy criterion (3.3): a multiple of the lead of a syzygy is such a lead too, and is not needed.
        if syzygies.iter().any(|syzygy| syzygy.divides(m)) {
            monitor.statistics.syzygy_criterion += 1;
            continue;
        }
        // 3. Does φ(m) depend on the earlier images?
        match span.insert_image_of(m, monitor)? {
            // 4. It does. So m is the lead of a syzygy.
            None => syzygies.push(*m),
            // It does not, and the span has a new lead. A strong basis needs it unless a multiple of an earlier element
            // has both that lead and the signature m (3.4).
            Some(lead) => {
                if !strong_basis.iter().any(|earlier| is_multiple(&(*m, lead), earlier)) {
                    strong_basis.push((*m, lead));
                }
            }
        }
    }
    Ok(LiteralRun { strong_basis, syzygies })
}

/// Whether one monomial takes both the signature and the lead of a pair to those of the other.
fn is_multiple<N: Vars>(
    (s, lead): &(Signature<N>, Signature<N>),
    (of_s, of_lead): &(Signature<N>, Signature<N>),
) -> bool {
    of_s.divides(s)
        && of_lead.divides(lead)
        && s.monomial().checked_div(of_s.monomial()) == lead.monomial().checked_div(of_lead.monomial())
}

/// The span of the images so far.
struct Span<F: Field, O: MonomialOrder, N: Vars> {
    target: Module<F, O, N>,
    generators: Vec<Terms<F, N>>,
    /// A linear basis: monic elements, each under its own lead.
    basis: Map<Term<N>, Terms<F, N>>,
}

impl<F: Field, O: MonomialOrder, N: Vars> Span<F, O, N> {
    fn new(phi: &Phi<impl Element<Field = F, Order = O, Vars = N>>) -> Self {
        let target = Module::of(phi);
        Self { generators: target.all(phi.generators()), target, basis: Map::default() }
    }

    /// Reduces φ(m) by the linear basis. Unless that leaves zero, the rest joins the basis, and its lead is returned.
    fn insert_image_of(&mut self, m: &Signature<N>, monitor: &mut Monitor) -> Result<Option<Signature<N>>> {
        let (target, f) = (&self.target, &self.generators[m.index()]);
        monitor.step(Phase::Mmm, m.monomial().degree() + division::degree(f), 0)?;
        let mut image = Sum::zero();
        target.add(&mut image, (&target.ring.field().one(), m.monomial()), f, monitor)?;
        let with_lead = |term: &Term<N>| Some((Monomial::one(), self.basis.get(term)?));
        let rest = target.reduce(image, &with_lead, 1, monitor)?;

        monitor.statistics.reductions += 1;
        let Some(&(_, lead)) = rest.last() else {
            monitor.statistics.zero_reductions += 1;
            return Ok(None);
        };
        monitor.hold(monitor.held() + target.bytes(&rest))?;
        self.basis.insert(lead, target.monic(rest)?);
        Ok(Some(Signature::new(lead.monomial, lead.position)))
    }
}
