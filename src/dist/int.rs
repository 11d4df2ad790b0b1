//! Integers in a range.

use std::fmt::Display;

use crate::input::integer;
use crate::sampler::{AnySampler, Call, Family, SampleType, Transform, sampler};
use crate::{Error, Result};

/// Equally likely integers from a range of `u32` or `i32`. A sample takes two words.
///
/// Each of n values has the probability 1/n, with a relative error of at most n·2^-64 ≤ 2^-32.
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
    /// The range from `low` to `high`. Both are included.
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

/// The bits of the lowest value, and the number of values mod 2^32.
#[derive(Clone, Copy, bytemuck::NoUninit)]
#[repr(C)]
struct Range {
    low: u32,
    count: u32,
}

macro_rules! int {
    ($type:ty) => {
        impl Int<$type> {
            #[inline(always)]
            fn range(self) -> Range {
                let count = (self.high.wrapping_sub(self.low) as u32).wrapping_add(1);
                Range { low: self.low as u32, count }
            }
        }

        impl Transform for Int<$type> {
            type Input = u64;
            type Sample = $type;

            #[inline(always)]
            fn sample(&self, pair: u64) -> $type {
                let Range { low, count } = self.range();
                low.wrapping_add(index(pair, count)) as $type
            }

            fn call(&self) -> Call {
                Call::new("anosov_int").with("AnosovRange", &self.range())
            }

            fn is_continuous(&self) -> bool {
                false
            }
        }

        sampler!(Int<$type> => $type);
    };
}

int!(u32);
int!(i32);

/// ⌊pair·count / 2^64⌋, where a count of 0 stands for 2^32.
#[inline(always)]
pub(crate) fn index(pair: u64, count: u32) -> u32 {
    let (low, high) = (pair & 0xffff_ffff, pair >> 32);
    match u64::from(count) {
        0 => high as u32,
        count => ((high * count + ((low * count) >> 32)) >> 32) as u32,
    }
}

pub(super) const FAMILIES: &[Family] = &[Family {
    usage: "int:LO,HI",
    summary: "integers from LO to HI, both included",
    types: &[SampleType::U32, SampleType::I32],
    parse: |parameters, wanted| match parameters {
        [low, high] => parse(integer(low)?, integer(high)?, wanted).map(Some),
        _ => Ok(None),
    },
    file: None,
    examples: &["int:1,6", "int:-2147483648,2147483647", "int:-5,2147483647"],
}];

/// The samples have the first type that is wanted and can hold the range.
fn parse(low: i128, high: i128, wanted: Option<SampleType>) -> Result<AnySampler> {
    let allows = |sample_type| wanted.is_none_or(|wanted| wanted == sample_type);
    if allows(SampleType::U32)
        && let (Ok(low), Ok(high)) = (u32::try_from(low), u32::try_from(high))
    {
        Ok(AnySampler::new(Int::new(low, high)?))
    } else if allows(SampleType::I32)
        && let (Ok(low), Ok(high)) = (i32::try_from(low), i32::try_from(high))
    {
        Ok(AnySampler::new(Int::new(low, high)?))
    } else {
        let types = wanted.map_or("u32 or i32".into(), |wanted| wanted.to_string());
        Err(Error::invalid(format!("the range from {low} to {high} does not fit {types}")))
    }
}
