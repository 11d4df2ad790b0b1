//! Minimal polynomials over GF(p), from the spaces spanned by v, A·v, A²·v, ….

use super::{Matrix, Poly, Ring};

/// GF(p)^n with the action of a matrix A.
#[derive(Clone, Debug)]
pub(crate) struct Module {
    matrix: Matrix,
    characteristic: Poly,
    minimal: Poly,
    /// Vectors whose images under the powers of A span the space.
    generators: Vec<Vec<u64>>,
}

impl Module {
    pub(crate) fn new(matrix: Matrix) -> Self {
        let n = matrix.dimension();
        let mut module = Self {
            characteristic: matrix.characteristic_polynomial(),
            minimal: Poly::one(matrix.ring()),
            generators: Vec::new(),
            matrix,
        };
        let mut span = Echelon::new(module.matrix.ring(), n);
        // The last unit vector generates the space of a companion matrix by itself.
        for i in (0..n).rev() {
            let unit = module.matrix.unit(i);
            if span.reduce(unit.clone()).iter().all(|&x| x == 0) {
                continue;
            }
            module.minimal = module.minimal.lcm(&module.annihilator(&unit));
            module.generators.push(unit.clone());
            if module.generators.len() == 1 && module.is_cyclic() {
                break;
            }
            span.insert_orbit(&module.matrix, unit);
        }
        module
    }

    pub(crate) fn matrix(&self) -> &Matrix {
        &self.matrix
    }

    pub(crate) fn characteristic(&self) -> &Poly {
        &self.characteristic
    }

    /// The monic polynomial M of least degree with M(A) = 0.
    pub(crate) fn minimal(&self) -> &Poly {
        &self.minimal
    }

    pub(crate) fn generators(&self) -> &[Vec<u64>] {
        &self.generators
    }

    /// Whether a single vector can generate the space.
    pub(crate) fn is_cyclic(&self) -> bool {
        self.minimal.degree() == self.matrix.dimension()
    }

    /// The minimal polynomial of a vector: the monic g of least degree with g(A)·`vector` = 0.
    pub(crate) fn annihilator(&self, vector: &[u64]) -> Poly {
        let (ring, n) = (self.matrix.ring(), self.matrix.dimension());
        if self.matrix.is_companion() {
            // The vector begins a recurrent sequence, and Σ v_k/x^(k+1) = numerator/f.
            let f = &self.characteristic;
            let numerator = (1..=n).map(|i| ring.dot(&f.coefficients()[i..], vector));
            return f.div(&f.gcd(&Poly::new(ring, numerator.collect())));
        }
        if let Some(polynomial) = self.matrix.characteristic_from(vector) {
            return polynomial;
        }
        // Each A^k·v is extended by x^k, so elimination records the relation that it finds.
        let mut span = Echelon::new(ring, n);
        let mut image = vector.to_vec();
        loop {
            let mut row = image.clone();
            row.resize(n + span.rows.len(), 0);
            row.push(1);
            if let Err(relation) = span.insert(row) {
                return Poly::new(ring, relation[n..].to_vec());
            }
            image = self.matrix.apply(&image);
        }
    }

    /// The dimension of the kernel of g(A), for a divisor g of the minimal polynomial.
    pub(crate) fn nullity(&self, g: &Poly) -> usize {
        if self.is_cyclic() {
            return g.degree();
        }
        let n = self.matrix.dimension();
        let mut image = Echelon::new(self.matrix.ring(), n);
        for generator in &self.generators {
            image.insert_orbit(&self.matrix, self.matrix.evaluate(g, generator));
        }
        n - image.rows.len()
    }
}

/// A basis in echelon form over the first `width` coordinates. Any others are carried along.
struct Echelon {
    ring: Ring,
    width: usize,
    /// Each row with the position of its leading 1.
    rows: Vec<(usize, Vec<u64>)>,
}

impl Echelon {
    fn new(ring: Ring, width: usize) -> Self {
        let rows = Vec::new();
        Self { ring, width, rows }
    }

    fn reduce(&self, mut vector: Vec<u64>) -> Vec<u64> {
        for &(pivot, ref row) in &self.rows {
            let c = self.ring.neg(vector[pivot]);
            self.ring.add_multiple(&mut vector[pivot..], c, &row[pivot..]);
        }
        vector
    }

    /// Extends the basis, or returns what is left of a vector that lies in the span.
    fn insert(&mut self, vector: Vec<u64>) -> Result<(), Vec<u64>> {
        let mut row = self.reduce(vector);
        let Some(pivot) = row[..self.width].iter().position(|&x| x != 0) else {
            return Err(row);
        };
        let inverse = self.ring.invert(row[pivot]);
        self.ring.scale(&mut row, inverse);
        self.rows.push((pivot, row));
        Ok(())
    }

    fn insert_orbit(&mut self, matrix: &Matrix, mut vector: Vec<u64>) {
        while self.insert(vector.clone()).is_ok() {
            vector = matrix.apply(&vector);
        }
    }
}
