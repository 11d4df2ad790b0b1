//! Results on their way to the host: chunks in flight through reused staging buffers.

use std::collections::VecDeque;

use wgpu::BufferUsages as Usage;

use super::Gpu;
use super::device::failure;
use super::kernel::{Dispatch, buffer};
use super::wait::{Mapping, Wait};
use crate::Result;

/// One chunk is computed and one copied while the host reads a third.
const IN_FLIGHT: usize = 3;
/// The bytes of a staging buffer before the output: the receipt, and padding that keeps it aligned.
const HEADER: u64 = 64;

/// A dispatch whose output is read back.
pub(super) struct Chunk {
    pub dispatch: Dispatch,
    /// The words that it writes from the start of its binding, within the shape's `chunk`.
    pub words: u64,
    /// What its invocations add to the receipt if they all run to their end. Never zero.
    pub receipts: u32,
}

/// The buffers that one chunk passes through.
pub(super) struct Slot {
    parameters: wgpu::Buffer,
    output: wgpu::Buffer,
    receipt: wgpu::Buffer,
    staging: wgpu::Buffer,
    /// The receipt is never cleared, so an old one in the staging buffer cannot pass for a new one.
    expected_receipt: u32,
    /// The bind group of the last dispatch, and its inputs.
    bound: Option<([wgpu::Buffer; 2], wgpu::BindGroup)>,
}

impl Gpu {
    /// Runs each chunk and hands its words to the function that comes with it, in order.
    pub(super) async fn read_back<F: FnOnce(&[u32])>(
        &self,
        mut chunks: impl Iterator<Item = Result<(Chunk, F)>>,
        wait: Wait,
    ) -> Result<()> {
        let mut flights = VecDeque::new();
        loop {
            for chunk in chunks.by_ref().take(IN_FLIGHT - flights.len()) {
                let (chunk, deliver) = chunk?;
                flights.push_back((self.checked(|| self.launch(&chunk))?, deliver));
            }
            let Some(((slot, mapping), deliver)) = flights.pop_front() else { return Ok(()) };
            let expected = slot.expected_receipt;
            let read = move |bytes: &[u8]| {
                let words: &[u32] = bytemuck::cast_slice(bytes);
                // Drivers have ended dispatches early and reported nothing.
                if words[0] != expected {
                    return Err(failure("it did not finish a dispatch, and reported no error"));
                }
                deliver(&words[HEADER as usize / 4..]);
                Ok(())
            };
            self.receive(mapping, wait, read).await?;
            let mut idle = self.idle_slots.lock();
            if idle.len() < 2 * IN_FLIGHT {
                idle.push(slot);
            }
        }
    }

    fn launch(&self, chunk: &Chunk) -> Result<(Slot, Mapping)> {
        let (dispatch, size) = (&chunk.dispatch, 4 * chunk.words);
        let parameters: &[u8] = bytemuck::cast_slice(&dispatch.parameters);
        let mut slot = self.slot(parameters.len() as u64, size);
        slot.expected_receipt = slot.expected_receipt.wrapping_add(chunk.receipts);
        slot.bound.take_if(|(inputs, _)| *inputs != dispatch.inputs);
        let (_, bindings) = slot.bound.get_or_insert_with(|| {
            let output = slot.output.as_entire_buffer_binding();
            (
                dispatch.inputs.clone(),
                self.bind(&slot.parameters, output, &slot.receipt, &dispatch.inputs),
            )
        });

        self.queue.write_buffer(&slot.parameters, 0, parameters);
        let mut encoder = self.device.create_command_encoder(&Default::default());
        self.encode(&mut encoder, [(dispatch, &*bindings)]);
        encoder.copy_buffer_to_buffer(&slot.receipt, 0, &slot.staging, 0, 4);
        encoder.copy_buffer_to_buffer(&slot.output, 0, &slot.staging, HEADER, size);
        let mapping = self.submit_and_map(encoder, &slot.staging, HEADER + size)?;
        Ok((slot, mapping))
    }

    /// An idle slot if it is large enough. One that is not is dropped, so the pool grows in size only.
    fn slot(&self, parameters: u64, output: u64) -> Slot {
        let idle = self.idle_slots.lock().pop();
        let fits =
            |slot: &Slot| slot.parameters.size() >= parameters && slot.output.size() >= output;
        idle.filter(fits).unwrap_or_else(|| {
            let output =
                output.next_power_of_two().min(self.shape.chunk).max(output).next_multiple_of(16);
            Slot {
                parameters: buffer(&self.device, parameters, Usage::UNIFORM | Usage::COPY_DST),
                output: buffer(&self.device, output, Usage::STORAGE | Usage::COPY_SRC),
                receipt: buffer(&self.device, 4, Usage::STORAGE | Usage::COPY_SRC),
                staging: buffer(&self.device, HEADER + output, Usage::MAP_READ | Usage::COPY_DST),
                expected_receipt: 0,
                bound: None,
            }
        })
    }
}
