//! A system modulo each prime power of its modulus, and the origin that a seed chooses.

use super::System;
use crate::Seed;
use crate::algebra::{Module, Ring, factor_word};

/// By the Chinese remainder theorem a system is the product of these, one for each prime.
#[derive(Debug)]
pub(super) struct Component {
    pub(super) prime: u64,
    pub(super) exponent: u32,
    /// The system mod `prime`.
    pub(super) module: Module,
}

impl Component {
    /// The integers mod `prime`^`exponent`.
    pub(super) fn ring(&self) -> Ring {
        Ring::new(self.prime.pow(self.exponent))
    }

    /// Whether the minimal polynomial of a state, mod the prime, equals that of the matrix.
    pub(super) fn is_generic(&self, state: &[u64]) -> bool {
        self.module.annihilator(&reduce(state, self.prime)) == *self.module.minimal()
    }

    /// The first run of residues from the seed that is generic. A random state is generic with a
    /// probability of Π (1 − p^−degree) over the irreducible factors.
    pub(super) fn first_generic(&self, seed: Seed, modulus: u64) -> Vec<u64> {
        let n = self.module.matrix().dimension();
        let mut residues = seed.residues(modulus);
        loop {
            let state: Vec<u64> = residues.by_ref().take(n).collect();
            if self.is_generic(&state) {
                return state;
            }
        }
    }
}

pub(super) fn reduce(state: &[u64], modulus: u64) -> Vec<u64> {
    state.iter().map(|x| x % modulus).collect()
}

impl System {
    pub(super) fn components(&self) -> Vec<Component> {
        let component = |(prime, exponent)| Component {
            prime,
            exponent,
            module: Module::new(self.matrix.reduce(Ring::new(prime))),
        };
        factor_word(self.modulus()).into_iter().map(component).collect()
    }

    /// The state that a seed chooses.
    ///
    /// The seed is hashed into residues, which are taken a state at a time until one has the
    /// minimal polynomial of the matrix. That rules out zero and dangerous starts without factoring
    /// an integer. A composite modulus makes this choice for each of its primes p. There is one exception:
    /// if p² divides the modulus and the minimal polynomial mod p has a degree below the dimension,
    /// the period may be shorter than the longest by a power of p.
    pub fn origin(&self, seed: impl Into<Seed>) -> Vec<u64> {
        let (seed, modulus) = (seed.into(), self.modulus());
        let mut origin = vec![0; self.dimension()];
        for component in self.components() {
            let ring = component.ring();
            let others = modulus / ring.modulus();
            // This is 1 modulo the component's prime power and 0 modulo the others.
            let selector = others * ring.invert(others % ring.modulus());
            let state = component.first_generic(seed, modulus);
            self.ring.add_multiple(&mut origin, selector, &state);
        }
        origin
    }
}
