// Arithmetic on 64-bit numbers. Each is a vec2<u32> with the low half first.

// a·b from the products of 16-bit halves. No sum passes 2^32, as (2^16 − 1)² + 2·(2^16 − 1) < 2^32.
fn anosov_wide_product(a: u32, b: u32) -> vec2<u32> {
    let inner = (a >> 16u) * (b & 0xffffu) + (((a & 0xffffu) * (b & 0xffffu)) >> 16u);
    let outer = (a & 0xffffu) * (b >> 16u) + (inner & 0xffffu);
    return vec2(a * b, (a >> 16u) * (b >> 16u) + (inner >> 16u) + (outer >> 16u));
}

// a + b mod 2^64.
fn anosov_wide_sum(a: vec2<u32>, b: vec2<u32>) -> vec2<u32> {
    let low = a.x + b.x;
    return vec2(low, a.y + b.y + u32(low < a.x));
}

fn anosov_wide_less(a: vec2<u32>, b: vec2<u32>) -> bool {
    return select((a.y < b.y), (a.x < b.x), a.y == b.y);
}

// a·2^bits mod 2^64, for bits < 64.
fn anosov_wide_shift(a: vec2<u32>, bits: u32) -> vec2<u32> {
    let b = select(a, vec2(0u, a.x), bits >= 32u);
    let rest = bits & 31u;
    return vec2(b.x << rest, (b.y << rest) | ((b.x >> 1u) >> (31u - rest)));
}

// The leading zeros of x | 1. For 0, firstLeadingBit gives −1. The shift keeps 2^32 − 1 away
// from it, because older versions of naga also give −1 for that on Metal.
fn anosov_zeros(x: u32) -> u32 {
    return 30u - firstLeadingBit(x >> 1u);
}

// The leading zeros of a | 1.
fn anosov_wide_zeros(a: vec2<u32>) -> u32 {
    return select(0u, 32u, a.y == 0u) + anosov_zeros(select(a.y, a.x, a.y == 0u));
}

// ⌊a / 2^bits⌋, for bits < 64.
fn anosov_wide_unshift(a: vec2<u32>, bits: u32) -> vec2<u32> {
    let b = select(a, vec2(a.y, 0u), bits >= 32u);
    let rest = bits & 31u;
    return vec2((b.x >> rest) | ((b.y << 1u) << (31u - rest)), b.y >> rest);
}

// a − b mod 2^64.
fn anosov_wide_difference(a: vec2<u32>, b: vec2<u32>) -> vec2<u32> {
    return vec2(a.x - b.x, a.y - b.y - u32(a.x < b.x));
}

// All 128 bits of a·b, with the lowest word first.
fn anosov_full_product(a: vec2<u32>, b: vec2<u32>) -> vec4<u32> {
    let low = anosov_wide_product(a.x, b.x);
    let inner = anosov_wide_sum(anosov_wide_product(a.y, b.x), vec2(low.y, 0u));
    let outer = anosov_wide_sum(anosov_wide_product(a.x, b.y), vec2(inner.x, 0u));
    let carries = anosov_wide_sum(vec2(inner.y, 0u), vec2(outer.y, 0u));
    return vec4(low.x, outer.x, anosov_wide_sum(anosov_wide_product(a.y, b.y), carries));
}
