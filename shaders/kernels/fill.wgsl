// Fills a buffer with samples. A quad is the four words of one lane's turn.
//
// The host sends sixteen anchor states. Invocation 16·k + j jumps anchor j ahead by k stretches and
// runs one stretch. In the bulk stream the anchors are the lanes, so neighbouring invocations store
// neighbouring quads. The host appends `samples`, for the distribution, and `store`.

struct Fill {
    anchors: array<Anosov, 16>,
    // The distribution's.
    parameters: vec4<u32>,
    quads: u32,
    // The quads of one invocation.
    stretch: u32,
    // The quads from one anchor to the next, and from one turn of an invocation to its next.
    pitch: u32,
    stride: u32,
    // Where the first quad begins, and the part of the output to write, in elements of the output.
    origin: u32,
    begin: u32,
    end: u32,
    // 2^32 − 1, which the compiler must not know.
    ceiling: u32,
}

@group(0) @binding(0) var<uniform> fill: Fill;
// Counts the quads written, so that the host can tell a dispatch that was cut short.
@group(0) @binding(2) var<storage, read_write> receipt: atomic<u32>;
@group(0) @binding(3) var<storage, read> jumps: array<AnosovJump>;
@group(0) @binding(4) var<storage, read> table: array<vec2<u32>>;

// Lavapipe stores in a scalar loop over its lanes, and LLVM moves the last operations of a word into
// that loop, where they cost eight times as much. It does not move a minimum, or what comes before.
fn finished(values: Samples, ceiling: u32) -> Samples {
    return select(min(values, Samples(ceiling)), values, HARDWARE);
}

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    let anchor = id.x & 15u;
    let stretches = id.x >> 4u;
    let stride = fill.stride;
    let parameters = fill.parameters;
    let ceiling = fill.ceiling;
    var quad = 16u * fill.stretch * stretches + fill.pitch * anchor;
    let end = min(quad + fill.stretch * stride, fill.quads);
    if quad >= end {
        return;
    }
    var state = fill.anchors[anchor];
    anosov_jump(&state, jumps[stretches]);

    // Eight steps a turn bring each residue of k8 back to its register, so nothing is copied.
    var written = 0u;
    while quad + stride < end {
        store(quad, finished(samples(anosov_words(&state), parameters), ceiling));
        store(quad + stride, finished(samples(anosov_words(&state), parameters), ceiling));
        quad += 2u * stride;
        written += 2u;
    }
    if quad < end {
        store(quad, finished(samples(anosov_words(&state), parameters), ceiling));
        written += 1u;
    }
    atomicAdd(&receipt, written);
}
