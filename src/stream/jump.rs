//! Jumps: the powers of A that lead to any address.

use super::Recurrence;
use super::ring::Ring;

/// A number of steps: space·2^192 + stream·2^128 + trajectory·2^64 + step.
///
/// The period exceeds every such number, so different addresses are different states.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Address {
    /// False for the lanes of bulk streams, true for the trajectories of users' shaders.
    pub space: bool,
    pub stream: u64,
    pub trajectory: u64,
    pub step: u64,
}

impl Address {
    /// How many hexadecimal digits an address has.
    const DIGITS: usize = 49;

    pub(crate) fn steps(step: u64) -> Self {
        Self { step, ..Self::default() }
    }

    pub(crate) fn trajectories(trajectory: u64) -> Self {
        Self { trajectory, ..Self::default() }
    }

    /// The place and value of each hexadecimal digit but the zeros.
    fn digits(self) -> impl Iterator<Item = (usize, usize)> {
        let limbs = [self.step, self.trajectory, self.stream, self.space.into()];
        (0..Self::DIGITS)
            .map(move |place| (place, (limbs[place / 16] >> (place % 16 * 4)) as usize & 15))
            .filter(|&(_, digit)| digit != 0)
    }
}

/// λ^(digit·16^place) for every digit of an address, so that a jump costs one product a digit.
pub(crate) struct Powers(Vec<Vec<u32>>);

impl Powers {
    pub(crate) fn new(ring: &Ring) -> Self {
        let mut table = Vec::with_capacity(15 * Address::DIGITS);
        let mut power = ring.monomial(1);
        for _ in 0..Address::DIGITS {
            let unit = power.clone();
            for _ in 1..16 {
                let next = ring.multiply(&power, &unit);
                table.push(std::mem::replace(&mut power, next));
            }
        }
        Self(table)
    }

    fn factors(&self, distance: Address) -> impl Iterator<Item = &[u32]> {
        distance.digits().map(|(place, digit)| &self.0[15 * place + digit - 1][..])
    }
}

impl Recurrence {
    /// Moves `state` ahead by `distance`.
    pub(crate) fn advance(&self, state: &mut [u32], distance: Address) {
        for factor in self.powers().factors(distance) {
            self.ring().apply(factor, state);
        }
    }

    /// λ^distance: the polynomial in A that moves a state so far.
    pub(crate) fn power(&self, distance: Address) -> Vec<u32> {
        let ring = self.ring();
        let factors = self.powers().factors(distance);
        factors.fold(ring.monomial(0), |product, factor| ring.multiply(&product, factor))
    }

    /// The jumps by 0 to `count` − 1 times `spacing`, laid out as WGSL's `array<AnosovJump>`.
    #[cfg(feature = "gpu")]
    pub(crate) fn multiples(&self, spacing: Address, count: usize) -> Vec<u32> {
        let (ring, factor) = (self.ring(), self.power(spacing));
        let powers = std::iter::successors(Some(ring.monomial(0)), |power| {
            Some(ring.multiply(power, &factor))
        });
        let mut jumps = vec![0; count * self.stride()];
        for (jump, power) in jumps.chunks_exact_mut(self.stride()).zip(powers) {
            jump[..power.len()].copy_from_slice(&power);
        }
        jumps
    }

    /// `count` states, from `first` on and `spacing` apart, laid out as WGSL's `array<Anosov>`.
    pub(crate) fn spread(&self, first: &[u32], spacing: Address, count: usize) -> Vec<u32> {
        let mut states = vec![0; count * self.stride()];
        self.spread_into(first, spacing, &mut states);
        states
    }

    /// As [`spread`](Self::spread), into zeroed memory.
    pub(crate) fn spread_into(&self, first: &[u32], spacing: Address, states: &mut [u32]) {
        let d = self.dimension();
        let mut slots = states.chunks_exact_mut(self.stride()).map(|slot| &mut slot[..d]);
        let Some(mut previous) = slots.next() else { return };
        previous.copy_from_slice(first);
        let jump = self.power(spacing);
        for state in slots {
            state.copy_from_slice(previous);
            self.ring().apply(&jump, state);
            previous = state;
        }
    }
}

/// A jump that the host prepares, for `anosov_jump` in a shader or [`State::jump`](crate::State::jump).
///
/// Applying it costs the same whatever its length.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Jump {
    pub(super) recurrence: Recurrence,
    /// Padded with zeros to the size of `AnosovJump`.
    pub(super) coefficients: Vec<u32>,
}

impl Jump {
    /// The jump that equals drawing `steps` words.
    pub fn new(recurrence: &Recurrence, steps: u64) -> Self {
        let mut coefficients = recurrence.power(Address::steps(steps));
        coefficients.resize(recurrence.stride(), 0);
        Self { recurrence: recurrence.clone(), coefficients }
    }

    /// The bytes of an `AnosovJump`, for a uniform or storage buffer.
    pub fn as_bytes(&self) -> &[u8] {
        bytemuck::cast_slice(&self.coefficients)
    }
}
