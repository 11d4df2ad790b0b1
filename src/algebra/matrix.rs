//! Square matrices mod m.

use std::ops::Range;

use super::{Poly, Ring};

/// A square matrix of residues.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Matrix {
    ring: Ring,
    rows: Vec<Vec<u64>>,
    /// Where each row is not zero, so that a shift costs one product a row.
    spans: Vec<Range<usize>>,
}

impl Matrix {
    pub(crate) fn new(ring: Ring, rows: Vec<Vec<u64>>) -> Self {
        let span = |row: &Vec<u64>| {
            let start = row.iter().position(|&a| a != 0).unwrap_or(0);
            start..row.iter().rposition(|&a| a != 0).map_or(0, |last| last + 1)
        };
        let spans = rows.iter().map(span).collect();
        Self { ring, rows, spans }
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

    /// det(x − A), for any modulus.
    pub(crate) fn characteristic_polynomial(&self) -> Poly {
        let (ring, n) = (self.ring, self.dimension());
        if self.is_companion() {
            return Poly::monic(ring, self.rows[n - 1].iter().map(|&a| ring.neg(a)));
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
            // Over a field the first pass ends the column. With no unit in it, the passes are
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
