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

// The bits of the lowest value, and the number of values mod 2^64.
struct AnosovWideRange {
    low: vec2<u32>,
    count: vec2<u32>,
}

// low + ⌊words·count / 2^128⌋, where a count of 0 stands for 2^64.
fn anosov_wide_int(words: vec4<u32>, range: AnosovWideRange) -> vec2<u32> {
    let upper = anosov_full_product(words.zw, range.count);
    let middle = anosov_wide_sum(upper.xy, anosov_full_product(words.xy, range.count).zw);
    let index = anosov_wide_sum(upper.zw, vec2(u32(anosov_wide_less(middle, upper.xy)), 0u));
    return anosov_wide_sum(range.low, select(index, words.zw, (range.count.x | range.count.y) == 0u));
}
