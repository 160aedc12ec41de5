//! The files that a command reads.

use std::io::{self, Read};
use std::path::Path;

use sigbasis_dynamic::{Ring, Settings, SystemReader};

use crate::arguments::Options;
use crate::failure::{Failure, shown};

/// A file whose header has been read.
pub struct Input {
    pub name: String,
    pub reader: SystemReader,
}

impl Input {
    pub fn open(path: &Path, settings: &Settings) -> Result<Self, Failure> {
        let (name, bytes) = if path == Path::new("-") {
            let mut bytes = Vec::new();
            ("<stdin>".into(), io::stdin().read_to_end(&mut bytes).map(|_| bytes))
        } else {
            (shown(path.display()), std::fs::read(path))
        };
        let bytes = bytes.map_err(|error| Failure::Input(format!("cannot read {name}: {error}")))?;
        let reader = SystemReader::new(bytes).map_err(|error| Failure::within(&name, error))?;
        Ok(Self { name, reader: reader.settings(settings.clone()) })
    }

    /// The ring that the header and the options name.
    pub fn ring(&self, options: &Options) -> Result<Ring, Failure> {
        let (p, order) = (self.reader.characteristic(), options.order.clone());
        match options.boolean {
            false => Ok(Ring::of_file(&self.reader, order)?),
            true if *p == 2u8.into() => Ok(Ring::boolean(self.reader.names(), order)?),
            true => Err(Failure::Input(format!("--boolean needs characteristic 2, and {} has {p}", self.name))),
        }
    }

    /// Gives an error of the reader this file's name.
    pub fn named<T>(&self, items: sigbasis::Result<T>) -> Result<T, Failure> {
        items.map_err(|error| Failure::within(&self.name, error))
    }

    pub fn check_no_vectors(&self) -> Result<(), Failure> {
        let refusal = || Failure::Input(format!("{} holds vectors, and this command needs polynomials", self.name));
        if self.reader.has_vectors() { Err(refusal()) } else { Ok(()) }
    }

    /// Fails unless the other file names the same ring.
    pub fn check_same_header(&self, other: &Self) -> Result<(), Failure> {
        let difference = if self.reader.names() != other.reader.names() {
            "variables, or list them in different orders"
        } else if self.reader.characteristic() != other.reader.characteristic() {
            "characteristics"
        } else {
            return Ok(());
        };
        Err(Failure::Input(format!("{} and {} have different {difference}", self.name, other.name)))
    }
}
