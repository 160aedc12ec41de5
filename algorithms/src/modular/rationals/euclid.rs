//! Euclid's algorithm many steps at a time: by the leading word (Lehmer), and by the leading half (Schönhage).
//!
//! Steps found on the leading n bits of two numbers hold for the whole numbers as long as the smaller remainder, and the
//! difference of the two, keep more than n/2 + 1 bits: the cofactors are then too small for the other bits to matter.

use dashu_base::BitTest;
use dashu_int::IBig;
use sigbasis_algebra::Result;
use sigbasis_runtime::Monitor;

/// No shortcut passes over a quotient of this many bits.
pub const LARGE_QUOTIENT_BITS: usize = 38;

/// Up to this many bits are removed a word at a time.
const MAX_BITS_BY_WORDS: usize = 128;

/// Two consecutive remainders, or their cofactors.
pub type Pair = [IBig; 2];

/// Some steps, as the matrix that takes a pair to a later one.
pub struct Steps([Pair; 2]);

impl Steps {
    /// The steps that the leading word determines, or else one. The second remainder is not 0.
    pub fn next(r: &Pair) -> Self {
        Self::by_leading_word(r).unwrap_or_else(|| Self::one(r))
    }

    fn one(r: &Pair) -> Self {
        Self([[IBig::ZERO, IBig::ONE], [IBig::ONE, -(&r[0] / &r[1])]])
    }

    fn by_leading_word(r: &Pair) -> Option<Self> {
        let shift = r[0].bit_len().saturating_sub(62);
        let [mut x, mut y] = r.each_ref().map(|r| i64::try_from(r >> shift).unwrap_or(0));
        let [[mut a, mut b], [mut c, mut d]] = [[1, 0], [0, 1]];
        while y + c > 0 && y + d > 0 {
            let quotient = (x + a) / (y + c);
            if quotient != (x + b) / (y + d) || quotient >= 1 << 31 {
                break;
            }
            (a, b, c, d) = (c, d, a - quotient * c, b - quotient * d);
            (x, y) = (y, x - quotient * y);
        }
        (b != 0).then(|| Self([[a, b], [c, d]].map(|row| row.map(IBig::from))))
    }

    /// Steps that take the remainders to about half their length, or to the next large quotient, if there are any.
    pub fn to_half(mut r: Pair, monitor: &mut Monitor) -> Result<Option<Self>> {
        let floor = r[0].bit_len() / 2 + 2;
        let most_at_once = floor / 2;
        let stays_above = |r: &Pair| r[1].bit_len() > floor && (&r[0] - &r[1]).bit_len() > floor;
        let mut all: Option<Self> = None;
        while stays_above(&r) && r[0].bit_len() + 1 < r[1].bit_len() + LARGE_QUOTIENT_BITS {
            monitor.tick(r[0].bit_len())?;
            let bits = (r[0].bit_len() - floor).min(most_at_once);
            let shift = r[0].bit_len() - 2 * bits;
            let by_halves = match bits > MAX_BITS_BY_WORDS {
                true => Self::to_half(r.each_ref().map(|r| r >> shift), monitor)?,
                false => None,
            };
            let with_result = |steps: Self| Some((steps.apply(&r), steps)).filter(|(next, _)| stays_above(next));
            let many = by_halves.or_else(|| Self::by_leading_word(&r)).and_then(with_result);
            let Some((next, steps)) = many.or_else(|| with_result(Self::one(&r))) else { break };
            debug_assert!(next[0] > next[1] && next[1] > IBig::ZERO);
            r = next;
            all = Some(match all {
                Some(earlier) => steps.after(&earlier),
                None => steps,
            });
        }
        Ok(all)
    }

    pub fn apply(&self, pair: &Pair) -> Pair {
        self.0.each_ref().map(|[a, b]| &pair[0] * a + &pair[1] * b)
    }

    fn after(&self, earlier: &Self) -> Self {
        let [top, bottom] = &earlier.0;
        Self(self.0.each_ref().map(|[a, b]| [0, 1].map(|j| a * &top[j] + b * &bottom[j])))
    }
}
