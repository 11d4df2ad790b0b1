//! Fills on the device. A peer takes the generator's place in the crate's own kernel.

use anosov::{Gpu, Normal, Sampler, Stream, U32, wgpu};

use crate::common::storage;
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
