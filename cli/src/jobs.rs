//! What each command does, once its ring is known.

use sigbasis::{
    Algorithm, AnyModuleOrder, AnyOrder, AnyRewriteOrder, Auto, Basis, Buchberger, F4, Field, Gvw, HilbertSeries, Mmm,
    Phi, Points, Polynomial, Ring, Settings, Signature, Solver, SystemWriter, Vars, Vector, Verdict,
};

use crate::arguments::{Command, Method, Options, Print};
use crate::failure::{Failure, tell};
use crate::input::Input;
use crate::items::{self, Item, Writer};
use crate::output::Output;
use crate::shard::Shard;

type Outcome<T = ()> = Result<T, Failure>;

/// A command with its input and output.
pub struct Job<'a> {
    pub command: &'a Command,
    pub options: &'a Options,
    pub settings: Settings,
    pub input: Input,
    pub output: Output<'a>,
}

/// Calls a method of [`Algorithm`], which is generic and so has no `dyn`, on the one that the options name.
macro_rules! by_algorithm {
    ($job:expr, $method:ident$arguments:tt) => {
        match $job.options.algorithm {
            Method::Auto => Auto::new().settings($job.settings.clone()).$method$arguments,
            Method::F4 => F4::new().settings($job.settings.clone()).$method$arguments,
            Method::Buchberger => Buchberger::new().settings($job.settings.clone()).$method$arguments,
            Method::Gvw | Method::F5 | Method::G2v => $job.gvw().$method$arguments,
        }
    };
}

/// The process ends once its result is printed, and freeing a large result first would take time.
fn keep<T>(result: T) -> &'static T {
    Box::leak(Box::new(result))
}

impl Job<'_> {
    pub fn run<F: Field, N: Vars>(&self, ring: &Ring<F, AnyOrder, N>) -> Outcome {
        let ring = InRing { job: self, ring };
        // Calls a method for the kind of item that the files hold.
        macro_rules! by_items {
            ([$($input:expr),*], $method:ident$arguments:tt) => {
                match [$($input.reader.has_vectors()),*].contains(&true) {
                    true => ring.$method::<Vector<F, AnyOrder, N>>$arguments,
                    false => ring.$method::<Polynomial<F, AnyOrder, N>>$arguments,
                }
            };
        }
        match self.command {
            Command::Gb { print: Print::Signatures, .. } => by_items!([self.input], signatures()),
            Command::Gb { print, max_degree, .. } => by_items!([self.input], gb(*max_degree, *print == Print::Leading)),
            Command::Syz { print, .. } => by_items!([self.input], syz(print.is_leading())),
            Command::Lift { targets, .. } => by_items!([self.input], lift(targets)),
            Command::Reduce { targets, .. } => by_items!([self.input], reduce(targets)),
            Command::Info { .. } => by_items!([self.input], info()),
            Command::Verify { basis, .. } => {
                let claim = Input::open(basis, &self.settings)?;
                self.input.check_same_header(&claim)?;
                by_items!([self.input, claim], verify(&claim))
            }
            Command::Quotient { divisor, saturate, print, .. } => ring.quotient(divisor, *saturate, print.is_leading()),
            Command::Solve { guess, shard, .. } => ring.solve(*guess, *shard),
            Command::Points { print, .. } => ring.points(print.is_leading()),
        }
    }

    fn print_series(&self, series: &HilbertSeries) -> Outcome {
        let dimension = series.dimension().map_or("-1".into(), |dimension| dimension.to_string());
        let text = format!("dimension: {dimension}\ndegree: {}\nHilbert series: {series}\n", series.degree());
        self.output.write(&mut |out| Ok(out.write_str(&text)?))
    }

    fn print_verdict(&self, verdict: Verdict) -> Outcome {
        let answer = if verdict.is_proved() { "yes" } else { "no" };
        match self.output.write(&mut |out| Ok(writeln!(out, "{answer}, {verdict}")?)) {
            Ok(()) | Err(Failure::ClosedPipe) if !verdict.is_proved() => Err(Failure::No(None)),
            written => written,
        }
    }

    fn gvw(&self) -> Gvw<AnyModuleOrder, AnyRewriteOrder> {
        let (rewrite, incremental) = match self.options.algorithm {
            Method::F5 => (AnyRewriteOrder::Latest, true),
            Method::G2v => (AnyRewriteOrder::SuperReducible, true),
            _ => (AnyRewriteOrder::Cover, false),
        };
        let gvw = Gvw::new().module_order(self.options.module_order()).rewrite_order(rewrite).incremental(incremental);
        gvw.settings(self.settings.clone())
    }
}

struct InRing<'a, F: Field, N: Vars> {
    job: &'a Job<'a>,
    ring: &'a Ring<F, AnyOrder, N>,
}

impl<F: Field, N: Vars> InRing<'_, F, N> {
    fn gb<E: Item<F, N>>(&self, max_degree: Option<u64>, leading: bool) -> Outcome {
        let phi = self.generators::<E>()?;
        let Some(degree) = max_degree else { return self.print_basis(self.basis(phi)?, leading) };
        let found = keep(by_algorithm!(self.job, truncated(phi, degree))?);
        match leading {
            true => self.print_terms(&found.leading_terms(), E::IS_VECTOR)?,
            false => self.print_all(found.elements())?,
        }
        if !found.is_complete() {
            tell(format!("warning: the input is not homogeneous, so the basis up to degree {degree} is unfinished"));
        }
        Ok(())
    }

    fn signatures<E: Item<F, N>>(&self) -> Outcome {
        let phi = self.generators::<E>()?;
        let strong = keep(self.job.gvw().run(phi)?).strong_basis();
        let names = self.ring.names();
        self.print(&|writer| {
            strong.pairs().try_for_each(|(signature, element)| {
                let lead = phi.leading_term(element).map_or("0".into(), |lead| items::term(names, &lead, E::IS_VECTOR));
                writer.item(format!("{} -> {lead}", items::term(names, signature, true)))
            })
        })
    }

    fn syz<E: Item<F, N>>(&self, leading: bool) -> Outcome {
        let syzygies = keep(self.job.gvw().syzygies(self.generators::<E>()?)?);
        if leading { self.print_terms(syzygies.signatures(), true) } else { self.print_all(syzygies) }
    }

    fn lift<E: Item<F, N>>(&self, targets: &[String]) -> Outcome {
        let (phi, targets) = (self.generators::<E>()?, self.targets(targets)?);
        let cofactors = keep(self.job.gvw().cofactors(phi)?);
        if targets.is_empty() {
            return self.print_all(cofactors.vectors());
        }
        let whole = if E::IS_VECTOR { "submodule" } else { "ideal" };
        let lift = |(f, n): (&E, usize)| {
            cofactors.lift(f)?.ok_or_else(|| Failure::No(Some(format!("POLY {n} is not in the {whole}"))))
        };
        self.print_all(keep(targets.iter().zip(1..).map(lift).collect::<Outcome<Vec<_>>>()?))
    }

    fn reduce<E: Item<F, N>>(&self, targets: &[String]) -> Outcome {
        let (phi, targets) = (self.generators::<E>()?, self.targets(targets)?);
        self.print_all(keep(self.basis(phi)?.normal_forms(&targets)?))
    }

    fn info<E: Item<F, N>>(&self) -> Outcome {
        self.job.print_series(&self.basis(self.generators::<E>()?)?.hilbert_series()?)
    }

    fn verify<E: Item<F, N>>(&self, claim: &Input) -> Outcome {
        let (phi, claimed) = (self.generators()?, claim.named(E::read(&claim.reader, self.ring))?);
        self.job.print_verdict(sigbasis::verify(phi, keep(claimed), &self.job.settings)?)
    }

    fn quotient(&self, divisor: &str, saturate: bool, leading: bool) -> Outcome {
        let (phi, f) = (self.ideal()?, self.ring.parse(divisor).map_err(|error| Failure::within("POLY", error))?);
        let basis = self.basis(phi)?;
        self.print_basis(keep(if saturate { basis.saturate(&f) } else { basis.quotient(&f) }?), leading)
    }

    fn solve(&self, guess: Option<usize>, shard: Option<Shard>) -> Outcome {
        let phi = self.ideal()?;
        let points = keep(if guess.is_none() && shard.is_none() {
            self.basis(phi)?.solve()?
        } else {
            let mut solver = Solver::new().settings(self.job.settings.clone());
            if let Some(variables) = guess {
                solver = solver.guess(variables);
            }
            if let Some(Shard { number, count, .. }) = shard {
                solver = solver.shard(number - 1, count);
            }
            solver.solve(phi)?
        });
        self.print(&|writer| points.iter().try_for_each(|point| writer.point(point)))
    }

    fn points(&self, leading: bool) -> Outcome {
        let Job { input, settings, .. } = self.job;
        let points = Points::new(self.ring.field(), input.named(input.reader.points(self.ring))?)?;
        self.print_basis(keep(Mmm::new().settings(settings.clone()).kernel(self.ring, points)?), leading)
    }

    fn generators<E: Item<F, N>>(&self) -> Outcome<&'static Phi<E>> {
        let Job { input, options, .. } = self.job;
        let generators = input.named(E::read(&input.reader, self.ring))?;
        Ok(keep(Phi::new(self.ring, generators)?.with_vector_order(options.vector_order())))
    }

    /// The generators, for a command that needs an ideal.
    fn ideal(&self) -> Outcome<&'static Phi<Polynomial<F, AnyOrder, N>>> {
        self.job.input.check_no_vectors()?;
        self.generators()
    }

    fn targets<E: Item<F, N>>(&self, texts: &[String]) -> Outcome<Vec<E>> {
        let parse = |(text, n): (&String, usize)| {
            E::parse(text, self.ring).map_err(|error| Failure::within(&format!("POLY {n}"), error))
        };
        texts.iter().zip(1..).map(parse).collect()
    }

    fn basis<E: Item<F, N>>(&self, phi: &Phi<E>) -> Outcome<&'static Basis<E>> {
        Ok(keep(by_algorithm!(self.job, basis(phi))?))
    }

    fn print_basis<E: Item<F, N>>(&self, basis: &Basis<E>, leading: bool) -> Outcome {
        if leading { self.print_terms(&basis.leading_terms(), E::IS_VECTOR) } else { self.print_all(basis) }
    }

    fn print_all<E: Item<F, N>>(&self, elements: &[E]) -> Outcome {
        self.print(&|writer| elements.iter().try_for_each(|element| element.write(writer)))
    }

    fn print_terms(&self, terms: &[Signature<N>], of_vectors: bool) -> Outcome {
        self.print(&|writer| terms.iter().try_for_each(|t| writer.item(items::term(self.ring.names(), t, of_vectors))))
    }

    /// Prints the header and some items.
    fn print(&self, items: &dyn Fn(&mut Writer<F, N>) -> sigbasis::Result<()>) -> Outcome {
        self.job.output.write(&mut |out| {
            let mut writer = SystemWriter::new(self.ring, out)?;
            items(&mut writer)?;
            Ok(writer.finish().map(drop)?)
        })
    }
}
