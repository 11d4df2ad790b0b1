//! Reads a caller's own buffer.

use wgpu::BufferUsages as Usage;

use super::device::Gpu;
use super::receipt::Receipt;
use super::record::bytes_of;
use super::wait::{Mapping, Wait};
use crate::Result;
use crate::cpu::zeroed;
use crate::plan::count_elements;
use crate::units::Bytes;

impl Gpu {
    /// Waits for the work submitted so far, and copies part of your own buffer to the host. Use it
    /// for results, or for states to save. The buffer needs the usage `COPY_SRC`.
    ///
    /// # Errors
    ///
    /// If the slice is not aligned to 4 bytes or is not a whole number of `T`, or the device fails.
    pub fn read<T: bytemuck::Pod>(&self, source: wgpu::BufferSlice<'_>) -> Result<Vec<T>> {
        pollster::block_on(self.read_slice(source, Wait::Block))
    }

    /// [`read`](Self::read), without blocking.
    pub async fn read_async<T: bytemuck::Pod>(
        &self,
        source: wgpu::BufferSlice<'_>,
    ) -> Result<Vec<T>> {
        self.read_slice(source, Wait::Yield).await
    }

    async fn read_slice<T: bytemuck::Pod>(
        &self,
        source: wgpu::BufferSlice<'_>,
        wait: Wait,
    ) -> Result<Vec<T>> {
        // A copy between buffers moves whole words, whatever the size of `T`.
        let (range, word) = (bytes_of(&source, Usage::COPY_SRC)?, Bytes::of::<u32>());
        count_elements(&range, word, word)?;
        let mut values = zeroed(count_elements(&range, word, Bytes::of::<T>())? as usize)?;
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
        receipt.confirm(&self.poller, proof, wait).await?;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut values);
        let copy = |mapped: &[u8]| {
            bytes.copy_from_slice(mapped);
            Ok(())
        };
        self.poller.receive(data, wait, copy).await?;
        Ok(values)
    }
}
