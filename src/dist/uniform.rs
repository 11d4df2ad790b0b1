//! Real numbers between two bounds.

use super::checks::finite;
use super::math::affine::{Affine, Rounding, power_of_two};
use crate::input::real;
use crate::sampler::{AnySampler, Call, Family, SampleType, Transform, sampler};
use crate::{Error, Result};

/// `f32` samples that are at least `low` and less than `high`. A sample takes one word.
///
/// A sample is low + (high − low)·word·2^-32, rounded down.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Uniform(Affine);

impl Uniform {
    /// Accepts any finite bounds, even if their difference is too large for an `f32`.
    ///
    /// # Errors
    ///
    /// If a bound is not finite, or `low` is not below `high`.
    pub fn new(low: f32, high: f32) -> Result<Self> {
        let (start, end) = (finite("the lower bound", low)?, finite("the upper bound", high)?);
        if start >= end {
            return Err(Error::invalid(format!(
                "the range from {low:?} up to {high:?} contains no f32"
            ))
            .with_help("the upper bound is excluded, so it must be above the lower one"));
        }
        Ok(Self(Affine::new(0, start, (end - start) * power_of_two(-32))))
    }
}

impl Transform for Uniform {
    type Input = u32;
    type Sample = f32;

    const HAS_F64_FORM: bool = true;

    /// The last word is one scale below the upper bound, and rounding down cannot reach the bound.
    #[inline(always)]
    fn sample(&self, word: u32) -> f32 {
        self.0.affine(word, Rounding::Down)
    }

    fn call(&self) -> Call {
        Call::new("anosov_between").with(Affine::WGSL, &self.0)
    }

    fn is_continuous(&self) -> bool {
        true
    }
}

sampler!(Uniform => f32);

pub(super) const FAMILIES: &[Family] = &[Family {
    usage: "uniform:LO,HI",
    summary: "real numbers from LO up to HI, which is excluded",
    types: &[SampleType::F32],
    parse: |parameters, _| match parameters {
        [low, high] => Ok(Some(AnySampler::new(Uniform::new(real(low)?, real(high)?)?))),
        _ => Ok(None),
    },
    file: None,
    examples: &["uniform:-1.5,3.25", "uniform:-3.4028235e38,3.4028235e38", "uniform:-1e-44,1e-37"],
}];
