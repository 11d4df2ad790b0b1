//! Runs the lanes of a stream side by side, on the fastest path that the system has.

use fearless_simd::{Level, dispatch};

use super::vector::{self, BATCH, Registers};
use crate::generator::tuned::ForEach;
use crate::generator::{QUAD, Recurrence, Source, Tuned};
use crate::units::Words;

/// The loops of one tuned generator.
#[derive(Clone, Copy)]
pub(super) struct Loops {
    bulk: fn(Level, &mut Registers, &mut [[u32; BATCH]]),
    single: fn(&mut [u32; 8], &mut [[u32; BATCH]]),
}

impl ForEach for Loops {
    fn of<G: Tuned>() -> Self {
        Self {
            bulk: |level, registers, batches| {
                dispatch!(level, simd => vector::run::<G, _>(simd, registers, batches));
            },
            single: |state, batches| {
                let mut local = *state;
                for words in batches.as_flattened_mut().as_chunks_mut::<8>().0 {
                    *words = std::array::from_fn(|_| G::step(&mut local));
                }
                *state = local;
            },
        }
    }
}

/// The states from which a stream continues.
#[derive(Clone)]
pub(super) enum Lanes {
    /// The bulk stream of a tuned generator.
    Bulk(Loops, Box<Registers>),
    /// One trajectory of a tuned generator.
    Single(Loops, [u32; 8]),
    /// Any other system, with its states one after another.
    General(Recurrence, Vec<u32>),
}

impl Lanes {
    /// The lanes at `position`, which is a multiple of [`QUAD`].
    pub(super) fn new(source: &Source, position: Words) -> Self {
        let states = source.lane_states(position);
        match (source.recurrence.tuned(), source.trajectory) {
            (Some(loops), None) => Self::Bulk(loops, Box::new(Registers::new(&states))),
            (Some(loops), Some(_)) => Self::Single(loops, std::array::from_fn(|i| states[i])),
            (None, _) => Self::General(source.recurrence.clone(), states),
        }
    }

    pub(super) fn run(&mut self, level: Level, batches: &mut [[u32; BATCH]]) {
        match self {
            Self::Bulk(loops, registers) => (loops.bulk)(level, registers, batches),
            Self::Single(loops, state) => (loops.single)(state, batches),
            Self::General(recurrence, states) => {
                let (d, stride) = (recurrence.dimension(), recurrence.stride());
                let row = QUAD * states.len() / stride;
                for row in batches.as_flattened_mut().chunks_exact_mut(row) {
                    let quads = row.chunks_exact_mut(QUAD);
                    for (quad, state) in quads.zip(states.chunks_exact_mut(stride)) {
                        quad.fill_with(|| recurrence.step(&mut state[..d]));
                    }
                }
            }
        }
    }
}
