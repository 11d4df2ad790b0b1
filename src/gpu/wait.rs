//! Waiting for a submission, and for the buffer that it fills to be mapped.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use futures_channel::oneshot;
use parking_lot::Mutex;

use super::Gpu;
use super::device::{failure, gl_turn, lost};
use crate::Result;

/// Who polls the device. wgpu maps a buffer only while some thread does.
#[derive(Clone, Copy)]
pub(super) enum Wait {
    /// The caller's thread, which saves a blocking call two thread switches.
    Block,
    /// The [`Poller`], so that an executor's thread stays free.
    Yield,
}

type Request = (wgpu::SubmissionIndex, oneshot::Sender<Result<()>>);

/// A thread that polls for futures. It starts with the first of them and ends with its [`Gpu`].
#[derive(Default)]
pub(super) struct Poller(Mutex<Option<mpsc::Sender<Request>>>);

impl Poller {
    fn send(&self, device: &wgpu::Device, request: Request) -> Result<()> {
        let mut sender = self.0.lock();
        let sender = match &mut *sender {
            Some(sender) => sender,
            None => sender.insert(Self::spawn(device.clone())?),
        };
        sender.send(request).map_err(failure)
    }

    fn spawn(device: wgpu::Device) -> Result<mpsc::Sender<Request>> {
        let (sender, requests) = mpsc::channel::<Request>();
        let serve = move || {
            for (submission, reply) in requests {
                // A future that was dropped needs no reply.
                let _ = reply.send(poll(&device, submission));
            }
        };
        std::thread::Builder::new().name("anosov-poller".into()).spawn(serve).map_err(failure)?;
        Ok(sender)
    }
}

fn poll(device: &wgpu::Device, submission: wgpu::SubmissionIndex) -> Result<()> {
    let wait = wgpu::PollType::Wait { submission_index: Some(submission), timeout: None };
    let _turn = gl_turn(device);
    // wgpu panics, past any error scope, if the driver reports a loss during the wait.
    let status = catch_unwind(AssertUnwindSafe(|| device.poll(wait))).map_err(|_| lost())?;
    status.map(drop).map_err(failure)
}

/// A submission under way, and the request to map the start of its staging buffer.
pub(super) struct Mapping {
    submission: wgpu::SubmissionIndex,
    mapped: oneshot::Receiver<Result<(), wgpu::BufferAsyncError>>,
    staging: wgpu::Buffer,
    size: u64,
}

impl Gpu {
    pub(super) fn submit(&self, encoder: wgpu::CommandEncoder) -> Result<wgpu::SubmissionIndex> {
        self.queue.submit([encoder.finish()]).ok_or_else(lost)
    }

    /// Submits commands that write the first `size` bytes of `staging`.
    pub(super) fn submit_and_map(
        &self,
        encoder: wgpu::CommandEncoder,
        staging: &wgpu::Buffer,
        size: u64,
    ) -> Result<Mapping> {
        let submission = self.submit(encoder)?;
        let (sender, mapped) = oneshot::channel();
        staging.map_async(wgpu::MapMode::Read, ..size, move |result| drop(sender.send(result)));
        Ok(Mapping { submission, mapped, staging: staging.clone(), size })
    }

    /// Waits for the mapping, lets `read` see it, and unmaps the buffer.
    pub(super) async fn receive(
        &self,
        mapping: Mapping,
        wait: Wait,
        read: impl FnOnce(&[u8]) -> Result<()>,
    ) -> Result<()> {
        let Mapping { submission, mapped, staging, size } = mapping;
        match wait {
            Wait::Block => poll(&self.device, submission)?,
            Wait::Yield => {
                let (reply, polled) = oneshot::channel();
                self.poller.send(&self.device, (submission, reply))?;
                polled.await.map_err(failure)??;
            }
        }
        mapped.await.map_err(|_| lost())?.map_err(|_| lost())?;
        self.checked(|| {
            let result = read(&staging.get_mapped_range(..size).map_err(|_| lost())?);
            staging.unmap();
            result
        })
    }
}
