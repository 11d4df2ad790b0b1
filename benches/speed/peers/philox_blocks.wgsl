fn anosov_words(state: ptr<function, Anosov>) -> vec4<u32> {
    return philox_next(state);
}

var<private> spare: vec4<u32>;
var<private> taken: u32;

// One word at a time, from a buffer of four.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {
    if (taken & 3u) == 0u {
        spare = philox_next(state);
    }
    let word = spare.x;
    spare = spare.yzww;
    taken += 1u;
    return word;
}
