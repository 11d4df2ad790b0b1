//! `data/known-answers.txt` against the model and the library. `anosov selftest` runs its fills on
//! every device, and `tests/command` runs that.

use anosov::{Recurrence, State, Stream};
use rand::Rng;

use crate::model::{self, K8};

/// The numbers before and after the colon of each line of a kind.
fn lines<T: std::str::FromStr<Err: std::fmt::Debug>>(kind: &str) -> Vec<(Vec<u64>, Vec<T>)> {
    fn numbers<T: std::str::FromStr<Err: std::fmt::Debug>>(text: &str) -> Vec<T> {
        text.split_whitespace().map(|number| number.parse().unwrap()).collect()
    }
    let lines = include_str!("../../data/known-answers.txt").lines();
    let lines = lines.filter_map(|line| line.strip_prefix(kind)?.split_once(':'));
    let lines: Vec<_> =
        lines.map(|(question, answer)| (numbers(question), numbers(answer))).collect();
    assert!(!lines.is_empty(), "no line is of the kind {kind}");
    lines
}

fn eight(mut rng: impl Rng) -> [u32; 8] {
    std::array::from_fn(|_| rng.next_u32())
}

#[test]
fn origins_are_as_known() {
    for (question, residues) in lines::<u128>("origin") {
        assert_eq!(K8.origin(model::seed(question[0])), residues);
        // The origin is the first state of lane 0.
        let words: Vec<u32> = K8.words(residues).take(4).collect();
        assert_eq!(eight(Stream::new(question[0]))[..4], words);
    }
}

#[test]
fn bulk_streams_are_as_known() {
    for (question, words) in lines::<u32>("stream") {
        let [seed, id, skip] = question[..] else { panic!("{question:?}") };
        let mut stream = Stream::new(seed).with_id(id);
        stream.seek(skip);
        assert_eq!(eight(stream)[..], words);
        assert_eq!(K8.bulk(model::seed(seed), id, skip, 8), words);
    }
}

#[test]
fn trajectories_are_as_known() {
    for (question, words) in lines::<u32>("trajectory") {
        let [seed, id, trajectory, skip] = question[..] else { panic!("{question:?}") };
        let mut state = Stream::new(seed).with_id(id).state(trajectory);
        state.jump(&anosov::Jump::new(&Recurrence::k8(), skip)).unwrap();
        assert_eq!(eight(state)[..], words);
        assert!(K8.trajectory(model::seed(seed), [1, id, trajectory, skip]).take(8).eq(words));
    }
}

#[test]
fn keyed_states_are_as_known() {
    let keyed = |key: &[u64]| State::keyed(&Recurrence::k8(), key[0], key[1] as u32, key[2] as u32);
    for (key, words) in lines::<u32>("keyed") {
        assert_eq!(eight(keyed(&key))[..], words);
        assert!(K8.words(model::keyed(key[0], key[1] as u32, key[2] as u32)).take(8).eq(words));
    }
    for (key, normals) in lines::<f32>("normals") {
        assert_eq!(keyed(&key).normals()[..], normals);
    }
}
