//! The bounds on what a short text can ask for.

use sigbasis_runtime::Monitor;

use crate::{Error, Result};

/// The work that any text may cause. A unit is a few nanoseconds or a byte, so this bounds time and memory alike.
const BASE_WORK: u64 = 1 << 29;

/// The further work that each byte of text may cause. It pays for any text that needs no expanding.
const WORK_PER_BYTE: u64 = 128;

/// The most digits in a number that is written out and kept whole.
pub const MAX_DIGITS: usize = 5_000_000;

/// The most bytes in the two operands of a sum or a product.
const MAX_NUMBER_BYTES: usize = 1 << 21;

pub const NUMBER_TOO_LARGE: Error = Error::TooLarge("a number");

pub struct Budget<'a> {
    pub monitor: &'a mut Monitor,
    work: u64,
}

impl<'a> Budget<'a> {
    pub fn new(monitor: &'a mut Monitor, text: &str) -> Self {
        Self { monitor, work: BASE_WORK + WORK_PER_BYTE * text.len() as u64 }
    }

    /// Fails if this much work is not left.
    #[inline]
    pub fn afford(&self, work: u64) -> Result<()> {
        if work <= self.work { Ok(()) } else { Err(Error::TooLarge("the expansion")) }
    }

    #[inline]
    pub fn spend(&mut self, work: usize) -> Result<()> {
        self.afford(work as u64)?;
        self.work -= work as u64;
        Ok(self.monitor.tick(work)?)
    }

    /// Pays for a sum or a product of numbers with this many bytes in all. Lowest terms take quadratic time.
    #[inline]
    pub fn arithmetic(&mut self, bytes: usize) -> Result<()> {
        match bytes {
            0 => Ok(()),
            1..=MAX_NUMBER_BYTES => self.spend(16 + bytes / 8 + (bytes / 64).pow(2)).map_err(|error| match error {
                Error::TooLarge(_) if bytes > MAX_NUMBER_BYTES / 16 => NUMBER_TOO_LARGE,
                _ => error,
            }),
            _ => Err(NUMBER_TOO_LARGE),
        }
    }
}
