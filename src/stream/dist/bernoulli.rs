//! Coin flips.

use super::{Transform, finite, sampler};
use crate::{Error, Result};

/// 1 with a given probability, or else 0, as `u32`. Two words a sample.
///
/// The probability is rounded to the nearest multiple of 2^-63, so 0 never fires and 1 always does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bernoulli {
    threshold: u64,
}

impl Bernoulli {
    /// 1 with the probability `p`.
    ///
    /// # Errors
    ///
    /// Unless 0 ≤ `p` ≤ 1.
    pub fn new(p: f64) -> Result<Self> {
        if !(0.0..=1.0).contains(&finite("the probability", p)?) {
            return Err(Error::invalid(format!(
                "the probability is {p:?}; it must be from 0 to 1"
            )));
        }
        let doubled = (p * (1u128 << 64) as f64) as u128;
        Ok(Self { threshold: doubled.div_ceil(2) as u64 })
    }
}

sampler!(Bernoulli => u32, |coin| Transform::Bernoulli { threshold: coin.threshold });

#[inline(always)]
pub(super) fn bernoulli(pair: u64, threshold: u64) -> u32 {
    u32::from((pair >> 1) < threshold)
}
