//! The normal distribution, by its inverse CDF.

use std::sync::{Arc, LazyLock};

use fearless_simd::Simd;

use super::checks::{finite, non_negative};
use super::math::affine::{Affine, Rounding, power_of_two};
use super::math::spline::{Piece, Spline, leading_zeros};
use super::math::tables;
use super::unit::to_real;
use crate::input::real;
use crate::sampler::{AnySampler, Call, Family, SampleType, Table, Transform, sampler};
use crate::{Error, Result};

/// Normal `f32` samples, which are always finite. A sample takes one word.
///
/// The standard sample z is within 2^-20·max(1, |z|) of the inverse CDF at (word + ½)·2^-32, and
/// reaches ±6.33. With other parameters, a sample is mean + deviation·z, rounded once.
///
/// ```
/// use anosov::{Normal, Stream};
/// use rand::RngExt;
///
/// let height: f32 = Stream::new(42).sample(Normal::new(170.0, 8.0)?);
/// assert!((119.0..221.0).contains(&height));
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Normal {
    /// `None` for the standard distribution.
    map: Option<Affine>,
    has_spread: bool,
}

impl Normal {
    /// The distribution with mean 0 and standard deviation 1.
    pub const STANDARD: Self = Self { map: None, has_spread: true };

    /// The distribution with the given mean and standard deviation.
    ///
    /// # Errors
    ///
    /// If either is not finite, the deviation is negative, or a tail would overflow an `f32`.
    pub fn new(mean: f32, deviation: f32) -> Result<Self> {
        let (centre, spread) =
            (finite("the mean", mean)?, non_negative("the deviation", deviation)?);
        if (centre, spread) == (0.0, 1.0) {
            return Ok(Self::STANDARD);
        }
        let map = Some(Affine::new(CENTRE, centre, spread * UNIT));
        let normal = Self { map, has_spread: spread > 0.0 };
        if [0, u32::MAX].iter().any(|&word| normal.sample(word).is_infinite()) {
            return Err(Error::invalid(format!(
                "with the mean {mean:?} and the deviation {deviation:?}, the tails at 6.34 deviations overflow an f32"
            )));
        }
        Ok(normal)
    }
}

impl Transform for Normal {
    type Input = u32;
    type Sample = f32;

    const HAS_F64_FORM: bool = true;

    #[inline(always)]
    fn sample(&self, word: u32) -> f32 {
        let magnitude = NormalMagnitude::of(word);
        self.map.map_or(standard(word, magnitude), |map| scaled(word, magnitude, map))
    }

    #[inline(always)]
    fn samples<S: Simd>(&self, _: S, words: &[u32], samples: &mut [f32]) {
        match self.map {
            None => NormalMagnitude::map(words, samples, standard),
            Some(map) => NormalMagnitude::map(
                words,
                samples,
                #[inline(always)]
                |word, magnitude| scaled(word, magnitude, map),
            ),
        }
    }

    fn call(&self) -> Call {
        let call = match &self.map {
            None => Call::new("anosov_standard_normal"),
            Some(map) => Call::new("anosov_scaled_normal").with(Affine::WGSL, map),
        };
        call.reading(NormalMagnitude::table())
    }

    fn is_continuous(&self) -> bool {
        self.has_spread
    }
}

sampler!(Normal => f32);

/// The value of [`offset_normal`] at z = 0.
pub(super) const CENTRE: u32 = 1 << 31;
/// The unit of [`offset_normal`].
pub(super) const UNIT: f64 = power_of_two(-28);

/// |z|. Each octave of the tail's probability has eight pieces.
pub(super) struct NormalMagnitude;

impl Spline for NormalMagnitude {
    #[inline(always)]
    fn locate(word: u32) -> (u32, u32) {
        // The probability of the nearer tail, times 2^33.
        let tail = ((word << 1) ^ (word >> 31).wrapping_neg()) | 1;
        let octave = leading_zeros(tail);
        // How far it lies below the octave's top, as a fraction of 31 bits.
        let depth = !(tail << octave);
        (8 * octave + (depth >> 28), depth << 4)
    }

    #[inline(always)]
    fn piece(index: u32) -> Piece {
        tables::NORMAL[index as usize % 256]
    }

    #[inline(always)]
    fn magnitude(_: u32, value: u32) -> u32 {
        value
    }

    fn table() -> Table {
        static PIECES: LazyLock<Arc<Vec<Piece>>> = LazyLock::new(|| tables::NORMAL.to_vec().into());
        Table::new(&PIECES)
    }
}

#[inline(always)]
fn standard(word: u32, magnitude: u32) -> f32 {
    f32::from_bits(to_real(magnitude).to_bits() | (!word & (1 << 31)))
}

/// (z + 8)·2^28: the standard sample as an unsigned number.
#[inline(always)]
pub(super) fn offset_normal(word: u32, magnitude: u32) -> u32 {
    if word < CENTRE { CENTRE - (magnitude << 4) } else { CENTRE + (magnitude << 4) }
}

#[inline(always)]
fn scaled(word: u32, magnitude: u32, map: Affine) -> f32 {
    map.affine(offset_normal(word, magnitude), Rounding::Nearest)
}

pub(super) const FAMILIES: &[Family] = &[Family {
    usage: "normal[:MEAN,SD]",
    summary: "normal; the default is 0,1",
    types: &[SampleType::F32],
    parse: |parameters, _| match parameters {
        [] => Ok(Some(AnySampler::new(Normal::STANDARD))),
        [mean, deviation] => Ok(Some(AnySampler::new(Normal::new(real(mean)?, real(deviation)?)?))),
        _ => Ok(None),
    },
    file: None,
    examples: &["normal", "normal:170,8", "normal:0,1e-40", "normal:0,0"],
}];
