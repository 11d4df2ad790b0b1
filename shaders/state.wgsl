// What a shader draws from its state. Each vec4 form equals four calls in order.

fn anosov_words(state: ptr<function, Anosov>) -> vec4<u32> {
    let x = anosov_word(state);
    let y = anosov_word(state);
    let z = anosov_word(state);
    let w = anosov_word(state);
    return vec4(x, y, z, w);
}

// A multiple of 2^-24 in [0, 1). One word.
fn anosov_uniform(state: ptr<function, Anosov>) -> f32 {
    return anosov_unit(anosov_word(state));
}

fn anosov_uniforms(state: ptr<function, Anosov>) -> vec4<f32> {
    let v = anosov_words(state);
    return vec4(anosov_unit(v.x), anosov_unit(v.y), anosov_unit(v.z), anosov_unit(v.w));
}

// A multiple of 2^-24 in (0, 1], safe to take the logarithm of. One word.
fn anosov_positive_uniform(state: ptr<function, Anosov>) -> f32 {
    return anosov_positive_unit(anosov_word(state));
}

fn anosov_positive_uniforms(state: ptr<function, Anosov>) -> vec4<f32> {
    let v = anosov_words(state);
    return vec4(
        anosov_positive_unit(v.x),
        anosov_positive_unit(v.y),
        anosov_positive_unit(v.z),
        anosov_positive_unit(v.w),
    );
}

// An integer in [0, n), with a relative bias of at most 2^-32. Zero stands for 2^32. Two words.
fn anosov_below(state: ptr<function, Anosov>, n: u32) -> u32 {
    let low = anosov_word(state);
    let high = anosov_word(state);
    return anosov_int(vec2(low, high), n);
}

fn anosov_below_each(state: ptr<function, Anosov>, n: vec4<u32>) -> vec4<u32> {
    let u = anosov_words(state);
    let v = anosov_words(state);
    return vec4(anosov_int(u.xy, n.x), anosov_int(u.zw, n.y), anosov_int(v.xy, n.z), anosov_int(v.zw, n.w));
}

// A standard normal sample, within ±6.34. One word.
fn anosov_normal(state: ptr<function, Anosov>) -> f32 {
    return anosov_standard_normal(anosov_word(state));
}

fn anosov_normals(state: ptr<function, Anosov>) -> vec4<f32> {
    let v = anosov_words(state);
    return vec4(
        anosov_standard_normal(v.x),
        anosov_standard_normal(v.y),
        anosov_standard_normal(v.z),
        anosov_standard_normal(v.w),
    );
}

// An exponential sample of rate 1, from 2^-24 to 22.9. One word.
fn anosov_exponential(state: ptr<function, Anosov>) -> f32 {
    return anosov_standard_exponential(anosov_word(state));
}

fn anosov_exponentials(state: ptr<function, Anosov>) -> vec4<f32> {
    let v = anosov_words(state);
    return vec4(
        anosov_standard_exponential(v.x),
        anosov_standard_exponential(v.y),
        anosov_standard_exponential(v.z),
        anosov_standard_exponential(v.w),
    );
}
