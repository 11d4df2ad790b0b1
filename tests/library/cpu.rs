//! Every instruction set and every number of threads gives the model's words.

use std::num::NonZeroUsize;

use anosov::{Cpu, Sampler, Stream, U32};
use rand::RngExt;

use crate::model;
use crate::samplers::{bytes, for_each_sampler};

#[test]
fn every_instruction_set_gives_the_words_of_the_model() {
    let positions = [0, 1, 61, (1 << 31) - 70, (1 << 32) - 70];
    for ((recurrence, model), position) in
        model::tuned().flat_map(|tuned| positions.map(|at| (tuned.clone(), at)))
    {
        let expected = model.bulk(model::seed(3), 0, position, 9000);
        for cpu in Cpu::all() {
            for count in [0, 1, 3, 63, 64, 65, 511, 512, 513, 2049, 9000] {
                let (mut stream, mut words) =
                    (Stream::from_recurrence(&recurrence, 3), vec![0xdead_beef; count]);
                stream.seek(position);
                cpu.fill(&mut stream, U32, &mut words).unwrap();
                assert_eq!(words, expected[..count], "{cpu} at {position}");
                assert_eq!(stream.position(), position + count as u64);
            }
        }
    }
}

#[test]
fn a_fill_gives_the_samples_that_rand_draws_one_at_a_time() {
    for_each_sampler!(|sampler| {
        for mut stream in [Stream::new(3), Stream::new(3).with_trajectory(1)] {
            // `rand` cannot tell a stream that a sample has four words, so it cannot align one.
            stream.seek(if sampler.words() == 4 { 4 } else { 5 });
            let mut single = stream.clone();
            let expected: Vec<_> = (0..5000).map(|_| single.sample(sampler)).collect();
            for cpu in Cpu::all() {
                let mut stream = stream.clone();
                let samples = cpu.sample(&mut stream, sampler, 5000).unwrap();
                assert!(bytes(&samples) == bytes(&expected), "{sampler:?} on {cpu}");
                assert_eq!(stream, single);
            }
        }
    });
}

#[test]
fn threads_and_splits_change_nothing() {
    const COUNT: usize = 1_100_003;
    for_each_sampler!(|sampler| {
        let mut whole = Stream::new(3);
        let expected =
            Cpu::new().with_threads(NonZeroUsize::MIN).sample(&mut whole, sampler, COUNT).unwrap();
        for cpu in [Cpu::new(), Cpu::new().with_threads(NonZeroUsize::new(3).unwrap())] {
            let mut stream = Stream::new(3);
            let parts =
                [7, COUNT - 72, 65].map(|count| cpu.sample(&mut stream, sampler, count).unwrap());
            assert!(bytes(&parts.concat()) == bytes(&expected), "{sampler:?}");
            assert_eq!(stream, whole);
        }
    });
}
