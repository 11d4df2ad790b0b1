//! Seeds, positions and the `rand` traits of a stream.

use std::collections::HashSet;

use anosov::{Cpu, ErrorKind, F32, F64, Stream, U32, U64};
use proptest::prelude::{ProptestConfig, prop_assert_eq, proptest};
use proptest::test_runner::RngSeed;
use rand::seq::SliceRandom;
use rand::{Rng, RngExt, SeedableRng};

use crate::model::{self, K8};

fn words(stream: &mut Stream, count: usize) -> Vec<u32> {
    (0..count).map(|_| stream.next_u32()).collect()
}

fn at(position: u64) -> Stream {
    let mut stream = Stream::new(7);
    stream.seek(position);
    stream
}

#[test]
fn the_plainest_seeds_are_as_good_as_any() {
    for seed in [[0; 32], [0xff; 32], model::seed(1)] {
        let drawn = words(&mut Stream::from_seed(seed), 1000);
        assert_eq!(drawn, K8.bulk(seed, 0, 0, 1000));
        assert_eq!(drawn.iter().collect::<HashSet<_>>().len(), 1000);
    }
    assert_eq!(Stream::seed_from_u64(42), Stream::from_seed(model::seed(42)));
}

#[test]
fn neighbours_share_no_window() {
    let streams = (0..4).flat_map(|n| {
        [Stream::new(n), Stream::new(9).with_id(n), Stream::new(9).with_trajectory(n)]
    });
    let mut seen = HashSet::new();
    for mut stream in streams {
        assert!(words(&mut stream, 10_000).windows(2).all(|pair| seen.insert([pair[0], pair[1]])));
    }
}

#[test]
fn a_seek_equals_that_many_draws() {
    let expected = K8.bulk(model::seed(7), 0, 0, 3000);
    for drawn in [0, 1, 3, 63, 511, 512, 513] {
        for target in [0, 2, 64, 510, 512, 1023, 1024, 2001] {
            let mut stream = Stream::new(7);
            words(&mut stream, drawn);
            stream.seek(target as u64);
            assert_eq!(words(&mut stream, 700), expected[target..][..700]);
            assert_eq!(stream.position(), target as u64 + 700);
        }
    }
}

#[test]
fn a_pair_is_aligned_in_the_bulk_stream_but_not_in_a_trajectory() {
    let pair = |low: u32, high: u32| u64::from(low) | (u64::from(high) << 32);
    let bulk = K8.bulk(model::seed(7), 0, 0, 4);
    assert_eq!(at(1).next_u64(), pair(bulk[2], bulk[3]));
    assert_eq!(Cpu::new().sample(&mut at(1), U64, 1).unwrap(), [pair(bulk[2], bulk[3])]);

    let single: Vec<u32> = K8.trajectory(model::seed(7), [1, 0, 5, 0]).take(3).collect();
    let mut trajectory = Stream::new(7).with_trajectory(5);
    trajectory.seek(1);
    assert_eq!(trajectory.clone().next_u64(), pair(single[1], single[2]));
    assert_eq!(Cpu::new().sample(&mut trajectory, U64, 1).unwrap(), [pair(single[1], single[2])]);
}

#[test]
fn bytes_are_little_endian_and_use_up_whole_words() {
    let expected: Vec<u8> =
        K8.bulk(model::seed(7), 0, 0, 2000).iter().flat_map(|word| word.to_le_bytes()).collect();
    for (offset, length) in [(0, 0), (0, 1), (1, 7), (0, 4096), (1, 7001), (2, 7002), (3, 7003)] {
        let (mut stream, mut bytes) = (Stream::new(7), vec![0; offset + length]);
        stream.fill_bytes(&mut bytes[offset..]);
        assert_eq!(bytes[offset..], expected[..length]);
        assert_eq!(stream.position(), length.div_ceil(4) as u64);
    }
}

#[test]
fn rand_draws_the_reals_of_a_fill_and_shuffles() {
    let (cpu, mut stream) = (Cpu::new(), Stream::new(7));
    assert_eq!(cpu.sample(&mut at(0), F32, 3).unwrap(), stream.random::<[f32; 3]>());
    assert_eq!(cpu.sample(&mut at(3), F64, 3).unwrap(), stream.random::<[f64; 3]>());
    let mut cards: Vec<u32> = (0..52).collect();
    cards.shuffle(&mut stream);
    assert!(!cards.is_sorted());
}

#[test]
fn a_request_past_the_end_is_refused_and_changes_nothing() {
    let (mut stream, mut marked) = (at(u64::MAX - 3), [7; 4]);
    let error = Cpu::new().fill(&mut stream, U32, &mut marked).unwrap_err();
    assert_eq!((error.kind(), marked), (ErrorKind::EndOfStream, [7; 4]));
    assert!(stream.skip_samples(U64, 2).is_err() && stream.skip_samples(U64, u64::MAX).is_err());
    assert_eq!(stream.position(), u64::MAX - 3);
    stream.skip_samples(U32, 3).unwrap();
    assert_eq!(Cpu::new().sample(&mut stream, U64, 0).unwrap(), [0u64; 0]);
    assert_eq!(stream.position(), u64::MAX);
}

#[test]
fn the_methods_of_rand_core_wrap_at_the_end() {
    let mut expected = K8.bulk(model::seed(7), 0, u64::MAX - 1999, 2000);
    expected.extend(K8.bulk(model::seed(7), 0, 0, 2000));
    assert_eq!(words(&mut at(u64::MAX - 1999), 4000), expected);
    let mut filled = vec![0u32; 4000];
    at(u64::MAX - 1999).fill_bytes(bytemuck::cast_slice_mut(&mut filled));
    assert_eq!(filled, expected);
}

#[test]
fn what_cannot_fit_is_an_error_and_no_abort() {
    assert!(Cpu::new().sample(&mut at(0), U64, usize::MAX / 2).is_err());
    assert!(at(0).states(0, usize::MAX).is_err());
    assert_eq!(at(0).states(u64::MAX, 2).unwrap_err().kind(), ErrorKind::EndOfStream);
}

#[test]
fn states_made_together_are_those_made_alone() {
    let stream = Stream::new(7).with_id(3);
    let states = stream.states(u64::MAX - 9999, 10_000).unwrap();
    for index in [0, 1, 4095, 4096, 9999] {
        let address = [1, 3, u64::MAX - 9999 + index as u64, 0];
        assert!(
            K8.trajectory(model::seed(7), address).take(4).eq(states.get(index).unwrap().words())
        );
    }
    assert_eq!(states.get(10_000), None);
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 64, rng_seed: RngSeed::Fixed(1), ..ProptestConfig::default() })]

    #[test]
    fn any_address_gives_the_words_of_the_model(seed: [u8; 32], id: u64, trajectory: u64, position in 0..u64::MAX - 100) {
        let mut stream = Stream::new(seed).with_id(id);
        stream.seek(position);
        prop_assert_eq!(words(&mut stream, 100), K8.bulk(seed, id, position, 100));
        stream = stream.with_trajectory(trajectory);
        stream.seek(position);
        let expected: Vec<u32> = K8.trajectory(seed, [1, id, trajectory, position]).take(100).collect();
        prop_assert_eq!(words(&mut stream, 100), expected);
    }
}
