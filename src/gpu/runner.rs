//! Turns the dispatches of a plan into pipelines, bind groups and commands.

use wgpu::BufferUsages as Usage;

use super::cache::Cache;
use super::context::{Context, LABEL};
use crate::plan::{Dispatch, Input, Kernel};
use crate::units::Bytes;
use crate::{Result, wgsl};

/// The buffers of the bindings 3, 4 and 5.
pub(super) type Inputs = [wgpu::Buffer; 3];
const FIRST_INPUT: u32 = 3;

pub(super) struct Runner {
    pub context: Context,
    /// Every kernel has the same layout. It has four storage buffers, which is the most that a
    /// downlevel device allows.
    bindings: wgpu::BindGroupLayout,
    pipeline: wgpu::PipelineLayout,
    /// These are bound in place of the inputs that a kernel does not read.
    no_inputs: Inputs,
    /// This is bound when nobody reads the receipt.
    no_receipt: wgpu::Buffer,
    pipelines: Cache<Kernel, wgpu::ComputePipeline, 128>,
    /// Jumps are small and always needed, so tables cannot push them out.
    jumps: Cache<Input, wgpu::Buffer, 32>,
    tables: Cache<Input, wgpu::Buffer, 8>,
    /// WGSL that replaces the generator of a fill, in benchmarks and tests.
    pub generator: Option<String>,
}

/// A dispatch that is ready to be recorded.
pub(super) struct Command {
    pub pipeline: wgpu::ComputePipeline,
    pub bindings: wgpu::BindGroup,
    pub workgroups: u32,
}

impl Runner {
    pub(super) fn new(context: Context) -> Result<Self> {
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
        let (device, entries) = (&context.device, Vec::from_iter((0..).zip(kinds).map(entry)));
        context.checked(|| {
            let bindings = device.create_bind_group_layout(&wgpu::BindGroupLayoutDescriptor {
                label: LABEL,
                entries: &entries,
            });
            let pipeline = device.create_pipeline_layout(&wgpu::PipelineLayoutDescriptor {
                label: LABEL,
                bind_group_layouts: &[Some(&bindings)],
                immediate_size: 0,
            });
            let unused = |usage| context.upload(&[0; 16], usage);
            Ok(Self {
                context: context.clone(),
                bindings,
                pipeline,
                no_inputs: [
                    unused(Usage::STORAGE)?,
                    unused(Usage::STORAGE)?,
                    unused(Usage::UNIFORM)?,
                ],
                no_receipt: unused(Usage::STORAGE)?,
                pipelines: Cache::default(),
                jumps: Cache::default(),
                tables: Cache::default(),
                generator: None,
            })
        })
    }

    pub(super) fn pipeline(&self, kernel: &Kernel) -> Result<wgpu::ComputePipeline> {
        self.pipelines.get(kernel, || {
            let (device, source) =
                (&self.context.device, kernel.source_with(self.generator.as_deref()));
            wgsl::validate(&source)?;
            self.context.checked(|| {
                let source = wgpu::ShaderSource::Wgsl(source.into());
                let module = device
                    .create_shader_module(wgpu::ShaderModuleDescriptor { label: LABEL, source });
                Ok(device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
                    label: LABEL,
                    layout: Some(&self.pipeline),
                    module: &module,
                    entry_point: None,
                    compilation_options: Default::default(),
                    cache: None,
                }))
            })
        })
    }

    pub(super) fn inputs(&self, dispatch: &Dispatch) -> Result<Inputs> {
        let mut buffers = self.no_inputs.clone();
        for input in &dispatch.inputs {
            let usage = if input.is_uniform() { Usage::UNIFORM } else { Usage::STORAGE };
            let upload = || self.context.upload(&input.bytes(), usage);
            buffers[(input.binding() - FIRST_INPUT) as usize] = match input.binding() {
                _ if !input.is_reusable() => upload()?,
                FIRST_INPUT => self.jumps.get(input, upload)?,
                _ => self.tables.get(input, upload)?,
            };
        }
        Ok(buffers)
    }

    /// Empties the caches. A browser reports a failed pipeline or buffer after it has been cached.
    pub(super) fn forget(&self) {
        self.pipelines.clear();
        self.jumps.clear();
        self.tables.clear();
    }

    pub(super) fn bind(
        &self,
        uniform: &wgpu::Buffer,
        output: wgpu::BufferBinding,
        receipt: &wgpu::Buffer,
        inputs: &Inputs,
    ) -> wgpu::BindGroup {
        let output = wgpu::BindingResource::Buffer(output);
        let resources = [uniform.as_entire_binding(), output, receipt.as_entire_binding()];
        let resources =
            resources.into_iter().chain(inputs.iter().map(wgpu::Buffer::as_entire_binding));
        let entry = |(binding, resource)| wgpu::BindGroupEntry { binding, resource };
        self.context.device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: LABEL,
            layout: &self.bindings,
            entries: &Vec::from_iter((0..).zip(resources).map(entry)),
        })
    }

    /// Records dispatches that write to `target`. If it fails, it records nothing.
    pub(super) fn record(
        &self,
        encoder: &mut wgpu::CommandEncoder,
        dispatches: &[Dispatch],
        target: &wgpu::Buffer,
        receipt: Option<&wgpu::Buffer>,
    ) -> Result<()> {
        let prepare = |dispatch: &Dispatch| {
            let (pipeline, inputs) = (self.pipeline(&dispatch.kernel)?, self.inputs(dispatch)?);
            // Each dispatch gets its own uniform buffer, because a write through the queue would
            // reach every dispatch of the submission.
            let uniform = self.context.upload(&dispatch.uniform, Usage::UNIFORM)?;
            let size = Bytes(dispatch.output.end) - Bytes(dispatch.output.start);
            let output = wgpu::BufferBinding {
                buffer: target,
                offset: dispatch.output.start,
                size: wgpu::BufferSize::new(size.0),
            };
            let receipt = receipt.unwrap_or(&self.no_receipt);
            let bindings =
                self.context.checked(|| Ok(self.bind(&uniform, output, receipt, &inputs)))?;
            Ok(Command { pipeline, bindings, workgroups: dispatch.workgroups })
        };
        encode(encoder, &dispatches.iter().map(prepare).collect::<Result<Vec<_>>>()?);
        Ok(())
    }
}

/// Records the commands in one pass.
pub(super) fn encode(encoder: &mut wgpu::CommandEncoder, commands: &[Command]) {
    let descriptor = wgpu::ComputePassDescriptor { label: LABEL, timestamp_writes: None };
    let mut pass = encoder.begin_compute_pass(&descriptor);
    for command in commands {
        pass.set_pipeline(&command.pipeline);
        pass.set_bind_group(0, &command.bindings, &[]);
        pass.dispatch_workgroups(command.workgroups, 1, 1);
    }
}
