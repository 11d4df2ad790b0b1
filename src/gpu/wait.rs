//! Waits for a submission, and for the buffer that it fills to be mapped.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::mpsc;

use futures_channel::oneshot;
use parking_lot::Mutex;

use super::context::{Context, failure, lost};
use crate::Result;
use crate::units::Bytes;

/// Which thread polls the device. wgpu maps a buffer only while some thread does.
#[derive(Clone, Copy)]
pub(super) enum Wait {
    /// The caller's thread. This saves a blocking call two thread switches.
    Block,
    /// The thread of the [`Poller`], so that an executor's thread stays free.
    Yield,
}

/// A submission in progress, and the request to map the start of its staging buffer.
pub(super) struct Mapping {
    pub submission: wgpu::SubmissionIndex,
    mapped: oneshot::Receiver<Result<(), wgpu::BufferAsyncError>>,
    staging: wgpu::Buffer,
    size: Bytes,
}

impl Mapping {
    pub(super) fn request(
        submission: wgpu::SubmissionIndex,
        staging: &wgpu::Buffer,
        size: Bytes,
    ) -> Self {
        let (sender, mapped) = oneshot::channel();
        staging.map_async(wgpu::MapMode::Read, ..size.0, move |result| drop(sender.send(result)));
        Self { submission, mapped, staging: staging.clone(), size }
    }
}

type Request = (wgpu::SubmissionIndex, oneshot::Sender<Result<()>>);

/// Polls the device. The first future starts a thread for that, which ends when this is dropped.
pub(super) struct Poller {
    context: Context,
    thread: Mutex<Option<mpsc::Sender<Request>>>,
}

impl Poller {
    pub(super) fn new(context: Context) -> Self {
        Self { context, thread: Mutex::default() }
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
            Wait::Block => poll(&self.context, submission)?,
            Wait::Yield => {
                let (reply, polled) = oneshot::channel();
                self.send((submission, reply))?;
                polled.await.map_err(failure)??;
            }
        }
        mapped.await.map_err(|_| lost())?.map_err(|_| lost())?;
        self.context.checked(|| {
            let result = read(&staging.get_mapped_range(..size.0).map_err(|_| lost())?);
            staging.unmap();
            result
        })
    }

    fn send(&self, request: Request) -> Result<()> {
        let mut thread = self.thread.lock();
        let sender = match &mut *thread {
            Some(sender) => sender,
            None => thread.insert(spawn(self.context.clone())?),
        };
        sender.send(request).map_err(failure)
    }
}

fn spawn(context: Context) -> Result<mpsc::Sender<Request>> {
    let (sender, requests) = mpsc::channel::<Request>();
    let serve = move || {
        for (submission, reply) in requests {
            // A future that was dropped needs no reply.
            let _ = reply.send(poll(&context, submission));
        }
    };
    std::thread::Builder::new().name("anosov-poller".into()).spawn(serve).map_err(failure)?;
    Ok(sender)
}

fn poll(context: &Context, submission: wgpu::SubmissionIndex) -> Result<()> {
    loop {
        let wait =
            wgpu::PollType::Wait { submission_index: Some(submission.clone()), timeout: None };
        let _lock = context.lock_gl();
        // wgpu panics, even inside an error scope, if the driver reports a loss during the wait.
        match catch_unwind(AssertUnwindSafe(|| context.device.poll(wait))).map_err(|_| lost())? {
            // On GL, wgpu gives up after 2.1 s even with no timeout. The device is still working.
            Err(wgpu::PollError::Timeout) => {}
            status => return status.map(drop).map_err(failure),
        }
    }
}
