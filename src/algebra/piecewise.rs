//! Matrices whose rows are a few arithmetic progressions, as in the dense family and in MIXMAX.
//!
//! Such a row a has few nonzero second differences e_j = a_j − 2·a_(j−1) + a_(j−2). Summation by
//! parts gives a·v = e·w, where w is v summed twice from its end. So a step takes a number of
//! products in proportion to the dimension, and not to its square.

use super::Ring;

/// For each row, its nonzero second differences with their columns.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Piecewise(Vec<Vec<(usize, u64)>>);

impl Piecewise {
    /// The form of `rows`, if it takes under a quarter of the `products` of a plain step.
    pub(super) fn new(ring: Ring, rows: &[Vec<u64>], products: usize) -> Option<Self> {
        // The two sums cost about as much as two products for each coordinate.
        let mut budget = (products / 4).checked_sub(2 * rows.len())?;
        let differences = |row: &Vec<u64>| {
            let (mut entry, mut slope) = (0, 0);
            let second = row.iter().map(|&next| {
                let next_slope = ring.sub(next, std::mem::replace(&mut entry, next));
                ring.sub(next_slope, std::mem::replace(&mut slope, next_slope))
            });
            let terms = Vec::from_iter(second.enumerate().filter(|&(_, e)| e != 0));
            budget = budget.checked_sub(terms.len())?;
            Some(terms)
        };
        rows.iter().map(differences).collect::<Option<_>>().map(Self)
    }

    pub(super) fn apply_into(&self, ring: Ring, vector: &[u64], product: &mut [u64]) {
        let mut sums = vector.to_vec();
        let (mut once, mut twice) = (0, 0);
        for sum in sums.iter_mut().rev() {
            once = ring.add(once, *sum);
            twice = ring.add(twice, once);
            *sum = twice;
        }
        for (entry, terms) in product.iter_mut().zip(&self.0) {
            *entry = ring.sum_of_products(terms.iter().map(|&(j, e)| (e, sums[j])));
        }
    }
}
