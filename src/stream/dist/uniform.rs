//! Reals between two bounds.

use super::affine::{Affine, Rounding, power_of_two};
use super::{Transform, finite, sampler};
use crate::{Error, Result};

/// `f32` samples from `low` up to, but never at, `high`. One word a sample.
///
/// A sample is low + (high − low)·word·2^-32, rounded down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Uniform(Affine);

impl Uniform {
    /// Any finite bounds will do, even if their difference is too large for an `f32`.
    ///
    /// # Errors
    ///
    /// If a bound is not finite, or `low` is not below `high`.
    pub fn new(low: f32, high: f32) -> Result<Self> {
        let (start, end) = (finite("the lower bound", low)?, finite("the upper bound", high)?);
        if start >= end {
            return Err(Error::invalid(format!(
                "the range from {low:?} up to {high:?} holds no f32"
            ))
            .with_help("the upper bound is excluded, so it must be above the lower one"));
        }
        Ok(Self(Affine::new(0, start, (end - start) * power_of_two(-32))))
    }
}

sampler!(Uniform => f32, |uniform| Transform::Uniform(uniform.0));

/// The last word falls one scale short of the upper bound, and rounding down cannot reach it.
#[inline(always)]
pub(super) fn between(word: u32, map: Affine) -> f32 {
    map.affine(word, Rounding::Down)
}
