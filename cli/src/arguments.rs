//! The command line.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::{Args, Parser, Subcommand, ValueEnum};
use sigbasis::ModuleOrder;
use sigbasis_dynamic::{Algorithm, AnyModuleOrder, AnyOrder, VectorOrder};

use crate::failure::Failure;
use crate::roots::Roots;
use crate::shard::Shard;
use crate::values;

const AFTER_HELP: &str = "\
A FILE names the variables, largest first, then the characteristic (0 or a prime), then the polynomials:
  x,y,z
  32003
  x^2+y*z-1,
  x*y-z

Examples:
  sigbasis gb system.ms                      the reduced Gröbner basis
  sigbasis gb system.ms --order lex -o lex.ms
  sigbasis gb pasted.txt --vars x,y --field QQ
  sigbasis lift system.ms 'x*z+y^2*z-y'      a certificate of membership
  sigbasis solve --real system.ms            every real solution, as decimals
  sigbasis solve --boolean cipher.ms         every solution over GF(2)
  mpirun -n 4 sigbasis solve --boolean cipher.ms --guess 8 --shard auto -o 'part-{shard}.ms'

Exit status: 0 done, 1 the answer is no, 2 bad input or usage, 3 a limit was reached, 130 interrupted.";

/// Gröbner bases, syzygies, certificates and solutions of polynomial systems
#[derive(Parser)]
#[command(name = "sigbasis", version, after_help = AFTER_HELP)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    #[command(flatten)]
    pub options: Options,
}

#[derive(Subcommand)]
pub enum Command {
    /// The reduced Gröbner basis
    #[command(after_help = "Example: sigbasis gb system.ms --order elim:2 --timeout 60")]
    Gb {
        #[command(flatten)]
        file: File,
        /// What to print
        #[arg(long, value_enum, default_value_t, value_name = "WHAT")]
        print: Print,
        /// Stop at this degree; unless the input is homogeneous, the basis may be unfinished
        #[arg(long, value_name = "D")]
        max_degree: Option<u64>,
        /// Run GVW, and print each J-pair and its fate to standard error
        #[arg(long)]
        trace: bool,
    },
    /// The reduced basis of the ideal's part without some variables, under a header of the others
    #[command(after_help = "--order is the order on the others.\n\nExample: sigbasis eliminate curve.ms s t")]
    Eliminate {
        #[command(flatten)]
        file: File,
        /// The variables to eliminate
        #[arg(value_name = "VAR", required = true)]
        variables: Vec<String>,
        #[command(flatten)]
        print: PrintBasis,
    },
    /// The reduced Gröbner basis of the generators' syzygies, under the module order
    #[command(after_help = "Example: sigbasis syz system.ms --module-order pot")]
    Syz {
        #[command(flatten)]
        file: File,
        #[command(flatten)]
        print: PrintBasis,
    },
    /// Cofactors [c1,…,cm] with c1*f1 + … + cm*fm equal to each POLY, or else to each element of the basis
    #[command(after_help = "Example: sigbasis lift system.ms 1")]
    Lift {
        #[command(flatten)]
        file: File,
        /// Polynomials, or vectors if the generators are vectors
        #[arg(value_name = "POLY")]
        targets: Vec<String>,
    },
    /// The normal form of each POLY
    #[command(after_help = "Example: sigbasis reduce system.ms 'x^10' '(x+y)^2'")]
    Reduce {
        #[command(flatten)]
        file: File,
        /// Polynomials, or vectors if the generators are vectors
        #[arg(value_name = "POLY", required = true)]
        targets: Vec<String>,
    },
    /// The reduced basis of the ideal quotient I : POLY
    #[command(after_help = "Example: sigbasis quotient --saturate system.ms 'x*y'")]
    Quotient {
        #[command(flatten)]
        file: File,
        /// The polynomial to divide by
        #[arg(value_name = "POLY")]
        divisor: String,
        /// Compute the saturation I : POLY^∞
        #[arg(long)]
        saturate: bool,
        #[command(flatten)]
        print: PrintBasis,
    },
    /// Every solution with coordinates in the base field, or every real or complex one
    #[command(after_help = "Examples:\n  sigbasis solve --real system.ms --digits 30\n  \
                            sigbasis solve --boolean cipher.ms --guess 8 --shard 1/4")]
    Solve {
        #[command(flatten)]
        file: File,
        /// Try every value of the last K variables, over a small field
        #[arg(long, value_name = "K")]
        guess: Option<usize>,
        /// Do only the I-th of N shares of the guesses, from 1; `auto` takes both from Slurm or MPI
        #[arg(long, value_name = "I/N")]
        shard: Option<Shard>,
        #[command(flatten)]
        roots: Roots,
    },
    /// The reduced basis of the ideal of the points (a,b,…) in FILE
    #[command(after_help = "Example: sigbasis points points.ms --order lex")]
    Points {
        #[command(flatten)]
        file: File,
        #[command(flatten)]
        print: PrintBasis,
    },
    /// The dimension, the degree and the Hilbert series
    #[command(after_help = "Example: sigbasis info system.ms")]
    Info {
        #[command(flatten)]
        file: File,
    },
    /// Whether BASIS is a Gröbner basis of FILE's ideal, or why not
    #[command(after_help = "Example: sigbasis verify system.ms lex.ms --order lex")]
    Verify {
        #[command(flatten)]
        file: File,
        /// The claimed basis, with the same header as FILE
        basis: PathBuf,
    },
}

#[derive(Args)]
pub struct File {
    /// The input, or - for standard input
    file: PathBuf,
}

#[derive(Args)]
pub struct PrintBasis {
    /// What to print
    #[arg(long = "print", default_value = "basis", value_name = "WHAT", value_parser = ["basis", "leading"])]
    what: String,
}

impl PrintBasis {
    pub fn is_leading(&self) -> bool {
        self.what == "leading"
    }
}

#[derive(Args)]
#[command(next_help_heading = "Common options", next_display_order = 100)]
pub struct Options {
    /// The monomial order: grevlex, deglex, lex, elim:K or weights:2,1,3
    #[arg(long, global = true, default_value = "grevlex")]
    pub order: AnyOrder,
    /// How bases are computed; the result is the same
    #[arg(long, global = true, value_enum, default_value_t, value_name = "NAME")]
    algorithm: AlgorithmName,
    /// The order on signatures and syzygies [default: schreyer, or pot for f5 and g2v]
    #[arg(long, global = true, value_enum, value_name = "ORDER")]
    module_order: Option<ModuleOrderName>,
    /// The order on the terms of the generators, when they are vectors
    #[arg(long, global = true, value_enum, default_value_t, value_name = "ORDER")]
    vector_order: VectorOrderName,
    /// Compute in GF(2)[X]/(x²+x)
    #[arg(long, global = true)]
    pub boolean: bool,
    /// Take no step that is only probably right
    #[arg(long, global = true)]
    pub exact: bool,
    /// Make other random choices, for an independent run
    #[arg(long, global = true, value_name = "N", default_value_t, hide_default_value = true)]
    pub seed: u64,
    /// The variables of a FILE that has no header, largest first, such as x,y,z
    #[arg(long, global = true, value_name = "NAMES")]
    vars: Option<String>,
    /// The field of a FILE that has no header, such as QQ, 32003 or GF(7)
    #[arg(long, global = true)]
    field: Option<String>,
    /// The number of threads [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
    /// Stop after this long
    #[arg(long, global = true, value_name = "SECONDS", value_parser = values::seconds)]
    pub timeout: Option<Duration>,
    /// Stop before tables and matrices pass this size, such as 500M or 2G [default: most of the free memory]
    #[arg(long, global = true, value_name = "SIZE", value_parser = values::bytes)]
    pub max_memory: Option<usize>,
    /// Print counts of the work to standard error
    #[arg(long, global = true, value_enum, value_name = "FORMAT")]
    #[arg(num_args = 0..=1, require_equals = true, default_missing_value = "table")]
    pub stats: Option<StatsFormat>,
    /// Replace FILE with the result once it is whole; {shard} in the name stands for the share's number
    #[arg(short, long, global = true, value_name = "FILE")]
    pub output: Option<PathBuf>,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub enum Print {
    #[default]
    Basis,
    Leading,
    Signatures,
}

#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
enum AlgorithmName {
    #[default]
    Auto,
    Gvw,
    F5,
    G2v,
    F4,
    Buchberger,
}

#[derive(Clone, Copy, ValueEnum)]
enum ModuleOrderName {
    Schreyer,
    Pot,
    Top,
    Dpot,
}

#[derive(Clone, Copy, Default, ValueEnum)]
enum VectorOrderName {
    #[default]
    Top,
    Pot,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum StatsFormat {
    Table,
    Json,
}

impl Arguments {
    /// The arguments of this process. The error is the message for `--help`, `--version` or bad usage.
    pub fn read() -> Result<Self, clap::Error> {
        Self::try_parse_from(protect_polynomials(std::env::args_os()))
    }
}

/// Gives an argument such as `-x+1` the minus sign U+2212, which the reader takes and clap does not see as a flag.
fn protect_polynomials(arguments: impl Iterator<Item = OsString>) -> impl Iterator<Item = OsString> {
    let (mut takes_polynomials, mut is_value) = (false, false);
    arguments.map(move |argument| {
        let text = argument.to_str().unwrap_or_default();
        let is_flag = text.starts_with("--") || matches!(text, "-" | "-o" | "-h");
        let protects = takes_polynomials && !is_flag && !is_value;
        takes_polynomials |= matches!(text, "lift" | "reduce" | "quotient");
        is_value = matches!(text, "-o" | "--output");
        text.strip_prefix('-').filter(|_| protects).map(|rest| format!("−{rest}").into()).unwrap_or(argument)
    })
}

impl Command {
    /// Refuses options that contradict each other.
    pub fn check(&self, options: &Options) -> Result<(), Failure> {
        match self {
            Self::Gb { trace: true, .. }
                if matches!(options.algorithm, AlgorithmName::F4 | AlgorithmName::Buchberger) =>
            {
                Err(Failure::Input("--trace prints J-pairs, so it needs --algorithm gvw, f5 or g2v".into()))
            }
            Self::Gb { trace: true, print, max_degree, .. } if *print == Print::Signatures || max_degree.is_some() => {
                Err(Failure::Input("--trace takes neither --max-degree nor --print signatures".into()))
            }
            Self::Gb { print: Print::Signatures, max_degree: Some(_), .. } => {
                Err(Failure::Input("--print signatures needs the whole basis, so it takes no --max-degree".into()))
            }
            Self::Verify { file, basis } if file.file == *basis && basis == Path::new("-") => {
                Err(Failure::Input("only one of the two files can be standard input".into()))
            }
            _ => Ok(()),
        }
    }

    pub fn file(&self) -> &Path {
        let (Self::Gb { file, .. }
        | Self::Eliminate { file, .. }
        | Self::Syz { file, .. }
        | Self::Lift { file, .. }
        | Self::Reduce { file, .. }
        | Self::Quotient { file, .. }
        | Self::Solve { file, .. }
        | Self::Points { file, .. }
        | Self::Info { file }
        | Self::Verify { file, .. }) = self;
        &file.file
    }

    /// The BASIS of `verify`.
    pub fn claim(&self) -> Option<&Path> {
        if let Self::Verify { basis, .. } = self { Some(basis) } else { None }
    }

    pub fn shard(&self) -> Option<Shard> {
        if let Self::Solve { shard, .. } = self { *shard } else { None }
    }
}

impl Options {
    /// Refuses options that contradict each other.
    pub fn check(&self) -> Result<(), Failure> {
        let degree_first = matches!(self.order, AnyOrder::GrevLex | AnyOrder::DegLex);
        if self.module_order().is_some_and(|order| order.needs_degree_order()) && !degree_first {
            return Err(Failure::Input("--module-order dpot needs --order grevlex or deglex".into()));
        }
        if self.vars.is_some() != self.field.is_some() {
            return Err(Failure::Input("--vars and --field stand for the two lines of a header, so give both".into()));
        }
        Ok(())
    }

    /// The variables and the field, if the file has no header.
    pub fn header(&self) -> Option<(&str, &str)> {
        self.vars.as_deref().zip(self.field.as_deref())
    }

    pub fn threads(&self) -> usize {
        self.threads.map_or_else(|| std::thread::available_parallelism().map_or(1, usize::from), usize::from)
    }

    pub fn algorithm(&self) -> Algorithm {
        match self.algorithm {
            AlgorithmName::Auto => Algorithm::Auto,
            AlgorithmName::Gvw => Algorithm::Gvw,
            AlgorithmName::F5 => Algorithm::F5,
            AlgorithmName::G2v => Algorithm::G2v,
            AlgorithmName::F4 => Algorithm::F4,
            AlgorithmName::Buchberger => Algorithm::Buchberger,
        }
    }

    pub fn module_order(&self) -> Option<AnyModuleOrder> {
        self.module_order.map(|name| match name {
            ModuleOrderName::Schreyer => AnyModuleOrder::Schreyer,
            ModuleOrderName::Pot => AnyModuleOrder::Pot,
            ModuleOrderName::Top => AnyModuleOrder::Top,
            ModuleOrderName::Dpot => AnyModuleOrder::DegreePot,
        })
    }

    pub fn vector_order(&self) -> VectorOrder {
        match self.vector_order {
            VectorOrderName::Top => VectorOrder::Top,
            VectorOrderName::Pot => VectorOrder::Pot,
        }
    }
}
