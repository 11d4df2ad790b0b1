//! xoshiro256++ (Blackman and Vigna, 2019) in vector lanes: the fastest peer on a CPU.
//!
//! It has two vectors of generators in registers, which hides the latency of a step. Unlike our
//! streams, its output depends on the width of the vectors, so it needs no shuffles.

use anosov::Cpu;
use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch};
use rand::{Rng, SeedableRng};
use rand_xoshiro::{SplitMix64, Xoshiro256PlusPlus};

/// Two vectors of the widest instruction set.
const LANES: usize = 16;

pub struct XoshiroLanes {
    level: Level,
    state: [[u64; LANES]; 4],
}

impl XoshiroLanes {
    /// Uses the same instruction set as `cpu`. Panics unless lane 0 agrees with `rand_xoshiro`.
    pub fn new(cpu: Cpu) -> Self {
        let mut level = Level::new();
        #[cfg(target_arch = "x86_64")]
        if let Some(avx2) = level.as_avx2().filter(|_| cpu.to_string().contains("AVX2")) {
            level = Level::Avx2(avx2);
        }
        let mut seeds = SplitMix64::seed_from_u64(1);
        let state = [[(); LANES]; 4].map(|row| row.map(|()| seeds.next_u64()));
        let mut reference = Xoshiro256PlusPlus::from_seed(bytemuck::cast(state.map(|row| row[0])));
        let (mut lanes, mut output) = (Self { level, state }, [0; 8 * LANES]);
        lanes.fill(&mut output);
        let width = dispatch!(level, simd => width(simd));
        assert!(output.iter().step_by(width).all(|&pair| pair == reference.next_u64()), "{cpu}");
        lanes
    }

    /// The length of `output` is a multiple of [`LANES`].
    pub fn fill(&mut self, output: &mut [u64]) {
        dispatch!(self.level, simd => fill(simd, &mut self.state, output));
    }
}

fn width<S: Simd>(_: S) -> usize {
    2 * S::u64s::LEN
}

#[inline(always)]
fn fill<S: Simd>(simd: S, state: &mut [[u64; LANES]; 4], output: &mut [u64]) {
    let lanes = S::u64s::LEN;
    let mut vectors = [[S::u64s::splat(simd, 0); 4]; 2];
    for (index, vector) in vectors.as_flattened_mut().iter_mut().enumerate() {
        *vector = S::u64s::from_slice(simd, &state[index % 4][index / 4 * lanes..][..lanes]);
    }
    let [mut first, mut second] = vectors;
    for output in output.chunks_exact_mut(2 * lanes) {
        step::<S>(&mut first).store_slice(&mut output[..lanes]);
        step::<S>(&mut second).store_slice(&mut output[lanes..]);
    }
    for (index, vector) in [first, second].as_flattened().iter().enumerate() {
        vector.store_slice(&mut state[index % 4][index / 4 * lanes..][..lanes]);
    }
}

#[inline(always)]
fn step<S: Simd>(state: &mut [S::u64s; 4]) -> S::u64s {
    let [a, b, c, d] = *state;
    let (sum, c, d) = (a + d, c ^ a, d ^ b);
    *state = [a ^ d, b ^ c, c ^ (b << 17), (d << 45) | (d >> 19)];
    ((sum << 23) | (sum >> 41)) + a
}
