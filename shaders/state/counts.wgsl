// Poisson and binomial samples in the device's own floating point. The twin explains the methods.
// needs: state/parameters, dist/math/wide, generator/keyed, generator/words

// −ln(1 − u), where `rest` is 1 − u. A series serves a small u, for which `log` is too coarse.
fn anosov_native_hazard(u: f32, rest: f32) -> f32 {
    let series = u * (1.0f + u * (0.5f + u * (0.33333333f + u * (0.25f + u * 0.2f))));
    return select(-log(rest), series, u < 0.0625f);
}

// The wait for the next event. If `hazard` is 0 it is a time, at a rate of 1. Otherwise it is a number
// of trials. The low bits of `spare` refine the shortest waits.
fn anosov_native_wait(word: u32, spare: u32, hazard: f32) -> f32 {
    let u = f32(word) * 0x1p-32f + f32((spare << 8u) | 128u) * 0x1p-64f;
    let time = anosov_native_hazard(u, f32(~word) * 0x1p-32f + 0x1p-33f);
    if hazard == 0.0f {
        return time;
    }
    return floor(time / hazard) + 1.0f;
}

// The number of events up to `end`, for a mean below 10.
fn anosov_native_events(words: vec4<u32>, end: f32, hazard: f32) -> u32 {
    var bits = words;
    var time = 0.0f;
    var count = 0u;
    while count < 64u {
        let first = time + anosov_native_wait(bits.x, bits.y, hazard);
        let second = first + anosov_native_wait(bits.y, bits.z, hazard);
        let third = second + anosov_native_wait(bits.z, bits.w, hazard);
        time = third + anosov_native_wait(bits.w, bits.x, hazard);
        if time > end {
            return count + u32(first <= end) + u32(second <= end) + u32(third <= end);
        }
        count += 4u;
        bits = anosov_mix(bits);
    }
    return count;
}

// The Poisson probability of `count`. The caller gives count − mean, which rounding here would lose.
fn anosov_native_mass(count: f32, mean: f32, excess: f32) -> f32 {
    if count < 1.0f {
        return select(0.0f, exp(-mean), count == 0.0f);
    }
    // count·ln(count / mean) − excess. Near the mean these cancel, so there it is a series in v.
    let v = excess / (count + mean);
    let w = v * v;
    let series = 0.33333333f + w * (0.2f + w * (0.14285714f + w * (0.11111111f + w * 0.09090909f)));
    let near = v * (excess + 2.0f * count * w * series);
    let deviance = select(count * log(count / mean) - excess, near, abs(v) < 0.25f);
    // Stirling's series. Its last coefficient is adjusted to make it exact for a count of 1.
    let r = 1.0f / count;
    let stirling = r * (0.083333333f - r * r * (0.0027777778f - r * r * 0.00050591f));
    return exp(-deviance - stirling) * inverseSqrt(6.2831853f * count);
}

// A count minus `whole`, for a mean whole + fraction of at least 10. It is binomial for
// 0 < p ≤ ½, and Poisson for p = 0.
fn anosov_native_offset(words: vec4<u32>, whole: u32, fraction: f32, n: u32, p: f32) -> i32 {
    let mean = f32(whole) + fraction;
    let failures = f32(n - whole);
    let b = 1.15f + 2.53f * sqrt(mean * (1.0f - p));
    let a = 0.0248f * b + 0.01f * p - 0.0873f;
    var ceiling = 1.13f + 1.85f / b;
    if p > 0.0f {
        ceiling *= anosov_native_mass(f32(n), f32(n), 0.0f);
    }
    var bits = words;
    for (var attempt = 0u; attempt < 40u; attempt++) {
        let edge = f32(min(bits.x, ~bits.x)) * 0x1p-32f + 0x1p-33f;
        let reach = min((2.0f * a / edge + b) * (0.5f - edge), 0x1p22f);
        let offset = floor(select(-reach, reach, bits.x >= 0x80000000u) + fraction + 0.5f);
        var mass = anosov_native_mass(f32(whole) + offset, mean, offset - fraction);
        if p > 0.0f {
            mass *= anosov_native_mass(failures - offset, failures - fraction, fraction - offset);
        }
        if (f32(bits.y) * 0x1p-32f + 0x1p-33f) * ceiling < mass * (a / (edge * edge) + b) {
            return i32(offset);
        }
        // Four words serve two attempts.
        bits = bits.zwxy;
        if (attempt & 1u) == 1u {
            bits = anosov_mix(bits);
        }
    }
    return 0;
}

/// A Poisson count with the mean `lambda`. It takes four words. A mean that is negative or NaN gives 0,
/// and a count above 2^32 − 1 gives 2^32 − 1.
fn anosov_native_poisson(state: ptr<function, Anosov>, lambda: f32) -> u32 {
    let words = anosov_words(state);
    // The limit is 32 standard deviations above 2^32.
    let mean = anosov_bounded(lambda, 0x1.002p32f);
    if mean < 10.0f {
        return anosov_native_events(words, mean, 0.0f);
    }
    let whole = u32(min(mean, 0x1.fffffep31f));
    let offset = anosov_native_offset(words, whole, mean - f32(whole), whole, 0.0f);
    let count = whole + bitcast<u32>(offset);
    return select(count, 0xffffffffu, (offset > 0) && (count < whole));
}

/// The number of successes in `n` trials that each have the probability `p`. It takes four words.
/// A p that is negative or NaN counts as 0, and one above 1 counts as 1.
fn anosov_native_binomial(state: ptr<function, Anosov>, n: u32, p: f32) -> u32 {
    let words = anosov_words(state);
    let success = anosov_bounded(p, 1.0f);
    // Count the rarer of the two outcomes.
    let rare = min(success, 1.0f - success);
    // n·rare·2^32, in integers. In an f32 the mean could be off by 1% of a standard deviation.
    let bits = anosov_probability_bits(rare);
    let mean = anosov_wide_sum(anosov_wide_product(n, bits.y), vec2(anosov_wide_product(n, bits.x).y, 0u));
    var count: u32;
    if mean.y < 10u {
        count = anosov_native_events(words, f32(n), max(anosov_native_hazard(rare, 1.0f - rare), 0x1p-100f));
    } else {
        count = mean.y + bitcast<u32>(anosov_native_offset(words, mean.y, f32(mean.x) * 0x1p-32f, n, rare));
    }
    return select(count, n - count, success > 0.5f);
}
