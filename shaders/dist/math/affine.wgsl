// Scales and shifts in 64-bit fixed point, and rounds the result to an f32.
// needs: dist/math/wide

// x ↦ (offset + scale·x)·2^exponent. The offset and the sum are signed, in two's complement.
struct AnosovAffine {
    offset: vec2<u32>,
    scale: u32,
    exponent: i32,
}

fn anosov_fixed(map: AnosovAffine, x: u32) -> vec2<u32> {
    return anosov_wide_sum(map.offset, anosov_wide_product(map.scale, x));
}

// The bits of the image of x as an f32, rounded down or to nearest. They stay in an integer,
// because a device may flush a subnormal float. The host has ruled out overflow.
fn anosov_affine(map: AnosovAffine, x: u32, down: bool) -> u32 {
    let sum = anosov_fixed(map, x);
    let negative = sum.y >= 0x80000000u;
    let magnitude = select(sum, anosov_wide_sum(~sum, vec2(1u, 0u)), negative);
    let zeros = anosov_wide_zeros(magnitude);
    // The leading 31 bits. The last of them is also set if any later bit is.
    let shifted = anosov_wide_shift(magnitude, zeros);
    let leading = (shifted.y >> 1u) | u32((shifted.x | (shifted.y & 1u)) != 0u);
    // A subnormal result has the least exponent, and drops more than the usual seven bits.
    let biased = map.exponent + 190 - i32(zeros);
    let dropped = u32(clamp(8 - biased, 7, 31));
    let tiny = (biased < -23) || (leading == 0u);
    let nearest = select(1u << (dropped - 1u), 0u, tiny);
    let carry = select(nearest, select(0u, (1u << dropped) - 1u, negative), down);
    // The leading one adds 1 to the exponent field. A carry out of the significand adds another.
    let field = select(u32(max(biased - 1, 0)), 0u, tiny);
    return (sum.y & 0x80000000u) | ((field << 23u) + ((leading + carry) >> dropped));
}
