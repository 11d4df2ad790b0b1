//! The powers of A that lead to any address.

use super::address::Address;
use super::arithmetic::Arithmetic;

/// λ^(digit·16^place) for every digit of an address, so that a jump costs one product per digit.
pub(super) struct Powers(Vec<Vec<u32>>);

impl Powers {
    pub(super) fn new(arithmetic: &dyn Arithmetic) -> Self {
        let mut table = Vec::with_capacity(15 * Address::DIGITS);
        let mut power = arithmetic.monomial(1);
        for _ in 0..Address::DIGITS {
            let unit = power.clone();
            for _ in 1..16 {
                let next = arithmetic.multiply(&power, &unit);
                table.push(std::mem::replace(&mut power, next));
            }
        }
        Self(table)
    }

    /// The polynomials whose product is λ^distance.
    pub(super) fn factors(&self, distance: Address) -> impl Iterator<Item = &[u32]> {
        distance.digits().map(|(place, digit)| &self.0[15 * place + digit - 1][..])
    }
}
