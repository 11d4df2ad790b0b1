// One step of Langevin dynamics for the XY model: a grid of needles that turn towards their four
// neighbours, while heat kicks them at random. It is joined to `grid.wgsl` and to the module.

struct Controls {
    // From 0 to 1 across the grid, or far outside it.
    pointer: vec2<f32>,
    temperature: f32,
}

@group(0) @binding(0) var<storage, read> controls: Controls;
@group(0) @binding(1) var<storage, read> before: array<Site>;
@group(0) @binding(2) var<storage, read_write> after: array<Site>;
@group(0) @binding(3) var<storage, read_write> states: array<Anosov>;

const TAU = 6.2831853;
const DT = 0.16;

fn angle(cell: vec2<i32>) -> f32 {
    return before[index(cell)].angle;
}

@compute @workgroup_size(8, 8)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    let cell = vec2<i32>(id.xy);
    let site = before[index(cell)];
    let neighbours = vec4(angle(cell + vec2(1, 0)), angle(cell - vec2(1, 0)), angle(cell + vec2(0, 1)), angle(cell - vec2(0, 1)));
    let torque = dot(sin(neighbours - site.angle), vec4(1.0));
    let is_touched = distance(vec2<f32>(cell), controls.pointer * vec2<f32>(SIZE)) < 9.0;
    let temperature = select(controls.temperature, 20.0, is_touched);

    var state = states[index(cell)];
    let kick = anosov_normal(&state) * sqrt(2.0 * temperature * DT);
    states[index(cell)] = state;

    let turned = site.angle + DT * torque + kick;
    let needle = vec2(cos(turned), sin(turned));
    after[index(cell)] = Site(mix(site.average, needle, 0.06), turned - TAU * round(turned / TAU));
}
