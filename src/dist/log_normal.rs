//! The log-normal distribution.

use std::f64::consts::LOG2_E;

use fearless_simd::Simd;

use super::checks::{finite, non_negative};
use super::math::affine::{Affine, power_of_two};
use super::math::spline::Spline;
use super::math::tables;
use super::normal::{CENTRE, NormalMagnitude, UNIT, offset_normal};
use crate::input::real;
use crate::sampler::{AnySampler, Call, Family, SampleType, Transform, sampler};
use crate::{Error, Result};

/// Finite, positive `f32` samples whose logarithm is normal. A sample takes one word.
///
/// A sample is exp(mu + sigma·z) with a relative error of at most 2^-23, where z is the sample of
/// [`Normal::STANDARD`](crate::Normal::STANDARD) for the same word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LogNormal {
    map: Affine,
    has_spread: bool,
}

impl LogNormal {
    /// The distribution whose logarithm has the mean `mu` and the standard deviation `sigma`.
    ///
    /// # Errors
    ///
    /// If either is not finite, `sigma` is negative, or mu ± 6.34·sigma is outside the range from
    /// −87.3 to 88.7. Those are the logarithms of the smallest and largest normal `f32`.
    pub fn new(mu: f32, sigma: f32) -> Result<Self> {
        let (centre, spread) = (finite("mu", mu)?, non_negative("sigma", sigma)?);
        if centre - 6.34 * spread < -87.3 || centre + 6.34 * spread > 88.7 {
            return Err(Error::invalid(format!(
                "with mu {mu:?} and sigma {sigma:?}, the tails leave the range of an f32"
            ))
            .with_help("mu ± 6.34·sigma must lie between −87.3 and 88.7"));
        }
        // The map gives the binary logarithm plus the bias of an f32's exponent. That is below 2^8,
        // in units of 2^-55. Adding half a unit makes the slope round to nearest.
        let slope = spread * LOG2_E * UNIT + power_of_two(-56);
        let map = Affine::with_exponent(CENTRE, centre * LOG2_E + 127.0, slope, -55);
        Ok(Self { map, has_spread: spread > 0.0 })
    }
}

impl Transform for LogNormal {
    type Input = u32;
    type Sample = f32;

    const HAS_F64_FORM: bool = true;

    #[inline(always)]
    fn sample(&self, word: u32) -> f32 {
        log_normal(word, NormalMagnitude::of(word), self.map)
    }

    #[inline(always)]
    fn samples<S: Simd>(&self, _: S, words: &[u32], samples: &mut [f32]) {
        NormalMagnitude::map(
            words,
            samples,
            #[inline(always)]
            |word, magnitude| log_normal(word, magnitude, self.map),
        );
    }

    fn call(&self) -> Call {
        let call = Call::new("anosov_log_normal").with(Affine::WGSL, &self.map);
        call.reading(NormalMagnitude::table())
    }

    fn is_continuous(&self) -> bool {
        self.has_spread
    }
}

sampler!(LogNormal => f32);

#[inline(always)]
fn log_normal(word: u32, magnitude: u32, map: Affine) -> f32 {
    let logarithm = map.fixed(offset_normal(word, magnitude));
    let (exponent, fraction) = ((logarithm >> 55) as u32, (logarithm >> 23) as u32);
    // (2^fraction − 1)·2^32 by Horner's rule. Every term rounds down, so it stays below 2^32.
    let mut sum = 0u32;
    for term in tables::EXP_TWO {
        sum = ((u64::from(sum + term) * u64::from(fraction)) >> 32) as u32;
    }
    f32::from_bits((exponent << 23) + (((sum >> 8) + 1) >> 1))
}

pub(super) const FAMILIES: &[Family] = &[Family {
    usage: "lognormal:MU,SIGMA",
    summary: "the exponential function of a normal sample",
    types: &[SampleType::F32],
    parse: |parameters, _| match parameters {
        [mu, sigma] => Ok(Some(AnySampler::new(LogNormal::new(real(mu)?, real(sigma)?)?))),
        _ => Ok(None),
    },
    file: None,
    examples: &["lognormal:0.5,2", "lognormal:0.5,13"],
}];
