// Adds up the draws that the host writes in, with no loop.

@group(0) @binding(0) var<storage, read_write> states: array<Anosov>;
@group(0) @binding(1) var<storage, read_write> sums: array<vec4<u32>>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    var state = states[id.x];
    var sum = vec4(0u);
    $DRAWS
    sums[id.x] = sum;
    states[id.x] = state;
}
