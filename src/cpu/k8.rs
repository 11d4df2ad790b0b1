//! The step of `k8` on vectors of any width.

use fearless_simd::prelude::*;

use super::lanes::BATCH;
use crate::stream::k8::{FAR, MODULUS, NEAR};
use crate::stream::{LANES, QUAD, SCRAMBLER};

/// Residue after residue, each with all of its lanes.
#[derive(Clone)]
#[repr(align(64))]
pub(super) struct Registers(pub [[u32; LANES]; 8]);

/// Narrow vectors make several passes over this many batches: so few that memory still sees one
/// ascending stream of stores.
const TILE: usize = 2;

#[inline(always)]
pub(super) fn run<S: Simd>(simd: S, registers: &mut Registers, batches: &mut [[u32; BATCH]]) {
    let width = S::u32s::LEN;
    for tile in batches.chunks_mut(if width == LANES { usize::MAX } else { TILE }) {
        for first in (0..LANES).step_by(width) {
            let lanes = first..first + width;
            let zeros = [S::u32s::splat(simd, 0); 8];
            let mut state = State { simd, residues: zeros, signed: zeros };
            for residues in &registers.0 {
                state.push(S::u32s::from_slice(simd, &residues[lanes.clone()]));
            }
            for batch in &mut *tile {
                let (early, late) = batch.split_at_mut(BATCH / 2);
                state.turn(&mut early[QUAD * first..][..QUAD * width]);
                state.turn(&mut late[QUAD * first..][..QUAD * width]);
            }
            for (vector, residues) in state.residues.iter().zip(&mut registers.0) {
                vector.store_slice(&mut residues[lanes.clone()]);
            }
        }
    }
}

struct State<S: Simd> {
    simd: S,
    residues: [S::u32s; 8],
    /// The same as pairs of i16: the low half less 2^15, and the high half, which is below 2^15.
    signed: [S::u32s; 8],
}

impl<S: Simd> State<S> {
    #[inline(always)]
    fn push(&mut self, x: S::u32s) {
        let [_, s1, s2, s3, s4, s5, s6, s7] = self.residues;
        self.residues = [s1, s2, s3, s4, s5, s6, s7, x];
        let [_, s1, s2, s3, s4, s5, s6, s7] = self.signed;
        self.signed = [s1, s2, s3, s4, s5, s6, s7, x ^ 0x8000];
    }

    /// Four steps, stored with each lane's words together.
    #[inline(always)]
    fn turn(&mut self, words: &mut [u32]) {
        let (a, b, c, d) = (self.step(), self.step(), self.step(), self.step());
        let (even, odd) = (a.interleave(c), b.interleave(d));
        let (low, high) = (even.0.interleave(odd.0), even.1.interleave(odd.1));
        let width = S::u32s::LEN;
        low.0.store_slice(&mut words[..width]);
        low.1.store_slice(&mut words[width..2 * width]);
        high.0.store_slice(&mut words[2 * width..3 * width]);
        high.1.store_slice(&mut words[3 * width..]);
    }

    /// With lo and hi the 16-bit halves, and as 2^32 ≡ 2, the new residue is low + high·2^16 for
    ///
    /// ```text
    /// low  = NEAR·lo(s5) + 2·FAR·hi(s1) + lo(p − s0)  <  1.62e9
    /// high = FAR·lo(s1)  + NEAR·hi(s5)  + hi(p − s0)  <  1.20e9
    /// ```
    #[inline(always)]
    fn step(&mut self) -> S::u32s {
        let ([s0, .., s6, s7], [_, s1, _, _, _, s5, _, _]) = (self.residues, self.signed);
        // Each sum starts with the 2^15 that its signed half lacks. NEAR is even, so `|` adds.
        let low = (!s0 & 0xffff) | (NEAR << 15);
        let high = S::u32s::splat(self.simd, (FAR << 15) + 0x7fff) - (s0 >> 16);
        let low = self.add_dot(low, (s5 & 0xffff) | (s1 & !0xffff), NEAR | ((2 * FAR) << 16));
        let high = self.add_dot(high, (s1 & 0xffff) | (s5 & !0xffff), FAR | (NEAR << 16));
        // high·2^16 mod p is a rotation of 31 bits, so the sum is below 2p.
        let sum = low + (((high << 16) & MODULUS) | (high >> 15));
        let x = sum.min(sum - MODULUS);
        self.push(x);
        (x * SCRAMBLER) ^ s7 ^ (s6 + s6)
    }

    /// `sum` plus the dot product of two pairs of i16. The result is below 2^31.
    #[inline(always)]
    fn add_dot(&self, sum: S::u32s, pairs: S::u32s, factors: u32) -> S::u32s {
        #[cfg(target_arch = "x86_64")]
        if let Some(avx512) = self.simd.level().as_avx512() {
            let wide =
                |vector: S::u32s| fearless_simd::u32x16::from_slice(avx512, vector.as_slice());
            let sum = fused_add_dot(avx512, wide(sum), wide(pairs), factors);
            return S::u32s::from_slice(self.simd, sum.as_slice());
        }
        let factors = S::u32s::splat(self.simd, factors).bitcast::<S::i16s>();
        sum + pairs.bitcast::<S::i16s>().pairwise_dot_product(factors).bitcast::<S::u32s>()
    }
}

#[cfg(target_arch = "x86_64")]
fearless_simd::kernel!(
    /// One instruction for two. The sums are too small for it to saturate.
    #[inline(always)]
    fn fused_add_dot(
        avx512: Avx512,
        sum: fearless_simd::u32x16<fearless_simd::Avx512>,
        pairs: fearless_simd::u32x16<fearless_simd::Avx512>,
        factors: u32,
    ) -> fearless_simd::u32x16<fearless_simd::Avx512> {
        use std::arch::x86_64::{_mm512_dpwssds_epi32, _mm512_set1_epi32};
        _mm512_dpwssds_epi32(sum.into(), pairs.into(), _mm512_set1_epi32(factors as i32))
            .simd_into(avx512)
    }
);

#[cfg(test)]
mod tests {
    use fearless_simd::dispatch;

    use super::*;
    use crate::Cpu;
    use crate::stream::step_k8;

    /// Seeds never lead to these residues, and they are where a range would first be passed.
    #[test]
    fn extreme_residues_step_as_in_the_scalar_code() {
        const ENDS: [u32; 8] =
            [0, 1, 0x7fff, 0x8000, 0xffff, 0x7ffe_ffff, 0x7fff_0000, MODULUS - 1];
        // Every combination of them in s0, s1 and s5.
        let state = |n: usize| [0, 3, 0, 3, 6, 6, 0, 3].map(|shift| ENDS[(n >> shift) % 8]);
        for cpu in Cpu::all() {
            for first in (0..512).step_by(LANES) {
                let mut registers = Registers(std::array::from_fn(|i| {
                    std::array::from_fn(|lane| state(first + lane)[i])
                }));
                let mut batch = [[0; BATCH]];
                dispatch!(cpu.level, simd => run(simd, &mut registers, &mut batch));
                for (lane, quad) in batch[0].chunks(QUAD).take(LANES).enumerate() {
                    let mut state = state(first + lane);
                    assert_eq!(quad, [(); QUAD].map(|()| step_k8(&mut state)), "{cpu}");
                }
            }
        }
    }
}
