//! Checks that `f32` has enough different values for a distribution.

use fearless_simd::Level;

use super::erased::Erased;
use super::sample_type::SampleType;
use crate::{Error, ErrorKind, Result};

/// The fewest values that the middle half of a distribution should have. With this many, rounding
/// moves a normal sample by up to 1/380 of the standard deviation.
const FEWEST_VALUES: i64 = 256;

pub(super) fn check(transform: &dyn Erased) -> Result<()> {
    if transform.sample_type() != SampleType::F32 || !transform.is_continuous() {
        return Ok(());
    }
    let (lower, upper) = (quantile(transform, 1 << 30), quantile(transform, 3 << 30));
    let values = rank(upper) - rank(lower) + 1;
    if values >= FEWEST_VALUES {
        return Ok(());
    }
    let middle = match values {
        ..=1 => format!("the middle half of the samples are all {lower:?}"),
        _ => format!(
            "the middle half of the samples have only {values} different values, from {lower:?} to {upper:?}"
        ),
    };
    Err(Error::new(
        ErrorKind::Unsuitable,
        format!("f32 is too coarse for these parameters: {middle}"),
    )
    .with_help("draw f64 samples, with --dtype f64"))
}

/// The sample at the probability `word`·2^-32.
fn quantile(transform: &dyn Erased, word: u32) -> f32 {
    let (input, mut sample) = (bytemuck::cast::<_, u128>([word; 4]), 0f32);
    let words: &[u32] = bytemuck::cast_slice(std::slice::from_ref(&input));
    let words = &words[..transform.footprint().words.0 as usize];
    transform.apply(Level::new(), words, bytemuck::bytes_of_mut(&mut sample));
    sample
}

/// The place of `x` among all `f32` values in ascending order, where zero has place 0.
fn rank(x: f32) -> i64 {
    let magnitude = i64::from(x.abs().to_bits());
    if x < 0.0 { -magnitude } else { magnitude }
}
