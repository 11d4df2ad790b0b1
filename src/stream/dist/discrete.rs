//! Any distribution on finitely many integers, by Walker's alias method in exact integers.

use std::fmt;
use std::sync::Arc;

use super::affine::power_of_two;
use super::{Transform, non_negative, sampler};
use crate::{Error, Result};

/// The index of a weight, as `u32`, with a probability in proportion to it. Two words a sample.
///
/// A sample takes constant time. Each probability p is met to within 2^-51·p + 2^-62, and a weight
/// of zero is never drawn. Cloning is cheap.
///
/// ```
/// use anosov::{Cpu, Discrete, Stream};
///
/// let loaded = Discrete::new(&[1.0, 0.0, 3.0])?;
/// assert!(!Cpu::new().sample(&mut Stream::new(1), &loaded, 1000)?.contains(&1));
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Discrete(AliasTable);

/// The most weights. Their table takes 32 MiB.
const MAX_WEIGHTS: usize = 1 << 22;

impl Discrete {
    /// From up to 2^22 weights, which need not sum to 1.
    ///
    /// # Errors
    ///
    /// If there are too many, one is negative or not finite, or none is positive.
    pub fn new(weights: &[f64]) -> Result<Self> {
        if weights.len() > MAX_WEIGHTS {
            let message =
                format!("there are {} weights; the limit is {MAX_WEIGHTS}", weights.len());
            return Err(Error::invalid(message));
        }
        if let Some(index) = weights.iter().position(|weight| !(0.0..=f64::MAX).contains(weight)) {
            non_negative(&format!("the weight of outcome {index}"), weights[index])?;
        }
        if weights.iter().all(|&weight| weight == 0.0) {
            return Err(Error::invalid("the weights sum to zero; at least one must be positive"));
        }
        Ok(Self(AliasTable::new(0, weights)))
    }
}

sampler!(Discrete => u32, |discrete| Transform::Discrete(&discrete.0));

/// 2^bits columns of equal probability, each shared by its own outcome and one other.
#[derive(Clone, PartialEq, Eq)]
pub struct AliasTable {
    /// The sample that outcome 0 stands for.
    pub first: u32,
    pub bits: u32,
    /// The other outcome in the leading `bits`, and in the rest the mass of the column's own.
    pub columns: Arc<[u64]>,
}

impl AliasTable {
    /// The weights are finite and not negative, and one is positive.
    pub(super) fn new(first: u32, weights: &[f64]) -> Self {
        let count = weights.len().next_power_of_two().max(2);
        let bits = count.ilog2();
        let capacity = 1u128 << (64 - bits);
        let mut masses = masses(weights);
        masses.resize(count, 0);

        let pack = |other: u32, mass: u128| (u64::from(other) << (64 - bits)) | mass as u64;
        let mut columns: Vec<u64> = (0..count as u32).map(|own| pack(own, 0)).collect();
        let (mut light, mut heavy): (Vec<u32>, Vec<u32>) =
            (0..count as u32).partition(|&outcome| masses[outcome as usize] < capacity);
        // The masses left average exactly one capacity, so those left at the end fill their columns.
        while let (Some(own), Some(&other)) = (light.pop(), heavy.last()) {
            let mass = masses[own as usize];
            columns[own as usize] = pack(other, mass);
            masses[other as usize] -= capacity - mass;
            if masses[other as usize] < capacity {
                light.extend(heavy.pop());
            }
        }
        Self { first, bits, columns: columns.into() }
    }

    /// The leading bits of the pair choose a column, and the rest one of its two outcomes.
    #[inline(always)]
    pub(super) fn discrete(&self, pair: u64) -> u32 {
        let column = self.columns[(pair >> (64 - self.bits)) as usize];
        let chosen = if pair << self.bits < column << self.bits { pair } else { column };
        self.first + (chosen >> (64 - self.bits)) as u32
    }
}

/// Integers in proportion to the weights that sum to exactly 2^64: each division hands its
/// remainder on to the next.
fn masses(weights: &[f64]) -> Vec<u128> {
    let largest = weights.iter().copied().fold(0.0, f64::max);
    // At most 2^96 each, so the total is at most 2^118.
    let scaled = |&weight: &f64| (weight / largest * power_of_two(96)) as u128;
    let total: u128 = weights.iter().map(scaled).sum();
    let mut carry = 0;
    let mass = |weight| {
        // Long division of scaled·2^64, eight bits at a time so that nothing overflows.
        let (mut quotient, mut remainder) = (0, scaled(weight));
        for _ in 0..8 {
            remainder <<= 8;
            (quotient, remainder) = ((quotient << 8) + remainder / total, remainder % total);
        }
        carry += remainder;
        let extra = carry / total;
        carry %= total;
        quotient + extra
    };
    weights.iter().map(mass).collect()
}

impl fmt::Debug for AliasTable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AliasTable")
            .field("first", &self.first)
            .field("columns", &self.columns.len())
            .finish()
    }
}

#[cfg(test)]
impl AliasTable {
    /// The exact probability of each outcome, counted from the columns and then rounded once.
    pub(super) fn probabilities(&self) -> Vec<f64> {
        let capacity = 1u128 << (64 - self.bits);
        let mut masses = vec![0; self.columns.len()];
        for (own, &column) in self.columns.iter().enumerate() {
            let mass = u128::from(column) % capacity;
            masses[own] += mass;
            masses[(column >> (64 - self.bits)) as usize] += capacity - mass;
        }
        masses.iter().map(|&mass| mass as f64 * power_of_two(-64)).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Integer weights have an exact sum, so each quotient is the true probability, rounded once.
    #[test]
    fn a_million_probabilities_are_as_accurate_as_stated() {
        let weights: Vec<f64> =
            (0..1_000_000u64).map(|i| (i * i % 1009 * (i % 3)) as f64).collect();
        let total: f64 = weights.iter().sum();
        let probabilities = Discrete::new(&weights).unwrap().0.probabilities();
        let padded = weights.iter().chain(std::iter::repeat(&0.0));
        for (&probability, &weight) in probabilities.iter().zip(padded) {
            let exact = weight / total;
            let bound =
                if weight == 0.0 { 0.0 } else { exact * power_of_two(-51) + power_of_two(-62) };
            assert!((probability - exact).abs() <= bound, "{probability} for {exact}");
        }
    }

    #[test]
    fn weights_at_the_ends_of_the_range_of_f64_work() {
        let probabilities = |weights: &[f64]| Discrete::new(weights).unwrap().0.probabilities();
        assert_eq!(probabilities(&[f64::MAX, f64::MAX]), [0.5, 0.5]);
        assert_eq!(probabilities(&[5e-324, 1.5e-323]), [0.25, 0.75]);
        assert_eq!(probabilities(&[7.0]), [1.0, 0.0]);
    }
}
