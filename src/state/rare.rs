//! Draws that resolve very small probabilities. The twin is `shaders/state/rare.wgsl`.

use super::parameters::{bounded, probability_bits};
use super::single::State;
use crate::sampler::Input;

impl State {
    /// A uniform sample in (0, 1) that has all 24 bits of precision down to 2^-73. The least is
    /// 2^-74. It takes three words.
    pub fn fine_uniform(&mut self) -> f32 {
        const FRACTION: u32 = (1 << 23) - 1;
        let (pair, last) = (u64::draw(self), self.word());
        // The leading zeros of 73 bits give the exponent, and the other 23 bits are the fraction.
        let zeros =
            pair.leading_zeros() + if pair == 0 { (last | FRACTION).leading_zeros() } else { 0 };
        f32::from_bits(((126 - zeros) << 23) | (last & FRACTION))
    }

    /// True with the probability `p`, rounded to a multiple of 2^-63. It takes two words, and gives
    /// the same result on them as [`Bernoulli`](crate::Bernoulli).
    ///
    /// A `p` that is negative or NaN counts as 0, and one above 1 counts as 1.
    pub fn bernoulli(&mut self, p: f32) -> bool {
        u128::from(u64::draw(self) & !1) < probability_bits(bounded(p, 1.0))
    }
}
