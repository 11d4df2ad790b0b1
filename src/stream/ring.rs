//! Polynomials in a companion matrix A, mod p, and their action on states.
//!
//! By Cayley–Hamilton every power of A is a polynomial in A of degree below d, so a jump of any
//! length is d residues, lowest degree first. This is all the algebra that a stream needs.

use super::k8;

/// The largest dimension that a stream runs.
pub(crate) const MAX_DIMENSION: usize = 64;

/// GF(p)\[λ\] modulo λ^d − Σ row\[i\]·λ^i.
#[derive(Debug, PartialEq, Eq)]
pub(crate) struct Ring {
    modulus: u32,
    row: Vec<u32>,
    is_k8: bool,
}

impl Ring {
    pub(crate) fn new(modulus: u32, row: Vec<u32>) -> Self {
        debug_assert!((2..=MAX_DIMENSION).contains(&row.len()));
        let is_k8 = modulus == k8::MODULUS && row == k8::ROW;
        Self { modulus, row, is_k8 }
    }

    pub(crate) fn modulus(&self) -> u32 {
        self.modulus
    }

    pub(crate) fn row(&self) -> &[u32] {
        &self.row
    }

    pub(crate) fn is_k8(&self) -> bool {
        self.is_k8
    }

    /// The residue that follows `state`.
    pub(crate) fn next(&self, state: &[u32]) -> u32 {
        dot(&self.row, state, self.modulus)
    }

    /// λ^degree, for a degree below d.
    pub(crate) fn monomial(&self, degree: usize) -> Vec<u32> {
        (0..self.row.len()).map(|i| u32::from(i == degree)).collect()
    }

    /// a·b, by Horner's rule over the coefficients of b.
    pub(crate) fn multiply(&self, a: &[u32], b: &[u32]) -> Vec<u32> {
        let mut product = vec![0; self.row.len()];
        for &coefficient in b.iter().rev() {
            let overflow = product[product.len() - 1];
            let mut lower = 0;
            for ((term, &row), &a) in product.iter_mut().zip(&self.row).zip(a) {
                let sum = self.multiply_add(overflow, row, std::mem::replace(&mut lower, *term));
                *term = self.multiply_add(coefficient, a, sum);
            }
        }
        product
    }

    /// Replaces `state` by jump(A)·state. A^j·state is the window at j of the sequence that
    /// continues the state, so d − 1 steps supply every term.
    pub(crate) fn apply(&self, jump: &[u32], state: &mut [u32]) {
        #[inline(always)]
        fn apply(jump: &[u32], state: &mut [u32], p: u32, next: impl Fn(&[u32]) -> u32) {
            let d = state.len();
            let mut sequence = [0; 2 * MAX_DIMENSION];
            sequence[..d].copy_from_slice(state);
            for i in 0..d - 1 {
                sequence[i + d] = next(&sequence[i..i + d]);
            }
            for (i, residue) in state.iter_mut().enumerate() {
                *residue = dot(&jump[..d], &sequence[i..i + d], p);
            }
        }
        // Constants let the compiler unroll, and divide by multiplying.
        if self.is_k8 {
            let next = |state: &[u32]| k8::next(&std::array::from_fn(|i| state[i]));
            apply(jump, &mut state[..8], k8::MODULUS, next);
        } else {
            apply(jump, state, self.modulus, |state| self.next(state));
        }
    }

    /// Whether the minimal polynomial of `state` is that of A: whether its first d images are
    /// linearly independent. Such a state has the longest period.
    pub(crate) fn is_cyclic(&self, state: &[u32]) -> bool {
        let d = state.len();
        let mut sequence = state.to_vec();
        for i in 0..d - 1 {
            sequence.push(self.next(&sequence[i..]));
        }
        let mut rows: Vec<Vec<u32>> = sequence.windows(d).map(<[u32]>::to_vec).collect();
        for column in 0..d {
            let Some(found) = rows.iter().position(|row| row[column] != 0) else {
                return false;
            };
            let pivot = rows.swap_remove(found);
            for row in &mut rows {
                let factor = self.modulus - row[column];
                for i in column + 1..d {
                    let scaled = self.multiply_add(row[i], pivot[column], 0);
                    row[i] = self.multiply_add(factor, pivot[i], scaled);
                }
            }
        }
        true
    }

    /// a·b + c mod p. The sum is at most 2^64 − 2^32.
    #[inline]
    fn multiply_add(&self, a: u32, b: u32, c: u32) -> u32 {
        let sum = u64::from(a) * u64::from(b) + u64::from(c);
        match self.modulus {
            k8::MODULUS => (sum % u64::from(k8::MODULUS)) as u32,
            modulus => (sum % u64::from(modulus)) as u32,
        }
    }
}

/// Σ a\[i\]·b\[i\] mod p. The halves of the products are summed apart, so nothing overflows.
#[inline(always)]
fn dot(a: &[u32], b: &[u32], modulus: u32) -> u32 {
    const LOW: u64 = u32::MAX as u64;
    let (mut high, mut low) = (0, 0);
    for (&a, &b) in a.iter().zip(b) {
        let product = u64::from(a) * u64::from(b);
        high += product >> 32;
        low += product & LOW;
    }
    let p = u64::from(modulus);
    (((((high + (low >> 32)) % p) << 32) | (low & LOW)) % p) as u32
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The characteristic polynomial of `k8` has the root 711894247 mod p (PARI/GP).
    #[test]
    fn starts_in_a_proper_invariant_subspace_are_not_cyclic() {
        const ROOT: u32 = 711_894_247;
        let ring = Ring::new(k8::MODULUS, k8::ROW.to_vec());
        let powers = std::iter::successors(Some(1), |&x| Some(ring.multiply_add(x, ROOT, 0)));
        let eigenvector: Vec<u32> = powers.take(8).collect();
        let mut start = [3, 1, 4, 1, 5, 9, 2, 6];
        assert!(ring.is_cyclic(&start));
        assert!(!ring.is_cyclic(&[0; 8]));
        assert!(!ring.is_cyclic(&eigenvector));
        // A − ROOT maps every state into the subspace of the factor of degree 7.
        ring.apply(&[k8::MODULUS - ROOT, 1, 0, 0, 0, 0, 0, 0], &mut start);
        assert!(!ring.is_cyclic(&start));
    }
}
