//! What each command does, once its ring is known.

use std::fmt;

use sigbasis::{
    Algorithm, AnyModuleOrder, AnyOrder, AnyRewriteOrder, Auto, Basis, Buchberger, F4, Field, Gvw, Phi, Polynomial,
    Ring, Settings, Signature, SystemWriter, Vars, Vector,
};

use crate::arguments::{Command, Method, Options, Print};
use crate::failure::{Failure, tell};
use crate::input::Input;
use crate::items::{self, Item, Writer};
use crate::output::Output;
use crate::signatures;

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
        match (self.command, self.input.reader.has_vectors()) {
            (Command::Quotient { divisor, saturate, print, .. }, _) => {
                ring.quotient(divisor, *saturate, print.is_leading())
            }
            (_, false) => ring.run::<Polynomial<F, AnyOrder, N>>(),
            (_, true) => ring.run::<Vector<F, AnyOrder, N>>(),
        }
    }

    fn gvw(&self) -> Gvw<AnyModuleOrder, AnyRewriteOrder> {
        let (rewrite, incremental) = match self.options.algorithm {
            Method::F5 => (AnyRewriteOrder::Latest, true),
            Method::G2v => (AnyRewriteOrder::SuperReducible, true),
            _ => (AnyRewriteOrder::Cover, false),
        };
        let gvw = Gvw::new().module_order(self.options.module_order()).rewrite(rewrite).incremental(incremental);
        gvw.settings(self.settings.clone())
    }
}

struct InRing<'a, F: Field, N: Vars> {
    job: &'a Job<'a>,
    ring: &'a Ring<F, AnyOrder, N>,
}

impl<F: Field, N: Vars> InRing<'_, F, N> {
    /// The commands that take polynomials and vectors alike.
    fn run<E: Item<F, N>>(&self) -> Outcome {
        let phi = keep(self.generators::<E>(&self.job.input)?);
        match self.job.command {
            Command::Gb { print: Print::Signatures, .. } => self.signatures(phi),
            Command::Gb { print, max_degree: Some(degree), .. } => {
                self.truncated(phi, *degree, *print == Print::Leading)
            }
            Command::Gb { print, .. } => self.print_basis(self.basis(phi)?, *print == Print::Leading),
            Command::Syz { print, .. } => {
                let syzygies = keep(self.job.gvw().syzygies(phi)?);
                if print.is_leading() {
                    self.print_terms(syzygies.signatures(), true)
                } else {
                    self.print_all(syzygies)
                }
            }
            Command::Lift { targets, .. } => self.lift(phi, &self.targets(targets)?),
            Command::Reduce { targets, .. } => {
                let targets = self.targets(targets)?;
                self.print_all(&self.basis(phi)?.normal_forms(&targets)?)
            }
            _ => Err(Failure::Input("the library lacks this command".into())),
        }
    }

    fn generators<E: Item<F, N>>(&self, input: &Input) -> Outcome<Phi<E>> {
        let generators = input.named(E::read(&input.reader, self.ring))?;
        Ok(Phi::new(self.ring, generators)?.with_vector_order(self.job.options.vector_order()))
    }

    /// The generators, for a command that needs an ideal.
    fn ideal(&self) -> Outcome<Phi<Polynomial<F, AnyOrder, N>>> {
        self.job.input.check_no_vectors()?;
        self.generators(&self.job.input)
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

    fn truncated<E: Item<F, N>>(&self, phi: &Phi<E>, degree: u64, leading: bool) -> Outcome {
        let found = keep(by_algorithm!(self.job, truncated(phi, degree))?);
        if leading {
            self.print_terms(&found.leading_terms(), E::IS_VECTOR)?
        } else {
            self.print_all(found.elements())?
        }
        if !found.is_exact() {
            tell(format_args!(
                "warning: the input is not homogeneous, so the basis up to degree {degree} is unfinished"
            ));
        }
        Ok(())
    }

    fn signatures<E: Item<F, N>>(&self, phi: &Phi<E>) -> Outcome {
        let strong = keep(self.job.gvw().run(phi)?).strong_basis();
        let (lines, names) = (signatures::merged(phi, strong, self.job.options.module_order()), self.ring.names());
        self.print(&|writer| {
            lines.iter().try_for_each(|(signature, lead)| {
                let lead = lead.map_or("0".into(), |lead| items::term(names, &lead, E::IS_VECTOR));
                writer.item(format!("{} -> {lead}", items::term(names, signature, true)))
            })
        })
    }

    fn lift<E: Item<F, N>>(&self, phi: &Phi<E>, targets: &[E]) -> Outcome {
        let cofactors = keep(self.job.gvw().cofactors(phi)?);
        if targets.is_empty() {
            return self.print_all(cofactors.vectors());
        }
        let whole = if E::IS_VECTOR { "submodule" } else { "ideal" };
        let lift = |(f, n): (&E, usize)| {
            cofactors.lift(f)?.ok_or_else(|| Failure::No(Some(format!("POLY {n} is not in the {whole}"))))
        };
        self.print_all(&targets.iter().zip(1..).map(lift).collect::<Outcome<Vec<_>>>()?)
    }

    fn quotient(&self, divisor: &str, saturate: bool, leading: bool) -> Outcome {
        let (phi, f) = (self.ideal()?, self.ring.parse(divisor).map_err(|error| Failure::within("POLY", error))?);
        let basis = self.basis(&phi)?;
        if saturate {
            return Err(Failure::Input("the library lacks this command".into()));
        }
        self.print_basis(keep(basis.quotient(&f)?), leading)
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
    fn print(&self, items: &dyn Fn(&mut Writer<F, N>) -> fmt::Result) -> Outcome {
        self.job.output.write(&mut |out| {
            let mut writer = SystemWriter::new(self.ring, out)?;
            items(&mut writer)?;
            Ok(writer.finish()?)
        })
    }
}
