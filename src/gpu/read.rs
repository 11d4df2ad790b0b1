//! Reading a caller's own buffer.

use wgpu::BufferUsages as Usage;

use super::Gpu;
use super::kernel::buffer;
use super::record::elements;
use super::wait::Wait;
use crate::Result;

impl Gpu {
    /// Copies part of your own buffer to the host, once the work submitted so far is done: results,
    /// or states to save. The buffer needs the usage `COPY_SRC`.
    ///
    /// # Errors
    ///
    /// If the slice is not aligned to 4 bytes or holds no whole number of `T`, or the device fails.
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
        elements(&source, Usage::COPY_SRC, 4, 4)?;
        let count = elements(&source, Usage::COPY_SRC, 4, size_of::<T>())?;
        let mut values = crate::cpu::zeroed(count as usize)?;
        if values.is_empty() {
            return Ok(values);
        }
        // One submission, so that the result is the buffer at one moment.
        let mapping = self.checked(|| {
            let staging = buffer(&self.device, source.size(), Usage::MAP_READ | Usage::COPY_DST);
            let mut encoder = self.device.create_command_encoder(&Default::default());
            encoder.copy_buffer_to_buffer(
                source.buffer(),
                source.offset(),
                &staging,
                0,
                source.size(),
            );
            self.submit_and_map(encoder, &staging, source.size())
        })?;
        let bytes: &mut [u8] = bytemuck::cast_slice_mut(&mut values);
        let copy = |mapped: &[u8]| {
            bytes.copy_from_slice(mapped);
            Ok(())
        };
        self.receive(mapping, wait, copy).await?;
        Ok(values)
    }
}
