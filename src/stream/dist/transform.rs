//! The one description of a distribution that every device works from.

use super::affine::Affine;
use super::discrete::AliasTable;
use super::exponential::ExponentialMagnitude;
use super::normal::NormalMagnitude;
use super::spline::magnitudes;
use super::{bernoulli, exponential, int, log_normal, normal, uniform, unit};

/// A distribution with its parameters in the integer form that its function takes.
#[derive(Clone, Copy, Debug)]
pub enum Transform<'a> {
    U32,
    U64,
    F32,
    F64,
    Int { low: u32, count: u32 },
    Uniform(Affine),
    StandardNormal,
    Normal(Affine),
    StandardExponential,
    Exponential(Affine),
    LogNormal(Affine),
    Bernoulli { threshold: u64 },
    Discrete(&'a AliasTable),
}

impl Transform<'_> {
    /// The words that a sample takes from the stream.
    #[inline]
    pub(crate) fn words(self) -> usize {
        match self {
            Self::U64
            | Self::F64
            | Self::Int { .. }
            | Self::Bernoulli { .. }
            | Self::Discrete(_) => 2,
            _ => 1,
        }
    }

    /// The size of a sample, in units of four bytes.
    #[inline]
    pub(crate) fn outputs(self) -> usize {
        if matches!(self, Self::U64 | Self::F64) { 2 } else { 1 }
    }

    pub(crate) fn is_identity(self) -> bool {
        matches!(self, Self::U32 | Self::U64)
    }

    /// Writes the bits of the samples that `words` give, working on `BLOCK` of them at a time.
    #[inline(always)]
    pub(crate) fn apply<const BLOCK: usize>(self, words: &[u32], output: &mut [u32]) {
        macro_rules! map {
            ($inputs:expr, $outputs:expr, |$input:ident| $sample:expr) => {
                for (&input, output) in $inputs.iter().zip($outputs) {
                    let $input = bytemuck::cast(input);
                    *output = bytemuck::cast($sample);
                }
            };
            ($spline:ty, |$word:pat_param, $magnitude:ident| $sample:expr) => {{
                magnitudes::<$spline, BLOCK>(words, output);
                for (&$word, output) in words.iter().zip(output) {
                    let $magnitude = *output;
                    *output = $sample.to_bits();
                }
            }};
        }
        let pairs = words.as_chunks::<2>().0;
        match self {
            Self::U32 | Self::U64 => output.copy_from_slice(words),
            Self::F32 => map!(words, output, |word| unit::unit(word)),
            Self::F64 => map!(pairs, output.as_chunks_mut::<2>().0, |pair| unit::double_unit(pair)),
            Self::Int { low, count } => {
                map!(pairs, output, |pair| low.wrapping_add(int::int(pair, count)))
            }
            Self::Uniform(map) => map!(words, output, |word| uniform::between(word, map)),
            Self::StandardNormal => {
                map!(NormalMagnitude, |word, z| normal::standard_normal(word, z))
            }
            Self::Normal(map) => {
                map!(NormalMagnitude, |word, z| normal::scaled_normal(word, z, map))
            }
            Self::LogNormal(map) => {
                map!(NormalMagnitude, |word, z| log_normal::log_normal(word, z, map))
            }
            Self::StandardExponential => {
                map!(ExponentialMagnitude, |_, x| exponential::standard_exponential(x))
            }
            Self::Exponential(map) => {
                map!(ExponentialMagnitude, |_, x| exponential::scaled_exponential(x, map))
            }
            Self::Bernoulli { threshold } => {
                map!(pairs, output, |pair| bernoulli::bernoulli(pair, threshold))
            }
            Self::Discrete(table) => map!(pairs, output, |pair| table.discrete(pair)),
        }
    }

    /// The sample of a pair of words, or of the low one if it takes only one.
    #[inline(always)]
    pub(crate) fn of<T: bytemuck::Pod>(self, bits: u64) -> T {
        let words: [u32; 2] = bytemuck::cast(bits);
        let mut sample = [T::zeroed()];
        self.apply::<1>(&words[..self.words()], bytemuck::cast_slice_mut(&mut sample));
        sample[0]
    }

    /// One sample from any generator.
    #[inline(always)]
    pub(crate) fn draw<T: bytemuck::Pod, R: rand::Rng + ?Sized>(self, rng: &mut R) -> T {
        self.of(if self.words() == 1 { rng.next_u32().into() } else { rng.next_u64() })
    }
}
