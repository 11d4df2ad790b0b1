// The output's vectors line up with the quads, so each takes one store.

@group(0) @binding(1) var<storage, read_write> output: array<Samples>;

fn store(quad: u32, values: Samples) {
    output[fill.origin + quad] = values;
}
