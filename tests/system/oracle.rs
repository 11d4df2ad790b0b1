//! Second opinions that share nothing with the crate: PARI/GP, and plain arithmetic.

use std::io::Write;
use std::process::{Command, Stdio};

use anosov::system::System;

/// The lines that a PARI/GP script prints.
pub fn gp(script: &str) -> Vec<String> {
    let mut child = Command::new("gp")
        .args(["--quiet", "--fast", "--stacksize", "256M"])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .expect("these tests need PARI/GP: `tests/run` installs it");
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || writeln!(stdin, "{script}").unwrap());
        child.wait_with_output().unwrap()
    });
    assert_eq!(String::from_utf8_lossy(&output.stderr), "");
    let stdout = String::from_utf8(output.stdout).unwrap();
    stdout.lines().map(String::from).collect()
}

/// One line for each system from a script about its matrix `A` and modulus `m`.
pub fn gp_each(systems: &[System], script: &str) -> Vec<String> {
    let call = |s: &System| format!("A = {}; m = {}; {script}\n", pari(s), s.modulus());
    let lines = gp(&systems.iter().map(call).collect::<String>());
    assert_eq!(lines.len(), systems.len());
    lines
}

/// The matrix in PARI's notation.
pub fn pari(system: &System) -> String {
    let rows: Vec<String> = system.rows().map(|row| join(row, ", ")).collect();
    format!("Mat([{}])", rows.join("; "))
}

pub fn join(values: impl IntoIterator<Item = impl ToString>, separator: &str) -> String {
    Vec::from_iter(values.into_iter().map(|value| value.to_string())).join(separator)
}

/// A·`state` mod m, as eq. 1 has it.
pub fn step(system: &System, state: &[u64]) -> Vec<u64> {
    let m = i128::from(system.modulus());
    let term = |(a, &x): (&i128, &u64)| a.rem_euclid(m) * i128::from(x) % m;
    let entry = |row: &[i128]| (row.iter().zip(state).map(term).sum::<i128>() % m) as u64;
    system.rows().map(entry).collect()
}

/// Every state of a small system.
pub fn all_states(system: &System) -> impl Iterator<Item = Vec<u64>> + use<> {
    let (m, n) = (system.modulus(), system.dimension() as u32);
    (0..m.pow(n)).map(move |code| (0..n).map(|i| code / m.pow(i) % m).collect())
}

/// The period of a start by walking, unless it never returns.
pub fn walk(system: &System, start: &[u64]) -> Option<u64> {
    let mut state = start.to_vec();
    (1..=system.modulus().pow(system.dimension() as u32)).find(|_| {
        state = step(system, &state);
        state == start
    })
}

/// SplitMix64, so that the test cases are the same in every run and do not come from the crate.
pub struct Noise(pub u64);

impl Noise {
    pub fn below(&mut self, n: u64) -> u64 {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        (z ^ z >> 31) % n
    }

    /// `len` integers from −`bound` to `bound`.
    pub fn row(&mut self, len: usize, bound: u64) -> Vec<i128> {
        let entry = |_| i128::from(self.below(2 * bound + 1)) - i128::from(bound);
        (0..len).map(entry).collect()
    }

    pub fn system(&mut self, dimension: usize, bound: u64, modulus: u64) -> System {
        System::new((0..dimension).map(|_| self.row(dimension, bound)), modulus).unwrap()
    }
}

pub fn companion(polynomial: &str, modulus: u64) -> System {
    System::from_polynomial(&polynomial.parse().unwrap(), modulus).unwrap()
}

/// Asserts that there is an error, and that it names the cause.
#[track_caller]
pub fn assert_refused<T>(result: anosov::Result<T>, cause: &str) {
    let Err(error) = result else {
        panic!("expected an error about `{cause}`");
    };
    assert!(error.to_string().contains(cause), "`{error}` lacks `{cause}`");
}
