fn box_muller(words: vec2<u32>) -> vec2<f32> {
    let radius = sqrt(-2.0 * log(f32(i32(words.x >> 8u) + 1) * 0x1p-24f));
    let angle = f32(i32(words.y)) * (3.14159265 * 0x1p-31f);
    return radius * vec2(cos(angle), sin(angle));
}

fn anosov_normals(state: ptr<function, Anosov>) -> vec4<f32> {
    let block = philox_next(state);
    return vec4(box_muller(block.xy), box_muller(block.zw));
}

// A fill of these "words" is a fill of normals.
fn anosov_words(state: ptr<function, Anosov>) -> vec4<u32> {
    return bitcast<vec4<u32>>(anosov_normals(state));
}
