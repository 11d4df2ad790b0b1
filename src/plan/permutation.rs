//! The host's side of `shaders/kernels/permutation.wgsl`. The host draws the keys.

use std::ops::Range;

use rand_core::Rng;

use super::dispatch::{Dispatch, Input, Kind};
use super::planner::{Planner, VECTOR, Work};
use crate::Result;
use crate::sampler::{Erased, Footprint, Groups};
use crate::stream::Stream;
use crate::units::{Bytes, Samples, Words};

/// WGSL's `Elements`.
#[derive(Clone, Copy, bytemuck::NoUninit)]
#[repr(C)]
struct Uniform {
    count: u32,
    first: u32,
    head: u32,
    last: u32,
    origin: u32,
    width: u32,
}

/// Consecutive elements of consecutive permutations.
pub(super) struct Permutations<'a> {
    planner: &'a Planner,
    stream: &'a Stream,
    /// The position of the first key.
    start: Words,
    footprint: Footprint,
    groups: Groups,
    count: u64,
}

impl<'a> Permutations<'a> {
    /// Gives `None` if the transform is not a permutation.
    pub(super) fn new(
        planner: &'a Planner,
        stream: &'a Stream,
        transform: &dyn Erased,
        count: Samples,
    ) -> Result<Option<Self>> {
        let Some(groups) = transform.groups() else { return Ok(None) };
        let footprint = transform.footprint();
        let start = stream.span(footprint.words, groups.touched_by(count))?.start;
        Ok(Some(Self { planner, stream, start, footprint, groups, count: count.0 }))
    }

    /// The dispatches that write to a buffer from byte `start` on.
    pub(super) fn exact(&self, start: Bytes) -> Vec<Dispatch> {
        let Planner { max_binding, alignment, .. } = *self.planner;
        let dispatch = |part: Range<u64>| {
            let at = start + self.footprint.bytes * part.start;
            self.dispatch(part, at.round_down(alignment), at % alignment)
        };
        self.parts(max_binding - alignment).map(dispatch).collect()
    }

    /// The dispatches that each write to the start of their own buffer, with the bytes they write.
    #[cfg(feature = "gpu")]
    pub(super) fn chunks(self) -> impl Iterator<Item = (Dispatch, Range<Bytes>)> + use<'a> {
        self.parts(self.planner.chunk).map(move |part| {
            let length = self.footprint.bytes * (part.end - part.start);
            (self.dispatch(part, Bytes(0), Bytes(0)), Bytes(0)..length)
        })
    }

    /// Ranges of elements whose output fits in `room`, and whose keys fit in a binding.
    fn parts(&self, room: Bytes) -> impl Iterator<Item = Range<u64>> + use<> {
        let Planner { max_binding, max_invocations, .. } = *self.planner;
        let keyed = (max_binding / VECTOR - 1) * self.groups.size;
        let (step, count) = ((room / self.footprint.bytes).min(keyed), self.count);
        let step = step.min(max_invocations);
        (0..count).step_by(step as usize).map(move |first| first..count.min(first + step))
    }

    /// The binding starts at `base`, and the first element is at `offset` in it.
    fn dispatch(&self, part: Range<u64>, base: Bytes, offset: Bytes) -> Dispatch {
        let (Footprint { words, bytes }, count) = (self.footprint, part.end - part.start);
        let (passed, groups) = self.groups.after(Samples(part.start));
        let mut keys = vec![0u32; (words * groups.touched_by(Samples(count)).0).0 as usize];
        let mut stream = self.stream.clone();
        stream.seek((self.start + words * passed.0).0);
        stream.fill_bytes(bytemuck::cast_slice_mut(&mut keys));
        let uniform = Uniform {
            count: count as u32,
            first: groups.first as u32,
            head: (groups.size - groups.first).min(count) as u32,
            last: (groups.size - 1) as u32,
            origin: (offset / Bytes::of::<u32>()) as u32,
            width: (bytes / Bytes::of::<u32>()) as u32,
        };
        self.planner.dispatch(Work {
            kind: Kind::Permutation,
            uniform: bytemuck::bytes_of(&uniform).into(),
            output: base..base + offset + bytes * count,
            inputs: vec![Input::words(3, keys)],
            invocations: count,
            receipt: count.div_ceil(64),
        })
    }
}
