use alloc::{sync::Arc, vec::Vec};
use core::fmt;

use sigbasis::{Result, Settings, SystemReader};

use crate::method::Method;
use crate::typed::AnyPoints;
use crate::{Basis, Coefficient, Ring, write_list};

/// A list of points, each with a coordinate for each of a ring's variables.
#[derive(Clone)]
pub struct Points(pub(crate) Arc<dyn AnyPoints>);

impl Points {
    /// The points with these coordinates.
    ///
    /// # Errors
    /// [`Length`](crate::Error::Length), and those of [`Ring::constant`].
    pub fn new(
        ring: &Ring,
        points: impl IntoIterator<Item = impl IntoIterator<Item = impl Into<Coefficient>>>,
    ) -> Result<Self> {
        let points: Vec<Vec<_>> = points.into_iter().map(|point| point.into_iter().map(Into::into).collect()).collect();
        ring.0.points(&points)
    }

    /// The items of a file, such as `(1,2,3)`.
    ///
    /// # Errors
    /// Those of [`SystemReader::points`].
    pub fn read(ring: &Ring, file: &SystemReader) -> Result<Self> {
        ring.0.read_points(file)
    }

    /// The number of points.
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// Whether there is no point.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The coordinates of each point.
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = Vec<Coefficient>> + ExactSizeIterator {
        (0..self.len()).map(|i| self.0.point(i))
    }

    /// The basis of the polynomials that vanish at every point, by MMM.
    ///
    /// # Errors
    /// Those of [`sigbasis::Mmm::kernel`].
    pub fn ideal(&self, settings: &Settings) -> Result<Basis> {
        self.0.ideal(&Method { settings: settings.clone(), ..Method::default() })
    }

    /// Writes the points as a file.
    ///
    /// # Errors
    /// Those of [`Ring::write`].
    pub fn write(&self, out: &mut dyn fmt::Write) -> Result<()> {
        self.0.write(out)
    }
}

/// The points as `(1,2), (3,4)`.
impl fmt::Display for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let show =
            |point: Vec<_>| fmt::from_fn(move |f| write!(f, "({})", fmt::from_fn(|f| write_list(&point, ",", f))));
        write_list(self.iter().map(show), ", ", f)
    }
}

impl fmt::Debug for Points {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.iter()).finish()
    }
}
