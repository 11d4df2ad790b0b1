//! Hooks for this repository's own tests and benchmarks. They are no part of the stable interface.

use super::Gpu;
use super::shape::Shape;
use crate::Result;

#[doc(hidden)]
impl Gpu {
    /// The generator of `k8`, as [`with_generator`](Self::with_generator) takes it.
    pub fn generator(&self) -> String {
        crate::wgsl::generator(&crate::Recurrence::k8())
    }

    /// The same device, with WGSL in place of the generator of its fills: `Anosov`, `AnosovJump`,
    /// `anosov_jump` and `anosov_words`. Stores, dispatch and read-back stay as they are.
    pub fn with_generator(&self, source: &str) -> Result<Self> {
        Ok(Self {
            substitute: Some(source.into()),
            ..Self::from_device(&self.device, &self.queue)?
        })
    }

    /// The same device, cut up as if it were hardware, or software.
    pub fn shaped_as(&self, hardware: bool) -> Result<Self> {
        Ok(Self {
            shape: Shape::new(hardware, &self.device.limits())?,
            ..Self::from_device(&self.device, &self.queue)?
        })
    }
}
