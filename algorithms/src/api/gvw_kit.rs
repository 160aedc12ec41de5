//! The conformance kits for criteria and selection strategies.

use ark_std::vec::Vec;

use sigbasis_algebra::{Element, Error, conformance::Failure};
use sigbasis_orders::{Exponents, ModuleOrder};
use sigbasis_runtime::Map;
use sigbasis_signatures::{
    Criterion, Fate, Generators, JPairView, NoCriterion, Phi, RewriteOrder, Ruling, Selection, TermView, WholeBatch,
};

use crate::api::{Gvw, GvwRun};

/// Tests a [`Criterion`] on some generators, which must be easy enough to solve without it.
///
/// Each J-pair that the criterion rules out is reduced all the same, and must end as the ruling says. A run that obeys
/// the criterion must then give the same strong basis.
///
/// # Errors
/// The first law that fails. The kit draws nothing at random, so the seed is 0.
pub fn check_criterion<M: ModuleOrder, R: RewriteOrder>(
    gvw: &Gvw<M, R>,
    generators: impl Generators,
    criterion: impl Criterion + Clone,
) -> Result<(), Failure> {
    let phi = generators.to_phi().map_err(failed)?;
    let overruled =
        Overruled { criterion: criterion.clone(), variables: phi.ring().names().len(), rulings: Map::default() };
    let mut stepper = gvw.start_with(&phi, overruled, WholeBatch).map_err(failed)?;
    let mut records = Vec::new();
    while stepper.step_with(|record| records.push(record)).map_err(failed)?.is_some() {}

    for record in records.iter().filter(|record| matches!(record.fate, Fate::Zero | Fate::Singular | Fate::Element)) {
        let signature = &record.pair.signature;
        let (holds, law) = match stepper.criterion().rulings.get(&(signature.exponents().to_vec(), signature.index())) {
            Some(Ruling::Syzygy) => (record.fate == Fate::Zero, "a J-pair that is ruled a syzygy reduces to zero"),
            Some(_) => (record.fate == Fate::Singular, "a J-pair that is ruled covered ends super top-reducible"),
            None => continue,
        };
        Failure::unless(holds, law, format_args!("{record}"), 0)?;
    }
    let obeyed = gvw.start_with(&phi, criterion, WholeBatch).and_then(|stepper| stepper.finish());
    same_strong_basis(&phi, &obeyed.map_err(failed)?, &stepper.finish().map_err(failed)?)
}

/// Tests a [`Selection`] on some generators: it must choose only what is on offer, and give the usual strong basis.
///
/// # Errors
/// The first law that fails. The kit draws nothing at random, so the seed is 0.
pub fn check_selection<M: ModuleOrder, R: RewriteOrder>(
    gvw: &Gvw<M, R>,
    generators: impl Generators,
    selection: impl Selection,
) -> Result<(), Failure> {
    let phi = generators.to_phi().map_err(failed)?;
    let selected = gvw.start_with(&phi, NoCriterion, selection).and_then(|stepper| stepper.finish());
    same_strong_basis(&phi, &selected.map_err(failed)?, &gvw.run(&phi).map_err(failed)?)
}

/// Notes the rulings of a criterion by signature, and has every J-pair reduced.
struct Overruled<C> {
    criterion: C,
    variables: usize,
    rulings: Map<(Vec<u32>, Option<usize>), Ruling>,
}

impl<C: Criterion> Criterion for Overruled<C> {
    fn judge<P: JPairView>(&mut self, pair: &P) -> Ruling {
        let (ruling, signature) = (self.criterion.judge(pair), pair.signature());
        if ruling != Ruling::Reduce {
            let exponents = (0..self.variables).map(|x| signature.exponent(x) as u32).collect();
            self.rulings.insert((exponents, Some(signature.index())), ruling);
        }
        Ruling::Reduce
    }
}

fn same_strong_basis<E: Element, M: ModuleOrder, R: RewriteOrder>(
    phi: &Phi<E>,
    found: &GvwRun<E, M, R>,
    expected: &GvwRun<E, M, R>,
) -> Result<(), Failure> {
    let leads = |run: &GvwRun<E, M, R>| -> Vec<_> {
        run.strong_basis().pairs().map(|(signature, f)| (*signature, phi.leading_term(f))).collect()
    };
    let holds = leads(found) == leads(expected) && found.basis() == expected.basis();
    Failure::unless(holds, "the signatures and leads are the usual ones", format_args!("{:?}", phi.generators()), 0)
}

fn failed(error: Error) -> Failure {
    Failure::unless(false, "the run ends without an error", format_args!("{error}"), 0).expect_err("it does not hold")
}
