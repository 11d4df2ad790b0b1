//! A fill of 128 MiB of f32 against the real `cubek-random`, each on its own device of one adapter.

#[expect(dead_code, reason = "this table has one row")]
#[path = "../speed/table.rs"]
mod table;

use anosov::{F32, Gpu, Stream, wgpu};
use cubecl::prelude::*;
use cubecl::std::tensor::TensorHandle;

const COUNT: usize = 1 << 25;

/// Every value is in range, and the mean is that of a uniform.
fn check(values: &[f32]) {
    let mean = values.iter().map(|&x| f64::from(x)).sum::<f64>() / COUNT as f64;
    assert!(values.iter().all(|x| (0.0..1.0).contains(x)) && (mean - 0.5).abs() < 1e-3);
}

fn main() -> anosov::Result<()> {
    let (gpu, mut stream) = (Gpu::new()?, Stream::new(1));
    let buffer = gpu.device().create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: 4 * COUNT as u64,
        usage: wgpu::BufferUsages::STORAGE | wgpu::BufferUsages::COPY_SRC,
        mapped_at_creation: false,
    });
    let mut ours = || {
        let mut encoder = gpu.device().create_command_encoder(&Default::default());
        gpu.record(&mut encoder, &mut stream, F32, buffer.slice(..)).unwrap();
        gpu.queue().submit([encoder.finish()]);
        gpu.device().poll(wgpu::PollType::wait_indefinitely()).unwrap();
    };

    let client = cubecl::Device::default().client();
    let dtype = f32::elem_type_native();
    let tensor = TensorHandle::empty(&client, vec![COUNT], dtype);
    let mut theirs = || {
        cubek_random::random_uniform(&client, 0.0, 1.0, tensor.clone().binding(), dtype).unwrap();
        pollster::block_on(client.sync()).unwrap();
    };

    let times = table::race([&mut ours, &mut theirs]);
    check(&gpu.read(buffer.slice(..))?);
    check(f32::from_bytes(&client.read_one_unchecked_tensor(tensor.into_copy_descriptor())));
    println!("{gpu}\n");
    table::header();
    table::row("filling 128 MiB on the device, as f32", "`cubek-random` 0.3.1", times, Some(1.0));
    Ok(())
}
