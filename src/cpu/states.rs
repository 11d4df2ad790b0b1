//! Many states at once, on all threads.

use rayon::prelude::*;

use crate::stream::{Address, Source, check_trajectories};
use crate::{Result, States};

/// A thread's share, long enough to repay its own jump.
const SHARE: usize = 4096;

pub(super) fn spread(source: &Source, first: u64, count: usize) -> Result<States> {
    check_trajectories(first, count as u64)?;
    let recurrence = &source.recurrence;
    let mut words = super::zeroed(count.saturating_mul(recurrence.stride()))?;
    let shares = words.par_chunks_mut(SHARE * recurrence.stride());
    shares.enumerate().for_each(|(share, words)| {
        let state = source.state(Some(first + (share * SHARE) as u64), 0);
        recurrence.spread_into(&state, Address::trajectories(1), words);
    });
    Ok(States::new(recurrence, words))
}
