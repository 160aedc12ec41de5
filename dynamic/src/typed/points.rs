use alloc::{sync::Arc, vec::Vec};
use core::fmt;

use sigbasis::{Mmm, Result, Solutions, Vars};

use super::choice::Field;
use super::{Ring, Writer, basis};
use crate::Coefficient;
use crate::method::Method;

pub trait AnyPoints: Send + Sync {
    fn len(&self) -> usize;
    fn point(&self, position: usize) -> Vec<Coefficient>;
    fn ideal(&self, method: &Method) -> Result<crate::Basis>;
    fn write(&self, out: &mut dyn fmt::Write) -> Result<()>;
}

pub struct Points<F: Field, N: Vars> {
    ring: Ring<F, N>,
    points: Vec<Vec<F::Elem>>,
}

impl<F: Field, N: Vars> Points<F, N> {
    pub fn erased(ring: &Ring<F, N>, points: Vec<Vec<F::Elem>>) -> crate::Points {
        crate::Points(Arc::new(Self { ring: ring.clone(), points }))
    }

    pub fn solutions(ring: &Ring<F, N>, Solutions { points, outside, .. }: Solutions<F::Elem>) -> crate::Solutions {
        crate::Solutions { points: Self::erased(ring, points), outside }
    }
}

impl<F: Field, N: Vars> AnyPoints for Points<F, N> {
    fn len(&self) -> usize {
        self.points.len()
    }

    fn point(&self, position: usize) -> Vec<Coefficient> {
        export(self.ring.field(), &self.points[position])
    }

    fn ideal(&self, method: &Method) -> Result<crate::Basis> {
        let evaluation = sigbasis::Points::new(self.ring.field(), &self.points)?;
        Ok(basis::erase(Mmm::new().settings(method.settings.clone()).kernel(&self.ring, evaluation)?, method))
    }

    fn write(&self, out: &mut dyn fmt::Write) -> Result<()> {
        let mut writer = Writer::new(&self.ring, out)?;
        for point in &self.points {
            writer.point(point)?;
        }
        writer.finish().map(drop)
    }
}

fn export<F: Field>(field: &F, point: &[F::Elem]) -> Vec<Coefficient> {
    point.iter().map(|a| field.export(a)).collect()
}
