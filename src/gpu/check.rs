//! The part of `anosov selftest` that fills do not reach: buffers of states, and the public module.

use wgpu::BufferUsages as Usage;

use super::Gpu;
use super::device::failure;
use super::kernel::{Dispatch, buffer};
use crate::stream::Transform;
use crate::stream::dist::unit;
use crate::wgsl::kernels;
use crate::{Result, State, Stream};

const INVOCATIONS: u32 = 5000;

impl Gpu {
    /// Fails unless a shader that uses the module gets the bits of its twin. For the command only.
    #[doc(hidden)]
    pub fn check_module(&self) -> Result<()> {
        let stream = Stream::new(42);
        let dispatch = Dispatch {
            pipeline: self.compile(&kernels::check())?,
            parameters: vec![0; 4],
            inputs: [self.states(&stream, 0, INVOCATIONS as usize)?, self.layout.no_input.clone()],
            invocations: INVOCATIONS.into(),
        };
        let output = self.checked(|| {
            let size = u64::from(INVOCATIONS) * size_of::<[u32; 8]>() as u64;
            let output = buffer(&self.device, size, Usage::STORAGE | Usage::COPY_SRC);
            let (dispatch, bindings) = self.bind_to(dispatch, &output, 0..size)?;
            let mut encoder = self.device.create_command_encoder(&Default::default());
            self.encode(&mut encoder, [(&dispatch, &bindings)]);
            self.submit(encoder).map(|_| output)
        })?;
        let mut results = (0..).zip(self.read::<[u32; 8]>(output.slice(..))?);
        match results.find(|&(id, drawn)| drawn != twin(&stream, id)) {
            None => Ok(()),
            Some((id, drawn)) => Err(failure(format_args!(
                "invocation {id} of the WGSL module gives {drawn:x?} for {:x?}",
                twin(&stream, id)
            ))),
        }
    }
}

fn twin(stream: &Stream, id: u32) -> [u32; 8] {
    let mut state = stream.state(id.into());
    let mut keyed = State::keyed(stream.recurrence(), 42 + (1 << 32), id, 7);
    let edge = id.rotate_right(1).wrapping_sub(8);
    [
        state.normal().to_bits(),
        keyed.exponential().to_bits(),
        state.below(id),
        keyed.word(),
        Transform::StandardNormal.of(edge.into()),
        Transform::StandardExponential.of(edge.into()),
        unit::unit(edge).to_bits(),
        unit::positive_unit(edge).to_bits(),
    ]
}
