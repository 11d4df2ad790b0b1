// What the simulation and its picture share. `magnet.ts` declares SIZE.

struct Site {
    // The needle's direction, averaged over recent steps. It is short where the needle is restless.
    average: vec2<f32>,
    angle: f32,
}

// The grid wraps around at its edges.
fn index(cell: vec2<i32>) -> u32 {
    let wrapped = vec2<u32>(cell + SIZE) % vec2<u32>(SIZE);
    return wrapped.y * u32(SIZE.x) + wrapped.x;
}
