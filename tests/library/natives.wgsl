// Calls every native function of the module. `twin` in native.rs is its twin.

struct Parameters {
    a: f32,
    b: f32,
    p: f32,
    n: u32,
}

@group(0) @binding(0) var<storage, read_write> states: array<Anosov>;
@group(0) @binding(1) var<storage, read> parameters: array<Parameters>;
@group(0) @binding(2) var<storage, read_write> output: array<array<vec4<f32>, 9>>;

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    var state = states[id.x];
    let given = parameters[id.x];
    let axis = vec3(given.a, given.p, -given.b);
    output[id.x][0] = anosov_native_normals(&state);
    output[id.x][1] = anosov_native_exponentials(&state);
    let normal = anosov_native_normal(&state);
    let exponential = anosov_native_exponential(&state);
    output[id.x][2] = vec4(normal, exponential, anosov_native_disk(&state));
    let gamma = anosov_native_gamma(&state, given.a);
    let beta = anosov_native_beta(&state, given.a, given.b);
    let poisson = anosov_native_poisson(&state, given.a);
    let binomial = anosov_native_binomial(&state, given.n, given.p);
    output[id.x][3] = vec4(gamma, beta, f32(poisson), f32(binomial));
    output[id.x][4] = vec4(anosov_native_sphere(&state), 0.0);
    output[id.x][5] = vec4(anosov_native_ball(&state), 0.0);
    output[id.x][6] = vec4(anosov_native_hemisphere(&state, axis), 0.0);
    output[id.x][7] = vec4(anosov_native_cosine_hemisphere(&state, axis), 0.0);
    output[id.x][8] = vec4(anosov_native_triangle(&state), 0.0);
    states[id.x] = state;
}
