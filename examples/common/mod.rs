//! What the examples share, mainly the wgpu code that runs a compute shader. `pi.rs` writes that
//! code out in full.

#![allow(dead_code, reason = "each program uses a part")]

use std::error::Error;
use std::fs::File;
use std::path::Path;

use anosov::wgpu::util::DeviceExt;
use anosov::{Gpu, wgpu};

/// A compute shader bound to its buffers, which take the bindings 0, 1, 2 … of group 0.
pub struct Kernel<'a> {
    gpu: &'a Gpu,
    pipeline: wgpu::ComputePipeline,
    bindings: wgpu::BindGroup,
}

impl<'a> Kernel<'a> {
    pub fn new(gpu: &'a Gpu, source: &str, entry_point: &str, buffers: &[&wgpu::Buffer]) -> Self {
        let device = gpu.device();
        let source = wgpu::ShaderSource::Wgsl(source.into());
        let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
            label: None,
            layout: None,
            module: &device
                .create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source }),
            entry_point: Some(entry_point),
            compilation_options: Default::default(),
            cache: None,
        });
        let entry = |(binding, resource)| wgpu::BindGroupEntry { binding, resource };
        let resources = buffers.iter().map(|buffer| buffer.as_entire_binding());
        let bindings = device.create_bind_group(&wgpu::BindGroupDescriptor {
            label: None,
            layout: &pipeline.get_bind_group_layout(0),
            entries: &(0..).zip(resources).map(entry).collect::<Vec<_>>(),
        });
        Self { gpu, pipeline, bindings }
    }

    pub fn record(&self, encoder: &mut wgpu::CommandEncoder, workgroups: u32) {
        let mut pass = encoder.begin_compute_pass(&Default::default());
        pass.set_pipeline(&self.pipeline);
        pass.set_bind_group(0, &self.bindings, &[]);
        pass.dispatch_workgroups(workgroups, 1, 1);
    }

    /// Submits one dispatch, and does not wait for it.
    pub fn run(&self, workgroups: u32) {
        let mut encoder = self.gpu.device().create_command_encoder(&Default::default());
        self.record(&mut encoder, workgroups);
        self.gpu.queue().submit([encoder.finish()]);
    }
}

/// A storage buffer that holds `values` and can be written and read back.
pub fn storage<T: bytemuck::Pod>(gpu: &Gpu, values: &[T]) -> wgpu::Buffer {
    use wgpu::BufferUsages as Usage;
    gpu.device().create_buffer_init(&wgpu::util::BufferInitDescriptor {
        label: None,
        contents: bytemuck::cast_slice(values),
        usage: Usage::STORAGE | Usage::COPY_SRC | Usage::COPY_DST,
    })
}

/// The mean of independent samples, and its standard error.
pub fn mean_and_error(samples: &[f64]) -> (f64, f64) {
    let n = samples.len() as f64;
    let mean = samples.iter().sum::<f64>() / n;
    let squares: f64 = samples.iter().map(|x| (x - mean).powi(2)).sum();
    (mean, (squares / (n - 1.0) / n).sqrt())
}

/// Saves a grey picture, given row by row.
pub fn save_png(path: &Path, width: usize, shades: &[u8]) -> Result<(), Box<dyn Error>> {
    let (width, height) = (width as u32, (shades.len() / width) as u32);
    let mut png = png::Encoder::new(File::create(path)?, width, height).write_header()?;
    png.write_image_data(shades)?;
    Ok(png.finish()?)
}
