//! Random orders of the integers below N.

use std::sync::Arc;

use fearless_simd::{Level, dispatch};

use super::math::permute::Shuffle;
use super::types::{INTEGERS, integer_type};
use crate::input::integer;
use crate::sampler::{
    AnySampler, Call, Erased, Family, Footprint, Groups, Input, SampleType, wrapper,
};
use crate::units::{Bytes, Words};
use crate::{Error, Result};

/// The integers from 0 to n − 1 in a random order, as `u32`, and then in further random orders.
///
/// Each permutation takes four words, which are the key of a [`Shuffle`]. So a fill of `count`
/// samples takes ⌈count / n⌉ keys, and the next fill starts a new permutation.
/// [`Stream::skip_exactly`](crate::Stream::skip_exactly) can start inside one. As a `rand`
/// `Distribution`, it gives the first element of a new permutation each time.
///
/// ```
/// use anosov::{Cpu, Permutation, Stream};
///
/// let mut deck = Cpu::new().sample(&mut Stream::new(1), Permutation::new(52)?, 52)?;
/// deck.sort();
/// assert!(deck.into_iter().eq(0..52));
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Permutation(AnySampler);

impl Permutation {
    /// Permutations of `n` integers. They need no table, however large `n` is.
    ///
    /// # Errors
    ///
    /// If `n` is not between 1 and 2^32.
    pub fn new(n: u64) -> Result<Self> {
        build(n.into(), Some(SampleType::U32)).map(Self)
    }
}

wrapper!(Permutation => u32);

fn build(n: i128, wanted: Option<SampleType>) -> Result<AnySampler> {
    if !(1..=1 << 32).contains(&n) {
        let message = format!("the length of the permutation is {n}; it must be from 1 to 2^32");
        return Err(Error::invalid(message));
    }
    let sample_type = integer_type(0..=n - 1, wanted)?;
    Ok(AnySampler::new(Elements { groups: Groups { size: n as u64, first: 0 }, sample_type }))
}

#[derive(Clone, Copy, Debug)]
struct Elements {
    groups: Groups,
    sample_type: SampleType,
}

impl Elements {
    #[inline(always)]
    fn write<T: bytemuck::Pod + From<u32>>(self, keys: &[[u32; 4]], output: &mut [u8]) {
        let (Groups { size, mut first }, mut block) = (self.groups, [0; 256]);
        let mut rest: &mut [T] = bytemuck::cast_slice_mut(output);
        for &key in keys {
            let shuffle = Shuffle::new(key, size as u32);
            let length = (size - first).min(rest.len() as u64) as usize;
            let elements;
            (elements, rest) = rest.split_at_mut(length);
            for elements in elements.chunks_mut(block.len()) {
                let indices = &mut block[..elements.len()];
                for (index, offset) in indices.iter_mut().zip(0..256) {
                    *index = first as u32 + offset;
                }
                shuffle.apply(indices);
                for (element, &index) in elements.iter_mut().zip(&*indices) {
                    *element = index.into();
                }
                first += elements.len() as u64;
            }
            first = 0;
        }
    }
}

impl Erased for Elements {
    fn sample_type(&self) -> SampleType {
        self.sample_type
    }

    fn footprint(&self) -> Footprint {
        Footprint { words: Words(4), bytes: Bytes(self.sample_type.size() as u64) }
    }

    fn is_continuous(&self) -> bool {
        false
    }

    /// The fill kernel cannot call this. `shaders/kernels/permutation.wgsl` does.
    fn call(&self) -> Call {
        Call::new("anosov_permute")
    }

    fn groups(&self) -> Option<Groups> {
        Some(self.groups)
    }

    fn starting_at(&self, first: u64) -> Option<Arc<dyn Erased>> {
        Some(Arc::new(Self { groups: Groups { first, ..self.groups }, ..*self }))
    }

    fn apply(&self, level: Level, words: &[u32], output: &mut [u8]) {
        let keys = words.as_chunks().0;
        match self.sample_type.size() {
            4 => dispatch!(level, _ => self.write::<u32>(keys, output)),
            _ => dispatch!(level, _ => self.write::<u64>(keys, output)),
        }
    }

    fn draw(&self, rng: &mut dyn rand::Rng, output: &mut [u8]) {
        let shuffle = Shuffle::new(bytemuck::cast(u128::draw(rng)), self.groups.size as u32);
        let element = u64::from(shuffle.get(self.groups.first as u32));
        output.copy_from_slice(&element.to_le_bytes()[..output.len()]);
    }
}

pub(super) const FAMILIES: &[Family] = &[Family {
    usage: "permutation:N",
    summary: "the integers from 0 to N − 1 in a random order; the default count is N",
    types: INTEGERS,
    parse: |parameters, wanted| match parameters {
        [n] => build(integer(n)?, wanted).map(Some),
        _ => Ok(None),
    },
    file: None,
    examples: &["permutation:5", "permutation:2^32"],
}];
