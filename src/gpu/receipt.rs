//! Proof that a submission ran. Drivers have dropped work, or ended it early, and reported nothing.

use std::sync::atomic::{AtomicU32, Ordering};

use wgpu::BufferUsages as Usage;

use super::context::Context;
use super::mapping::Mapping;
use super::platform::Wait;
use super::scopes::failure;
use crate::Result;
use crate::plan::Dispatch;
use crate::units::Bytes;

const SIZE: Bytes = Bytes::of::<u32>();

/// A counter on the device. Kernels add to it, and the last command of a submission copies it back.
pub(super) struct Receipt {
    pub counter: wgpu::Buffer,
    expected: u32,
}

impl Receipt {
    /// Each counter starts at a different value and is never cleared, so that zeroed or stale memory
    /// is not mistaken for a receipt.
    pub(super) fn new(context: &Context) -> Result<Self> {
        static MADE: AtomicU32 = AtomicU32::new(1);
        let expected = MADE.fetch_add(1, Ordering::Relaxed).wrapping_mul(0x9E37_79B9);
        let counter = context.upload(&expected.to_le_bytes(), Usage::STORAGE | Usage::COPY_SRC)?;
        Ok(Self { counter, expected })
    }

    pub(super) fn expect(&mut self, dispatch: &Dispatch) {
        self.expected = self.expected.wrapping_add(dispatch.receipt);
    }

    /// Records a copy of the counter to the start of `staging`.
    pub(super) fn copy(&self, encoder: &mut wgpu::CommandEncoder, staging: &wgpu::Buffer) {
        encoder.copy_buffer_to_buffer(&self.counter, 0, staging, 0, SIZE.0);
    }

    /// Checks the start of the staging buffer.
    pub(super) fn check(&self, staged: &[u8]) -> Result<()> {
        match staged.starts_with(&self.expected.to_le_bytes()) {
            true => Ok(()),
            false => Err(failure("it did not finish its work, and reported no error")),
        }
    }

    /// Submits the encoder with a copy of the counter at its end.
    pub(super) fn submit(
        &self,
        context: &Context,
        mut encoder: wgpu::CommandEncoder,
    ) -> Result<Mapping> {
        let staging = context.buffer(SIZE, Usage::MAP_READ | Usage::COPY_DST);
        self.copy(&mut encoder, &staging);
        Ok(Mapping::request(context.submit(encoder)?, &staging, SIZE))
    }

    /// Waits for what [`submit`](Self::submit) returned, and checks the counter.
    pub(super) async fn confirm(
        &self,
        context: &Context,
        mapping: Mapping,
        wait: Wait,
    ) -> Result<()> {
        mapping.receive(context, wait, |staged| self.check(staged)).await
    }
}
