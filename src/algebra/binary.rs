//! Polynomials over GF(2), 64 coefficients to a word. [`Poly`](super::Poly) hands its quadratic
//! work to these, which is what makes degree 1000 quick.

/// Bit i is the coefficient of x^i.
pub(super) struct Bits(Vec<u64>);

impl Bits {
    pub(super) fn pack(coefficients: &[u64]) -> Self {
        let word = |bits: &[u64]| bits.iter().rfold(0, |word, bit| word << 1 | bit);
        Self(coefficients.chunks(64).map(word).collect())
    }

    pub(super) fn unpack(&self) -> Vec<u64> {
        (0..self.len()).map(|i| self.bit(i)).collect()
    }

    fn bit(&self, i: usize) -> u64 {
        self.0[i / 64] >> (i % 64) & 1
    }

    /// The degree plus one, and 0 for zero.
    fn len(&self) -> usize {
        let top = self.0.iter().rposition(|&word| word != 0);
        top.map_or(0, |i| 64 * (i + 1) - self.0[i].leading_zeros() as usize)
    }

    /// Adds `other`·x^`shift`, whose degree must fit the words of `self`.
    fn add_shifted(&mut self, other: &Self, shift: usize) {
        let mut carry = 0;
        let source = other.0.iter().chain(&[0]);
        for (target, &word) in self.0[shift / 64..].iter_mut().zip(source) {
            let shifted = u128::from(word) << (shift % 64);
            *target ^= shifted as u64 | carry;
            carry = (shifted >> 64) as u64;
        }
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let mut product = Self(vec![0; self.0.len() + other.0.len()]);
        for i in (0..self.len()).filter(|&i| self.bit(i) == 1) {
            product.add_shifted(other, i);
        }
        product
    }

    /// The remainder by a divisor that is not zero.
    pub(super) fn rem(mut self, divisor: &Self) -> Self {
        let degree = divisor.len() - 1;
        for i in (degree..self.len()).rev() {
            if self.bit(i) == 1 {
                self.add_shifted(divisor, i - degree);
            }
        }
        self.0.truncate(degree.div_ceil(64));
        self
    }

    pub(super) fn gcd(mut self, mut other: Self) -> Self {
        while other.len() > 0 {
            let rest = self.rem(&other);
            (self, other) = (other, rest);
        }
        self
    }
}
