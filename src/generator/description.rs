//! Everything about a system that decides an output bit.

use super::keyed::Keying;
use super::step::Tuned;
use super::tuned::k8::K8;
use super::tuned::{self, Constants};

/// The word of every system that does not name another.
pub(crate) const DEFAULT_WORD: &str = K8::NAME;

/// Two recurrences give the same output exactly if their descriptions are equal.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Description {
    pub modulus: u32,
    /// The last row of the companion matrix, mod p.
    pub row: Vec<u32>,
    /// How residues become words: the name of the tuned generator that defines it.
    pub word: &'static str,
    pub keying: Keying,
}

impl Description {
    /// The keying follows from the rest. It is narrow for a tuned generator, even one that the
    /// user gave as a matrix, and wide for every other system.
    #[cfg_attr(not(feature = "algebra"), expect(dead_code))]
    pub(crate) fn new(modulus: u32, row: Vec<u32>, word: &'static str) -> Self {
        let narrow = Self { modulus, row, word, keying: Keying::Narrow };
        if narrow.tuned().is_some() { narrow } else { Self { keying: Keying::Wide, ..narrow } }
    }

    pub(super) fn of(generator: &Constants) -> Self {
        let Constants { modulus, name, .. } = *generator;
        let row = generator.row.map(|entry| entry.rem_euclid(modulus as i32) as u32).to_vec();
        Self { modulus, row, word: name, keying: Keying::Narrow }
    }

    /// The index of the tuned generator that has this description.
    pub(super) fn tuned(&self) -> Option<usize> {
        tuned::all::<Constants>().iter().position(|generator| Self::of(generator) == *self)
    }
}
