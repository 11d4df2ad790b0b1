//! Fills of permutations, whose samples share their words.

use std::collections::HashMap;
use std::num::NonZeroUsize;

use anosov::{AnySampler, Cpu, ErrorKind, Permutation, Sampler, Shuffle, Stream, U32};
use statrs::distribution::{ChiSquared, ContinuousCDF};

/// The elements from `skip` on, each from its own key and index. The stream is at a multiple of 4.
fn model(stream: &Stream, n: u64, skip: u64, count: usize) -> Vec<u32> {
    let mut stream = stream.clone();
    stream.skip_samples(U32, skip / n * 4).unwrap();
    let words = Cpu::new().sample(&mut stream, U32, 4 * (count / n as usize + 2)).unwrap();
    let keys = words.as_chunks().0;
    let element = |i: u64| Shuffle::new(keys[(i / n) as usize], n as u32).get((i % n) as u32);
    (skip % n..).take(count).map(element).collect()
}

/// A length and the samples to skip.
const CASES: [(u64, u64); 6] =
    [(1, 3), (3, 0), (7, 12), (1000, 999), (600_001, 5), (1 << 32, (3 << 32) - 1000)];

fn resumed(stream: &mut Stream, n: u64, skip: u64, sample_type: &str) -> AnySampler {
    let whole = AnySampler::parse(&format!("permutation:{n}"), sample_type.parse().ok()).unwrap();
    assert_eq!(whole.group_size(), n);
    stream.skip_exactly(&whole, skip).unwrap()
}

#[test]
fn a_fill_takes_one_key_for_each_permutation_that_it_touches() {
    for (n, skip) in CASES {
        // The longer fill is split among threads.
        let count = if n < 1000 { 5000 } else { 800_000 };
        let expected = model(&Stream::new(3), n, skip, count);
        let three = Cpu::new().with_threads(NonZeroUsize::new(3).unwrap());
        for cpu in Cpu::all().into_iter().chain([three]) {
            let mut stream = Stream::new(3);
            let sampler = resumed(&mut stream, n, skip, "u32").typed::<u32>().unwrap();
            assert!(cpu.sample(&mut stream, sampler, count).unwrap() == expected, "{n} on {cpu}");
            assert_eq!(stream.position(), 4 * (skip + count as u64).div_ceil(n));
        }
    }
}

#[test]
fn skipping_and_the_end_of_the_stream_count_keys() -> anosov::Result<()> {
    let (deck, mut stream) = (Permutation::new(52)?, Stream::new(3));
    assert_eq!((deck.words(), deck.group_size(), U32.group_size()), (4, 52, 1));
    stream.skip_samples(&deck, 53)?;
    assert_eq!(stream.position(), 8);
    stream.seek(u64::MAX - 7);
    assert_eq!(Cpu::new().sample(&mut stream.clone(), &deck, 52)?.len(), 52);
    assert_eq!(stream.skip_samples(&deck, 53).unwrap_err().kind(), ErrorKind::EndOfStream);
    Ok(())
}

#[test]
fn all_orders_are_equally_likely() {
    for n in 2..=8usize {
        let orders: usize = (1..=n).product();
        let count = (10 * orders).max(20_000);
        let sampler = Permutation::new(n as u64).unwrap();
        let samples = Cpu::new().sample(&mut Stream::new(9), sampler, n * count).unwrap();
        let mut seen = HashMap::<&[u32], f64>::new();
        samples.chunks(n).for_each(|order| *seen.entry(order).or_default() += 1.0);
        assert!(seen.keys().all(|order| (0..n as u32).all(|element| order.contains(&element))));
        let squares: f64 = seen.values().map(|times| times * times).sum();
        let statistic = squares * orders as f64 / count as f64 - count as f64;
        let p = ChiSquared::new(orders as f64 - 1.0).unwrap().sf(statistic);
        assert!((1e-4..1.0 - 1e-4).contains(&p), "n = {n}: the p-value is {p:e}");
    }
}

#[cfg(feature = "gpu")]
#[test]
fn every_adapter_gives_the_same_elements_however_they_are_cut_up() {
    use crate::common::{own_gpu, own_gpus, tiny_limits};
    use crate::gpu::{assert_same, streams_at};
    use crate::record::check;

    for gpu in own_gpus().into_iter().chain(own_gpu(tiny_limits())) {
        for (n, skip) in CASES {
            for (mut stream, sample_type) in streams_at(5).into_iter().zip(["u32", "u64"]) {
                let any = resumed(&mut stream, n, skip, sample_type);
                anosov::with_sample_type!(any.sample_type(), T => {
                    let sampler = any.typed::<T>().unwrap();
                    assert_same(&gpu, &stream, &sampler, 1501);
                    check(&gpu, &stream, &sampler, &[(1, 1501), (0, 1), (4, 0), (70, 65)]);
                });
            }
        }
    }
}
