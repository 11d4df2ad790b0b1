//! The systems that streams run: their step, their word and their origin.

use std::fmt;
use std::sync::{Arc, LazyLock};

use super::jump::Powers;
use super::k8;
use super::ring::Ring;
use crate::Seed;

/// The odd multiplier that breaks the linearity of the residues: 2^32 over the golden ratio.
pub(crate) const SCRAMBLER: u32 = 0x9E37_79B9;

/// A companion system whose period is proven long enough to hold every stream apart.
///
/// Most programs need only the default, [`k8`](Self::k8). Cloning is cheap.
#[derive(Clone)]
pub struct Recurrence(Arc<Inner>);

struct Inner {
    ring: Ring,
    powers: Powers,
    /// What a saved form keeps: `k8`, or a system file with the factors that prove its period.
    definition: String,
}

impl Recurrence {
    /// The default system: x = 12854·s\[5\] + 776994816·s\[1\] − s\[0\] mod 2^31 − 1, of period
    /// about 2^217.
    pub fn k8() -> Self {
        static K8: LazyLock<Recurrence> =
            LazyLock::new(|| Recurrence::proven(k8::MODULUS, k8::ROW.to_vec(), "k8".into()));
        K8.clone()
    }

    /// The caller has proven that the companion matrix with this last row is admissible.
    pub(crate) fn proven(modulus: u32, row: Vec<u32>, definition: String) -> Self {
        let ring = Ring::new(modulus, row);
        let powers = Powers::new(&ring);
        Self(Arc::new(Inner { ring, powers, definition }))
    }

    /// The prime p.
    pub fn modulus(&self) -> u32 {
        self.ring().modulus()
    }

    /// The number of residues in a state.
    pub fn dimension(&self) -> usize {
        self.ring().row().len()
    }

    /// The size in bytes of the WGSL structs `Anosov` and `AnosovJump`: four for each residue,
    /// rounded up to a multiple of 16.
    pub fn state_size(&self) -> usize {
        4 * self.stride()
    }

    /// [`state_size`](Self::state_size) in words.
    pub(crate) fn stride(&self) -> usize {
        self.dimension().next_multiple_of(4)
    }

    pub(crate) fn ring(&self) -> &Ring {
        &self.0.ring
    }

    pub(crate) fn powers(&self) -> &Powers {
        &self.0.powers
    }

    pub(crate) fn definition(&self) -> &str {
        &self.0.definition
    }

    pub(crate) fn is_k8(&self) -> bool {
        self.ring().is_k8()
    }

    /// Takes one step and returns its word.
    #[inline]
    pub(crate) fn step(&self, state: &mut [u32]) -> u32 {
        match state.as_mut_array() {
            Some(state) if self.is_k8() => step_k8(state),
            _ => shift_in(self.ring().next(state), state),
        }
    }

    /// The first d residues of the seed that have the full period.
    pub(crate) fn origin(&self, seed: Seed) -> Vec<u32> {
        let mut residues = seed.residues(self.modulus().into()).map(|x| x as u32);
        loop {
            let candidate: Vec<u32> = residues.by_ref().take(self.dimension()).collect();
            if self.ring().is_cyclic(&candidate) {
                return candidate;
            }
        }
    }
}

/// [`Recurrence::step`] for `k8`, in a form that unrolls.
#[inline(always)]
pub(crate) fn step_k8(state: &mut [u32; 8]) -> u32 {
    let x = k8::next(state);
    let [_, s1, s2, s3, s4, s5, s6, s7] = *state;
    *state = [s1, s2, s3, s4, s5, s6, s7, x];
    word(x, s7, s6)
}

fn shift_in(x: u32, state: &mut [u32]) -> u32 {
    let newest = state.len() - 1;
    let word = word(x, state[newest], state[newest - 1]);
    state.copy_within(1.., 0);
    state[newest] = x;
    word
}

/// The word of the step that gives the residue `x`. `docs/quality.md` has the reason for each term.
#[inline(always)]
fn word(x: u32, newest: u32, second_newest: u32) -> u32 {
    x.wrapping_mul(SCRAMBLER) ^ newest ^ (second_newest << 1)
}

impl Default for Recurrence {
    fn default() -> Self {
        Self::k8()
    }
}

impl PartialEq for Recurrence {
    fn eq(&self, other: &Self) -> bool {
        self.ring() == other.ring()
    }
}

impl Eq for Recurrence {}

impl fmt::Debug for Recurrence {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recurrence")
            .field("modulus", &self.modulus())
            .field("last_row", &self.ring().row())
            .finish()
    }
}
