//! Computes many states at once, on all threads.

use rayon::prelude::*;

use super::memory::zeroed;
use crate::Result;
use crate::generator::{Address, Source, check_trajectories};
use crate::state::States;

/// The states of one task. They are enough to be worth the jump to the first of them.
const SHARE: usize = 4096;

pub(crate) fn states(source: &Source, first: u64, count: usize) -> Result<States> {
    check_trajectories(first, count as u64)?;
    let recurrence = &source.recurrence;
    let mut words = zeroed(count.saturating_mul(recurrence.stride()))?;
    let shares = words.par_chunks_mut(SHARE * recurrence.stride());
    shares.enumerate().for_each(|(share, words)| {
        let state = source.state(Some(first + (share * SHARE) as u64), 0);
        recurrence.spread_into(&state, Address::trajectories(1), words);
    });
    Ok(States::new(recurrence, words))
}
