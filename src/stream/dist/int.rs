//! Integers in a range.

use std::fmt::Display;

use super::{Transform, sampler};
use crate::{Error, Result};

/// Integers of a range of `u32` or of `i32`, each as likely as the others. Two words a sample.
///
/// Of n values, each has the probability 1/n to within a relative n·2^-64, so at most 2^-32.
///
/// ```
/// use anosov::{Cpu, Int, Stream};
///
/// let rolls: Vec<u32> = Cpu::new().sample(&mut Stream::new(1), Int::new(1u32, 6)?, 100)?;
/// assert!(rolls.iter().all(|roll| (1..=6).contains(roll)));
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Int<T> {
    low: T,
    high: T,
}

impl<T: Ord + Display> Int<T> {
    /// From `low` to `high`, both included.
    ///
    /// # Errors
    ///
    /// If `low` is above `high`.
    pub fn new(low: T, high: T) -> Result<Self> {
        if low > high {
            return Err(Error::invalid(format!("the range from {low} to {high} is empty"))
                .with_help("give the lower bound first"));
        }
        Ok(Self { low, high })
    }
}

sampler!(Int<u32> => u32, |int| transform(int.low, int.high));
sampler!(Int<i32> => i32, |int| transform(int.low.cast_unsigned(), int.high.cast_unsigned()));

#[inline]
fn transform(low: u32, high: u32) -> Transform<'static> {
    Transform::Int { low, count: high.wrapping_sub(low).wrapping_add(1) }
}

/// ⌊pair·count / 2^64⌋, where a count of 0 stands for 2^32.
#[inline(always)]
pub(crate) fn int(pair: u64, count: u32) -> u32 {
    let (low, high) = (pair & 0xffff_ffff, pair >> 32);
    match u64::from(count) {
        0 => high as u32,
        count => ((high * count + ((low * count) >> 32)) >> 32) as u32,
    }
}
