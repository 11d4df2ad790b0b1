// Gamma and beta samples in the device's own floating point. The twin explains the method.
// needs: state/native, state/parameters, generator/keyed

// t − t²/2 + t³/3 − ln(1 + t). Near 0 these terms cancel, so there it sums the rest of the series.
fn anosov_native_log_remainder(t: f32) -> f32 {
    let series = 0.25f - t * (0.2f - t * (0.16666667f - t * (0.14285714f - t * (0.125f - t * 0.11111111f))));
    let direct = t * (1.0f - t * (0.5f - t * 0.33333333f)) - log(1.0f + t);
    return select(direct, (t * t) * (t * t) * series, abs(t) < 0.25f);
}

// A gamma sample as x·2^−y, which cannot underflow.
fn anosov_native_gamma_parts(words: vec4<u32>, any_shape: f32) -> vec2<f32> {
    let shape = anosov_bounded(any_shape, 0x1p125f);
    let is_small = shape < 1.0f;
    let octaves = max(anosov_native_octaves(words.w), 0x1p-32f) / max(shape, 0x1p-100f);
    let d = shape + select(-0.33333333f, 0.66666667f, is_small);
    let spread = 0.33333333f * inverseSqrt(d);
    var x = d;
    var bits = words;
    for (var attempt = 0u; attempt < 16u; attempt++) {
        let t = spread * anosov_box_muller(bits.xy).x;
        let root = 1.0f + t;
        let allowance = 0.69314718f * anosov_native_octaves(bits.z);
        if root > 0x1p-24f && 3.0f * d * anosov_native_log_remainder(t) <= allowance {
            // d·(1 + t)³. The second form keeps the low bits of a small t.
            x = select(d * root * root * root, d + d * t * (3.0f + t * (3.0f + t)), abs(t) < 0.25f);
            break;
        }
        bits = anosov_mix(bits);
    }
    return vec2(x, select(0.0f, octaves, is_small));
}

/// A gamma sample of scale 1. It takes four words. A shape that is negative or NaN counts as 0, which
/// gives 0, and one above 2^125 counts as 2^125.
fn anosov_native_gamma(state: ptr<function, Anosov>, shape: f32) -> f32 {
    let parts = anosov_native_gamma_parts(anosov_words(state), shape);
    return parts.x * exp2(-parts.y);
}

/// A beta sample, in [0, 1]. It takes eight words. It reads each shape as anosov_native_gamma does.
fn anosov_native_beta(state: ptr<function, Anosov>, a: f32, b: f32) -> f32 {
    let first = anosov_native_gamma_parts(anosov_words(state), a);
    let second = anosov_native_gamma_parts(anosov_words(state), b);
    // x / (x + y), with both scaled so that at most one underflows. Dividing the smaller one keeps
    // the result from passing 1.
    let x = first.x * exp2(min(second.y - first.y, 0.0f));
    let y = second.x * exp2(min(first.y - second.y, 0.0f));
    let share = min(x, y) / (x + y);
    return select(1.0f - share, share, x < y);
}
