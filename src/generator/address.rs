//! Addresses: how far a state is from the origin of its seed.

/// A number of steps: space·2^192 + stream·2^128 + trajectory·2^64 + step.
///
/// The period is longer than every such number, so different addresses are different states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    /// False for the lanes of bulk streams, and true for the trajectories of users' shaders.
    pub space: bool,
    pub stream: u64,
    pub trajectory: u64,
    pub step: u64,
}

impl Address {
    /// How many hexadecimal digits an address has.
    pub(super) const DIGITS: usize = 49;

    pub(crate) fn steps(step: u64) -> Self {
        Self { step, ..Self::default() }
    }

    pub(crate) fn trajectories(trajectory: u64) -> Self {
        Self { trajectory, ..Self::default() }
    }

    /// The place and the value of each hexadecimal digit that is not zero.
    pub(super) fn digits(self) -> impl Iterator<Item = (usize, usize)> {
        let limbs = [self.step, self.trajectory, self.stream, self.space.into()];
        (0..Self::DIGITS)
            .map(move |place| (place, (limbs[place / 16] >> (place % 16 * 4)) as usize & 15))
            .filter(|&(_, digit)| digit != 0)
    }
}
