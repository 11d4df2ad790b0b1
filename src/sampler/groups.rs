//! Samples that share their words, as the elements of a permutation share its key.

use crate::units::Samples;

/// Consecutive groups of `size` samples. A fill starts at sample `first` of the first group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Groups {
    pub size: u64,
    pub first: u64,
}

impl Groups {
    /// Those of a distribution in which each sample has its own words.
    pub(crate) const SINGLE: Self = Self { size: 1, first: 0 };

    /// The number of groups that the first `count` samples belong to.
    #[inline]
    pub(crate) fn touched_by(self, count: Samples) -> Samples {
        if self.size == 1 || count == Samples(0) {
            return count;
        }
        Samples(self.after(Samples(count.0 - 1)).0.0 + 1)
    }

    /// The number of groups that end within the first `count` samples, and the groups that follow.
    pub(crate) fn after(self, Samples(count): Samples) -> (Samples, Self) {
        let rest = self.first + count % self.size;
        (Samples(count / self.size + rest / self.size), Self { first: rest % self.size, ..self })
    }
}
