//! Turns wgpu's errors into results. On a native device they would otherwise panic.

use std::error::Error as _;
use std::fmt;

use crate::{Error, ErrorKind, Result};

/// Error scopes of every kind. They belong to a thread and must close innermost first, which is the
/// order in which these fields drop after a panic.
pub(super) struct Scopes {
    memory: wgpu::ErrorScopeGuard,
    internal: wgpu::ErrorScopeGuard,
    validation: wgpu::ErrorScopeGuard,
}

impl Scopes {
    pub(super) fn open(device: &wgpu::Device) -> Self {
        Self {
            validation: device.push_error_scope(wgpu::ErrorFilter::Validation),
            internal: device.push_error_scope(wgpu::ErrorFilter::Internal),
            memory: device.push_error_scope(wgpu::ErrorFilter::OutOfMemory),
        }
    }

    /// Closes them at once. The future gives the first error that wgpu raised while they were open.
    pub(super) fn close(self) -> impl Future<Output = Result<()>> {
        let scopes = [self.memory.pop(), self.internal.pop(), self.validation.pop()];
        async move {
            for scope in scopes {
                if let Some(error) = scope.await {
                    return Err(explain(&error));
                }
            }
            Ok(())
        }
    }
}

fn explain(error: &wgpu::Error) -> Error {
    match error {
        wgpu::Error::OutOfMemory { .. } => {
            let cause = error.source().map(|cause| format!(": {cause}")).unwrap_or_default();
            failure(format_args!("out of memory{cause}"))
        }
        _ => failure(error.to_string().trim_end()),
    }
}

pub(super) fn failure(cause: impl fmt::Display) -> Error {
    Error::new(ErrorKind::Device, format!("the GPU failed: {cause}"))
}

pub(super) fn lost() -> Error {
    failure("the device was lost or destroyed")
}
