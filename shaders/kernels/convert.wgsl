// Changes the type of a sample. The host has checked that every sample fits.

// The 16-bit float with the sign of `bits`, and the magnitude `kept` without its last bits.
fn narrow(bits: u32, kept: u32, dropped: u32, down: bool) -> u32 {
    let all = (1u << dropped) - 1u;
    let nearest = (all >> 1u) + ((kept >> dropped) & 1u);
    let carry = select(nearest, all * (bits >> 31u), down);
    return ((bits >> 31u) << 15u) | ((kept + carry) >> dropped);
}

// Below the normal range of an f16, the exponent field becomes the leading one.
fn narrow_to_f16(bits: u32, down: bool) -> u32 {
    let field = (bits >> 23u) & 0xffu;
    let kept = (bits & 0x7fffffffu) - ((clamp(field, 1u, 113u) - 1u) << 23u);
    return narrow(bits, kept, 126u - clamp(field, 101u, 113u), down);
}

fn nearest_f16(bits: u32) -> u32 {
    return narrow_to_f16(bits, false);
}

fn floor_f16(bits: u32) -> u32 {
    return narrow_to_f16(bits, true);
}

fn nearest_bf16(bits: u32) -> u32 {
    return narrow(bits, bits & 0x7fffffffu, 16u, false);
}

fn floor_bf16(bits: u32) -> u32 {
    return narrow(bits, bits & 0x7fffffffu, 16u, true);
}

fn extend_unsigned(bits: u32) -> vec2<u32> {
    return vec2(bits, 0u);
}

fn extend_signed(bits: u32) -> vec2<u32> {
    return vec2(bits, 0u - (bits >> 31u));
}

fn low_word(bits: vec2<u32>) -> u32 {
    return bits.x;
}
