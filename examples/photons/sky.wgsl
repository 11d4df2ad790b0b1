// A ball of radius 1 rests on an endless floor, under an evenly bright sky. Each invocation counts the
// photons of one pixel.

// The picture is four panels side by side, each with the same view.
const PANEL = 128u;
const WIDTH = 4u * PANEL;
const CENTRE = vec3(0.0, 1.0, 0.0);
// The camera looks down at 30°, along parallel rays.
const FORWARD = vec3(0.0, -0.5, -0.8660254);
const UP = vec3(0.0, 0.8660254, -0.5);

struct Pixel {
    // The mean number of photons that the open sky sends to this pixel.
    exposure: f32,
    // The chance that the sensor detects a photon.
    efficiency: f32,
    // The shader writes the rest: the photons that it detected, and the point that the pixel shows.
    detected: u32,
    x: f32,
    y: f32,
    z: f32,
}

@group(0) @binding(0) var<storage, read_write> pixels: array<Pixel>;

fn reaches_sky(point: vec3<f32>, direction: vec3<f32>) -> bool {
    let to_ball = CENTRE - point;
    let along = dot(to_ball, direction);
    let hits_ball = along > 0.0 && dot(to_ball, to_ball) - along * along < 1.0;
    return direction.y > 0.0 && !hits_ball;
}

@compute @workgroup_size(64)
fn main(@builtin(global_invocation_id) id: vec3<u32>) {
    let place = vec2(f32(id.x % PANEL), f32(id.x / WIDTH)) + 0.5;
    let screen = (place / f32(PANEL) - vec2(0.5, 0.42)) * 3.0;
    let aside = vec3(screen.x, 0.0, 0.0) - screen.y * UP;
    var normal = vec3(0.0, 1.0, 0.0);
    var point = CENTRE + aside - FORWARD * (CENTRE.y + aside.y) / FORWARD.y;
    if dot(screen, screen) < 1.0 {
        normal = aside - FORWARD * sqrt(1.0 - dot(screen, screen));
        point = CENTRE + normal;
    }

    // Follow each photon backwards, to see whether anything was in its way.
    var state = anosov_keyed(vec2(42u, 0u), id.x, 0u);
    let pixel = pixels[id.x];
    var arrived = 0u;
    for (var left = anosov_native_poisson(&state, pixel.exposure); left > 0u; left--) {
        arrived += u32(reaches_sky(point, anosov_native_cosine_hemisphere(&state, normal)));
    }
    let detected = anosov_native_binomial(&state, arrived, pixel.efficiency);
    pixels[id.x] = Pixel(pixel.exposure, pixel.efficiency, detected, point.x, point.y, point.z);
}
