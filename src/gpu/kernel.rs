//! The bindings that every kernel shares, and one dispatch of one kernel.

use wgpu::BufferUsages as Usage;

use super::Gpu;
use super::device::{failure, lost};
use crate::stream::dist::tables::{LOGARITHM, NORMAL};
use crate::{Result, wgsl};

/// Group 0 of every kernel: 0 parameters, 1 output, 2 receipt, 3 and 4 inputs, 5 the pieces of
/// the splines. That is four storage buffers, the most that a downlevel device has.
pub(super) struct Layout {
    bindings: wgpu::BindGroupLayout,
    pipeline: wgpu::PipelineLayout,
    /// Stands in for an input that a kernel does not read.
    pub no_input: wgpu::Buffer,
    /// Takes the receipts that nobody reads back.
    no_receipt: wgpu::Buffer,
    /// The pieces of the splines, for `pieces_storage.wgsl` and for `pieces_uniform.wgsl`.
    pub pieces: wgpu::Buffer,
    padded_pieces: wgpu::Buffer,
}

impl Layout {
    pub(super) fn new(device: &wgpu::Device) -> Result<Self> {
        let storage = |read_only| wgpu::BufferBindingType::Storage { read_only };
        let uniform = wgpu::BufferBindingType::Uniform;
        let kinds =
            [uniform, storage(false), storage(false), storage(true), storage(true), uniform];
        let entry = |(binding, ty)| wgpu::BindGroupLayoutEntry {
            binding,
            visibility: wgpu::ShaderStages::COMPUTE,
            ty: wgpu::BindingType::Buffer { ty, has_dynamic_offset: false, min_binding_size: None },
            count: None,
        };
        let entries: Vec<_> = (0..).zip(kinds).map(entry).collect();
        let bindings = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
            label: LABEL,
            entries: &entries,
        });
        let pipeline = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
            label: LABEL,
            bind_group_layouts: &[Some(&bindings)],
            immediate_size: 0,
        });
        let (no_input, no_receipt) =
            (buffer(device, 16, Usage::STORAGE), buffer(device, 16, Usage::STORAGE));
        let pieces = [&NORMAL[..], &LOGARITHM].concat();
        let padded: Vec<u32> =
            pieces.iter().flat_map(|&[first, second]| [first, second, 0, 0]).collect();
        let padded_pieces = filled(device, &padded, Usage::UNIFORM)?;
        let pieces = filled(device, pieces.as_flattened(), Usage::STORAGE)?;
        Ok(Self { bindings, pipeline, no_input, no_receipt, pieces, padded_pieces })
    }
}

const LABEL: Option<&str> = Some("anosov");

/// A kernel with all that it needs but a place to write.
pub(super) struct Dispatch {
    pub pipeline: wgpu::ComputePipeline,
    pub parameters: Vec<u32>,
    pub inputs: [wgpu::Buffer; 2],
    pub invocations: u64,
}

pub(super) fn buffer(device: &wgpu::Device, size: u64, usage: Usage) -> wgpu::Buffer {
    device.create_buffer(&wgpu::BufferDescriptor {
        label: LABEL,
        size,
        usage,
        mapped_at_creation: false,
    })
}

/// A new buffer that holds `words`. Unlike wgpu's helper, it does not panic on a lost device.
fn filled(device: &wgpu::Device, words: &[u32], usage: Usage) -> Result<wgpu::Buffer> {
    let size = size_of_val(words) as u64;
    let buffer = device.create_buffer(&wgpu::BufferDescriptor {
        label: LABEL,
        size,
        usage,
        mapped_at_creation: true,
    });
    buffer
        .get_mapped_range_mut(..)
        .map_err(|_| lost())?
        .copy_from_slice(bytemuck::cast_slice(words));
    buffer.unmap();
    Ok(buffer)
}

impl Gpu {
    /// Compiles a kernel, whose entry point takes `WORKGROUP_SIZE` from the device's shape.
    pub(super) fn compile(&self, source: &str) -> Result<wgpu::ComputePipeline> {
        let source = format!("{source}\nconst WORKGROUP_SIZE = {}u;\n", self.shape.workgroup_size);
        wgsl::validate(&source)?;
        self.checked(|| {
            let source = wgpu::ShaderSource::Wgsl(source.into());
            let module = self
                .device
                .create_shader_module(wgpu::ShaderModuleDescriptor { label: LABEL, source });
            Ok(self.device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                label: LABEL,
                layout: Some(&self.layout.pipeline),
                module: &module,
                entry_point: None,
                compilation_options: Default::default(),
                cache: None,
            }))
        })
    }

    /// A new buffer that holds `words`, and that a kernel can bind whole.
    pub(super) fn upload(&self, words: &[u32], usage: Usage) -> Result<wgpu::Buffer> {
        let (size, limit) = (size_of_val(words) as u64, self.shape.max_binding);
        if usage.contains(Usage::STORAGE) && size > limit {
            return Err(failure(format_args!(
                "a table needs {size} bytes, and the device binds at most {limit}"
            )));
        }
        self.checked(|| filled(&self.device, words, usage))
    }

    pub(super) fn bind(
        &self,
        parameters: &wgpu::Buffer,
        output: wgpu::BufferBinding,
        receipt: &wgpu::Buffer,
        [first, second]: &[wgpu::Buffer; 2],
    ) -> wgpu::BindGroup {
        let resources = [
            parameters.as_entire_binding(),
            wgpu::BindingResource::Buffer(output),
            receipt.as_entire_binding(),
            first.as_entire_binding(),
            second.as_entire_binding(),
            self.layout.padded_pieces.as_entire_binding(),
        ];
        let entries: Vec<_> = (0..)
            .zip(resources)
            .map(|(binding, resource)| wgpu::BindGroupEntry { binding, resource })
            .collect();
        self.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: LABEL,
            layout: &self.layout.bindings,
            entries: &entries,
        })
    }

    /// Binds a dispatch to `bytes` of a caller's buffer. It gets a buffer of parameters of its own:
    /// a write through the queue would reach every dispatch of the submission.
    pub(super) fn bind_to(
        &self,
        dispatch: Dispatch,
        buffer: &wgpu::Buffer,
        bytes: std::ops::Range<u64>,
    ) -> Result<(Dispatch, wgpu::BindGroup)> {
        let parameters = self.upload(&dispatch.parameters, Usage::UNIFORM)?;
        let output = wgpu::BufferBinding {
            buffer,
            offset: bytes.start,
            size: wgpu::BufferSize::new(bytes.end - bytes.start),
        };
        let bindings = self.checked(|| {
            Ok(self.bind(&parameters, output, &self.layout.no_receipt, &dispatch.inputs))
        })?;
        Ok((dispatch, bindings))
    }

    /// Records the dispatches in one pass.
    pub(super) fn encode<'a>(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        dispatches: impl IntoIterator<Item = (&'a Dispatch, &'a wgpu::BindGroup)>,
    ) {
        let mut pass = encoder.begin_compute_pass(&wgpu::ComputePassDescriptor {
            label: LABEL,
            timestamp_writes: None,
        });
        for (dispatch, bindings) in dispatches {
            pass.set_pipeline(&dispatch.pipeline);
            pass.set_bind_group(0, bindings, &[]);
            pass.dispatch_workgroups(
                dispatch.invocations.div_ceil(self.shape.workgroup_size.into()) as u32,
                1,
                1,
            );
        }
    }
}
