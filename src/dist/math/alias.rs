//! Walker's alias method, in exact integers.

use std::fmt;
use std::sync::Arc;

use super::affine::power_of_two;
use crate::sampler::{Call, Table};

/// 2^bits columns of equal probability. Each is shared by its own outcome and at most one other.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct AliasTable {
    /// The sample that outcome 0 stands for.
    pub first: u32,
    bits: u32,
    /// The leading `bits` hold the other outcome, and the rest the mass of the column's own.
    columns: Arc<Vec<u64>>,
}

impl AliasTable {
    /// The weights must be finite and not negative, and at least one must be positive.
    pub(crate) fn new(first: u32, weights: &[f64]) -> Self {
        let count = weights.len().next_power_of_two().max(2);
        let bits = count.ilog2();
        let capacity = 1u128 << (64 - bits);
        let mut masses = masses(weights);
        masses.resize(count, 0);

        let pack = |other: u32, mass: u128| (u64::from(other) << (64 - bits)) | mass as u64;
        let mut columns: Vec<u64> = (0..count as u32).map(|own| pack(own, 0)).collect();
        let (mut light, mut heavy): (Vec<u32>, Vec<u32>) =
            (0..count as u32).partition(|&outcome| masses[outcome as usize] < capacity);
        // The remaining masses always average one capacity, so the last ones fill their columns.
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

    /// The leading bits of the pair choose a column, and the rest choose one of its outcomes.
    #[inline(always)]
    pub(crate) fn sample(&self, pair: u64) -> u32 {
        let column = self.columns[(pair >> (64 - self.bits)) as usize];
        let chosen = if pair << self.bits < column << self.bits { pair } else { column };
        self.first + (chosen >> (64 - self.bits)) as u32
    }

    /// The WGSL twin of [`sample`](Self::sample).
    pub(crate) fn call(&self) -> Call {
        let call = Call::new("anosov_alias").with("AnosovAlias", &[self.first, self.bits]);
        call.reading(Table::new(&self.columns))
    }
}

/// Integers in proportion to the weights that sum to exactly 2^64. Each division passes its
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
    pub(crate) fn probabilities(&self) -> Vec<f64> {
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
