//! Factoring monic polynomials over GF(p), after Cantor and Zassenhaus.

use super::Poly;

impl Poly {
    /// Ben-Or's test. It looks for small factors first, so most polynomials fail early.
    pub(crate) fn is_irreducible(&self) -> bool {
        let x = Self::x(self.ring());
        let mut frobenius = Frobenius::new(self);
        let mut power = x.clone();
        self.degree() > 0
            && (0..self.degree() / 2).all(|_| {
                power = frobenius.apply(&power);
                self.gcd(&power.sub(&x)).is_one()
            })
    }

    /// The irreducible factors with their multiplicities, by increasing degree.
    pub(crate) fn factors(&self) -> Vec<(Self, usize)> {
        let mut factors = Vec::new();
        for (part, multiplicity) in self.squarefree_parts() {
            let irreducibles = part.split_squarefree().into_iter();
            factors.extend(irreducibles.map(|factor| (factor, multiplicity)));
        }
        factors.sort_by_key(|(factor, _)| (factor.degree(), factor.coefficients().to_vec()));
        factors
    }

    /// Coprime squarefree polynomials, each with the power to which it divides `self`.
    fn squarefree_parts(&self) -> Vec<(Self, usize)> {
        let mut parts = Vec::new();
        let mut repeated = self.gcd(&self.derivative());
        let mut distinct = self.div(&repeated);
        let mut multiplicity = 1;
        while !distinct.is_one() {
            let more = distinct.gcd(&repeated);
            parts.push((distinct.div(&more), multiplicity));
            repeated = repeated.div(&more);
            distinct = more;
            multiplicity += 1;
        }
        if !repeated.is_one() {
            // The rest has derivative zero, so it is g(x^p) = g(x)^p.
            let p = self.ring().modulus() as usize;
            let root = repeated.coefficients().iter().step_by(p).copied();
            let root = Self::new(self.ring(), root.collect());
            parts.extend(root.squarefree_parts().into_iter().map(|(g, e)| (g, e * p)));
        }
        parts
    }

    /// x^(p^k) − x is the product of all irreducible polynomials whose degree divides k.
    fn split_squarefree(&self) -> Vec<Self> {
        let x = Self::x(self.ring());
        let mut frobenius = Frobenius::new(self);
        let (mut rest, mut power) = (self.clone(), x.clone());
        let mut factors = Vec::new();
        let mut degree = 1;
        while 2 * degree <= rest.degree() {
            power = frobenius.apply(&power);
            let product = rest.gcd(&power.sub(&x));
            if !product.is_one() {
                rest = rest.div(&product);
                factors.extend(product.split_equal_degree(degree));
            }
            degree += 1;
        }
        factors.extend((!rest.is_one()).then_some(rest));
        factors
    }

    /// Splits a product of distinct irreducible polynomials of one degree. Modulo each, the trace
    /// of a random element is an independent element of GF(p), and a square half of the time.
    fn split_equal_degree(self, degree: usize) -> Vec<Self> {
        let (ring, p) = (self.ring(), self.ring().modulus());
        // The choice of elements affects the time only.
        let mut noise = crate::Seed::from(0).residues(p);
        let (mut pending, mut factors) = (vec![self], Vec::new());
        while let Some(product) = pending.pop() {
            if product.degree() == degree {
                factors.push(product);
                continue;
            }
            let mut frobenius = Frobenius::new(&product);
            let divisor = loop {
                let element = Self::new(ring, noise.by_ref().take(product.degree()).collect());
                let trace =
                    (1..degree).fold(element.clone(), |sum, _| frobenius.apply(&sum).add(&element));
                let character = trace.pow_mod(&(p / 2).into(), &product);
                let divisor = product.gcd(&character.sub(&Self::one(ring)));
                if (1..product.degree()).contains(&divisor.degree()) {
                    break divisor;
                }
            };
            pending.extend([product.div(&divisor), divisor]);
        }
        factors
    }
}

/// The map a ↦ a^p modulo a polynomial. It is linear, so once plain powers have cost as much as
/// its matrix would, the matrix is used instead.
struct Frobenius<'a> {
    modulus: &'a Poly,
    products_spent: usize,
    /// x^(i·p) for each i below the degree, or empty until it is needed.
    images: Vec<Poly>,
}

impl<'a> Frobenius<'a> {
    fn new(modulus: &'a Poly) -> Self {
        Self { modulus, products_spent: 0, images: Vec::new() }
    }

    fn apply(&mut self, element: &Poly) -> Poly {
        let (ring, n) = (self.modulus.ring(), self.modulus.degree());
        let p = ring.modulus();
        if p == 2 {
            return element.mul_mod(element, self.modulus);
        }
        if self.products_spent < n {
            self.products_spent += (p.ilog2() + p.count_ones()) as usize;
            return element.pow_mod(&p.into(), self.modulus);
        }
        if self.images.is_empty() {
            let step = self.modulus.power_of_x(&p.into());
            let next = |image: &Poly| Some(image.mul_mod(&step, self.modulus));
            let images = std::iter::successors(Some(Poly::one(ring)), next);
            self.images = images.take(n).collect();
        }
        let mut sum = vec![0; n];
        for (&c, image) in element.coefficients().iter().zip(&self.images) {
            ring.add_multiple(&mut sum, c, image.coefficients());
        }
        Poly::new(ring, sum)
    }
}
