//! Square matrices mod m.

use std::ops::Range;

use super::piecewise::Piecewise;
use super::sequence::shortest_recurrence;
use super::{Poly, Ring, is_prime_word};

/// A square matrix of residues.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    ring: Ring,
    rows: Vec<Vec<u64>>,
    /// Where each row is not zero, so that a shift costs one product a row.
    spans: Vec<Range<usize>>,
    /// A faster way to take a step, if the matrix has one.
    piecewise: Option<Piecewise>,
}

impl Matrix {
    pub(crate) fn new(ring: Ring, rows: Vec<Vec<u64>>) -> Self {
        let span = |row: &Vec<u64>| {
            let start = row.iter().position(|&a| a != 0).unwrap_or(0);
            start..row.iter().rposition(|&a| a != 0).map_or(0, |last| last + 1)
        };
        let spans = Vec::from_iter(rows.iter().map(span));
        let piecewise = Piecewise::new(ring, &rows, spans.iter().map(Range::len).sum());
        Self { ring, rows, spans, piecewise }
    }

    pub(crate) fn ring(&self) -> Ring {
        self.ring
    }

    pub(crate) fn dimension(&self) -> usize {
        self.rows.len()
    }

    pub(crate) fn rows(&self) -> &[Vec<u64>] {
        &self.rows
    }

    /// The i-th vector of the standard basis.
    pub(crate) fn unit(&self, i: usize) -> Vec<u64> {
        (0..self.dimension()).map(|j| u64::from(i == j)).collect()
    }

    /// Whether every row but the last shifts the next coordinate up.
    pub(super) fn is_companion(&self) -> bool {
        (1..self.dimension()).all(|i| self.spans[i - 1] == (i..i + 1) && self.rows[i - 1][i] == 1)
    }

    /// A·`vector`.
    pub(crate) fn apply(&self, vector: &[u64]) -> Vec<u64> {
        let mut product = vec![0; self.dimension()];
        self.apply_into(vector, &mut product);
        product
    }

    pub(crate) fn apply_into(&self, vector: &[u64], product: &mut [u64]) {
        if let Some(piecewise) = &self.piecewise {
            return piecewise.apply_into(self.ring, vector, product);
        }
        for ((entry, row), span) in product.iter_mut().zip(&self.rows).zip(&self.spans) {
            *entry = self.ring.dot(&row[span.clone()], &vector[span.clone()]);
        }
    }

    /// g(A)·`vector`, by Horner's rule.
    pub(crate) fn evaluate(&self, g: &Poly, vector: &[u64]) -> Vec<u64> {
        let mut sum = vec![0; self.dimension()];
        for &c in g.coefficients().iter().rev() {
            sum = self.apply(&sum);
            self.ring.add_multiple(&mut sum, c, vector);
        }
        sum
    }

    /// The characteristic polynomial, if steps are cheap, the modulus is prime, and this shows that
    /// it is the minimal polynomial of `vector` too.
    ///
    /// This is Wiedemann's method. The recurrence of a coordinate of `vector`, A·`vector`, … divides
    /// both polynomials, so it equals them if it has their full degree.
    pub(super) fn characteristic_from(&self, vector: &[u64]) -> Option<Poly> {
        /// Over a small field, the recurrence of one coordinate often lacks a factor.
        const ATTEMPTS: usize = 8;
        if self.piecewise.is_none() || !is_prime_word(self.ring.modulus()) {
            return None;
        }
        let n = self.dimension();
        let recurrence = |coordinate: usize| {
            let states = std::iter::successors(Some(vector.to_vec()), |v| Some(self.apply(v)));
            let terms = Vec::from_iter(states.take(2 * n).map(|state| state[coordinate]));
            shortest_recurrence(self.ring, &terms)
        };
        let mut divisor = Poly::one(self.ring);
        for coordinate in 0..ATTEMPTS.min(n) {
            divisor = divisor.lcm(&recurrence(coordinate));
            if divisor.degree() == n {
                return Some(divisor);
            }
        }
        None
    }

    /// det(x − A), for any modulus.
    pub(crate) fn characteristic_polynomial(&self) -> Poly {
        let (ring, n) = (self.ring, self.dimension());
        if self.is_companion() {
            return Poly::monic(ring, self.rows[n - 1].iter().map(|&a| ring.neg(a)));
        }
        if let Some(polynomial) = self.characteristic_from(&self.unit(n - 1)) {
            return polynomial;
        }
        // The polynomials of the leading blocks, each by expansion along its last column.
        let h = self.hessenberg();
        let mut blocks = vec![vec![1]];
        for k in 0..n {
            let mut next = [&[0], &blocks[k][..]].concat();
            let mut subdiagonal = 1;
            for i in (0..=k).rev() {
                let cofactor = ring.neg(ring.mul(subdiagonal, h[i][k]));
                ring.add_multiple(&mut next, cofactor, &blocks[i]);
                if i > 0 {
                    subdiagonal = ring.mul(subdiagonal, h[i][i - 1]);
                }
            }
            blocks.push(next);
        }
        Poly::new(ring, blocks.swap_remove(n))
    }

    /// A similar matrix that is zero below the subdiagonal.
    fn hessenberg(&self) -> Vec<Vec<u64>> {
        let (ring, n) = (self.ring, self.dimension());
        let mut h = self.rows.clone();
        for pivot in 1..n {
            let column = pivot - 1;
            // Over a field, one pass clears the column. If the column has no unit, the passes are
            // Euclid's algorithm on its entries.
            while (pivot + 1..n).any(|i| h[i][column] != 0) {
                let least = (pivot..n)
                    .filter(|&i| h[i][column] != 0)
                    .min_by_key(|&i| h[i][column])
                    .expect("the column is not zero");
                h.swap(pivot, least);
                h.iter_mut().for_each(|row| row.swap(pivot, least));

                let (above, below) = h.split_at_mut(pivot + 1);
                let source = &above[pivot][column..];
                let inverse = ring.inverse(source[0]);
                let eliminate = |row: &mut Vec<u64>| {
                    let c = inverse.map_or(row[column] / source[0], |u| ring.mul(row[column], u));
                    ring.add_multiple(&mut row[column..], ring.neg(c), source);
                    c
                };
                let multipliers: Vec<u64> = below.iter_mut().map(eliminate).collect();
                for row in &mut h {
                    row[pivot] = ring.add(row[pivot], ring.dot(&row[pivot + 1..], &multipliers));
                }
            }
        }
        h
    }
}
