//! The accounting of the literal algorithms, so that they need not show it.

use sigbasis_algebra::{Field, Monomial, Polynomial, Result, Vars};
use sigbasis_orders::MonomialOrder;
use sigbasis_runtime::{Monitor, Phase};

use super::Pair;

/// Something that takes memory, and as much work to compute with.
pub(super) trait Size {
    fn bytes(&self) -> usize;
}

impl<F: Field, O: MonomialOrder, N: Vars> Size for Polynomial<F, O, N> {
    fn bytes(&self) -> usize {
        let field = self.ring().field();
        let term = |(c, _)| size_of::<(F::Elem, Monomial<N>)>() + field.heap_size(c);
        size_of::<Self>() + self.terms().map(term).sum::<usize>()
    }
}

impl<F: Field, O: MonomialOrder, N: Vars> Size for Pair<F, O, N> {
    fn bytes(&self) -> usize {
        self.u.iter().map(Size::bytes).sum::<usize>() + self.f.bytes()
    }
}

/// Stops an algorithm at the limits of its settings, and shows its progress.
pub(super) struct Limits<'a> {
    monitor: &'a mut Monitor,
    phase: Phase,
}

impl<'a> Limits<'a> {
    pub fn new(monitor: &'a mut Monitor, phase: Phase) -> Self {
        Self { monitor, phase }
    }

    /// Starts a round of the main loop, at a monomial, with so many more to come.
    pub fn round<N: Vars>(&mut self, m: &Monomial<N>, waiting: usize) -> Result<()> {
        self.monitor.tick(waiting * size_of_val(m))?;
        Ok(self.monitor.step(self.phase, m.degree(), waiting)?)
    }

    /// Counts the work of having computed something.
    pub fn computed(&mut self, value: &impl Size) -> Result<()> {
        Ok(self.monitor.tick(value.bytes())?)
    }

    /// Counts something that stays in memory.
    pub fn kept<T: Size>(&mut self, value: T) -> Result<T> {
        self.monitor.hold(self.monitor.held() + value.bytes())?;
        self.computed(&value)?;
        Ok(value)
    }
}
