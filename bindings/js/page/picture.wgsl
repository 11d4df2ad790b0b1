// Shows the direction of each needle as a colour. It is joined to `grid.wgsl`.

@group(0) @binding(0) var<storage, read> sites: array<Site>;

struct Corner {
    @builtin(position) position: vec4<f32>,
    @location(0) place: vec2<f32>,
}

// One triangle covers the canvas.
@vertex
fn corner(@builtin(vertex_index) number: u32) -> Corner {
    let place = 2.0 * vec2(f32(number & 1u), f32(number >> 1u));
    return Corner(vec4(2.0 * place.x - 1.0, 1.0 - 2.0 * place.y, 0.0, 1.0), place * vec2<f32>(SIZE) - 0.5);
}

fn row(cell: vec2<i32>, fraction: f32) -> vec2<f32> {
    return mix(sites[index(cell)].average, sites[index(cell + vec2(1, 0))].average, fraction);
}

@fragment
fn colour(corner: Corner) -> @location(0) vec4<f32> {
    let cell = vec2<i32>(floor(corner.place));
    let fraction = fract(corner.place);
    let needle = mix(row(cell, fraction.x), row(cell + vec2(0, 1), fraction.x), fraction.y);
    let size = length(needle);
    let direction = needle / max(size, 1e-6);
    // An ellipse of colours: from navy through teal to sand, and back through rose.
    let shade = vec3(0.52, 0.47, 0.52) + direction.x * vec3(0.43, 0.36, 0.08) + direction.y * vec3(0.27, -0.22, -0.12);
    return vec4(shade * smoothstep(0.0, 0.9, size), 1.0);
}
