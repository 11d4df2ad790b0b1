// Points and directions in the device's own floating point. None of these has a loop.
// needs: state/native, state/parameters, state/single

// The point at a uniform angle on the circle of a radius. WGSL lets `sin` and `cos` be wrong by 2^-11,
// and `normalize` keeps that error out of the length.
fn anosov_native_circle(word: u32, radius: f32) -> vec2<f32> {
    return radius * normalize(anosov_native_direction(word));
}

/// A uniform point in the unit disk. It takes two words.
fn anosov_native_disk(state: ptr<function, Anosov>) -> vec2<f32> {
    let radius = sqrt(anosov_uniform(state));
    return anosov_native_circle(anosov_word(state), radius);
}

/// A uniform point on the unit sphere. It takes two words.
fn anosov_native_sphere(state: ptr<function, Anosov>) -> vec3<f32> {
    // An odd multiple of 2^-24, so that z is symmetric about 0.
    let u = anosov_unit(anosov_word(state) | 256u);
    return vec3(anosov_native_circle(anosov_word(state), 2.0f * sqrt(u * (1.0f - u))), 1.0f - 2.0f * u);
}

/// A uniform point in the unit ball. It takes three words.
fn anosov_native_ball(state: ptr<function, Anosov>) -> vec3<f32> {
    let direction = anosov_native_sphere(state);
    return direction * exp2(-0.33333333f * anosov_native_octaves(anosov_word(state)));
}

/// A uniform unit vector on the side of `normal`, which may have any length. It takes two words.
/// A normal that is zero, infinite or NaN counts as (0, 0, 1).
fn anosov_native_hemisphere(state: ptr<function, Anosov>, normal: vec3<f32>) -> vec3<f32> {
    let direction = anosov_native_sphere(state);
    return select(direction, -direction, dot(direction, anosov_axis(normal)) < 0.0f);
}

/// A unit vector whose density is cos θ / π, where θ is its angle to `normal`. It takes two words.
/// It reads the normal as anosov_native_hemisphere does.
fn anosov_native_cosine_hemisphere(state: ptr<function, Anosov>, normal: vec3<f32>) -> vec3<f32> {
    // A uniform point of the disk, lifted to the hemisphere around the pole that is farther from the axis.
    let axis = anosov_axis(normal);
    let pole = select(1.0f, -1.0f, axis.z >= 0.0f);
    let u = anosov_uniform(state);
    let lifted = vec3(anosov_native_circle(anosov_word(state), sqrt(u)), pole * sqrt(1.0f - u));
    // The reflection that takes that pole to the axis. Its divisor is at least 1.
    let mirror = vec3(axis.xy, axis.z - pole);
    return lifted - mirror * (dot(mirror, lifted) / abs(mirror.z));
}

/// The barycentric coordinates of a uniform point in a triangle. They are multiples of 2^-24 whose sum
/// is exactly 1. It takes two words.
fn anosov_native_triangle(state: ptr<function, Anosov>) -> vec3<f32> {
    let u = anosov_uniform(state);
    let v = anosov_uniform(state);
    return vec3(min(u, v), abs(u - v), 1.0f - max(u, v));
}
