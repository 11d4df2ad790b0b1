//! The lanes of a stream, run side by side.

use fearless_simd::{Level, dispatch};

use super::k8;
use crate::stream::{LANES, QUAD, Recurrence, Source, step_k8};

/// The words of eight steps of every lane, after which each residue is back in its register.
pub(super) const BATCH: usize = 8 * LANES;

/// The states from which a stream goes on.
#[derive(Clone)]
pub(super) enum Lanes {
    /// The bulk stream of `k8`.
    Vector(Box<k8::Registers>),
    /// One trajectory of `k8`.
    Single([u32; 8]),
    /// Any other system, a state after a state.
    General(Recurrence, Vec<u32>),
}

impl Lanes {
    /// The lanes at `position`, a multiple of [`QUAD`].
    pub(super) fn new(source: &Source, position: u64) -> Self {
        use std::array::from_fn;
        let states = source.turns(position);
        match (source.recurrence.is_k8(), source.trajectory) {
            (true, None) => {
                let registers = from_fn(|residue| from_fn(|lane| states[8 * lane + residue]));
                Self::Vector(Box::new(k8::Registers(registers)))
            }
            (true, Some(_)) => Self::Single(from_fn(|residue| states[residue])),
            (false, _) => Self::General(source.recurrence.clone(), states),
        }
    }

    pub(super) fn run(&mut self, level: Level, batches: &mut [[u32; BATCH]]) {
        match self {
            Self::Vector(registers) => dispatch!(level, simd => k8::run(simd, registers, batches)),
            Self::Single(state) => {
                let mut local = *state;
                for words in batches.as_flattened_mut().as_chunks_mut::<8>().0 {
                    *words = std::array::from_fn(|_| step_k8(&mut local));
                }
                *state = local;
            }
            Self::General(recurrence, states) => {
                let (d, stride) = (recurrence.dimension(), recurrence.stride());
                let round = QUAD * states.len() / stride;
                for round in batches.as_flattened_mut().chunks_exact_mut(round) {
                    for (quad, state) in
                        round.chunks_exact_mut(QUAD).zip(states.chunks_exact_mut(stride))
                    {
                        quad.fill_with(|| recurrence.step(&mut state[..d]));
                    }
                }
            }
        }
    }
}
