//! Points and directions in the machine's own floating point. The twin is
//! `shaders/state/shapes.wgsl`.

use super::native::circle;
use super::parameters::{axis, dot};
use super::single::State;
use crate::dist::exports::F32;
use crate::sampler::Transform;

impl State {
    /// A uniform point in the unit disk. It takes two words.
    pub fn native_disk(&mut self) -> [f32; 2] {
        let radius = self.uniform().sqrt();
        circle(self.word(), radius)
    }

    /// A uniform point on the unit sphere. It takes two words.
    pub fn native_sphere(&mut self) -> [f32; 3] {
        // An odd multiple of 2^-24, so that z is symmetric about 0.
        let u = F32.sample(self.word() | 256);
        let [x, y] = circle(self.word(), 2.0 * (u * (1.0 - u)).sqrt());
        [x, y, 1.0 - 2.0 * u]
    }

    /// A uniform point in the unit ball. It takes three words.
    pub fn native_ball(&mut self) -> [f32; 3] {
        let (direction, radius) = (self.native_sphere(), (-self.native_exponential() / 3.0).exp());
        direction.map(|x| radius * x)
    }

    /// A uniform unit vector on the side of `normal`, which may have any length. It takes two words.
    ///
    /// A normal that is zero, infinite or NaN counts as (0, 0, 1).
    pub fn native_hemisphere(&mut self, normal: [f32; 3]) -> [f32; 3] {
        let direction = self.native_sphere();
        if dot(direction, axis(normal)) < 0.0 { direction.map(|x| -x) } else { direction }
    }

    /// A unit vector whose density is cos θ / π, where θ is its angle to `normal`. It takes two
    /// words, and reads the normal as [`native_hemisphere`](Self::native_hemisphere) does.
    pub fn native_cosine_hemisphere(&mut self, normal: [f32; 3]) -> [f32; 3] {
        // A uniform point of the disk, lifted to the hemisphere around the farther pole.
        let (axis, u) = (axis(normal), self.uniform());
        let pole = if axis[2] >= 0.0 { -1.0 } else { 1.0 };
        let [x, y] = circle(self.word(), u.sqrt());
        let lifted = [x, y, pole * (1.0 - u).sqrt()];
        // The reflection that takes that pole to the axis. Its divisor is at least 1.
        let mirror = [axis[0], axis[1], axis[2] - pole];
        let along = dot(mirror, lifted) / mirror[2].abs();
        std::array::from_fn(|i| lifted[i] - along * mirror[i])
    }

    /// The barycentric coordinates of a uniform point in a triangle. They are multiples of 2^-24
    /// whose sum is exactly 1. It takes two words.
    pub fn native_triangle(&mut self) -> [f32; 3] {
        let (u, v) = (self.uniform(), self.uniform());
        [u.min(v), (u - v).abs(), 1.0 - u.max(v)]
    }
}
