// Gives a peer the names of the module, so that it runs in the very same kernels.

struct Anosov {
    older: vec4<u32>,
    newer: vec4<u32>,
}

struct AnosovJump {
    lower: vec4<u32>,
    upper: vec4<u32>,
}

// A peer pays for no jump: it only gets a different state in each invocation.
fn anosov_jump(state: ptr<function, Anosov>, jump: AnosovJump) {
    (*state).older ^= jump.lower;
}
