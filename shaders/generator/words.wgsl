// Four steps at once.
// needs: $STEP

/// The next four words.
fn anosov_words(state: ptr<function, Anosov>) -> vec4<u32> {
    let x = anosov_word(state);
    let y = anosov_word(state);
    let z = anosov_word(state);
    let w = anosov_word(state);
    return vec4(x, y, z, w);
}
