//! High powers of a matrix, applied to vectors.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::{Matrix, Poly};

/// A^n, as x^n modulo the characteristic polynomial of A (Cayley–Hamilton).
///
/// Applying the polynomial takes d products by A, and writing out its matrix d times as many. So
/// the matrix is written out once the polynomial has been applied d times.
#[derive(Debug)]
pub(crate) struct Power {
    polynomial: Poly,
    uses: AtomicUsize,
    matrix: OnceLock<Matrix>,
}

impl Power {
    pub(crate) fn new(polynomial: Poly) -> Self {
        Self { polynomial, uses: AtomicUsize::new(0), matrix: OnceLock::new() }
    }

    pub(crate) fn polynomial(&self) -> &Poly {
        &self.polynomial
    }

    /// A^n·`vector`. `base` is A, the same in every call.
    pub(crate) fn apply(&self, base: &Matrix, vector: &[u64]) -> Vec<u64> {
        let d = base.dimension();
        if self.matrix.get().is_none() && self.uses.fetch_add(1, Ordering::Relaxed) < d {
            return base.evaluate(&self.polynomial, vector);
        }
        let write_out = || {
            let columns =
                Vec::from_iter((0..d).map(|j| base.evaluate(&self.polynomial, &base.unit(j))));
            let row = |i| columns.iter().map(|column| column[i]).collect();
            Matrix::new(base.ring(), (0..d).map(row).collect())
        };
        self.matrix.get_or_init(write_out).apply(vector)
    }
}
