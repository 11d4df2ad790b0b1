//! One invocation's state on the CPU. The twin is `shaders/state.wgsl`.

use std::convert::Infallible;

use super::dist::{Transform, int, unit};
use super::{Jump, Recurrence, keyed};
use crate::{Error, Result};

/// The twin of WGSL's `Anosov`, to replay one invocation on the CPU.
///
/// Each method gives the bits of the WGSL function with its name: [`normal`](Self::normal) those of
/// `anosov_normal`. A `vec4` form is four calls in order.
///
/// ```
/// let mut state = anosov::Stream::new(42).state(0); // what invocation 0 starts from
/// assert_eq!(state.word(), 3128031526);
/// assert!(state.below(6) < 6);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct State {
    recurrence: Recurrence,
    residues: Vec<u32>,
}

impl State {
    pub(crate) fn new(recurrence: &Recurrence, residues: Vec<u32>) -> Self {
        Self { recurrence: recurrence.clone(), residues }
    }

    /// The state that `anosov_keyed` makes. WGSL takes the seed as its low and its high half.
    pub fn keyed(recurrence: &Recurrence, seed: u64, id: u32, counter: u32) -> Self {
        Self::new(recurrence, keyed::keyed(recurrence, seed, id, counter))
    }

    /// The residues, oldest first.
    pub fn residues(&self) -> &[u32] {
        &self.residues
    }

    /// Moves ahead as if by drawing the jump's number of words.
    ///
    /// # Errors
    ///
    /// If the jump was made for another system.
    pub fn jump(&mut self, jump: &Jump) -> Result<()> {
        if jump.recurrence != self.recurrence {
            return Err(Error::invalid("the jump was made for another system than the state"));
        }
        self.recurrence.ring().apply(&jump.coefficients, &mut self.residues);
        Ok(())
    }

    /// The next word.
    #[inline]
    pub fn word(&mut self) -> u32 {
        self.recurrence.step(&mut self.residues)
    }

    /// A multiple of 2^-24 in [0, 1). One word.
    pub fn uniform(&mut self) -> f32 {
        unit::unit(self.word())
    }

    /// A multiple of 2^-24 in (0, 1], safe to take the logarithm of. One word.
    pub fn positive_uniform(&mut self) -> f32 {
        unit::positive_unit(self.word())
    }

    /// An integer in [0, n), with a relative bias of at most 2^-32. Zero stands for 2^32. Two words.
    pub fn below(&mut self, n: u32) -> u32 {
        int::int(self.pair(), n)
    }

    /// A standard normal sample. One word.
    pub fn normal(&mut self) -> f32 {
        Transform::StandardNormal.draw(self)
    }

    /// An exponential sample of rate 1. One word.
    pub fn exponential(&mut self) -> f32 {
        Transform::StandardExponential.draw(self)
    }

    /// The next four words.
    pub fn words(&mut self) -> [u32; 4] {
        std::array::from_fn(|_| self.word())
    }

    /// Four of [`uniform`](Self::uniform).
    pub fn uniforms(&mut self) -> [f32; 4] {
        std::array::from_fn(|_| self.uniform())
    }

    /// Four of [`positive_uniform`](Self::positive_uniform).
    pub fn positive_uniforms(&mut self) -> [f32; 4] {
        std::array::from_fn(|_| self.positive_uniform())
    }

    /// One of [`below`](Self::below) for each bound.
    pub fn below_each(&mut self, n: [u32; 4]) -> [u32; 4] {
        n.map(|n| self.below(n))
    }

    /// Four of [`normal`](Self::normal).
    pub fn normals(&mut self) -> [f32; 4] {
        std::array::from_fn(|_| self.normal())
    }

    /// Four of [`exponential`](Self::exponential).
    pub fn exponentials(&mut self) -> [f32; 4] {
        std::array::from_fn(|_| self.exponential())
    }

    fn pair(&mut self) -> u64 {
        u64::from(self.word()) | (u64::from(self.word()) << 32)
    }
}

impl rand_core::TryRng for State {
    type Error = Infallible;

    #[inline]
    fn try_next_u32(&mut self) -> Result<u32, Infallible> {
        Ok(self.word())
    }

    #[inline]
    fn try_next_u64(&mut self) -> Result<u64, Infallible> {
        Ok(self.pair())
    }

    fn try_fill_bytes(&mut self, bytes: &mut [u8]) -> Result<(), Infallible> {
        rand_core::utils::fill_bytes_via_next_word(bytes, || self.try_next_u32())
    }
}
