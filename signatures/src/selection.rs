//! Selection strategies: the paper's sections 3.5 and 3.7.

use crate::JPairView;

/// Which J-pairs go into the next matrix, and in which form.
///
/// The engine always takes J-pairs by ascending signature, which is what makes its strong basis minimal; the
/// [`ModuleOrder`](sigbasis_orders::ModuleOrder) says what ascends. Within that, every choice gives the same signatures
/// and leads. An answer that is not on offer ends the run with
/// [`Error::Inapplicable`](sigbasis_algebra::Error::Inapplicable).
///
/// ```
/// use sigbasis::research::{JPairView, Selection};
///
/// /// Small matrices, of at most 32 J-pairs.
/// struct Few;
///
/// impl Selection for Few {
///     fn count<P: JPairView>(&mut self, batch: &[P]) -> usize {
///         batch.len().min(32)
///     }
/// }
/// ```
pub trait Selection: Sync {
    /// How many of the least J-pairs to reduce together, from 1 to all of the batch. The others wait.
    fn count<P: JPairView>(&mut self, batch: &[P]) -> usize {
        batch.len()
    }

    /// The element whose multiple is reduced in place of a J-pair: the paper's *simpler form*. The candidates are the
    /// positions of the elements whose signatures divide the J-pair's. They ascend, and there is at least one.
    ///
    /// By default it is the latest, which has the least of the way to go.
    fn simpler_form<P: JPairView>(&mut self, _pair: &P, candidates: &[usize]) -> usize {
        candidates[candidates.len() - 1]
    }
}

/// As many J-pairs in one matrix as can be, which is the fastest.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct WholeBatch;

impl Selection for WholeBatch {}

/// One J-pair at a time, as in the paper's Algorithm 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct OneByOne;

impl Selection for OneByOne {
    fn count<P: JPairView>(&mut self, _: &[P]) -> usize {
        1
    }
}
