// Sums and products of f64 in integer arithmetic. They round to nearest, with ties to even, exactly as
// IEEE 754 says, so their twins are Rust's + and *. A number is its bits, with the low half first.
// Subnormal numbers work. The host has ruled out infinity and NaN.
// needs: dist/math/wide

// ⌊a / 2^bits⌋, with the last bit set if the quotient is not exact.
fn anosov_sticky_unshift(a: vec2<u32>, bits: u32) -> vec2<u32> {
    let kept = anosov_wide_unshift(a, min(bits, 63u));
    return vec2(kept.x | u32(any(anosov_wide_shift(kept, min(bits, 63u)) != a)), kept.y);
}

// The f64 nearest to significand·2^exponent. The sign is the top bit of `sign_word`.
fn anosov_double_round(sign_word: u32, significand: vec2<u32>, exponent: i32) -> vec2<u32> {
    let zeros = anosov_wide_zeros(significand);
    let biased = exponent + 1086 - i32(zeros);
    // A subnormal result has the least exponent, and drops more bits. Ten bits are left to round.
    let kept = anosov_sticky_unshift(anosov_wide_shift(significand, zeros), u32(max(2 - biased, 1)));
    let carry = vec2(0x1ffu + ((kept.x >> 10u) & 1u), 0u);
    let rounded = anosov_wide_unshift(anosov_wide_sum(kept, carry), 10u);
    // The leading one adds 1 to the exponent field. A carry out of the significand adds another.
    let field = select(u32(max(biased - 1, 0)), 0u, (significand.x | significand.y) == 0u);
    return vec2(rounded.x, (sign_word & 0x80000000u) | (rounded.y + (field << 20u)));
}

// |a| is its significand times 2^(field − 1075). The field of a subnormal number counts as 1.
fn anosov_double_field(a: vec2<u32>) -> u32 {
    return max((a.y >> 20u) & 0x7ffu, 1u);
}

fn anosov_double_significand(a: vec2<u32>) -> vec2<u32> {
    return vec2(a.x, (a.y & 0x7fffffffu) - ((anosov_double_field(a) - 1u) << 20u));
}

fn anosov_double_product(a: vec2<u32>, b: vec2<u32>) -> vec2<u32> {
    let first = anosov_double_significand(a);
    let second = anosov_double_significand(b);
    let zeros = vec2(anosov_wide_zeros(first), anosov_wide_zeros(second));
    let full = anosov_full_product(anosov_wide_shift(first, zeros.x), anosov_wide_shift(second, zeros.y));
    let leading = vec2(full.z | u32((full.x | full.y) != 0u), full.w);
    let fields = anosov_double_field(a) + anosov_double_field(b);
    return anosov_double_round(a.y ^ b.y, leading, i32(fields) - i32(zeros.x + zeros.y) - 2086);
}

fn anosov_double_sum(a: vec2<u32>, b: vec2<u32>) -> vec2<u32> {
    let magnitude = vec2(0xffffffffu, 0x7fffffffu);
    let swap = anosov_wide_less(a & magnitude, b & magnitude);
    let larger = select(a, b, swap);
    let smaller = select(b, a, swap);
    let field = anosov_double_field(larger);
    let first = anosov_wide_shift(anosov_double_significand(larger), 9u);
    let second = anosov_sticky_unshift(
        anosov_wide_shift(anosov_double_significand(smaller), 9u),
        field - anosov_double_field(smaller),
    );
    let opposed = (a.y ^ b.y) >= 0x80000000u;
    let sum = select(anosov_wide_sum(first, second), anosov_wide_difference(first, second), opposed);
    // A zero is negative only if both terms are.
    let sign_word = select(larger.y, a.y & b.y, (sum.x | sum.y) == 0u);
    return anosov_double_round(sign_word, sum, i32(field) - 1084);
}

// x ↦ offset + slope·x, with two roundings.
struct AnosovLine {
    offset: vec2<u32>,
    slope: vec2<u32>,
}

fn anosov_line(map: AnosovLine, x: vec2<u32>) -> vec2<u32> {
    return anosov_double_sum(map.offset, anosov_double_product(map.slope, x));
}

// 1.5·2^52. The numbers near it are the integers.
const ANOSOV_ROUNDER = vec2(0u, 0x43380000u);

// The integer nearest to x, in two's complement, for |x| < 2^51.
fn anosov_double_to_integer(x: vec2<u32>) -> vec2<u32> {
    return anosov_double_sum(x, ANOSOV_ROUNDER) - ANOSOV_ROUNDER;
}
