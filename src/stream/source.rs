//! Which word stands at which position of a stream.

use super::{Address, Recurrence};
use crate::{Error, ErrorKind, Result, Seed};

/// The trajectories that take turns in a bulk stream.
pub(crate) const LANES: usize = 16;
/// The words that a lane gives in one turn: a `vec4<u32>`.
pub(crate) const QUAD: usize = 4;

/// Everything that fixes a sequence of words: a stream without its position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub recurrence: Recurrence,
    pub seed: Seed,
    pub id: u64,
    /// A single trajectory of space 1, or else the bulk stream.
    pub trajectory: Option<u64>,
    origin: Vec<u32>,
}

impl Source {
    pub(crate) fn new(recurrence: Recurrence, seed: Seed) -> Self {
        let origin = recurrence.origin(seed);
        Self { recurrence, seed, id: 0, trajectory: None, origin }
    }

    pub(crate) fn lanes(&self) -> usize {
        if self.trajectory.is_some() { 1 } else { LANES }
    }

    /// The state at `step` of a trajectory of space 1, or else of the first lane.
    pub(crate) fn state(&self, trajectory: Option<u64>, step: u64) -> Vec<u32> {
        let address = Address {
            space: trajectory.is_some(),
            stream: self.id,
            trajectory: trajectory.unwrap_or(0),
            step,
        };
        let mut state = self.origin.clone();
        self.recurrence.advance(&mut state, address);
        state
    }

    /// The state of each lane in the order of their turns, from the quad that holds `position` on.
    pub(crate) fn turns(&self, position: u64) -> Vec<u32> {
        let recurrence = &self.recurrence;
        let spread = |step| {
            let first = self.state(self.trajectory, step);
            recurrence.spread(&first, Address::trajectories(1), self.lanes())
        };
        if self.trajectory.is_some() {
            return spread(position);
        }
        let quad = position / QUAD as u64;
        let (round, lane) = (quad / LANES as u64, (quad % LANES as u64) as usize);
        let mut states = spread(round * QUAD as u64);
        for state in states.chunks_exact_mut(recurrence.stride()).take(lane) {
            for _ in 0..QUAD {
                recurrence.step(&mut state[..recurrence.dimension()]);
            }
        }
        states.rotate_left(lane * recurrence.stride());
        states
    }

    /// The words of its quad that lie before `position`. A single trajectory has no turns to keep,
    /// so its quads begin wherever a request does.
    #[cfg(feature = "gpu")]
    pub(crate) fn phase(&self, position: u64) -> u64 {
        if self.trajectory.is_some() { 0 } else { position % QUAD as u64 }
    }

    /// The words to pass over at `position` before a sample of `width` words. In the bulk stream a
    /// sample starts at a multiple of its width, so that it never straddles two lanes.
    #[inline]
    pub(crate) fn padding(&self, position: u64, width: usize) -> u64 {
        match self.trajectory {
            Some(_) => 0,
            None => position.wrapping_neg() % width as u64,
        }
    }

    /// The positions that `count` samples of `width` words take from `position` on. No samples take
    /// no words, not even padding.
    pub(crate) fn span(
        &self,
        position: u64,
        width: usize,
        count: u64,
    ) -> Result<std::ops::Range<u64>> {
        if count == 0 {
            return Ok(position..position);
        }
        let start = u128::from(position) + u128::from(self.padding(position, width));
        match u64::try_from(start + u128::from(count) * width as u128) {
            Ok(end) => Ok(start as u64..end),
            Err(_) => Err(Error::new(
                ErrorKind::EndOfStream,
                format!(
                    "{count} samples from word {position} on would pass the end of the stream, at word 2^64 − 1"
                ),
            )
            .with_help("draw fewer, or go on in another stream of the same seed")),
        }
    }
}
