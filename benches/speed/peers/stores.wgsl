// No generator at all: what the stores alone cost.
fn anosov_words(state: ptr<function, Anosov>) -> vec4<u32> {
    return (*state).older;
}
