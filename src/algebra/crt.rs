//! Integers from their residues modulo many primes.

use num_bigint::BigInt;
use num_traits::One;

use super::{Ring, is_prime_word};

/// The fields of the largest primes below 2^63.
pub(super) fn fields() -> impl Iterator<Item = Ring> {
    let primes = (1 << 62..=Ring::MAX).rev().filter(|&n| is_prime_word(n));
    primes.map(Ring::new)
}

/// The first of [`fields`], for facts that one prime can settle.
pub(super) fn first_field() -> Ring {
    fields().next().expect("there are primes above 2^62")
}

/// The integers of least absolute value that have the residues given so far.
pub(super) struct Crt {
    modulus: BigInt,
    pub(super) values: Vec<BigInt>,
}

impl Crt {
    pub(super) fn new(len: usize) -> Self {
        Self { modulus: BigInt::one(), values: vec![BigInt::ZERO; len] }
    }

    /// Garner's step. Returns whether any value changed.
    pub(super) fn extend(&mut self, field: Ring, residues: &[u64]) -> bool {
        let inverse = field.invert(field.reduce_big(&self.modulus));
        let mut changed = false;
        for (value, &residue) in self.values.iter_mut().zip(residues) {
            let digit = field.mul(field.sub(residue, field.reduce_big(value)), inverse);
            *value += &self.modulus * field.least_absolute(digit);
            changed |= digit != 0;
        }
        self.modulus *= field.modulus();
        changed
    }
}

/// The `len` integers below 2^`bits` in absolute value whose residues `image` gives.
pub(super) fn reconstruct(len: usize, bits: u64, image: impl Fn(Ring) -> Vec<u64>) -> Vec<BigInt> {
    let mut crt = Crt::new(len);
    for field in fields().take(primes_for(bits) as usize) {
        crt.extend(field, &image(field));
    }
    crt.values
}

/// How many primes [`reconstruct`] takes: each is above 2^62, and the sign takes a bit.
pub(super) fn primes_for(bits: u64) -> u64 {
    (bits + 1).div_ceil(62)
}
