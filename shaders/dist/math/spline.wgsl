// Cubic pieces in 32-bit fixed point.

// (c0 + c1·s + c2·s² + c3·s³)·2^29 at s = fraction·2^-32. The piece is c0·2^29, whose low 7 bits
// also serve as c3·2^18, and c1·2^35, whose low 12 also serve as c2·2^20. No product passes 2^32.
fn anosov_cubic(piece: vec2<u32>, fraction: u32) -> u32 {
    let s = fraction >> 16u;
    let curve = ((piece.y & 0xfffu) << 3u) + (((piece.x & 0x7fu) * s) >> 11u);
    let slope = piece.y + ((curve * s) >> 4u);
    // The last product needs more bits of s, so it takes the leading 10 and the next 18 separately.
    let coarse = (slope >> 10u) * (fraction >> 22u);
    let fine = (slope >> 18u) * ((fraction >> 4u) & 0x3ffffu);
    return piece.x + (coarse >> 6u) + (fine >> 16u);
}

// Keeps only the leading 24 bits of an x below 2^29, so that an f32 holds it exactly. The result is
// at least 1.
fn anosov_trim(x: u32) -> u32 {
    let excess = (x >> 24u) | (x >> 25u);
    return max(x & ~(excess | (excess >> 2u) | (x >> 28u)), 1u);
}
