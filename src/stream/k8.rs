//! The step of the default system. Its twin is `shaders/k8.wgsl`.

/// p = 2^31 − 1.
pub(crate) const MODULUS: u32 = (1 << 31) - 1;
/// The multiplier of s\[5\].
pub(crate) const NEAR: u32 = 12854;
/// The multiplier of s\[1\] is this times 2^16.
pub(crate) const FAR: u32 = 11856;
/// The last row of the matrix mod p.
pub(crate) const ROW: [u32; 8] = [MODULUS - 1, FAR << 16, 0, 0, 0, NEAR, 0, 0];

/// The residue that follows `state`.
#[inline(always)]
pub(crate) fn next(state: &[u32; 8]) -> u32 {
    let [s0, s1, _, _, _, s5, _, _] = state.map(u64::from);
    let p = u64::from(MODULUS);
    // Below 2^61, so its two 31-bit digits sum to less than 2p; and 2^31 ≡ 1.
    let sum = u64::from(NEAR) * s5 + u64::from(FAR << 16) * s1 + (p - s0);
    reduce(((sum & p) + (sum >> 31)) as u32)
}

/// x mod p for x < 2p. If x < p the difference wraps, and x is the smaller.
#[inline(always)]
pub(crate) fn reduce(x: u32) -> u32 {
    x.min(x.wrapping_sub(MODULUS))
}
