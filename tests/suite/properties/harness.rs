//! Runs a property on many seeds, and shrinks the input on which it fails.

use std::fmt::{self, Debug, Display};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{ops::Range, time::Duration};

use ark_std::rand::Rng;
use sigbasis::{Element, Error, Generators, Limit};
use sigbasis::{Random, prelude::*};

/// The work that a judge may do. A system on which it needs more is skipped, and is so on every machine.
const JUDGE_WORK: u64 = 1 << 25;

/// The time that the code under test has, so that a hang fails the test.
const ENGINE_TIME: Duration = Duration::from_secs(60);

/// Its time in a campaign. Some orders are that slow on a few of very many systems, so there those are only listed.
const CAMPAIGN_TIME: Duration = Duration::from_secs(2);

/// Why a property did not hold.
#[derive(Debug)]
pub enum Failure {
    Skipped,
    Slow,
    Wrong(String),
}

pub type Outcome<T = ()> = Result<T, Failure>;

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Interrupted { limit: Limit::Time, .. } => Self::Slow,
            _ => Self::Wrong(format!("error: {error}")),
        }
    }
}

pub fn ensure(what: impl Display, holds: bool) -> Outcome {
    if holds { Ok(()) } else { Err(Failure::Wrong(what.to_string())) }
}

pub fn same<T: PartialEq + Debug + ?Sized>(what: impl Display, found: &T, expected: &T) -> Outcome {
    ensure(format_args!("{what}\n   found: {found:?}\nexpected: {expected:?}"), found == expected)
}

/// What a slow and simple method gives within its allowance of work.
pub fn judged<T>(judge: impl FnOnce(Settings) -> sigbasis::Result<T>) -> Outcome<T> {
    judge(Settings::new().max_work(JUDGE_WORK)).map_err(|error| match error {
        Error::Interrupted { limit: Limit::Work, .. } => Failure::Skipped,
        error => error.into(),
    })
}

/// The reduced basis by Buchberger's algorithm.
pub fn oracle<G: Generators>(generators: G) -> Outcome<Basis<G::Element>> {
    judged(|settings| Buchberger::new().settings(settings).basis(generators))
}

/// A system, and the seed of every other choice in a test of it.
pub struct Case<E: Element> {
    pub phi: Phi<E>,
    pub seed: u64,
}

impl<E: Element> Case<E> {
    /// Blocks of 1 to 5 lanes or of the usual width, and 1 to 3 threads.
    fn lanes_and_threads(&self) -> (Option<usize>, usize) {
        ([None, Some(1), Some(2), Some(3), Some(5)][self.seed as usize % 5], 1 + self.seed as usize % 3)
    }

    pub fn settings(&self) -> Settings {
        let (lanes, threads) = self.lanes_and_threads();
        let time = if campaign().is_some() { CAMPAIGN_TIME } else { ENGINE_TIME };
        let settings = Settings::new().threads(threads).seed(self.seed).timeout(time);
        lanes.into_iter().fold(settings, Settings::shrunk)
    }

    pub fn random(&self) -> Random {
        Random::new(!self.seed)
    }

    /// The cases with one generator less, or one term less.
    fn smaller(&self) -> Vec<Self> {
        let (ring, generators) = (self.phi.ring(), self.phi.generators());
        let mut lists = Vec::new();
        for i in (0..generators.len()).filter(|_| generators.len() > 1) {
            lists.push([&generators[..i], &generators[i + 1..]].concat());
        }
        for (i, k) in (0..generators.len()).flat_map(|i| (0..self.phi.rank()).map(move |k| (i, k))) {
            for (c, m) in generators[i].entries()[k].terms() {
                let (mut list, mut entries) = (generators.to_vec(), generators[i].entries().to_vec());
                entries[k] -= ring.polynomial([(c.clone(), *m)]).unwrap();
                list[i] = E::from_entries(ring, entries);
                lists.push(list);
            }
        }
        lists.into_iter().map(|list| Self { phi: self.phi.with_generators(list), seed: self.seed }).collect()
    }
}

impl<E: Element> Display for Case<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ((lanes, threads), phi) = (self.lanes_and_threads(), &self.phi);
        writeln!(f, "SIGBASIS_SEEDS={}..{}, lanes {lanes:?}, {threads} threads", self.seed, self.seed + 1)?;
        writeln!(f, "{:?}, boolean: {}, vectors by {:?}", phi.ring(), E::Vars::BOOLEAN, phi.vector_order())?;
        phi.generators().iter().try_for_each(|generator| writeln!(f, "  {generator},"))
    }
}

/// The seeds that the environment asks for.
fn campaign() -> Option<Range<u64>> {
    let range = std::env::var("SIGBASIS_SEEDS").ok()?;
    let bounds = range.split_once("..").and_then(|(start, end)| Some(start.parse().ok()?..end.parse().ok()?));
    Some(bounds.expect("SIGBASIS_SEEDS is a range, such as 0..1000"))
}

/// Checks a property on `usual` systems, of which most must be decided.
pub fn check<E: Element>(usual: u64, draw: impl Fn(&mut Random) -> Phi<E>, property: fn(&Case<E>) -> Outcome) {
    let run = |case: &Case<E>| {
        catch_unwind(AssertUnwindSafe(|| property(case))).unwrap_or_else(|_| Err(Failure::Wrong("a panic".into())))
    };
    let fault = |case: Case<E>| if let Err(Failure::Wrong(why)) = run(&case) { Some((case, why)) } else { None };
    let (mut held, mut skipped, mut slow) = (0, 0, Vec::new());
    for seed in campaign().unwrap_or(0..usual) {
        let case = Case { phi: draw(&mut Random::new(seed)), seed };
        match run(&case) {
            Ok(()) => held += 1,
            Err(Failure::Skipped) => skipped += 1,
            Err(Failure::Slow) => slow.push(case),
            Err(Failure::Wrong(why)) => {
                let shrink = |(case, _): &(Case<E>, String)| case.smaller().into_iter().find_map(fault);
                let (case, why) = std::iter::successors(Some((case, why)), shrink).last().unwrap();
                panic!("{case}{why}");
            }
        }
    }
    let name = std::thread::current().name().unwrap_or_default().to_owned();
    println!("{name}: {held} held, {skipped} were too large to judge, and {} too slow to compute", slow.len());
    slow.iter().take(2).for_each(|case| print!("slow: {case}"));
    assert!(slow.is_empty() || campaign().is_some(), "a computation did not end");
    assert!(held > 2 * (skipped + slow.len()), "too few systems were decided");
}

/// One of some choices.
pub fn any<T: Clone>(random: &mut Random, choices: &[T]) -> T {
    choices[random.gen_range(0..choices.len())].clone()
}
