// The pieces of the splines on a software adapter, which gathers from a uniform buffer with no
// branch, and from a storage buffer in a loop over its lanes.

@group(0) @binding(5) var<uniform> pieces: array<vec4<u32>, 272>;

fn anosov_normal_piece(index: u32) -> vec2<u32> {
    return pieces[index].xy;
}

fn anosov_logarithm_piece(index: u32) -> vec2<u32> {
    return pieces[256u + index].xy;
}
