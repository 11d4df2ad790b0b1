//! Hooks for this repository's own tests and benchmarks. They are not part of the stable interface.

use super::context::Context;
use super::device::Gpu;
use crate::generator::Recurrence;
use crate::{Result, wgsl};

#[doc(hidden)]
impl Gpu {
    /// The generator of a system, in the form that [`with_generator`](Self::with_generator) takes.
    pub fn generator(recurrence: &Recurrence) -> String {
        wgsl::generator(recurrence)
    }

    /// The same device, with WGSL in place of the generator of its fills. It must define `Anosov`,
    /// `AnosovJump`, `anosov_jump` and `anosov_words`. Stores, dispatch and read-back do not change.
    pub fn with_generator(&self, source: &str) -> Result<Self> {
        let mut gpu = Self::from_device(self.device(), self.queue())?;
        gpu.runner.generator = Some(source.into());
        Ok(gpu)
    }

    /// The same device, with its work divided as for hardware or as for a software adapter.
    pub fn planned_as(&self, is_hardware: bool) -> Result<Self> {
        Self::open(self.runner.context.clone(), is_hardware)
    }

    /// The same device, behind a driver that drops every submission and reports no error.
    pub fn dropping_work(&self) -> Result<Self> {
        Self::open(Context { drops_work: true, ..self.runner.context.clone() }, false)
    }
}
