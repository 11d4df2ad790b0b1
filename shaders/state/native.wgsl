// Normals and exponentials in the device's own floating point. They need no table, and their last
// bits differ between devices.
// needs: generator/words

// −log2((word + ½)·2^-32), from 0 to 33. Near 1 a device's logarithm can have the wrong sign, and
// `abs` corrects that for free.
fn anosov_native_octaves(word: u32) -> f32 {
    return abs(log2(f32(word) * 0x1p-32f + 0x1p-33f));
}

// The cosine and sine of a uniform angle. It is within ±π, where WGSL promises that they are accurate.
fn anosov_native_direction(word: u32) -> vec2<f32> {
    let angle = f32(bitcast<i32>(word)) * (3.14159265f * 0x1p-31f);
    return vec2(cos(angle), sin(angle));
}

// Two independent normal samples, by the method of Box and Muller.
fn anosov_box_muller(words: vec2<u32>) -> vec2<f32> {
    return sqrt(1.38629436f * anosov_native_octaves(words.x)) * anosov_native_direction(words.y);
}

/// An exponential sample of rate 1, from 0 to 22.9. It takes one word.
fn anosov_native_exponential(state: ptr<function, Anosov>) -> f32 {
    return 0.69314718f * anosov_native_octaves(anosov_word(state));
}

/// Four calls of anosov_native_exponential.
fn anosov_native_exponentials(state: ptr<function, Anosov>) -> vec4<f32> {
    let v = anosov_words(state);
    return 0.69314718f * vec4(
        anosov_native_octaves(v.x),
        anosov_native_octaves(v.y),
        anosov_native_octaves(v.z),
        anosov_native_octaves(v.w),
    );
}

/// A standard normal sample, within ±6.77. It takes two words.
fn anosov_native_normal(state: ptr<function, Anosov>) -> f32 {
    let first = anosov_word(state);
    let second = anosov_word(state);
    return anosov_box_muller(vec2(first, second)).x;
}

/// Four standard normal samples. They take four words in all.
fn anosov_native_normals(state: ptr<function, Anosov>) -> vec4<f32> {
    let v = anosov_words(state);
    return vec4(anosov_box_muller(v.xy), anosov_box_muller(v.zw));
}
