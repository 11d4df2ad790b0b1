//! Normals and exponentials in the machine's own floating point. The twin is
//! `shaders/state/native.wgsl`.

use std::f32::consts::PI;

use super::parameters::two_to;
use super::single::State;

/// Methods with `native` in the name use the same words and formulas as their WGSL functions. Each
/// side uses its own `log`, `sin` and `cos`, so the results agree closely, but not to the last bit.
/// Rarely, a last bit decides whether a candidate is accepted, and then that one sample differs.
impl State {
    /// An exponential sample of rate 1, from 0 to 22.9. It takes one word.
    pub fn native_exponential(&mut self) -> f32 {
        exponential(self.word())
    }

    /// Four calls of [`native_exponential`](Self::native_exponential).
    pub fn native_exponentials(&mut self) -> [f32; 4] {
        self.words().map(exponential)
    }

    /// A standard normal sample, within ±6.77. It takes two words.
    pub fn native_normal(&mut self) -> f32 {
        box_muller(self.word(), self.word())[0]
    }

    /// Four standard normal samples. They take four words, which is half of what four calls of
    /// [`native_normal`](Self::native_normal) take.
    pub fn native_normals(&mut self) -> [f32; 4] {
        let [a, b, c, d] = self.words();
        bytemuck::cast([box_muller(a, b), box_muller(c, d)])
    }
}

/// (word + ½)·2^-32, which is never 0.
pub(super) fn midpoint(word: u32) -> f32 {
    (word as f32 + 0.5) * two_to(-32)
}

pub(super) fn exponential(word: u32) -> f32 {
    midpoint(word).ln().abs()
}

/// The point at a uniform angle on the circle of a radius.
pub(super) fn circle(word: u32, radius: f32) -> [f32; 2] {
    let angle = word as i32 as f32 * (PI * two_to(-31));
    [radius * angle.cos(), radius * angle.sin()]
}

pub(super) fn box_muller(first: u32, second: u32) -> [f32; 2] {
    circle(second, (2.0 * exponential(first)).sqrt())
}

/// The value at `x` of the polynomial with these coefficients, lowest degree first.
pub(super) fn polynomial<const N: usize>(x: f32, coefficients: [f32; N]) -> f32 {
    coefficients.iter().rfold(0.0, |sum, coefficient| coefficient + x * sum)
}
