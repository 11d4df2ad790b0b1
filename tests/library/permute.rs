//! `Shuffle` against what a uniformly random permutation does. The keys count up from zero, which is
//! the hardest case.

use anosov::Shuffle;
use statrs::distribution::{DiscreteCDF, Poisson};

use crate::fit::p_value_of;

fn order(key: u32, n: u32) -> Vec<u32> {
    let mut order = Vec::from_iter(0..n);
    Shuffle::new([key, 0, 0, 0], n).apply(&mut order);
    order
}

/// The p-value of the claim that the samples are uniform on 0 to `outcomes` − 1.
fn uniformity(samples: impl Iterator<Item = u32>, outcomes: u32) -> f64 {
    let edges = Vec::from_iter((0..outcomes - 1).map(f64::from));
    p_value_of(samples.map(f64::from), &edges, &|x| (x + 1.0) / f64::from(outcomes))
}

/// The place of an order in the sorted list of all orders.
fn rank(order: &[u32]) -> u32 {
    (0..order.len()).fold(0, |rank, i| {
        let smaller = order[i..].iter().filter(|&&x| x < order[i]).count();
        rank * (order.len() - i) as u32 + smaller as u32
    })
}

/// The parity of the number of swaps that sort the order.
fn parity(mut order: Vec<u32>) -> u32 {
    let mut swaps = 0;
    for i in 0..order.len() {
        while order[i] as usize != i {
            let home = order[i] as usize;
            order.swap(i, home);
            swaps += 1;
        }
    }
    swaps % 2
}

#[test]
fn every_number_occurs_once() {
    for n in (1..300).chain([32_768, 32_769, 65_535, 65_536, 65_537, 1_000_003]) {
        let mut order = order(n, n);
        order.sort_unstable();
        assert!(order.into_iter().eq(0..n), "n = {n}");
    }
}

#[test]
fn the_largest_sizes_stay_in_range_and_repeat_nothing() {
    for n in [1 << 31, (1 << 31) + 1, u32::MAX, 0] {
        let (shuffle, last) = (Shuffle::new([7; 4], n), n.wrapping_sub(1));
        let mut elements = Vec::from_iter((0..1 << 17).flat_map(|i| [i, last - i]));
        shuffle.apply(&mut elements);
        assert_eq!(shuffle.get(u32::MAX), elements[1]);
        let sixteenths = elements.iter().map(|x| x / (last / 16 + 1));
        assert!(uniformity(sixteenths, 16) > 1e-4, "n = {n}");
        elements.sort_unstable();
        assert!(elements.is_sorted_by(|a, b| a < b) && elements.last() <= Some(&last), "n = {n}");
    }
}

#[test]
fn all_orders_of_up_to_eight_numbers_are_equally_likely() {
    for n in 2..=8 {
        let orders: u32 = (1..=n).product();
        let ranks = Vec::from_iter((0..(10 * orders).max(1 << 16)).map(|key| rank(&order(key, n))));
        let right = uniformity(ranks.iter().copied(), orders);
        // One sample in eight is forced to an even rank.
        let skewed = (0..).zip(ranks).map(|(i, rank)| rank & !u32::from(i % 8 == 0));
        let wrong = uniformity(skewed, orders);
        assert!(right > 1e-4 && wrong < 1e-9, "n = {n}: p-values {right:e} and {wrong:e}");
    }
}

/// In a random permutation, the fixed points are Poisson with mean 1. So are the neighbours that stay
/// neighbours in the same order, up to terms of 1/n.
#[test]
fn fixed_points_neighbours_and_parity_are_those_of_a_random_permutation() {
    let poisson = Poisson::new(1.0).unwrap();
    for (n, keys) in [(65, 4000), (256, 4000), (1001, 2000), (32_769, 200), (65_536, 100)] {
        let orders = Vec::from_iter((0..keys).map(|key| order(key, n)));
        let fit = |count: fn(&Vec<u32>) -> usize| {
            let counts = orders.iter().map(|order| count(order) as f64);
            p_value_of(counts, &[0.0, 1.0, 2.0], &|x| poisson.cdf(x as u64))
        };
        let p_values = [
            fit(|order| (0..).zip(order).filter(|(i, x)| i == *x).count()),
            fit(|order| order.windows(2).filter(|pair| pair[0] + 1 == pair[1]).count()),
            uniformity(orders.into_iter().map(parity), 2),
        ];
        assert!(p_values.iter().all(|&p| p > 1e-4), "n = {n}: {p_values:?}");
    }
}

/// Index 0 shares its row with index 1 and its column with index 4. Index 16 is alone in its row.
#[test]
fn two_elements_take_every_pair_of_values_equally_often() {
    for other in [1, 4, 16] {
        let pairs = (0..1 << 16).map(|key| {
            let shuffle = Shuffle::new([0, 0, 0, key], 17);
            let (first, second) = (shuffle.get(0), shuffle.get(other));
            first * 16 + second - u32::from(second > first)
        });
        assert!(uniformity(pairs, 17 * 16) > 1e-4, "indices 0 and {other}");
    }
}
