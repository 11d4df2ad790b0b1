//! The step of `k8` on vectors of any width. `shaders/k8.wgsl` proves the ranges.

use fearless_simd::prelude::*;

use super::lanes::BATCH;
use crate::stream::k8::{FAR, MODULUS, NEAR};
use crate::stream::{LANES, QUAD, SCRAMBLER};

/// Residue after residue, each with all of its lanes.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Registers(pub [[u32; LANES]; 8]);

/// Narrow vectors make several passes over this many batches, which stay in the first-level cache.
const TILE: usize = 16;

#[inline(always)]
pub(super) fn run<S: Simd>(simd: S, registers: &mut Registers, batches: &mut [[u32; BATCH]]) {
    let width = S::u32s::LEN;
    for tile in batches.chunks_mut(TILE) {
        for first in (0..LANES).step_by(width) {
            let lanes = first..first + width;
            let mut state = [S::u32s::splat(simd, 0); 8];
            for (vector, residues) in state.iter_mut().zip(&registers.0) {
                *vector = S::u32s::from_slice(simd, &residues[lanes.clone()]);
            }
            for batch in &mut *tile {
                let (early, late) = batch.split_at_mut(BATCH / 2);
                turn::<S>(&mut state, &mut early[QUAD * first..][..QUAD * width]);
                turn::<S>(&mut state, &mut late[QUAD * first..][..QUAD * width]);
            }
            for (vector, residues) in state.iter().zip(&mut registers.0) {
                vector.store_slice(&mut residues[lanes.clone()]);
            }
        }
    }
}

/// Four steps, stored with each lane's words together.
#[inline(always)]
fn turn<S: Simd>(state: &mut [S::u32s; 8], words: &mut [u32]) {
    let (a, b, c, d) = (step::<S>(state), step::<S>(state), step::<S>(state), step::<S>(state));
    let (even, odd) = (a.interleave(c), b.interleave(d));
    let (low, high) = (even.0.interleave(odd.0), even.1.interleave(odd.1));
    let width = S::u32s::LEN;
    low.0.store_slice(&mut words[..width]);
    low.1.store_slice(&mut words[width..2 * width]);
    high.0.store_slice(&mut words[2 * width..3 * width]);
    high.1.store_slice(&mut words[3 * width..]);
}

#[inline(always)]
fn step<S: Simd>(state: &mut [S::u32s; 8]) -> S::u32s {
    let [s0, s1, s2, s3, s4, s5, s6, s7] = *state;
    let low = (s5 & 0xffff) * NEAR + (s1 >> 16) * (2 * FAR);
    let high = (s5 >> 16) * NEAR + (s1 & 0xffff) * FAR;
    let sum = low + (((high << 16) & MODULUS) | (high >> 15));
    let difference = sum.min(sum - MODULUS) - s0;
    let x = difference.min(difference + MODULUS);
    *state = [s1, s2, s3, s4, s5, s6, s7, x];
    (x * SCRAMBLER) ^ s7 ^ (s6 + s6)
}
