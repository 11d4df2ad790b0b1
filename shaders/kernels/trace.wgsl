// Runs one piece of a trajectory in each invocation. The host has jumped to its first state.
//
// The host appends, for one matrix of dimension d:
//   TraceState               d residues
//   trace_load(at)           the state at pieces[at]
//   trace_step(state)        the next state
//   trace_store(at, state)   writes the TRACE_WIDTH values of a step to values[at]
//   TRACE_RECORD             d + 2

// x is the number of pieces.
@group(0) @binding(0) var<uniform> count: vec4<u32>;
@group(0) @binding(1) var<storage, read_write> values: array<u32>;
// Counts the values written, so that the host can tell a dispatch that was cut short.
@group(0) @binding(2) var<storage, read_write> receipt: atomic<u32>;
// For each piece: where its values begin and end, and its state.
@group(0) @binding(3) var<storage, read> pieces: array<u32>;

@compute @workgroup_size(WORKGROUP_SIZE)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    if id.x >= count.x {
        return;
    }
    let record = id.x * TRACE_RECORD;
    let begin = pieces[record];
    let end = pieces[record + 1u];
    var state = trace_load(record + 2u);
    var at = begin;
    // A piece has at most 1024 steps, or 128 that each loop over 64 rows. That is far from the
    // 65,535 turns after which lavapipe ends an invocation's loops.
    while at < end {
        state = trace_step(state);
        trace_store(at, state);
        at += TRACE_WIDTH;
    }
    atomicAdd(&receipt, at - begin);
}
