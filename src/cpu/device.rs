//! [`Cpu`]: fills of samples on vectors and threads.

use std::fmt;
use std::num::NonZeroUsize;

use fearless_simd::{Level, dispatch};
use rayon::prelude::*;

use super::reader::Reader;
use crate::stream::Transform;
use crate::{Result, Sampler, Stream};

/// The fewest samples that repay waking a thread and jumping to them.
const SHARE: usize = 1 << 18;
/// The words transformed at a time, few enough to stay in the first-level cache.
const SCRATCH: usize = 2048;

/// Fills memory with the bits that a [`Gpu`](crate::Gpu) gives.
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
    pub(super) level: Level,
    threads: Option<NonZeroUsize>,
}

impl Cpu {
    /// The best instructions that the machine has, and every thread of the current rayon pool.
    pub fn new() -> Self {
        Self { level: Level::new(), threads: None }
    }

    /// One `Cpu` for each instruction set that the machine has, best first, to test and compare them.
    pub fn all() -> Vec<Self> {
        levels().into_iter().map(|level| Self { level, threads: None }).collect()
    }

    /// Uses at most so many threads. With one, a fill stays on the calling thread.
    #[must_use]
    pub fn with_threads(self, threads: NonZeroUsize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Returns the next `count` samples of `stream`.
    ///
    /// # Errors
    ///
    /// As for [`fill`](Self::fill), and if the samples do not fit in memory.
    pub fn sample<S: Sampler>(
        &self,
        stream: &mut Stream,
        sampler: S,
        count: usize,
    ) -> Result<Vec<S::Sample>> {
        let mut samples = super::zeroed(count)?;
        self.fill(stream, sampler, &mut samples)?;
        Ok(samples)
    }

    /// Overwrites `samples` with the next samples of `stream`.
    ///
    /// # Errors
    ///
    /// If that would pass the end of the stream. Nothing is then written, and the position stays.
    pub fn fill<S: Sampler>(
        &self,
        stream: &mut Stream,
        sampler: S,
        samples: &mut [S::Sample],
    ) -> Result<()> {
        self.fill_words(stream, sampler.transform(), bytemuck::cast_slice_mut(samples))
    }

    fn fill_words(
        &self,
        stream: &mut Stream,
        transform: Transform,
        output: &mut [u32],
    ) -> Result<()> {
        let count = output.len() / transform.outputs();
        let span = stream.source().span(stream.position(), transform.words(), count as u64)?;
        let share = self.share(count);
        if share >= count {
            stream.seek(span.start);
            self.run(&mut stream.reader, transform, output);
            return Ok(());
        }
        let source = stream.source();
        let shares = output.par_chunks_mut(share * transform.outputs());
        shares.enumerate().for_each(|(index, output)| {
            let position = span.start + (index * share) as u64 * transform.words() as u64;
            self.run(&mut Reader::new(source.clone(), position), transform, output);
        });
        stream.seek(span.end);
        Ok(())
    }

    /// The samples of one task. With no limit there are several tasks a thread, so that a slow core
    /// does not hold up the rest.
    pub(super) fn share(&self, count: usize) -> usize {
        if count < 2 * SHARE {
            return count;
        }
        let tasks =
            self.threads.map_or_else(|| 4 * rayon::current_num_threads(), NonZeroUsize::get);
        count.div_ceil(tasks).max(SHARE)
    }

    fn run(&self, reader: &mut Reader, transform: Transform, output: &mut [u32]) {
        if transform.is_identity() {
            return reader.read(self.level, output);
        }
        let mut scratch = [0; SCRATCH];
        for output in output.chunks_mut(SCRATCH / transform.words() * transform.outputs()) {
            let words = &mut scratch[..output.len() / transform.outputs() * transform.words()];
            reader.read(self.level, words);
            // The plain loops of `apply` are compiled, and vectorised, once for each level.
            dispatch!(self.level, _simd => transform.apply::<256>(words, output));
        }
    }
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
fn levels() -> Vec<Level> {
    let best = Level::new();
    let levels = [
        best.as_avx512().map(Level::Avx512),
        best.as_avx2().map(Level::Avx2),
        best.as_sse4_2().map(Level::Sse4_2),
        best.as_sse2().map(Level::Sse2),
    ];
    let levels: Vec<Level> = levels.into_iter().flatten().collect();
    if levels.is_empty() { vec![best] } else { levels }
}

#[cfg(not(any(target_arch = "x86", target_arch = "x86_64")))]
fn levels() -> Vec<Level> {
    vec![Level::new()]
}

impl Default for Cpu {
    fn default() -> Self {
        Self::new()
    }
}

/// Names the instruction set, as in `CPU (AVX2)`.
impl fmt::Display for Cpu {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = match self.level {
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx512(_) => "AVX-512",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Avx2(_) => "AVX2",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse4_2(_) => "SSE4.2",
            #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
            Level::Sse2(_) => "SSE2",
            #[cfg(target_arch = "aarch64")]
            Level::Neon(_) => "NEON",
            _ => "portable",
        };
        write!(f, "CPU ({name})")
    }
}
