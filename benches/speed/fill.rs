//! Fills on the device. A peer takes the generator's place in the crate's own kernel.

use std::hint::black_box;

use anosov::{Gpu, Normal, Sampler, Stream, U32, wgpu};

use crate::common::{Kernel, storage};
use crate::table::{race, row};
use crate::{finish, peers};

/// 128 MiB.
const WORDS: usize = 1 << 25;

fn recorded(gpu: &Gpu, sampler: impl Sampler, buffer: &wgpu::Buffer) -> impl FnMut() {
    let mut stream = Stream::new(1);
    move || {
        finish(gpu, |encoder| gpu.record(encoder, &mut stream, &sampler, buffer.slice(..)).unwrap())
    }
}

pub fn on_device(gpu: &Gpu) -> anosov::Result<()> {
    let buffer = storage(gpu, &vec![0u32; WORDS]);
    let [ours, stores, philox] = race([
        &mut recorded(gpu, U32, &buffer),
        &mut recorded(&gpu.with_generator(peers::STORES)?, U32, &buffer),
        &mut recorded(&gpu.with_generator(peers::PHILOX)?, U32, &buffer),
    ]);
    row("filling 128 MiB on the device", "a kernel that only stores", [ours, stores], Some(0.8));
    row("filling 128 MiB on the device", "Philox4x32-10", [ours, philox], Some(1.8));
    Ok(())
}

pub fn normals(gpu: &Gpu) -> anosov::Result<()> {
    let buffer = storage(gpu, &vec![0u32; WORDS]);
    let times = race([
        &mut recorded(gpu, Normal::STANDARD, &buffer),
        &mut recorded(&gpu.with_generator(peers::BOX_MULLER)?, U32, &buffer),
    ]);
    row("128 MiB of normals on the device", "Philox with Box–Muller", times, Some(1.0));
    Ok(())
}

fn read(gpu: &Gpu, count: usize) -> impl FnMut() {
    let (mut stream, mut words) = (Stream::new(1), vec![0; count]);
    move || gpu.fill(&mut stream, U32, black_box(&mut words)).unwrap()
}

pub fn read_back(gpu: &Gpu) -> anosov::Result<()> {
    let times =
        race([&mut read(gpu, 1 << 28), &mut read(&gpu.with_generator(peers::STORES)?, 1 << 28)]);
    row("1 GiB into host memory", "the same with a kernel that only stores", times, Some(0.85));
    let times = race([&mut read(gpu, 1024), &mut empty_dispatch(gpu)]);
    row("1,024 words, read back", "an empty dispatch, read back", times, Some(0.67));
    Ok(())
}

/// The least that wgpu can do: everything is made beforehand, and nothing is uploaded.
fn empty_dispatch(gpu: &Gpu) -> impl FnMut() {
    let mut words = [0u32; 1024];
    let output = storage(gpu, &words);
    let staging = gpu.device().create_buffer(&wgpu::BufferDescriptor {
        label: None,
        size: output.size(),
        usage: wgpu::BufferUsages::MAP_READ | wgpu::BufferUsages::COPY_DST,
        mapped_at_creation: false,
    });
    let source = "
        @group(0) @binding(0) var<storage, read_write> output: array<u32>;
        @compute @workgroup_size(64) fn main() { _ = &output; }";
    let kernel = Kernel::new(gpu, source, "main", &[&output]);
    move || {
        finish(gpu, |encoder| {
            kernel.record(encoder, 1);
            encoder.copy_buffer_to_buffer(&output, 0, &staging, 0, None);
            encoder.map_buffer_on_submit(&staging, wgpu::MapMode::Read, .., Result::unwrap);
        });
        black_box(&mut words)
            .copy_from_slice(bytemuck::cast_slice(&staging.get_mapped_range(..).unwrap()));
        staging.unmap();
    }
}
