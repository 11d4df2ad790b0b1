//! The shortest linear recurrence of a sequence over GF(p), by Berlekamp and Massey.

use super::{Poly, Ring};

/// The monic polynomial of the shortest recurrence. A degree of d needs 2d terms to be certain.
pub(super) fn shortest_recurrence(field: Ring, terms: &[u64]) -> Poly {
    let reversed = Vec::from_iter(terms.iter().rev().copied());
    // Σ taps[k]·terms[i − k] = 0 for the terms so far. Its order is `taps.len()` − 1.
    let mut taps = vec![1];
    // The taps before the order last rose, scaled to make an error of 1, and how long ago that was.
    let (mut previous, mut age) = (vec![1], 0);
    for i in 0..terms.len() {
        age += 1;
        let error = field.dot(&taps, &reversed[terms.len() - 1 - i..]);
        if error == 0 {
            continue;
        }
        let order = taps.len() - 1;
        let mut mended = taps.clone();
        mended.resize(1 + order.max(i + 1 - order), 0);
        field.add_multiple(&mut mended[age..], field.neg(error), &previous);
        if mended.len() > taps.len() {
            field.scale(&mut taps, field.invert(error));
            (previous, age) = (taps, 0);
        }
        taps = mended;
    }
    taps.reverse();
    Poly::new(field, taps)
}
