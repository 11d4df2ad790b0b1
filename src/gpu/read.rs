//! Reads a caller's own buffer.

use wgpu::BufferUsages as Usage;

use super::device::Gpu;
use super::mapping::Mapping;
use super::platform::Wait;
use super::receipt::Receipt;
use super::record::bytes_of;
use crate::Result;
use crate::cpu::zeroed;
use crate::plan::count_elements;
use crate::units::Bytes;

impl Gpu {
    /// [`read`](Self::read), without blocking.
    pub async fn read_async<T: bytemuck::Pod>(
        &self,
        source: wgpu::BufferSlice<'_>,
    ) -> Result<Vec<T>> {
        self.runner.context.watched(self.read_slice(source, Wait::Yield)).await
    }

    pub(super) async fn read_slice<T: bytemuck::Pod>(
        &self,
        source: wgpu::BufferSlice<'_>,
        wait: Wait,
    ) -> Result<Vec<T>> {
        // A copy between buffers moves whole words, whatever the size of `T`.
        let (range, word) = (bytes_of(&source, Usage::COPY_SRC)?, Bytes::of::<u32>());
        count_elements(&range, word, word)?;
        let count = count_elements(&range, word, Bytes::of::<T>())?;
        let mut values = zeroed(usize::try_from(count).unwrap_or(usize::MAX))?;
        if values.is_empty() {
            return Ok(values);
        }
        // There is only one submission, so the result is the buffer at one moment.
        let (context, size) = (&self.runner.context, Bytes(source.size()));
        let receipt = Receipt::new(context)?;
        let (proof, data) = context.checked(|| {
            let staging = context.buffer(size, Usage::MAP_READ | Usage::COPY_DST);
            let mut encoder = context.encoder();
            encoder.copy_buffer_to_buffer(source.buffer(), range.start, &staging, 0, size.0);
            let proof = receipt.submit(context, encoder)?;
            let data = Mapping::request(proof.submission.clone(), &staging, size);
            Ok((proof, data))
        })?;
        receipt.confirm(context, proof, wait).await?;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut values);
        let copy = |mapped: &[u8]| {
            bytes.copy_from_slice(mapped);
            Ok(())
        };
        data.receive(context, wait, copy).await?;
        Ok(values)
    }
}
