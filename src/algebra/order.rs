//! Multiplicative orders.

use num_bigint::BigUint;

use super::factor::{Partial, divisors};
use super::{Factored, Factorizer, Poly, Unfactored};

/// The least n for which x^n mod `modulus` is `trivial`, given a multiple of it. The exponents
/// that pass must be the multiples of n.
pub(crate) fn least_exponent(
    modulus: &Poly,
    multiple: &Factored,
    trivial: impl Fn(&Poly) -> bool,
) -> Factored {
    let powers: Vec<_> = multiple.powers().collect();
    let mut order = Factored::default();
    // Each entry is x raised to all the prime powers but the listed ones. Halving the list takes
    // log k full powers for k primes, where leaving out one prime at a time would take k.
    let mut pending = vec![(Poly::x(modulus.ring()).rem(modulus), &powers[..])];
    while let Some((mut element, powers)) = pending.pop() {
        if let [(prime, exponent)] = *powers {
            for _ in 0..exponent {
                if trivial(&element) {
                    break;
                }
                element = element.pow_mod(prime, modulus);
                order.multiply(prime.clone(), 1);
            }
        } else if !powers.is_empty() {
            let (left, right) = powers.split_at(powers.len() / 2);
            for (kept, spent) in [(left, right), (right, left)] {
                let exponent = spent.iter().map(|(p, e)| p.pow(*e)).product();
                pending.push((element.pow_mod(&exponent, modulus), kept));
            }
        }
    }
    order
}

/// Whether the roots of a polynomial of degree k generate the units of GF(p^k).
pub(crate) enum Primitivity {
    /// They do. This is their order, p^k − 1.
    Proven(Factored),
    /// They pass the test of each known prime of p^k − 1, but not all primes are known.
    Open(Factored, Unfactored),
    /// Their order divides (p^k − 1)/q for this prime q.
    Short(BigUint),
}

impl Poly {
    /// p^k − 1 for degree k: the number of units, if `self` is irreducible.
    pub(crate) fn unit_count(&self) -> BigUint {
        BigUint::from(self.ring().modulus()).pow(self.degree() as u32) - 1u32
    }

    /// A multiple of the order of a root of an irreducible polynomial other than x.
    fn order_multiple(&self, factorizer: &mut Factorizer) -> Partial {
        let k = self.degree();
        // A root whose inverse is one of its conjugates has an order that divides p^(k/2) + 1.
        let reciprocal = k > 1 && *self == self.reciprocal();
        let indices = divisors(k).filter(|&n| !(reciprocal && (k / 2).is_multiple_of(n)));
        factorizer.cyclotomic(self.ring().modulus(), indices)
    }

    /// The primes that the proof of [`root_order`](Self::root_order) uses.
    pub(crate) fn order_primes(&self, factorizer: &mut Factorizer) -> Factored {
        self.order_multiple(factorizer).known
    }

    /// The order of a root of an irreducible polynomial other than x.
    pub(crate) fn root_order(&self, factorizer: &mut Factorizer) -> Result<Factored, Unfactored> {
        let multiple = self.order_multiple(factorizer);
        match multiple.rest {
            Some(rest) if !self.power_of_x(&multiple.known.value()).is_one() => Err(rest),
            _ => Ok(least_exponent(self, &multiple.known, Self::is_one)),
        }
    }

    /// Tests an irreducible polynomial other than x.
    pub(crate) fn primitivity(&self, factorizer: &mut Factorizer) -> Primitivity {
        let units = factorizer.cyclotomic(self.ring().modulus(), divisors(self.degree()));
        let count = self.unit_count();
        // Small primes come first, and they are the most likely to fail.
        let short = |q: &&BigUint| self.power_of_x(&(&count / *q)).is_one();
        if let Some(prime) = units.known.primes().find(short) {
            return Primitivity::Short(prime.clone());
        }
        match units.rest {
            None => Primitivity::Proven(units.known),
            Some(rest) => Primitivity::Open(units.known, rest),
        }
    }
}
