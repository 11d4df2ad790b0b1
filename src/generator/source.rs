//! Defines which word is at which position of a stream.

use std::ops::Range;

use super::address::Address;
use super::recurrence::Recurrence;
use crate::units::{Samples, Words};
use crate::{Error, ErrorKind, Result, Seed};

/// The number of trajectories that are interleaved in a bulk stream.
pub(crate) const LANES: usize = 16;
/// The number of consecutive words that come from one lane. They fill a `vec4<u32>`.
pub(crate) const QUAD: usize = 4;

/// Everything that fixes a sequence of words: a stream without its position.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Source {
    pub recurrence: Recurrence,
    pub seed: Seed,
    pub id: u64,
    /// A single trajectory of space 1, or `None` for the bulk stream.
    pub trajectory: Option<u64>,
    origin: Vec<u32>,
}

impl Source {
    pub(crate) fn new(recurrence: Recurrence, seed: Seed) -> Self {
        let origin = recurrence.origin(seed);
        Self { recurrence, seed, id: 0, trajectory: None, origin }
    }

    fn lane_count(&self) -> usize {
        if self.trajectory.is_some() { 1 } else { LANES }
    }

    /// The state at `step` of a trajectory of space 1, or of the first lane for `None`.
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

    /// The state of every lane, starting with the lane whose quad contains `position`.
    pub(crate) fn lane_states(&self, Words(position): Words) -> Vec<u32> {
        let recurrence = &self.recurrence;
        let spread = |step| {
            let first = self.state(self.trajectory, step);
            recurrence.spread(&first, Address::trajectories(1), self.lane_count())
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

    /// How far `position` is into its quad. A single trajectory is not interleaved with others, so
    /// its quads start wherever a request does.
    pub(crate) fn phase(&self, position: Words) -> Words {
        if self.trajectory.is_some() { Words(0) } else { position % Words(QUAD as u64) }
    }

    /// The words to skip at `position` before a sample that takes `width` words. In the bulk stream
    /// a sample starts at a multiple of its width, so that all its words come from one lane.
    #[inline]
    pub(crate) fn padding(&self, position: Words, width: Words) -> Words {
        match self.trajectory {
            Some(_) => Words(0),
            None => Words(position.0.wrapping_neg() % width.0),
        }
    }

    /// The positions that `count` samples of `width` words take, starting at `position`. A request
    /// for zero samples takes no words, not even padding.
    pub(crate) fn span(
        &self,
        position: Words,
        width: Words,
        count: Samples,
    ) -> Result<Range<Words>> {
        if count == Samples(0) {
            return Ok(position..position);
        }
        let start = u128::from(position.0) + u128::from(self.padding(position, width).0);
        match u64::try_from(start + u128::from(count.0) * u128::from(width.0)) {
            Ok(end) => Ok(Words(start as u64)..Words(end)),
            Err(_) => {
                let plural = if count == Samples(1) { "" } else { "s" };
                let message = format!(
                    "{count} sample{plural} starting at word {position} would pass the end of the stream, at word 2^64 − 1"
                );
                Err(Error::new(ErrorKind::EndOfStream, message).with_help(
                    "draw fewer samples, or continue in another stream of the same seed",
                ))
            }
        }
    }
}

/// Refuses a range of trajectories that would leave its stream.
pub(crate) fn check_trajectories(first: u64, count: u64) -> Result<()> {
    match first.checked_add(count.saturating_sub(1)) {
        Some(_) => Ok(()),
        None => Err(Error::new(
            ErrorKind::EndOfStream,
            format!("{count} trajectories starting at {first} would pass the last one, 2^64 − 1"),
        )),
    }
}
