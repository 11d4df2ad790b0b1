//! Saved streams and states. The fixtures are files of version 1, and must open for good.

use anosov::{Recurrence, States, Stream};
use rand::Rng;

const STREAM: &str = include_str!("fixtures/stream-v1.json");
const STATES: &str = include_str!("fixtures/states-v1.json");

/// The words are those of `data/known-answers.txt`.
#[test]
fn the_files_of_version_one_open() {
    let mut stream: Stream = serde_json::from_str(STREAM).unwrap();
    assert_eq!(serde_json::to_string_pretty(&stream).unwrap(), STREAM.trim_end());
    assert_eq!(stream.next_u32(), 1_123_509_709);
    let states: States = serde_json::from_str(STATES).unwrap();
    assert_eq!(serde_json::to_string(&states).unwrap(), STATES.trim_end());
    assert_eq!([0, 1].map(|i| states.get(i).unwrap().word()), [3_128_031_526, 1_352_644_390]);
}

/// This test also runs without the feature `algebra`.
#[test]
fn the_saved_forms_of_fast8_name_it() {
    const FAST8: &str = include_str!("fixtures/fast8-stream-v1.json");
    let mut stream: Stream = serde_json::from_str(FAST8).unwrap();
    assert_eq!(serde_json::to_string(&stream).unwrap(), FAST8.trim_end());
    assert_eq!(stream.next_u32(), 3_678_791_354);
    let saved = serde_json::to_string(&stream.with_id(0).states(0, 2).unwrap()).unwrap();
    let states: States = serde_json::from_str(&saved).unwrap();
    assert_eq!([0, 1].map(|i| states.get(i).unwrap().word()), [4_222_484_919, 2_213_300_223]);
}

#[test]
fn a_loaded_stream_goes_on_where_the_saved_one_stopped() {
    for position in [0, 3, u64::MAX - 9] {
        let mut stream = Stream::new([0xfe; 32]).with_id(u64::MAX);
        stream.seek(position);
        stream.next_u32();
        let mut loaded: Stream =
            serde_json::from_str(&serde_json::to_string(&stream).unwrap()).unwrap();
        assert_eq!((loaded.next_u64(), &loaded), (stream.next_u64(), &stream));
    }
}

#[test]
fn a_damaged_form_is_refused_with_the_cause() {
    let stream = |from, to| {
        serde_json::from_str::<Stream>(&STREAM.replace(from, to)).unwrap_err().to_string()
    };
    assert!(stream("\"version\": 1", "\"version\": 2, \"new\": 0").contains("version 2"));
    assert!(stream("\"42", "\"2a").contains("decimal integer"));
    assert!(stream("\"1000\"", "\"18446744073709551616\"").contains("position"));
    assert!(stream("trajectory", "trajectroy").contains("trajectroy"));
    let states = |from, to| {
        serde_json::from_str::<States>(&STATES.replace(from, to)).unwrap_err().to_string()
    };
    assert!(states("]", ",1]").contains("damaged"));
    assert!(states("\"version\":1", "\"version\":0").contains("version 0"));
}

#[test]
fn bytes_that_are_no_states_are_refused() {
    let cause =
        |bytes: &[u8]| States::from_bytes(&Recurrence::k8(), bytes).unwrap_err().to_string();
    assert!(cause(&[1; 33]).contains("33 bytes"));
    assert!(cause(&[[1; 32], [0; 32]].concat()).contains("state 1 is zero"));
    assert!(cause(&[0xff; 32]).contains("not a residue"));
}

#[test]
fn a_saved_system_is_proven_again() {
    const OTHER: &str = include_str!("fixtures/other-system-v1.json");
    let loaded = serde_json::from_str::<Stream>(OTHER);
    if cfg!(not(feature = "algebra")) {
        return assert!(loaded.unwrap_err().to_string().contains("feature `algebra`"));
    }
    let mut stream = loaded.unwrap();
    assert_eq!(
        serde_json::from_str::<Stream>(&serde_json::to_string(&stream).unwrap()).unwrap(),
        stream
    );
    let row = OTHER.split(['[', ']']).nth(1).unwrap().split(", ");
    let row: Vec<u64> =
        row.map(|entry| entry.parse::<i64>().unwrap().rem_euclid(0x7fff_ffff) as u64).collect();
    let model = crate::model::Model::new(0x7fff_ffff, &row);
    assert_eq!([stream.next_u32()], model.bulk(crate::model::seed(42), 0, 1000, 1)[..]);
    assert!(
        serde_json::from_str::<Stream>(&OTHER.replace("modulus = 2147483647", "modulus = 7"))
            .is_err()
    );
}
