//! The two lists of `--print signatures`, merged into one that ascends.

use std::cmp::Ordering;

use sigbasis::{AnyModuleOrder, AnyOrder, Element, ModuleOrder, ModuleTerm, MonomialOrder, Phi, Polynomial};
use sigbasis::{Signature, StrongBasis, Vars, VectorOrder};

/// Each signature, with the leading term of its pair, or `None` if it is a syzygy's.
pub type Lines<N> = Vec<(Signature<N>, Option<Signature<N>>)>;

pub fn merged<E: Element<Order = AnyOrder>>(
    phi: &Phi<E>,
    strong: &StrongBasis<E>,
    module_order: AnyModuleOrder,
) -> Lines<E::Vars> {
    let degree = |f: &E| f.entries().iter().filter_map(Polynomial::degree).max().unwrap_or(0);
    let generators: Vec<_> = phi.generators().iter().map(|f| (phi.leading_term(f), degree(f))).collect();
    let term = |signature: &Signature<E::Vars>| {
        let (lead, degree) = &generators[signature.index()];
        Term::new(signature, lead.as_ref(), *degree, phi.ring().names().len(), (phi.ring().order(), phi.vector_order()))
    };
    let (mut lines, mut syzygies) = (Vec::new(), strong.syzygy_signatures().iter().peekable());
    for (signature, element) in strong.elements() {
        while let Some(syzygy) = syzygies.next_if(|s| module_order.compare(&term(s), &term(signature)).is_lt()) {
            lines.push((*syzygy, None));
        }
        lines.push((*signature, phi.leading_term(element)));
    }
    lines.extend(syzygies.map(|syzygy| (*syzygy, None)));
    lines
}

/// A signature m·eᵢ as a module order sees it.
struct Term<'a> {
    monomial: Vec<u32>,
    index: usize,
    degree: u64,
    /// m·lm(fᵢ), and its position in the vector.
    image: (Vec<u32>, usize),
    orders: (&'a AnyOrder, VectorOrder),
}

impl<'a> Term<'a> {
    fn new<N: Vars>(
        signature: &Signature<N>,
        lead: Option<&Signature<N>>,
        degree: u64,
        variables: usize,
        orders: (&'a AnyOrder, VectorOrder),
    ) -> Self {
        let (m, (t, position)) = (signature.monomial(), lead.map(|l| (*l.monomial(), l.index())).unwrap_or_default());
        Self {
            monomial: (0..variables).map(|x| m.exponent(x)).collect(),
            index: signature.index(),
            degree: m.degree() + degree,
            image: ((0..variables).map(|x| m.exponent(x) + t.exponent(x)).collect(), position),
            orders,
        }
    }
}

impl ModuleTerm for Term<'_> {
    fn index(&self) -> usize {
        self.index
    }

    fn exponent(&self, variable: usize) -> u64 {
        self.monomial.get(variable).copied().unwrap_or(0).into()
    }

    fn degree(&self) -> u64 {
        self.degree
    }

    fn grade(&self) -> Option<u64> {
        self.orders.0.grade(&self.monomial.as_slice())
    }

    fn image_batch(&self) -> Option<(u64, u64)> {
        None
    }

    fn cmp_monomial(&self, other: &Self) -> Ordering {
        self.orders.0.compare(&self.monomial.as_slice(), &other.monomial.as_slice())
    }

    fn cmp_image(&self, other: &Self) -> Ordering {
        let ((a, i), (b, j)) = (&self.image, &other.image);
        self.orders.1.compare(i.cmp(j), || self.orders.0.compare(&a.as_slice(), &b.as_slice()))
    }
}
