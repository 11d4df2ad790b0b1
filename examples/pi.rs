//! Estimates π from random points. This is the shortest complete program: it makes the states, joins
//! the module to a shader, runs the shader and reads the result.

use anosov::{Gpu, Stream, wgpu, wgsl};

const SHADER: &str = "
    @group(0) @binding(0) var<storage, read_write> states: array<Anosov>;
    @group(0) @binding(1) var<storage, read_write> hits: atomic<u32>;

    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3<u32>) {
        var state = states[id.x];
        var inside = 0u;
        for (var i = 0; i < 512; i++) {
            let points = anosov_uniforms(&state);
            inside += u32(length(points.xy) < 1.0) + u32(length(points.zw) < 1.0);
        }
        atomicAdd(&hits, inside);
        states[id.x] = state; // so that the next dispatch continues from here
    }";

fn main() -> anosov::Result<()> {
    let (gpu, stream) = (Gpu::new()?, Stream::new(42));
    let (device, states) = (gpu.device(), gpu.states(&stream, 0, 65_536)?);
    let source = wgpu::ShaderSource::Wgsl(wgsl::join(stream.recurrence(), SHADER)?.into());

    // The code from here to `submit` is ordinary wgpu.
    let pipeline = device.create_compute_pipeline(&wgpu::ComputePipelineDescriptor {
        label: None,
        layout: None,
        module: &device.create_shader_module(wgpu::ShaderModuleDescriptor { label: None, source }),
        entry_point: None,
        compilation_options: Default::default(),
        cache: None,
    });
    let usage = wgpu::BufferUsages::STORAGE | wgpu::BufferUsages::COPY_SRC;
    let hits = device.create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: 4,
        usage,
        mapped_at_creation: false,
    });
    let bindings = device.create_bind_group(&wgpu::BindGroupDescriptor {
        label: None,
        layout: &pipeline.get_bind_group_layout(0),
        entries: &[
            wgpu::BindGroupEntry { binding: 0, resource: states.as_entire_binding() },
            wgpu::BindGroupEntry { binding: 1, resource: hits.as_entire_binding() },
        ],
    });
    let mut encoder = device.create_command_encoder(&Default::default());
    let mut pass = encoder.begin_compute_pass(&Default::default());
    pass.set_pipeline(&pipeline);
    pass.set_bind_group(0, &bindings, &[]);
    pass.dispatch_workgroups(65_536 / 64, 1, 1);
    drop(pass);
    gpu.queue().submit([encoder.finish()]);

    let pi = 4.0 * f64::from(gpu.read::<u32>(hits.slice(..))?[0]) / (65_536.0 * 1024.0);
    println!("π ≈ {pi:.4} ± 0.0002");
    assert!((pi - std::f64::consts::PI).abs() < 4.0 * 0.0002);
    Ok(())
}

#[cfg(test)]
#[path = "../tests/common/mod.rs"]
mod testing;

#[test]
fn agrees_with_pi() {
    if !testing::skipped("gpu") {
        main().unwrap();
    }
}
