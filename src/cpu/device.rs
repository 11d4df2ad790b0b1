//! [`Cpu`]: fills of samples on vectors and threads.

use std::fmt;
use std::num::NonZeroUsize;

use fearless_simd::Level;
use rayon::prelude::*;

use super::levels;
use super::reader::Reader;
use crate::Result;
use crate::sampler::{Erased, Groups};
use crate::units::{Bytes, Samples, Words};

/// The fewest samples for which it is worth waking a thread and jumping to them.
const SHARE: usize = 1 << 18;

/// The words that are transformed at a time. They stay in the first-level cache.
#[repr(align(64))]
struct Scratch([u32; 2048]);

/// Fills memory with the same bits as a [`Gpu`](crate::Gpu).
///
/// It uses the widest vector instructions of the machine, and rayon's threads for large fills.
///
/// ```
/// use anosov::{Cpu, Normal, Stream};
///
/// let mut stream = Stream::new(42);
/// let z: Vec<f32> = Cpu::new().sample(&mut stream, Normal::STANDARD, 1000)?;
/// assert_eq!(stream.position(), 1000);
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Cpu {
    level: Level,
    threads: Option<NonZeroUsize>,
}

impl Cpu {
    /// Uses the machine's best instructions, and every thread of the current rayon pool.
    pub fn new() -> Self {
        Self { level: Level::new(), threads: None }
    }

    /// One `Cpu` for each instruction set that the machine has, best first, to test and compare them.
    pub fn all() -> Vec<Self> {
        levels::all().into_iter().map(|level| Self { level, threads: None }).collect()
    }

    /// Uses at most this many threads. With one, a fill stays on the calling thread.
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Overwrites `output`, which is aligned for the samples, and moves the reader past them.
    pub(crate) fn fill_bytes(
        &self,
        reader: &mut Reader,
        transform: &dyn Erased,
        output: &mut [u8],
    ) -> Result<()> {
        let footprint = transform.footprint();
        let count = footprint.samples_in(Bytes(output.len() as u64));
        let groups = transform.groups().unwrap_or(Groups::SINGLE);
        let span =
            reader.source().span(reader.position(), footprint.words, groups.touched_by(count))?;
        let share = Samples(self.share(count.0 as usize) as u64);
        if share >= count {
            reader.seek(span.start);
            self.run(reader, transform, output);
            return Ok(());
        }
        let source = reader.source();
        let shares = output.par_chunks_mut((footprint.bytes * share.0).0 as usize);
        shares.enumerate().for_each(|(index, output)| {
            let (passed, rest) = groups.after(share * index as u64);
            let mut reader = Reader::new(source.clone(), span.start + footprint.words_of(passed));
            let resumed = transform.starting_at(rest.first);
            self.run(&mut reader, resumed.as_deref().unwrap_or(transform), output);
        });
        reader.seek(span.end);
        Ok(())
    }

    /// The samples of one task. Without a limit each thread gets several tasks, so that a slow core
    /// does not delay the others.
    pub(super) fn share(&self, count: usize) -> usize {
        if count < 2 * SHARE {
            return count;
        }
        let tasks =
            self.threads.map_or_else(|| 4 * rayon::current_num_threads(), NonZeroUsize::get);
        count.div_ceil(tasks).max(SHARE)
    }

    fn run(&self, reader: &mut Reader, transform: &dyn Erased, output: &mut [u8]) {
        if output.is_empty() {
            return;
        }
        if transform.is_identity() {
            return reader.read(self.level, bytemuck::cast_slice_mut(output));
        }
        let (footprint, mut scratch) = (transform.footprint(), Scratch([0; _]));
        if let Some(groups) = transform.groups() {
            return self.run_groups(reader, transform, groups, &mut scratch.0, output);
        }
        let block = footprint.output_of(Words(scratch.0.len() as u64));
        for output in output.chunks_mut(block.0 as usize) {
            let words = footprint.input_of(Bytes(output.len() as u64));
            let words = &mut scratch.0[..words.0 as usize];
            reader.read(self.level, words);
            transform.apply(self.level, words, output);
        }
    }

    /// Only the first block of words can start inside a group.
    fn run_groups(
        &self,
        reader: &mut Reader,
        transform: &dyn Erased,
        mut groups: Groups,
        scratch: &mut [u32],
        mut output: &mut [u8],
    ) {
        let footprint = transform.footprint();
        let block = Words(scratch.len() as u64) / footprint.words * groups.size;
        while !output.is_empty() {
            let left = footprint.samples_in(Bytes(output.len() as u64));
            let (count, part) =
                (left.min(Samples(block - groups.first)), std::mem::take(&mut output));
            let words = &mut scratch[..footprint.words_of(groups.touched_by(count)).0 as usize];
            let (now, later) = part.split_at_mut((footprint.bytes * count.0).0 as usize);
            reader.read(self.level, words);
            let resumed = transform.starting_at(groups.first);
            resumed.as_deref().unwrap_or(transform).apply(self.level, words, now);
            (output, groups.first) = (later, 0);
        }
    }
}

impl Default for Cpu {
    fn default() -> Self {
        Self::new()
    }
}

/// Names the instruction set, as in `CPU (AVX2)`.
impl fmt::Display for Cpu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "CPU ({})", levels::name(self.level))
    }
}
