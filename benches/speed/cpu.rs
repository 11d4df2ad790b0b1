//! Fills and draws on the CPU.

use std::hint::black_box;
use std::num::NonZeroUsize;

use anosov::{Cpu, Normal, Stream, U32};
use rand::rngs::SmallRng;
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_pcg::Pcg64Dxsm;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use crate::table::{both, race, systems_row};
use crate::xoshiro_lanes::XoshiroLanes;

pub fn run() -> anosov::Result<()> {
    // The best instruction set, and AVX2 as well if the best is AVX-512.
    let levels = Cpu::all().into_iter().enumerate();
    for (_, cpu) in levels.filter(|(rank, cpu)| *rank == 0 || cpu.to_string().contains("AVX2")) {
        let core = cpu.with_threads(NonZeroUsize::MIN);
        one_core(core, "256 KiB", 1 << 16);
        one_core(core, "128 MiB", 1 << 25);
        normals(core);
        all_threads(cpu);
        seek(core);
    }
    let [mut fast8, mut k8] = both(summing);
    let times = race([&mut fast8, &mut k8, &mut summing(SmallRng::seed_from_u64(1))]);
    systems_row("2^20 calls of `next_u32`", "`SmallRng`", times);
    Ok(())
}

pub fn ours(cpu: Cpu, mut stream: Stream, count: usize) -> impl FnMut() {
    let mut words = vec![0; count];
    move || cpu.fill(&mut stream, U32, black_box(&mut words)).unwrap()
}

/// `fill_bytes` is the fastest way to use a block generator, and it uses all 64 bits of the others.
fn theirs<R: Rng + SeedableRng>(count: usize) -> impl FnMut() {
    let (mut rng, mut bytes) = (R::seed_from_u64(1), vec![0; 4 * count]);
    move || rng.fill_bytes(black_box(&mut bytes))
}

fn one_core(cpu: Cpu, size: &str, count: usize) {
    let [mut fast8, mut k8] = both(|stream| ours(cpu, stream, count));
    let (mut lanes, mut pairs) = (XoshiroLanes::new(cpu), vec![0; count / 2]);
    let [fast8, k8, peers @ ..] = race([
        &mut fast8,
        &mut k8,
        &mut theirs::<Xoshiro256PlusPlus>(count),
        &mut || lanes.fill(black_box(&mut pairs)),
        &mut theirs::<ChaCha8Rng>(count),
        &mut theirs::<Pcg64Dxsm>(count),
    ]);
    let names =
        ["`Xoshiro256PlusPlus`", "xoshiro256++ in vector lanes", "`ChaCha8Rng`", "`Pcg64Dxsm`"];
    for (name, time) in names.into_iter().zip(peers) {
        systems_row(&format!("filling {size} on one core, {cpu}"), name, [fast8, k8, time]);
    }
}

fn normals(cpu: Cpu) {
    let [mut fast8, mut k8] = both(|mut stream| {
        let mut samples = vec![0f32; 1 << 20];
        move || cpu.fill(&mut stream, Normal::STANDARD, black_box(&mut samples)).unwrap()
    });
    let (mut rng, mut samples) = (SmallRng::seed_from_u64(1), vec![0f32; 1 << 20]);
    let times = race([&mut fast8, &mut k8, &mut || ziggurat(&mut rng, black_box(&mut samples))]);
    systems_row(
        &format!("2^20 normals on one core, {cpu}"),
        "`StandardNormal` on `SmallRng`",
        times,
    );
}

/// This is not inlined, like [`sum`], so that the generator's state can stay in registers.
#[inline(never)]
fn ziggurat(rng: &mut SmallRng, samples: &mut [f32]) {
    let mut local = rng.clone();
    samples.fill_with(|| local.sample(rand_distr::StandardNormal));
    *rng = local;
}

fn all_threads(cpu: Cpu) {
    let [mut fast8, mut k8] = both(|stream| ours(cpu, stream, 1 << 28));
    let mut words = vec![0u32; 1 << 28];
    // The bytes of the value differ, so that this is a loop of stores and not `memset`.
    let mut fill =
        || black_box(&mut words).par_chunks_mut(1 << 22).for_each(|words| words.fill(0x0102_0304));
    let times = race([&mut fast8, &mut k8, &mut fill]);
    systems_row(
        &format!("1 GiB on all threads, {cpu}"),
        "`slice::fill` on the same threads",
        times,
    );
}

/// The worst case: no digit of the stream id or of the position is zero, and a word is drawn there.
fn seek(cpu: Cpu) {
    let [mut fast8, mut k8] = both(|stream| {
        move || {
            let stream = Stream::from_recurrence(stream.recurrence(), black_box(1));
            let mut stream = stream.with_id(black_box(u64::MAX));
            stream.seek(black_box(0x7777_7777_7777_7777));
            cpu.fill(&mut stream, U32, black_box(&mut [0])).unwrap();
        }
    });
    let times = race([&mut fast8, &mut k8, &mut ours(cpu, Stream::new(1), 1 << 16)]);
    systems_row(&format!("a new stream and a seek, {cpu}"), "filling 256 KiB from `k8`", times);
}

fn summing(mut rng: impl Rng) -> impl FnMut() {
    move || _ = black_box(sum(&mut rng))
}

#[inline(never)]
fn sum(rng: &mut impl Rng) -> u32 {
    (0..1 << 20).fold(0, |sum, _| sum.wrapping_add(rng.next_u32()))
}
