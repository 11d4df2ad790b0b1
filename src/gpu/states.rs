//! Buffers of states for users' shaders, made on the device.

use wgpu::BufferUsages as Usage;

use super::Gpu;
use super::device::failure;
use super::kernel::{Dispatch, buffer};
use super::record::elements;
use crate::stream::{Address, check_trajectories};
use crate::wgsl::kernels;
use crate::{Error, Result, Stream};

impl Gpu {
    /// A new `array<Anosov>` with the states of [`Stream::states`]: one for each invocation, of the
    /// trajectories from `first` on. Its usages are `STORAGE`, `COPY_SRC` and `COPY_DST`.
    ///
    /// # Errors
    ///
    /// If the last trajectory would be past 2^64 − 1, the buffer would be larger than the device
    /// allows, or the device fails.
    pub fn states(&self, stream: &Stream, first: u64, count: usize) -> Result<wgpu::Buffer> {
        let (size, limit) =
            (count as u128 * stream.recurrence().state_size() as u128, self.shape.max_buffer);
        if size > limit.into() {
            let message = format!(
                "{count} states need {size} bytes, and the device's largest buffer has {limit}"
            );
            return Err(Error::invalid(message)
                .with_help("make several buffers, each from its own first trajectory"));
        }
        self.checked(|| {
            let states = buffer(
                &self.device,
                size as u64,
                Usage::STORAGE | Usage::COPY_SRC | Usage::COPY_DST,
            );
            let mut encoder = self.device.create_command_encoder(&Default::default());
            self.record_states(&mut encoder, stream, first, states.slice(..))?;
            self.submit(encoder)?;
            Ok(states)
        })
    }

    /// Records commands that fill `target` with states, of the trajectories from `first` on.
    ///
    /// The buffer needs the usage `STORAGE`, and the slice starts where a binding could.
    ///
    /// # Errors
    ///
    /// If the slice is unfit or holds no whole number of states, the last trajectory would be past
    /// 2^64 − 1, or the device fails. Nothing is then recorded.
    pub fn record_states(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        stream: &Stream,
        first: u64,
        target: wgpu::BufferSlice<'_>,
    ) -> Result<()> {
        let (recurrence, shape) = (stream.recurrence(), &self.shape);
        let count = elements(&target, Usage::STORAGE, shape.alignment, recurrence.state_size())?;
        check_trajectories(first, count)?;
        let size = recurrence.state_size() as u64;
        // Each dispatch ends where the next binding can start.
        let unit = shape.alignment >> size.trailing_zeros().min(shape.alignment.ilog2());
        let share = (shape.max_binding / size).min(shape.max_invocations) / unit * unit;
        if share == 0 {
            return Err(failure(format_args!(
                "its limits are too small for {unit} states in one dispatch"
            )));
        }

        let mut dispatches = Vec::new();
        for done in (0..count).step_by(share as usize) {
            let count = share.min(count - done);
            let spacing = self.max_jumps(recurrence).min(count.next_power_of_two());
            let start = stream.source().state(Some(first + done), 0);
            let anchors = recurrence.spread(
                &start,
                Address::trajectories(spacing),
                count.div_ceil(spacing) as usize,
            );
            let dispatch = Dispatch {
                pipeline: self
                    .caches
                    .states
                    .get(recurrence.clone(), || self.compile(&kernels::states(recurrence)))?,
                parameters: vec![count as u32, spacing.ilog2(), 0, 0],
                inputs: [
                    self.jumps(recurrence, Address::trajectories(1), spacing)?,
                    self.upload(&anchors, Usage::STORAGE)?,
                ],
                invocations: count,
            };
            let offset = target.offset() + done * size;
            dispatches.push(self.bind_to(
                dispatch,
                target.buffer(),
                offset..offset + count * size,
            )?);
        }
        self.encode(encoder, dispatches.iter().map(|(dispatch, bindings)| (dispatch, bindings)));
        Ok(())
    }
}
