//! Waits for a submission, and for the buffer that it fills to be mapped.

use futures_channel::oneshot;

use super::context::Context;
use super::platform::{Submission, Wait};
use super::scopes::lost;
use crate::Result;
use crate::units::Bytes;

/// A submission in progress, and the request to map the start of its staging buffer.
pub(super) struct Mapping {
    pub submission: Submission,
    mapped: oneshot::Receiver<Result<(), wgpu::BufferAsyncError>>,
    staging: wgpu::Buffer,
    size: Bytes,
}

impl Mapping {
    pub(super) fn request(submission: Submission, staging: &wgpu::Buffer, size: Bytes) -> Self {
        let (sender, mapped) = oneshot::channel();
        staging.map_async(wgpu::MapMode::Read, ..size.0, move |result| drop(sender.send(result)));
        Self { submission, mapped, staging: staging.clone(), size }
    }

    /// Waits for the mapping, lets `read` see it, and unmaps the buffer.
    pub(super) async fn receive(
        self,
        context: &Context,
        wait: Wait,
        read: impl FnOnce(&[u8]) -> Result<()>,
    ) -> Result<()> {
        let Self { submission, mapped, staging, size } = self;
        context.poller.drive(submission, wait).await?;
        mapped.await.map_err(|_| lost())?.map_err(|_| lost())?;
        context.checked(|| {
            let result = read(&staging.get_mapped_range(..size.0).map_err(|_| lost())?);
            staging.unmap();
            result
        })
    }
}
