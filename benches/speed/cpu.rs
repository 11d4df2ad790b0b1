//! The CPU path and the command.

use std::hint::black_box;
use std::num::NonZeroUsize;
use std::process::{Command, Stdio};

use anosov::{Cpu, Gpu, Normal, Stream, U32};
use rand::rngs::SmallRng;
use rand::{Rng, RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;
use rand_pcg::Pcg64Dxsm;
use rand_xoshiro::Xoshiro256PlusPlus;
use rayon::prelude::*;

use crate::table::{race, row, row_against_fastest};

pub fn run(_: &Gpu) -> anosov::Result<()> {
    // The best instruction set, and AVX2 beside AVX-512.
    let levels = Cpu::all().into_iter().enumerate();
    for (_, cpu) in levels.filter(|(rank, cpu)| *rank == 0 || cpu.to_string().contains("AVX2")) {
        let core = cpu.with_threads(NonZeroUsize::MIN);
        one_core(core, "256 KiB", 1 << 16);
        one_core(core, "128 MiB", 1 << 25);
        normals(core);
        all_threads(cpu);
        seek(core);
    }
    let times = race([&mut summing(Stream::new(1)), &mut summing(SmallRng::seed_from_u64(1))]);
    row("2^20 calls of `next_u32`", "`SmallRng`", times, Some(1.0));
    Ok(())
}

fn ours(cpu: Cpu, count: usize) -> impl FnMut() {
    let (mut stream, mut words) = (Stream::new(1), vec![0; count]);
    move || cpu.fill(&mut stream, U32, black_box(&mut words)).unwrap()
}

/// Through `fill_bytes`, the fastest way of a block generator, and all 64 bits of the others.
fn theirs<R: Rng + SeedableRng>(count: usize) -> impl FnMut() {
    let (mut rng, mut bytes) = (R::seed_from_u64(1), vec![0; 4 * count]);
    move || rng.fill_bytes(black_box(&mut bytes))
}

fn one_core(cpu: Cpu, size: &str, count: usize) {
    let [ours, xoshiro, chacha, pcg] = race([
        &mut ours(cpu, count),
        &mut theirs::<Xoshiro256PlusPlus>(count),
        &mut theirs::<ChaCha8Rng>(count),
        &mut theirs::<Pcg64Dxsm>(count),
    ]);
    let peers = [("`Xoshiro256PlusPlus`", xoshiro), ("`ChaCha8Rng`", chacha), ("`Pcg64Dxsm`", pcg)];
    row_against_fastest(&format!("filling {size} on one core, {cpu}"), ours, peers, 2.5);
}

fn normals(cpu: Cpu) {
    let (mut stream, mut rng) = (Stream::new(1), SmallRng::seed_from_u64(1));
    let (mut ours, mut theirs) = (vec![0f32; 1 << 20], vec![0f32; 1 << 20]);
    let times = race([
        &mut || cpu.fill(&mut stream, Normal::STANDARD, black_box(&mut ours)).unwrap(),
        &mut || ziggurat(&mut rng, black_box(&mut theirs)),
    ]);
    row(
        &format!("2^20 normals on one core, {cpu}"),
        "`StandardNormal` on `SmallRng`",
        times,
        Some(2.0),
    );
}

/// A function of its own, like [`sum`], so that the generator's state can stay in registers.
#[inline(never)]
fn ziggurat(rng: &mut SmallRng, samples: &mut [f32]) {
    let mut local = rng.clone();
    samples.fill_with(|| local.sample(rand_distr::StandardNormal));
    *rng = local;
}

fn all_threads(cpu: Cpu) {
    let mut words = vec![0u32; 1 << 28];
    // A value whose bytes differ, so that this is a loop of stores and not `memset`.
    let mut fill =
        || black_box(&mut words).par_chunks_mut(1 << 22).for_each(|words| words.fill(0x0102_0304));
    let times = race([&mut ours(cpu, 1 << 28), &mut fill]);
    row(
        &format!("1 GiB on all threads, {cpu}"),
        "`slice::fill` on the same threads",
        times,
        Some(0.8),
    );
}

/// The worst case: no digit of the stream or of the position is zero, and a word is drawn there.
fn seek(cpu: Cpu) {
    let mut seek = || {
        let mut stream = Stream::new(black_box(1)).with_id(black_box(u64::MAX));
        stream.seek(black_box(0x7777_7777_7777_7777));
        cpu.fill(&mut stream, U32, black_box(&mut [0])).unwrap();
    };
    let times = race([&mut seek, &mut ours(cpu, 1 << 16)]);
    row(&format!("a new stream and a seek, {cpu}"), "a fill of 65,536 words", times, Some(1.0));
}

fn summing(mut rng: impl Rng) -> impl FnMut() {
    move || _ = black_box(sum(&mut rng))
}

#[inline(never)]
fn sum(rng: &mut impl Rng) -> u32 {
    (0..1 << 20).fold(0, |sum, _| sum.wrapping_add(rng.next_u32()))
}

/// The library's side refills a buffer that stays in the cache, as the command can.
pub fn command(_: &Gpu) -> anosov::Result<()> {
    let mut command = Command::new(env!("CARGO_BIN_EXE_anosov"));
    command.args("generate --seed 1 --count 2^32 --format raw --device cpu".split(' '));
    command.stdout(Stdio::null()).stderr(Stdio::null());
    let mut fill = ours(Cpu::new(), 1 << 21);
    let times = race([&mut || assert!(command.status().unwrap().success()), &mut || {
        (0..1 << 11).for_each(|_| fill())
    }]);
    row(
        "`generate --format raw`, 16 GiB into `/dev/null`",
        "the library's fill of 8 MiB at a time",
        times,
        Some(0.8),
    );
    Ok(())
}
