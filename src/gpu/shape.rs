//! How work is cut up for a device. No choice here changes an output bit.

use crate::{Error, ErrorKind, Result};

/// The sizes that suit a kind of adapter, within one device's limits.
#[derive(Clone, Debug)]
pub(super) struct Shape {
    pub hardware: bool,
    pub workgroup_size: u32,
    /// The invocations that keep the device busy.
    pub busy_invocations: u64,
    /// The most quads for one invocation. Lavapipe silently ends an invocation's loops after 65,535
    /// turns in all, so this and the jump must stay well below that.
    pub longest_stretch: u64,
    /// The bytes of one submission whose result is read back.
    pub chunk: u64,
    /// The most invocations of one dispatch.
    pub max_invocations: u64,
    /// The most bytes of one binding.
    pub max_binding: u64,
    /// The largest buffer.
    pub max_buffer: u64,
    /// What a binding's offset is a multiple of.
    pub alignment: u64,
}

/// The least binding, which holds the tables of the splines.
const LEAST_BINDING: u64 = 4096;

impl Shape {
    pub(super) fn new(hardware: bool, limits: &wgpu::Limits) -> Result<Self> {
        // Hardware hides latency behind tens of thousands of invocations. A software adapter has a
        // few threads, gains from fewer jumps, and reads a chunk back from its cache.
        let (workgroup_size, busy_invocations, longest_stretch, chunk) =
            if hardware { (128, 1 << 16, 128, 16 << 20) } else { (64, 1 << 9, 512, 4 << 20) };
        let workgroup_size = limits
            .max_compute_invocations_per_workgroup
            .min(limits.max_compute_workgroup_size_x)
            .min(workgroup_size);
        let workgroups = u64::from(limits.max_compute_workgroups_per_dimension);
        let max_binding = limits.max_storage_buffer_binding_size.min(limits.max_buffer_size);
        // Indices in a shader are u32, and a dispatch of 128 MiB is over long before any watchdog.
        let max_binding = max_binding.min(128 << 20) / 16 * 16;
        let shape = Self {
            hardware,
            workgroup_size,
            busy_invocations,
            longest_stretch,
            chunk: chunk.min(max_binding / 2 / 16 * 16),
            max_invocations: workgroups * u64::from(workgroup_size),
            max_binding,
            max_buffer: limits.max_buffer_size,
            alignment: u64::from(limits.min_storage_buffer_offset_alignment).max(16),
        };
        let needs = [
            ("storage buffers a stage", limits.max_storage_buffers_per_shader_stage.into(), 4),
            ("invocations a dispatch", shape.max_invocations, 16),
            ("bytes a storage binding", shape.max_binding, LEAST_BINDING.max(2 * shape.alignment)),
        ];
        match needs.iter().find(|(_, has, least)| has < least) {
            None => Ok(shape),
            Some((what, has, least)) => Err(Error::new(
                ErrorKind::Device,
                format!("the device allows {has} {what}, and anosov needs {least}"),
            )
            .with_help("open it with at least wgpu::Limits::downlevel_defaults()")),
        }
    }
}
