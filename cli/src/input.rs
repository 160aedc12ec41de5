//! The files that a command reads.

use std::io::{self, ErrorKind, Read};
use std::path::Path;

use sha2::{Digest, Sha256};
use sigbasis_dynamic::{AnyOrder, Error, Field, Points, Ring, Settings, System, SystemReader};

use crate::arguments::{Command, Options};
use crate::failure::{Failure, shown, tell};

/// A file whose header has been read.
pub struct Input {
    pub name: String,
    reader: SystemReader,
    /// The SHA-256 of its bytes in hexadecimal, if the result is a share, which names it.
    pub digest: Option<String>,
}

impl Input {
    /// The FILE of a command.
    pub fn open(command: &Command, options: &Options, settings: &Settings) -> Result<Self, Failure> {
        let (name, bytes) = read(command.file())?;
        let digest = command.shard().map(|_| Sha256::digest(&bytes).iter().map(|byte| format!("{byte:02x}")).collect());
        let reader = match options.header() {
            Some(header) => without_header(bytes, header)?,
            None => SystemReader::new(bytes).map_err(|error| Failure::within(&name, error))?,
        };
        Ok(Self { name, reader: reader.settings(settings.clone()), digest })
    }

    /// A second file of the same ring. Where the options give the header, it may still repeat that.
    pub fn open_second(&self, path: &Path, options: &Options, settings: &Settings) -> Result<Self, Failure> {
        let (name, bytes) = read(path)?;
        let reader = match options.header() {
            Some(header) => match SystemReader::new(bytes.clone()) {
                Ok(reader) if self.difference(&reader).is_none() => reader,
                _ => without_header(bytes, header)?,
            },
            None => SystemReader::new(bytes).map_err(|error| Failure::within(&name, error))?,
        };
        match self.difference(&reader) {
            Some(what) => Err(Failure::Input(format!("{} and {name} have different {what}", self.name))),
            None => Ok(Self { name, reader: reader.settings(settings.clone()), digest: None }),
        }
    }

    /// What the headers differ in.
    fn difference(&self, other: &SystemReader) -> Option<&'static str> {
        if self.reader.names() != other.names() {
            return Some("variables, or list them in different orders");
        }
        (self.reader.characteristic() != other.characteristic()).then_some("characteristics")
    }

    /// The variables of the header.
    pub fn names(&self) -> &[String] {
        self.reader.names()
    }

    /// A ring over the field of the header.
    pub fn ring(&self, names: &[String], order: AnyOrder, options: &Options) -> Result<Ring, Failure> {
        let p = self.reader.characteristic();
        match options.boolean {
            false => Ok(Ring::new(names, Field::of_characteristic(p.clone()), order)?),
            true if *p == 2u8.into() => Ok(Ring::boolean(names, order)?),
            true => Err(Failure::Input(format!("--boolean needs characteristic 2, and {} has {p}", self.name))),
        }
    }

    /// The polynomials or the vectors. It prints the reader's warnings.
    pub fn system(&self, ring: &Ring) -> Result<System, Failure> {
        let (system, warnings) = System::read_with_warnings(ring, &self.reader).map_err(|error| self.named(error))?;
        warnings.iter().for_each(|warning| tell(format_args!("warning: {}:{warning}", self.name)));
        Ok(system)
    }

    pub fn points(&self, ring: &Ring) -> Result<Points, Failure> {
        Points::read(ring, &self.reader).map_err(|error| self.named(error))
    }

    pub fn check_no_vectors(&self) -> Result<(), Failure> {
        let refusal = || Failure::Input(format!("{} holds vectors, and this command needs polynomials", self.name));
        if self.reader.has_vectors() { Err(refusal()) } else { Ok(()) }
    }

    fn named(&self, error: Error) -> Failure {
        Failure::within(&self.name, error)
    }
}

/// The name of a file as messages show it, and its bytes.
fn read(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let (name, bytes) = if path == Path::new("-") {
        let mut bytes = Vec::new();
        ("<stdin>".into(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
    } else {
        (shown(path.display()), std::fs::read(path))
    };
    match bytes {
        Ok(bytes) => Ok((name, bytes)),
        Err(error) if error.kind() == ErrorKind::OutOfMemory => {
            Err(Failure::Limit(format!("cannot read {name}: {error}")))
        }
        Err(error) => Err(Failure::Input(format!("cannot read {name}: {error}"))),
    }
}

fn without_header(bytes: Vec<u8>, (variables, field): (&str, &str)) -> Result<SystemReader, Failure> {
    SystemReader::without_header(bytes, variables, field).map_err(|error| match error {
        // The two options are the header's two lines.
        Error::Parse(mut place) => {
            let option = if place.line == 1 { "--vars" } else { "--field" };
            place.line = 1;
            Failure::within(option, Error::Parse(place))
        }
        error => error.into(),
    })
}
