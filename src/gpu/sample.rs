//! Samples computed on the device and delivered to host memory.

use super::Gpu;
use super::fill::{Fill, Store};
use super::read_back::Chunk;
use super::wait::Wait;
use crate::stream::Transform;
use crate::{Result, Sampler, Stream};

impl Gpu {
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
        let mut samples = crate::cpu::zeroed(count)?;
        self.fill(stream, sampler, &mut samples)?;
        Ok(samples)
    }

    /// [`sample`](Self::sample), without blocking.
    pub async fn sample_async<S: Sampler>(
        &self,
        stream: &mut Stream,
        sampler: S,
        count: usize,
    ) -> Result<Vec<S::Sample>> {
        let mut samples = crate::cpu::zeroed(count)?;
        self.fill_async(stream, sampler, &mut samples).await?;
        Ok(samples)
    }

    /// Overwrites `samples`, however many, with the next samples of `stream`.
    ///
    /// # Errors
    ///
    /// If that would pass the end of the stream, or the device fails. The position then stays as it
    /// was; after a failure of the device, some of `samples` may have been overwritten.
    pub fn fill<S: Sampler>(
        &self,
        stream: &mut Stream,
        sampler: S,
        samples: &mut [S::Sample],
    ) -> Result<()> {
        let output = bytemuck::cast_slice_mut(samples);
        pollster::block_on(self.fill_words(stream, sampler.transform(), output, Wait::Block))
    }

    /// [`fill`](Self::fill), without blocking. It runs on any executor, and needs nobody to poll the
    /// device. If the future is dropped, the position stays as it was.
    pub async fn fill_async<S: Sampler>(
        &self,
        stream: &mut Stream,
        sampler: S,
        samples: &mut [S::Sample],
    ) -> Result<()> {
        let output = bytemuck::cast_slice_mut(samples);
        self.fill_words(stream, sampler.transform(), output, Wait::Yield).await
    }

    async fn fill_words(
        &self,
        stream: &mut Stream,
        transform: Transform<'_>,
        output: &mut [u32],
        wait: Wait,
    ) -> Result<()> {
        let count = output.len() / transform.outputs();
        let span = stream.source().span(stream.position(), transform.words(), count as u64)?;
        let fill = Fill { source: stream.source(), transform };
        // A chunk holds whole quads, so it keeps one spare for a start in the middle of one.
        let quads = (self.shape.chunk / 4 / fill.width()).min(self.max_quads(fill));
        let length = (quads - u64::from(fill.lead(span.start) != 0)) * fill.width();

        let chunks = output.chunks_mut(length as usize).zip(0..).map(|(output, index)| {
            let (position, length) = (span.start + fill.words(index * length), output.len() as u64);
            let quads = fill.quads(position, length);
            let chunk = Chunk {
                dispatch: self.fill_dispatch(fill, position, length, Store::Vectors(0))?,
                words: quads * fill.width(),
                receipts: quads as u32,
            };
            let lead = fill.lead(position) as usize;
            Ok((chunk, move |words: &[u32]| output.copy_from_slice(&words[lead..][..output.len()])))
        });
        self.read_back(chunks, wait).await?;
        stream.seek(span.end);
        Ok(())
    }
}
