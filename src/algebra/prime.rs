//! Primality, and the factors of a word.

use crypto_bigint::{BoxedUint, U64};
use crypto_primes::Flavor;
use num_bigint::BigUint;
use num_integer::Integer;

/// Longer numbers are not tested for primality, which would take seconds each.
pub(crate) const MAX_PRIME_DIGITS: usize = 2500;

/// The strengthened Baillie–PSW test. It is exact below 2^64, and no composite is known to pass.
pub(crate) fn is_prime(n: &BigUint) -> bool {
    match u64::try_from(n) {
        Ok(word) => is_prime_word(word),
        Err(_) => {
            let n = BoxedUint::from_be_slice_vartime(&n.to_bytes_be());
            crypto_primes::is_prime(Flavor::Any, &n)
        }
    }
}

pub(crate) fn is_prime_word(n: u64) -> bool {
    match [2, 3, 5, 7, 11, 13].into_iter().find(|&p| n.is_multiple_of(p)) {
        Some(p) => n == p,
        None => crypto_primes::is_prime(Flavor::Any, &U64::from_u64(n)),
    }
}

/// The primes of n ≥ 1 in increasing order, each with its exponent.
pub(crate) fn factor_word(n: u64) -> Vec<(u64, u32)> {
    let (mut pending, mut primes) = (vec![n], Vec::new());
    while let Some(n) = pending.pop() {
        if is_prime_word(n) {
            primes.push(n);
        } else if n > 1 {
            let divisor = (2..256)
                .find(|&d| n.is_multiple_of(d))
                .or_else(|| (1..).find_map(|c| rho(n, c)))
                .expect("the search is endless");
            pending.extend([divisor, n / divisor]);
        }
    }
    primes.sort_unstable();
    let runs = primes.chunk_by(|a, b| a == b);
    runs.map(|run| (run[0], run.len() as u32)).collect()
}

/// Pollard's rho on x² + c: a proper divisor of the composite n, unless all cycles close at once.
fn rho(n: u64, c: u128) -> Option<u64> {
    let step = |x: u64| ((u128::from(x).pow(2) + c) % u128::from(n)) as u64;
    let (mut slow, mut fast) = (2, 2);
    loop {
        (slow, fast) = (step(slow), step(step(fast)));
        match slow.abs_diff(fast).gcd(&n) {
            1 => {}
            divisor => return (divisor < n).then_some(divisor),
        }
    }
}

/// The primes up to `limit`, by the sieve of Eratosthenes.
pub(super) fn primes_up_to(limit: usize) -> Vec<u64> {
    let mut composite = vec![false; limit + 1];
    let mut primes = Vec::new();
    for n in 2..=limit {
        if !composite[n] {
            primes.push(n as u64);
            for multiple in (n.saturating_mul(n)..=limit).step_by(n) {
                composite[multiple] = true;
            }
        }
    }
    primes
}
