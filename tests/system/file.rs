//! The system file.

use anosov::system::{Factoring, System};

use crate::oracle::{Noise, assert_refused, companion};

const K8: &str = include_str!("fixtures/k8-v1.toml");

#[test]
fn files_of_version_1_still_load() {
    assert_eq!(System::from_bytes(K8.as_bytes()).unwrap(), System::k8());
    let matrix = System::from_bytes(include_bytes!("fixtures/matrix-v1.toml")).unwrap();
    assert_eq!(matrix, System::new([[2, 10i128.pow(20) + 1], [-1, 1]], 1024).unwrap());
}

#[test]
fn a_proof_is_saved_with_its_primes() {
    let mut periods = System::k8().periods(&Factoring::quick()).unwrap();
    periods.longest().unwrap();
    assert_eq!(periods.into_system().to_toml(), K8);
}

#[test]
fn a_saved_proof_needs_no_effort_to_repeat() {
    let prove = |system: &System, effort| {
        let mut periods = system.periods(&Factoring::new(effort)).unwrap();
        (periods.longest(), periods.into_system())
    };
    let mut systems = (3..99).map(|c| companion(&format!("x^5 - x - {c}"), (1 << 61) - 1));
    let hard = systems.find(|system| prove(system, 0).0.is_err()).unwrap();
    let (period, proven) = prove(&hard, 5);
    let loaded = System::from_toml(&proven.to_toml()).unwrap();
    assert_eq!(prove(&loaded, 0).0.unwrap(), period.unwrap());
}

#[test]
fn any_system_survives_saving() {
    let mut noise = Noise(7);
    for n in 1..12 {
        let system = noise.system(n, 1 << 62, System::MAX_MODULUS);
        assert_eq!(System::from_toml(&system.to_toml()).unwrap(), system);
    }
    let long = System::companion(&[1 - 10i128.pow(38), 1 << 63], 2).unwrap();
    assert_eq!(System::from_toml(&long.to_toml()).unwrap(), long);
}

#[test]
fn a_file_is_verified_and_never_trusted() {
    let edited = |from: &str, to: &str| System::from_bytes(K8.replace(from, to).as_bytes());
    // The product of the two large primes, which would make the proof look complete.
    let product = "113870210322719026453219101989708302201105210874993";
    assert_refused(edited("791948526123957812537327", product), "is not prime");
    assert_refused(edited("\"4243\"", "\"1000000007\""), "does not divide");
    assert_refused(edited("version = 1", "version = 3\nnews = 1"), "version 3");
    assert_refused(edited("version = 1", ""), "missing field `version`");
    assert_refused(edited("factors =", "period ="), "line 9: unknown field `period`");
    assert_refused(edited("12854", "0.5"), "`last_row` holds 0.5");
    assert_refused(edited("2147483647", "-7"), "`modulus` holds -7");
    assert_refused(edited("version = 1", "version = 1\nmatrix = [[1]]"), "either");
}
