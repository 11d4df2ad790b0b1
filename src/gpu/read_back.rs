//! Brings results to the host, with several chunks in flight through reused staging buffers.

use std::collections::VecDeque;

use parking_lot::Mutex;
use wgpu::BufferUsages as Usage;

use super::context::Context;
use super::mapping::Mapping;
use super::platform::Wait;
use super::receipt::Receipt;
use super::runner::{Command, Inputs, Runner, encode};
use crate::Result;
use crate::plan::Dispatch;
use crate::units::Bytes;

/// One chunk is computed and one is copied while the host reads a third.
const IN_FLIGHT: usize = 3;
/// A staging buffer starts with the receipt, and with padding that keeps the output aligned.
const HEADER: Bytes = Bytes(64);

/// The buffers that one chunk passes through.
struct Slot {
    uniform: wgpu::Buffer,
    output: wgpu::Buffer,
    receipt: Receipt,
    staging: wgpu::Buffer,
    /// The inputs of the last dispatch, and its bind group.
    bound: Option<(Inputs, wgpu::BindGroup)>,
}

pub(super) struct ReadBack {
    /// The largest output of a dispatch.
    chunk: Bytes,
    idle: Mutex<Vec<Slot>>,
}

impl ReadBack {
    pub(super) fn new(chunk: Bytes) -> Self {
        Self { chunk, idle: Mutex::default() }
    }

    /// Runs each dispatch, and passes its output to the function that comes with it, in order.
    pub(super) async fn run<F: FnOnce(&[u8])>(
        &self,
        runner: &Runner,
        mut chunks: impl Iterator<Item = (Dispatch, F)>,
        wait: Wait,
    ) -> Result<()> {
        let mut flights = VecDeque::new();
        loop {
            for (dispatch, deliver) in chunks.by_ref().take(IN_FLIGHT - flights.len()) {
                flights.push_back((self.launch(runner, &dispatch)?, deliver));
            }
            let Some(((slot, mapping), deliver)) = flights.pop_front() else { return Ok(()) };
            let read = |staged: &[u8]| {
                slot.receipt.check(staged).map(|()| deliver(&staged[HEADER.0 as usize..]))
            };
            mapping.receive(&runner.context, wait, read).await?;
            let mut idle = self.idle.lock();
            if idle.len() < 2 * IN_FLIGHT {
                idle.push(slot);
            }
        }
    }

    fn launch(&self, runner: &Runner, dispatch: &Dispatch) -> Result<(Slot, Mapping)> {
        let (context, size) = (&runner.context, Bytes(dispatch.output.end));
        let (pipeline, inputs) = (runner.pipeline(&dispatch.kernel)?, runner.inputs(dispatch)?);
        context.checked(|| {
            let mut slot = self.slot(context, Bytes(dispatch.uniform.len() as u64), size)?;
            slot.receipt.expect(dispatch);
            slot.bound.take_if(|(bound, _)| *bound != inputs);
            let (_, bindings) = slot.bound.get_or_insert_with(|| {
                let output = slot.output.as_entire_buffer_binding();
                let bindings = runner.bind(&slot.uniform, output, &slot.receipt.counter, &inputs);
                (inputs, bindings)
            });
            let (bindings, workgroups) = (bindings.clone(), dispatch.workgroups);

            context.queue.write_buffer(&slot.uniform, 0, &dispatch.uniform);
            let mut encoder = context.encoder();
            encode(&mut encoder, &[Command { pipeline, bindings, workgroups }]);
            encoder.copy_buffer_to_buffer(&slot.output, 0, &slot.staging, HEADER.0, size.0);
            slot.receipt.copy(&mut encoder, &slot.staging);
            let mapping = Mapping::request(context.submit(encoder)?, &slot.staging, HEADER + size);
            Ok((slot, mapping))
        })
    }

    /// An idle slot if it is large enough, or else a new one. A slot that is too small is dropped,
    /// so the slots grow in size but not in number.
    fn slot(&self, context: &Context, uniform: Bytes, output: Bytes) -> Result<Slot> {
        let fits = |slot: &Slot| slot.uniform.size() >= uniform.0 && slot.output.size() >= output.0;
        if let Some(slot) = self.idle.lock().pop().filter(fits) {
            return Ok(slot);
        }
        let output =
            Bytes(output.0.next_power_of_two()).min(self.chunk).max(output).round_up(Bytes(16));
        Ok(Slot {
            uniform: context.buffer(uniform, Usage::UNIFORM | Usage::COPY_DST),
            output: context.buffer(output, Usage::STORAGE | Usage::COPY_SRC),
            receipt: Receipt::new(context)?,
            staging: context.buffer(HEADER + output, Usage::MAP_READ | Usage::COPY_DST),
            bound: None,
        })
    }
}
