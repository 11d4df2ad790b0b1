//! Normals and exponentials in the machine's own floating point. The twin is
//! `shaders/state/native.wgsl`.

use std::f32::consts::PI;

use super::single::State;

/// These use the same words and formulas as the WGSL functions. Both sides use their own `log`,
/// `sin` and `cos`, so the results agree closely, but not to the last bit.
impl State {
    /// An exponential sample of rate 1, from 0 to 22.9. It takes one word.
    pub fn native_exponential(&mut self) -> f32 {
        let uniform = (self.word() as f32 + 0.5) / 4_294_967_296.0;
        uniform.ln().abs()
    }

    /// Four calls of [`native_exponential`](Self::native_exponential).
    pub fn native_exponentials(&mut self) -> [f32; 4] {
        std::array::from_fn(|_| self.native_exponential())
    }

    /// A standard normal sample, within ±6.77. It takes two words.
    pub fn native_normal(&mut self) -> f32 {
        self.box_muller()[0]
    }

    /// Four standard normal samples. They take four words, which is half of what four calls of
    /// [`native_normal`](Self::native_normal) take.
    pub fn native_normals(&mut self) -> [f32; 4] {
        bytemuck::cast([self.box_muller(), self.box_muller()])
    }

    fn box_muller(&mut self) -> [f32; 2] {
        let radius = (2.0 * self.native_exponential()).sqrt();
        let angle = self.word() as i32 as f32 * (PI / 2_147_483_648.0);
        [radius * angle.cos(), radius * angle.sin()]
    }
}
