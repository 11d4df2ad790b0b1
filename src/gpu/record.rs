//! Fills of a caller's buffer, recorded into a caller's encoder.

use super::Gpu;
use super::fill::{Fill, Store};
use crate::{Error, Result, Sampler, Stream};

impl Gpu {
    /// Records commands that fill `target` with the next samples of `stream`. Nothing is read back.
    ///
    /// The buffer needs the usage `STORAGE`. The slice starts at any multiple of 4 bytes, and no
    /// byte outside it is touched. The stream moves on at once, so one encoder can take many fills.
    /// Stores are widest, and fastest, if the slice starts at a multiple of 16 bytes and the stream
    /// at a multiple of 4 words.
    ///
    /// ```
    /// use anosov::{F32, Gpu, Stream, wgpu};
    ///
    /// let gpu = Gpu::new()?;
    /// let buffer = gpu.device().create_buffer(&wgpu::BufferDescriptor {
    ///     label: None,
    ///     size: 4 << 20,
    ///     usage: wgpu::BufferUsages::STORAGE,
    ///     mapped_at_creation: false,
    /// });
    /// let mut encoder = gpu.device().create_command_encoder(&Default::default());
    /// gpu.record(&mut encoder, &mut Stream::new(42), F32, buffer.slice(..))?;
    /// gpu.queue().submit([encoder.finish()]);
    /// # Ok::<(), anosov::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If the slice is unfit or holds no whole number of samples, the stream would pass its end, or
    /// the device fails. Nothing is then recorded, and the position stays as it was.
    pub fn record<S: Sampler>(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        stream: &mut Stream,
        sampler: S,
        target: wgpu::BufferSlice<'_>,
    ) -> Result<()> {
        let transform = sampler.transform();
        let count = elements(&target, wgpu::BufferUsages::STORAGE, 4, size_of::<S::Sample>())?;
        let span = stream.source().span(stream.position(), transform.words(), count)?;
        self.record_fill(
            encoder,
            Fill { source: stream.source(), transform },
            span.start,
            &target,
        )?;
        stream.seek(span.end);
        Ok(())
    }

    fn record_fill(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        fill: Fill,
        start: u64,
        target: &wgpu::BufferSlice,
    ) -> Result<()> {
        let (width, alignment) = (fill.width(), self.shape.alignment / 4);
        let (first, end) = (target.offset() / 4, (target.offset() + target.size()) / 4);
        let mut dispatches = Vec::new();
        let mut at = first;
        while at < end {
            let position = start + fill.words(at - first);
            let (base, lead) = (at / alignment * alignment, fill.lead(position));
            let room =
                (base + self.shape.max_binding / 4 - at).min(self.max_quads(fill) * width - lead);
            // Up to the end of the target, or else of the last quad that fits.
            let length =
                if end - at <= room { end - at } else { (room + lead) / width * width - lead };
            let (store, length) = match (lead, at % width) {
                (0, 0) if length >= width => {
                    (Store::Vectors((at - base) / width), length / width * width)
                }
                // Vectors line up from the next quad on.
                _ if fill.lines_up(position, at) => {
                    (Store::Scalars(at - base), length.min(width - at % width))
                }
                _ => (Store::Scalars(at - base), length),
            };
            let dispatch = self.fill_dispatch(fill, position, length, store)?;
            dispatches.push(self.bind_to(
                dispatch,
                target.buffer(),
                4 * base..4 * (at + length),
            )?);
            at += length;
        }
        self.encode(encoder, dispatches.iter().map(|(dispatch, bindings)| (dispatch, bindings)));
        Ok(())
    }
}

/// The number of elements of `size` bytes in a caller's slice, if it is fit for them.
pub(super) fn elements(
    slice: &wgpu::BufferSlice,
    usage: wgpu::BufferUsages,
    alignment: u64,
    size: usize,
) -> Result<u64> {
    let (offset, length) = (slice.offset(), slice.size());
    let fault = if !slice.buffer().usage().contains(usage) {
        format!("the buffer lacks the usage {usage:?}")
    } else if !offset.is_multiple_of(alignment) {
        format!("the slice starts at byte {offset}, which is no multiple of {alignment}")
    } else if size == 0 || !length.is_multiple_of(size as u64) {
        format!("the slice's {length} bytes are no whole number of elements of {size} bytes")
    } else {
        return Ok(length / size as u64);
    };
    Err(Error::invalid(fault))
}
