//! Lenstra's elliptic curve method, on Montgomery curves with Suyama's parameters.

use num_bigint::BigUint;
use num_integer::Integer;
use num_traits::One;

use super::prime::primes_up_to;

/// Stage 1 bounds, each with its number of curves: for factors of about 8, 12, 15, 20, 25, 30 and
/// 35 digits.
const SCHEDULE: [(usize, u32); 7] = [
    (100, 8),
    (500, 16),
    (2_000, 30),
    (11_000, 100),
    (50_000, 300),
    (250_000, 800),
    (1_000_000, u32::MAX),
];

/// The distance between the giant steps of stage 2.
const GIANT_STEP: u64 = 210;

/// A proper divisor of the odd composite `n`, if one is found within `budget`, which is reduced by
/// the work done. The unit of work is one product of two words.
pub(super) fn find_divisor(n: &BigUint, budget: &mut u64) -> Option<BigUint> {
    match n.bits() / 64 + 1 {
        ..=2 => search::<2>(n, budget),
        3..=4 => search::<4>(n, budget),
        5..=8 => search::<8>(n, budget),
        9..=16 => search::<16>(n, budget),
        17..=32 => search::<32>(n, budget),
        // For so large a number, the cofactor of a small factor is hardly ever prime.
        _ => None,
    }
}

fn search<const N: usize>(n: &BigUint, budget: &mut u64) -> Option<BigUint> {
    let ring = Montgomery::<N>::new(n);
    let mut sigma = 5;
    for (bound, curves) in SCHEDULE {
        // A curve takes about 40 modular products for each unit of the bound.
        let cost = (40 * bound * (2 * N * N + 16)) as u64;
        if *budget < cost {
            break;
        }
        let primes = primes_up_to(bound);
        for _ in 0..curves {
            *budget = budget.checked_sub(cost)?;
            sigma += 1;
            let (curve, start) = Curve::suyama(&ring, n, sigma);
            let point = curve.stage_one(start, &primes, bound as u64);
            let mut divisor = n.gcd(&to_integer(&point.z));
            if divisor.is_one() {
                divisor = n.gcd(&to_integer(&curve.stage_two(point, 100 * bound as u64)));
            }
            if !divisor.is_one() && divisor != *n {
                return Some(divisor);
            }
        }
    }
    None
}

fn to_words<const N: usize>(x: &BigUint) -> [u64; N] {
    let mut digits = x.iter_u64_digits();
    std::array::from_fn(|_| digits.next().unwrap_or(0))
}

fn to_integer(words: &[u64]) -> BigUint {
    words.iter().rfold(BigUint::ZERO, |x, &w| (x << 64u32) + w)
}

/// Arithmetic on x·R mod n, with R = 2^(64·N) > 2n.
struct Montgomery<const N: usize> {
    n: [u64; N],
    /// −1/n mod 2^64.
    inverse: u64,
}

impl<const N: usize> Montgomery<N> {
    fn new(n: &BigUint) -> Self {
        let n: [u64; N] = to_words(n);
        // Each of Newton's steps doubles the number of correct bits.
        let step = |x: u64, _| x.wrapping_mul(2u64.wrapping_sub(n[0].wrapping_mul(x)));
        let inverse = (0..6).fold(1, step).wrapping_neg();
        Self { n, inverse }
    }

    fn wrapping_add(mut a: [u64; N], b: &[u64; N]) -> [u64; N] {
        let mut carry = false;
        for (a, &b) in a.iter_mut().zip(b) {
            (*a, carry) = a.carrying_add(b, carry);
        }
        a
    }

    /// a − b, plus n if that is negative: a residue whenever −n ≤ a − b < n.
    fn sub(&self, mut a: [u64; N], b: [u64; N]) -> [u64; N] {
        let mut borrow = false;
        for (a, &b) in a.iter_mut().zip(&b) {
            (*a, borrow) = a.borrowing_sub(b, borrow);
        }
        if borrow { Self::wrapping_add(a, &self.n) } else { a }
    }

    fn add(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        self.sub(Self::wrapping_add(a, &b), self.n)
    }

    /// a·b/R. The running sum stays below 2n < R, so its top word takes both carries.
    fn mul(&self, a: [u64; N], b: [u64; N]) -> [u64; N] {
        let mut sum = [0; N];
        for word in b {
            let (low, mut carry) = a[0].carrying_mul(word, sum[0]);
            let q = low.wrapping_mul(self.inverse);
            let (_, mut excess) = q.carrying_mul(self.n[0], low);
            for i in 1..N {
                let low;
                (low, carry) = a[i].carrying_mul_add(word, sum[i], carry);
                (sum[i - 1], excess) = q.carrying_mul_add(self.n[i], low, excess);
            }
            sum[N - 1] = carry + excess;
        }
        self.sub(sum, self.n)
    }

    fn square(&self, a: [u64; N]) -> [u64; N] {
        self.mul(a, a)
    }
}

/// The abscissa x/z, which stands for a point and its negative.
#[derive(Clone, Copy)]
struct Point<const N: usize> {
    x: [u64; N],
    z: [u64; N],
}

/// b·y² = x³ + a·x² + x, where (a + 2)/4 = `numerator`/`denominator`.
struct Curve<'a, const N: usize> {
    ring: &'a Montgomery<N>,
    numerator: [u64; N],
    denominator: [u64; N],
}

impl<'a, const N: usize> Curve<'a, N> {
    /// A curve whose order is a multiple of 12, and a point on it. `sigma` is at least 6.
    fn suyama(ring: &'a Montgomery<N>, n: &BigUint, sigma: u64) -> (Self, Point<N>) {
        let lift = |x: BigUint| to_words(&((x << (64 * N)) % n));
        let (u, v) = (BigUint::from(sigma * sigma - 5), BigUint::from(4 * sigma));
        let point = Point { x: lift(u.pow(3)), z: lift(v.pow(3)) };
        let curve = Self {
            ring,
            numerator: ring.sub([0; N], lift((&u - &v).pow(3) * (3u32 * &u + &v))),
            denominator: lift(16u32 * u.pow(3) * v),
        };
        (curve, point)
    }

    fn double(&self, p: Point<N>) -> Point<N> {
        let r = self.ring;
        let (sum, difference) = (r.square(r.add(p.x, p.z)), r.square(r.sub(p.x, p.z)));
        let cross = r.sub(sum, difference);
        let scaled = r.mul(difference, self.denominator);
        Point {
            x: r.mul(sum, scaled),
            z: r.mul(cross, r.add(scaled, r.mul(self.numerator, cross))),
        }
    }

    /// p + q, given p − q.
    fn add(&self, p: Point<N>, q: Point<N>, difference: Point<N>) -> Point<N> {
        let r = self.ring;
        let u = r.mul(r.sub(p.x, p.z), r.add(q.x, q.z));
        let v = r.mul(r.add(p.x, p.z), r.sub(q.x, q.z));
        Point {
            x: r.mul(difference.z, r.square(r.add(u, v))),
            z: r.mul(difference.x, r.square(r.sub(u, v))),
        }
    }

    /// k·p for k ≥ 1, by Montgomery's ladder.
    fn multiple(&self, p: Point<N>, k: u64) -> Point<N> {
        let (mut low, mut high) = (p, self.double(p));
        for bit in (0..k.ilog2()).rev() {
            let sum = self.add(low, high, p);
            (low, high) = match k >> bit & 1 {
                0 => (self.double(low), sum),
                _ => (sum, self.double(high)),
            };
        }
        low
    }

    /// Multiplies by every prime power up to `bound`.
    fn stage_one(&self, start: Point<N>, primes: &[u64], bound: u64) -> Point<N> {
        let step = |point, &p: &u64| self.multiple(point, p.pow(bound.ilog(p)));
        primes.iter().fold(start, step)
    }

    /// A number that shares a factor with n if the order of `point` modulo that factor is a prime
    /// below `bound`. Such a prime is giant ± baby, and then the two abscissas agree.
    fn stage_two(&self, point: Point<N>, bound: u64) -> [u64; N] {
        let r = self.ring;
        let babies: Vec<_> = (1..GIANT_STEP / 2)
            .filter(|k| k.gcd(&GIANT_STEP) == 1)
            .map(|k| self.multiple(point, k))
            .map(|baby| (baby, r.mul(baby.x, baby.z)))
            .collect();
        let step = self.multiple(point, GIANT_STEP);
        let (mut giant, mut next) = (step, self.double(step));
        let mut product = point.z;
        for _ in 0..bound / GIANT_STEP {
            let giant_xz = r.mul(giant.x, giant.z);
            for &(baby, baby_xz) in &babies {
                // giant.x·baby.z − baby.x·giant.z, with one product.
                let cross = r.mul(r.sub(giant.x, baby.x), r.add(giant.z, baby.z));
                product = r.mul(product, r.add(r.sub(cross, giant_xz), baby_xz));
            }
            (giant, next) = (next, self.add(next, step, giant));
        }
        product
    }
}
