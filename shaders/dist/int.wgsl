// Integers in a range.
// needs: dist/math/wide

// ⌊pair·count / 2^64⌋, where a count of 0 stands for 2^32.
fn anosov_index(pair: vec2<u32>, count: u32) -> u32 {
    let carry = vec2(anosov_wide_product(pair.x, count).y, 0u);
    return select(anosov_wide_sum(anosov_wide_product(pair.y, count), carry).y, pair.y, count == 0u);
}

// The bits of the lowest value, and the number of values mod 2^32.
struct AnosovRange {
    low: u32,
    count: u32,
}

fn anosov_int(pair: vec2<u32>, range: AnosovRange) -> u32 {
    return range.low + anosov_index(pair, range.count);
}
