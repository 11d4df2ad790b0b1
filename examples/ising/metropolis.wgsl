// Metropolis updates of a square lattice, one colour of the checkerboard at a time. An invocation
// owns two neighbouring sites and one trajectory.

const SIDE = 128u;

@group(0) @binding(0) var<storage, read_write> states: array<Anosov>;
@group(0) @binding(1) var<storage, read_write> spins: array<i32>;
// A flip that costs 4 or 8 is accepted if the word is below exp(−cost / T)·2^32. Integers keep the
// whole run the same on every device.
@group(0) @binding(2) var<storage, read> thresholds: vec2<u32>;

fn spin(x: u32, y: u32) -> i32 {
    return spins[(y % SIDE) * SIDE + x % SIDE];
}

fn update(id: u32, colour: u32) {
    let y = id / (SIDE / 2u);
    let x = 2u * (id % (SIDE / 2u)) + ((y + colour) & 1u);
    let cost = 2 * spin(x, y) * (spin(x + 1u, y) + spin(x - 1u, y) + spin(x, y + 1u) + spin(x, y - 1u));
    var state = states[id];
    let word = anosov_word(&state);
    states[id] = state;
    if cost <= 0 || word < select(thresholds.y, thresholds.x, cost == 4) {
        spins[y * SIDE + x] = -spin(x, y);
    }
}

@compute @workgroup_size(64)
fn black(@builtin(global_invocation_id) id: vec3<u32>) {
    update(id.x, 0u);
}

@compute @workgroup_size(64)
fn white(@builtin(global_invocation_id) id: vec3<u32>) {
    update(id.x, 1u);
}
