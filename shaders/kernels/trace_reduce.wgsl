// Reduction of a 64-bit sum by any modulus below 2^32, with no division.
// needs: dist/math/wide

// The modulus is shifted left until its top bit is set. That gives the divisor.
const TRACE_SHIFT = $SHIFT;
const TRACE_DIVISOR = $DIVISOR;
// ⌊(2^64 − 1) / TRACE_DIVISOR⌋ − 2^32
const TRACE_RECIPROCAL = $RECIPROCAL;

// sum + part·2^shift, for 0 < shift < 32 and a total below 2^64.
fn trace_add(sum: vec2<u32>, part: u32, shift: u32) -> vec2<u32> {
    return anosov_wide_sum(sum, vec2(part << shift, part >> (32u - shift)));
}

// (sum mod TRACE_DIVISOR) >> TRACE_SHIFT, for sum.y < TRACE_DIVISOR.
// Möller and Granlund, "Improved division by invariant integers", algorithm 4.
fn trace_reduce(sum: vec2<u32>) -> u32 {
    // The high word plus one is within one of the quotient, and the low word tells on which side.
    let estimate = anosov_wide_sum(sum, anosov_wide_product(sum.y, TRACE_RECIPROCAL));
    var rest = sum.x - (estimate.y + 1u) * TRACE_DIVISOR;
    rest += select(0u, TRACE_DIVISOR, rest > estimate.x);
    return min(rest, rest - TRACE_DIVISOR) >> TRACE_SHIFT;
}
