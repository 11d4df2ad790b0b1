//! Fills that end in host memory.

use std::hint::black_box;

use anosov::{Gpu, Stream, U32, wgpu};

use crate::common::{Kernel, storage};
use crate::table::{race, row};
use crate::{finish, peers};

fn fill(gpu: &Gpu, count: usize) -> impl FnMut() {
    let (mut stream, mut words) = (Stream::new(1), vec![0; count]);
    move || gpu.fill(&mut stream, U32, black_box(&mut words)).unwrap()
}

pub fn run(gpu: &Gpu) -> anosov::Result<()> {
    let times =
        race([&mut fill(gpu, 1 << 28), &mut fill(&gpu.with_generator(peers::STORES)?, 1 << 28)]);
    row("1 GiB into host memory", "the same with a kernel that only stores", times, Some(0.85));

    let source = "
        @group(0) @binding(0) var<storage, read_write> output: array<u32>;
        @compute @workgroup_size(64) fn main() { _ = &output; }";
    let mut words = [0; 1024];
    let output = storage(gpu, &words);
    let empty = Kernel::new(gpu, source, "main", &[&output]);
    let times = race([&mut fill(gpu, 1024), &mut reading(gpu, &empty, 1, &output, &mut words)]);
    row("1,024 words, read back", "an empty dispatch, read back", times, Some(0.67));
    Ok(())
}

/// The least that wgpu can do to run a kernel and read its output: everything is made beforehand,
/// and nothing is uploaded.
pub fn reading(
    gpu: &Gpu,
    kernel: &Kernel,
    workgroups: u32,
    output: &wgpu::Buffer,
    words: &mut [u32],
) -> impl FnMut() {
    let staging = gpu.device().create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: output.size(),
        usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    move || {
        finish(gpu, |encoder| {
            kernel.record(encoder, workgroups);
            encoder.copy_buffer_to_buffer(output, 0, &staging, 0, None);
            encoder.map_buffer_on_submit(&staging, wgpu::MapMode::Read, .., Result::unwrap);
        });
        black_box(&mut *words)
            .copy_from_slice(bytemuck::cast_slice(&staging.get_mapped_range(..).unwrap()));
        staging.unmap();
    }
}
