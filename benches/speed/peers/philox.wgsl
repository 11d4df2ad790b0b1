// Philox4x32-10 (Salmon, Moraes, Dror and Shaw, 2011), unrolled. The counter is `older`, and the key
// `newer.xy`.

fn philox_round(counter: vec4<u32>, key: vec2<u32>, number: u32) -> vec4<u32> {
    let k = key + number * vec2(0x9e3779b9u, 0xbb67ae85u);
    let first = wide(counter.x, 0xd2511f53u);
    let second = wide(counter.z, 0xcd9e8d57u);
    return vec4(second.y ^ counter.y ^ k.x, second.x, first.y ^ counter.w ^ k.y, first.x);
}

fn philox(counter: vec4<u32>, key: vec2<u32>) -> vec4<u32> {
    var c = philox_round(philox_round(counter, key, 0u), key, 1u);
    c = philox_round(philox_round(c, key, 2u), key, 3u);
    c = philox_round(philox_round(c, key, 4u), key, 5u);
    c = philox_round(philox_round(c, key, 6u), key, 7u);
    return philox_round(philox_round(c, key, 8u), key, 9u);
}

fn philox_next(state: ptr<function, Anosov>) -> vec4<u32> {
    let block = philox((*state).older, (*state).newer.xy);
    (*state).older.x += 1u;
    return block;
}
