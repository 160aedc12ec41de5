//! Algorithm 1 of the paper: GVW.

use ark_std::vec::Vec;
use core::cmp::Ordering;

use sigbasis_algebra::internals::inverse;
use sigbasis_algebra::{Error, Field, Monomial, Polynomial, Result, Vars};
use sigbasis_orders::{ModuleOrder, MonomialOrder};
use sigbasis_runtime::{Monitor, Phase, Settings};
use sigbasis_signatures::{Generators, Phi, Signature};

use super::limits::{Limits, Size};
use super::{Pair, source::Source};

/// What [`gvw`] returns. Neither list is minimal, and both are in the order in which they were found.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct GvwOutput<F: Field, O: MonomialOrder, N: Vars> {
    /// G, a strong Gröbner basis of the image of φ. Its polynomials are a Gröbner basis of the ideal.
    pub strong_basis: Vec<Pair<F, O, N>>,
    /// H, whose vectors are a Gröbner basis of the kernel of φ under the module order. Its polynomials are zero.
    pub syzygies: Vec<Pair<F, O, N>>,
}

/// The GVW algorithm, line by line as the paper's Algorithm 1: Gröbner bases of an ideal and of its syzygies.
///
/// It takes one J-pair at a time and carries whole vectors along. [`Gvw`](crate::Gvw) is the fast form of it.
///
/// ```
/// use sigbasis::{prelude::*, textbook};
///
/// let ring = Ring::<Fp<7>, GrevLex, U2>::new(["x", "y"])?;
/// let generators = [ring.parse("x^2")?, ring.parse("x*y + y^2")?];
/// let output = textbook::gvw(&generators, &Schreyer, &Settings::new())?;
/// let new = &output.strong_basis[2];
/// assert_eq!(format!("{} -> {}", new.u, new.f), "[-y,x-y] -> -y^3");
/// assert_eq!(output.syzygies[0].u.to_string(), "[x*y+y^2,-x^2]");
/// # Ok::<(), sigbasis::Error>(())
/// ```
///
/// # Errors
/// [`Error::Inapplicable`] in a boolean ring, which is not the paper's k\[X\]; and those of
/// [`Algorithm::basis`](crate::Algorithm::basis).
pub fn gvw<F: Field, O: MonomialOrder, N: Vars>(
    generators: impl Generators<Element = Polynomial<F, O, N>>,
    module_order: &impl ModuleOrder,
    settings: &Settings,
) -> Result<GvwOutput<F, O, N>> {
    if N::BOOLEAN {
        return Err(Error::Inapplicable("Algorithm 1 needs an ordinary ring: add x^2+x for each variable to one"));
    }
    let phi = generators.to_phi()?;
    let source = Source::new(&phi, module_order)?;
    Monitor::run(settings, |monitor| algorithm_1(&phi, &source, &mut Limits::new(monitor, Phase::Gvw)))
}

/// The numbers are those of the paper's lines. `source` is k\[X\]^m with the order ≺ₛ, and the ring has ≺ₚ.
#[allow(non_snake_case)]
fn algorithm_1<F: Field, O: MonomialOrder, N: Vars>(
    phi: &Phi<Polynomial<F, O, N>>,
    source: &Source<O, impl ModuleOrder, N>,
    limits: &mut Limits,
) -> Result<GvwOutput<F, O, N>> {
    let (ring, field, f) = (phi.ring(), phi.ring().field(), phi.generators());
    let m = f.len();
    let e = |i: usize| ring.vector((0..m).map(|j| if i == j { ring.one() } else { ring.zero() }));

    // 2. H ← {fⱼ·eᵢ − fᵢ·eⱼ}, the Koszul syzygies.
    let mut H = Vec::new();
    for i in 0..m {
        for j in i + 1..m {
            let u = e(i)?.checked_mul(&f[j])?.checked_sub(&e(j)?.checked_mul(&f[i])?)?;
            if let Some(signature) = source.leading_monomial(&u) {
                H.push(limits.kept(Pair { signature, u, f: ring.zero() })?);
            }
        }
    }

    // 3. G ← {(eᵢ, fᵢ)}. The eᵢ of a zero generator is a syzygy.
    // 4. JPairSet ← {all J-pairs of G}.
    let mut G = Vec::new();
    let mut j_pairs = Vec::new();
    for (i, f_i) in f.iter().enumerate() {
        let pair = limits.kept(Pair { signature: Signature::new(Monomial::one(), i), u: e(i)?, f: f_i.clone() })?;
        if f_i.is_zero() {
            H.push(pair);
        } else {
            G.push(pair);
            j_pairs.extend(limits.kept(j_pairs_of_the_last(&G, source)?)?);
        }
    }

    // 5. While JPairSet is not empty,
    // 6. take a J-pair t·(u, f). Any would do; this is one of least signature, as in MMM.
    while let Some(least) = source.position_of_least(j_pairs.iter().map(|j_pair| &j_pair.signature)) {
        // 7. JPairSet ← JPairSet \ {t·(u, f)}.
        let JPair { t, element, signature } = j_pairs.swap_remove(least);
        let lead = G[element].lead().checked_mul(&t)?;
        limits.round(signature.monomial(), j_pairs.len() + G.len() + H.len())?;

        // 8. Go on only if no w in H has lm(w) | lm(t·u): the syzygy criterion (3.3),
        if H.iter().any(|w| w.signature.divides(&signature)) {
            continue;
        }
        // and if t·(u, f) is not "eventually super reducible" (3.4). In its improved form that says that it is covered:
        // a multiple of an element of G has the same signature and a smaller lead.
        let mut is_covered = false;
        for g in G.iter().filter(|g| g.signature.divides(&signature)) {
            let s = quotient(signature.monomial(), g.signature.monomial());
            is_covered |= ring.compare(&g.lead().checked_mul(&s)?, &lead).is_lt();
        }
        if is_covered {
            continue;
        }

        // 9. Reduce t·(u, f) by G to (w, h). A multiple s·(v, g) may cancel the lead only if its signature is smaller.
        let mut pair = G[element].times(&t)?;
        'reduce: while !pair.f.is_zero() {
            for g in &G {
                if let Some(s) = pair.lead().checked_div(&g.lead())
                    && source.compare(&g.signature_times(&s)?, &signature).is_lt()
                {
                    let c = field.mul(&pair.leading_coefficient(), &inverse(field, &g.leading_coefficient())?);
                    pair = pair.minus(&c, &g.times(&s)?)?;
                    limits.computed(&pair)?;
                    continue 'reduce;
                }
            }
            break;
        }
        debug_assert_eq!(source.leading_monomial(&pair.u), Some(signature));

        if pair.f.is_zero() {
            // 10. If h = 0,
            // 11. H ← H ∪ {w}.
            H.push(limits.kept(pair)?);
        } else {
            // 12. Else
            // 13. G ← G ∪ {(w, h)}, and JPairSet gains the J-pairs of (w, h) and G.
            G.push(limits.kept(pair)?);
            j_pairs.extend(limits.kept(j_pairs_of_the_last(&G, source)?)?);
        }
    }

    // 14. Return H and G.
    Ok(GvwOutput { strong_basis: G, syzygies: H })
}

/// The multiple t·(u, f) of an element of G, which is not computed unless it passes the criteria.
struct JPair<N: Vars> {
    t: Monomial<N>,
    /// The position of (u, f) in G.
    element: usize,
    /// lm(t·u).
    signature: Signature<N>,
}

/// The J-pairs of the last element with each earlier one (3.6).
///
/// Two elements have multiples whose lead is the lcm of their leads. Their J-pair is the one of larger signature, since
/// only that may be reduced by the other. If the signatures are equal they have none.
fn j_pairs_of_the_last<F: Field, O: MonomialOrder, N: Vars>(
    elements: &[Pair<F, O, N>],
    source: &Source<O, impl ModuleOrder, N>,
) -> Result<Vec<JPair<N>>> {
    let last = elements.len() - 1;
    let mut j_pairs = Vec::new();
    for earlier in 0..last {
        let lcm = elements[earlier].lead().lcm(&elements[last].lead());
        let multiple = |element: usize| -> Result<JPair<N>> {
            let t = quotient(&lcm, &elements[element].lead());
            Ok(JPair { t, element, signature: elements[element].signature_times(&t)? })
        };
        let (a, b) = (multiple(earlier)?, multiple(last)?);
        match source.compare(&a.signature, &b.signature) {
            Ordering::Greater => j_pairs.push(a),
            Ordering::Less => j_pairs.push(b),
            Ordering::Equal => {}
        }
    }
    Ok(j_pairs)
}

/// A monomial divided by one of its divisors.
fn quotient<N: Vars>(multiple: &Monomial<N>, divisor: &Monomial<N>) -> Monomial<N> {
    debug_assert!(divisor.divides(multiple));
    multiple.checked_div(divisor).unwrap_or_default()
}

impl<N: Vars> Size for Vec<JPair<N>> {
    fn bytes(&self) -> usize {
        size_of_val(self.as_slice())
    }
}
