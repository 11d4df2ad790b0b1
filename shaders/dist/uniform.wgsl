// Real numbers between two bounds.
// needs: dist/math/affine, dist/math/double, dist/unit

// The last word is one scale below the upper bound, and rounding down cannot reach the bound.
fn anosov_between(word: u32, map: AnosovAffine) -> u32 {
    return anosov_affine(map, word, true);
}

// The bounds are divided by `factor`. It is 2 if their difference would overflow, and otherwise 1.
struct AnosovDoubleRange {
    map: AnosovLine,
    high: vec2<u32>,
    highest: vec2<u32>,
    factor: vec2<u32>,
}

fn anosov_double_between(pair: vec2<u32>, range: AnosovDoubleRange) -> vec2<u32> {
    let x = anosov_line(range.map, anosov_double_unit(pair));
    return anosov_double_product(range.factor, select(x, range.highest, all(x == range.high)));
}
