//! The crate's plan of a fill, as Python objects that wgpu-py can run.

use std::borrow::Cow;

use anosov::plan::{self, Limits};
use anosov::with_sample_type;
use pyo3::prelude::*;

use crate::error::Result;
use crate::sampler::Sampler;
use crate::stream::Stream;

#[pyclass(frozen, module = "anosov._core")]
pub struct Planner(plan::Planner);

#[pymethods]
impl Planner {
    /// `limits` is the dict that a wgpu-py device has under that name.
    #[new]
    fn new(limits: &Bound<PyAny>, is_hardware: bool) -> Result<Self> {
        macro_rules! read {
            ($($field:ident),*) => {
                Limits {
                    is_hardware,
                    $($field: limits.get_item(stringify!($field).replace('_', "-"))?.extract()?),*
                }
            };
        }
        Ok(Self(plan::Planner::new(read!(
            max_buffer_size,
            max_storage_buffer_binding_size,
            max_uniform_buffer_binding_size,
            min_storage_buffer_offset_alignment,
            max_storage_buffers_per_shader_stage,
            max_compute_invocations_per_workgroup,
            max_compute_workgroup_size_x,
            max_compute_workgroups_per_dimension
        ))?))
    }

    /// The dispatches that write the next samples to the bytes from `start` up to `end`.
    fn fill(
        &self,
        stream: &Stream,
        sampler: &Sampler,
        start: u64,
        end: u64,
    ) -> Result<Vec<Dispatch>> {
        let (stream, any) = (stream.get(), sampler.any());
        let dispatches = with_sample_type!(any.sample_type(), T => {
            self.0.fill(&stream, any.typed::<T>()?, start..end)?
        });
        Ok(dispatches.into_iter().map(Dispatch).collect())
    }
}

#[pyclass(frozen, module = "anosov._core")]
pub struct Dispatch(plan::Dispatch);

#[pymethods]
impl Dispatch {
    #[getter]
    fn kernel(&self) -> Kernel {
        Kernel(self.0.kernel.clone())
    }

    #[getter]
    fn uniform(&self) -> &[u8] {
        &self.0.uniform
    }

    #[getter]
    fn output(&self) -> (u64, u64) {
        (self.0.output.start, self.0.output.end)
    }

    #[getter]
    fn inputs(&self) -> Vec<Input> {
        self.0.inputs.iter().cloned().map(Input).collect()
    }

    #[getter]
    fn workgroups(&self) -> u32 {
        self.0.workgroups
    }
}

#[pyclass(frozen, eq, module = "anosov._core")]
#[derive(PartialEq)]
pub struct Kernel(plan::Kernel);

#[pymethods]
impl Kernel {
    fn source(&self) -> String {
        self.0.source()
    }
}

#[pyclass(frozen, eq, module = "anosov._core")]
#[derive(PartialEq)]
pub struct Input(plan::Input);

#[pymethods]
impl Input {
    #[getter]
    fn binding(&self) -> u32 {
        self.0.binding()
    }

    #[getter]
    fn is_uniform(&self) -> bool {
        self.0.is_uniform()
    }

    fn contents(&self) -> Cow<'_, [u8]> {
        self.0.bytes()
    }
}
