//! `analyze`, `construct`, `search` and `trace`, as a user calls them.

use std::fs;

use assert_cmd::cargo::cargo_bin_cmd;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common;

/// An empty folder to run commands in.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        fs::write(self.0.path().join(name), content).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    /// The exit code, standard output and standard error. No argument has a space in it.
    fn call(&self, line: &str) -> (i32, String, String) {
        let output =
            cargo_bin_cmd!("anosov").current_dir(&self.0).args(line.split(' ')).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        (output.status.code().unwrap(), text(output.stdout), text(output.stderr))
    }

    #[track_caller]
    fn run(&self, line: &str) -> String {
        let (code, stdout, stderr) = self.call(line);
        assert_eq!(code, 0, "{line}: {stderr}");
        stdout
    }

    #[track_caller]
    fn analyze(&self, flags: &str) -> Value {
        serde_json::from_str(&self.run(&format!("analyze --json {flags}"))).unwrap()
    }

    #[track_caller]
    fn refuses(&self, line: &str, code: i32, cause: &str) {
        let outcome = self.call(line);
        assert_eq!((outcome.0, &*outcome.1), (code, ""), "{line}: {}", outcome.2);
        assert!(outcome.2.contains(cause), "{line}: {}", outcome.2);
    }
}

#[track_caller]
fn assert_has(report: &Value, expected: Value) {
    for (key, value) in expected.as_object().unwrap() {
        assert_eq!(report.get(key), Some(value), "{key}");
    }
}

/// A_3 of eq. 15. Periods by brute force in `examples/paper.rs`; the rest from PARI/GP.
#[test]
fn the_json_has_the_fixed_names() {
    let report =
        Desk::new().analyze("--polynomial x^3-x^2+x+1 --modulus 7 --start 1,2,4 --spectral 4");
    assert_has(
        &report,
        json!({
            "dimension": 3, "modulus": "7", "determinant": "-1", "hyperbolic": true, "k_system": true,
            "period": "48", "case": "ii", "start_period": "3", "dangerous": true,
        }),
    );
    assert!((report["entropy"].as_f64().unwrap() - 0.609_377_863_436).abs() < 1e-11);
    assert_has(&report["factors"][1], json!({"polynomial": "x^2 + x + 3", "discrepancy": "1/49"}));
    assert_has(&report["dangerous_starts"][0], json!({"example": ["1", "2", "4"], "period": "3"}));
    assert_has(&report["spectral"][2], json!({"t": 4, "nu_squared": "4"}));
}

#[test]
fn analyze_succeeds_whatever_the_verdict() {
    let desk = Desk::new();
    desk.write("zero.csv", "0,0\n0,0\n");
    for flags in [
        "--system zero.csv --start 1,1",
        "--polynomial x^5+x+1 --modulus 12",
        "--system mixmax17 --effort 0",
    ] {
        assert!(desk.run(&format!("analyze {flags} --plot plot.svg")).contains("K-system"));
    }
    let singular = desk.analyze("--system zero.csv --start 1,1");
    assert_has(
        &singular,
        json!({"determinant": "0", "k_system": false, "period": null, "dangerous": null}),
    );
    let unproven = desk.analyze("--system mixmax17 --effort 0");
    assert_has(&unproven, json!({"k_system": true, "period": null}));
    assert!(unproven["period_reason"].as_str().unwrap().contains("not factored"));
}

#[test]
fn a_rational_start_brings_its_modulus() {
    let desk = Desk::new();
    assert_has(
        &desk.analyze("--system cat --start 1/2,1/3"),
        json!({"modulus": "6", "start_period": "12"}),
    );
    assert_eq!(desk.run("trace --system cat --start 1/2,1/3 --steps 2"), "2 5 3 1\n");
    desk.refuses("analyze --system cat --start 1/2,1/3 --modulus 7", 2, "does not divide");
}

/// The entropy is PARI/GP's, from `polroots(charpoly(A))`.
#[test]
fn dense_256_is_analysed() {
    let report = Desk::new().analyze("--system dense:256 --effort 0");
    assert_has(&report, json!({"determinant": "1", "k_system": true}));
    assert!((report["entropy"].as_f64().unwrap() - 164.472_685_783_472).abs() < 1e-10);
}

#[test]
fn the_plot_in_the_docs_is_current_and_names_stay_text() {
    let desk = Desk::new();
    desk.run("analyze --plot k8.svg");
    assert!(
        desk.read("k8.svg") == include_bytes!("../../docs/images/k8.svg"),
        "run: anosov analyze --plot docs/images/k8.svg"
    );

    if cfg!(unix) {
        desk.write("<b>&.csv", "2 1\n1 1");
        desk.run("analyze --system <b>&.csv --plot cat.svg");
        let svg = String::from_utf8(desk.read("cat.svg")).unwrap();
        assert!(svg.contains("&lt;b&gt;&amp;.csv") && !svg.contains("<b>"));
    }
}

#[test]
fn a_constructed_system_is_proven_again_from_its_file() {
    let desk = Desk::new();
    desk.run("construct --modulus 2^61-1 --degree 5 --output five.toml");
    let period = (anosov::system::BigUint::from((1u64 << 61) - 1).pow(5) - 1u32).to_string();
    let expected = json!({"dimension": 6, "determinant": "1", "k_system": true, "period": period});
    assert_has(&desk.analyze("--system five.toml --effort 0 --save again.toml"), expected.clone());
    assert_has(&desk.analyze("--system again.toml --effort 0"), expected);

    let (code, toml, note) = desk.call("construct --modulus 2^61-1 --degree 5 --effort 0");
    assert!(code == 0 && toml.contains("last_row") && note.contains("unproven"), "{note}");
}

#[test]
fn construct_builds_each_form_of_the_paper() {
    let desk = Desk::new();
    for (flags, last_row) in [
        ("--primitive x^2+x+3 --as-printed", "[-1, -1, 1]"),
        ("--quadratic 3,3,3 --as-printed", "[-1, -1, 1]"),
        ("--primitive x^2+x+3 --primitive-matrix", "[-3, -1]"),
        // (x − 5)(x² + x + 3) = x³ + 3x² − 2x − 1 mod 7.
        ("--primitive x^2+x+3", "[1, 2, -3]"),
    ] {
        let toml = desk.run(&format!("construct --modulus 7 {flags}"));
        assert!(toml.contains(&format!("last_row = {last_row}\n")), "{flags}: {toml}");
    }
    desk.write("old.toml", "kept");
    desk.refuses("construct --modulus 7 --primitive x^2+1 --output old.toml", 1, "not primitive");
    desk.refuses("construct --modulus 8 --degree 2", 2, "must be prime");
    assert_eq!(desk.read("old.toml"), b"kept");
}

#[test]
fn the_searches_print_what_they_prove() {
    let desk = Desk::new();
    let primes = desk.run("search primes --system a11 --below 200");
    assert_eq!(primes, format!("7 {}\n197 {}\n", 7u128.pow(10) - 1, 197u128.pow(10) - 1));

    let ranking = desk
        .run("search systems --modulus 65537 --degree 4 --draws 300 --top 5 --output best.toml");
    let lines = Vec::from_iter(ranking.lines().map(|line| line.split_once("  ").unwrap()));
    let merits = Vec::from_iter(lines.iter().map(|(merit, _)| merit.parse::<f64>().unwrap()));
    assert!(merits.len() == 5 && merits.is_sorted_by(|a, b| a >= b), "{ranking}");
    let period = (65_537u128.pow(4) - 1).to_string();
    assert_has(
        &desk.analyze("--system best.toml"),
        json!({"characteristic_polynomial": lines[0].1, "period": period}),
    );
    desk.refuses(
        "search systems --degree 4 --max-coefficient 1 --terms 1 --draws 20",
        1,
        "none of 20",
    );
}

/// The cat takes (1, 0) through the Fibonacci numbers.
#[test]
fn trace_writes_each_layout() {
    let desk = Desk::new();
    desk.write("starts.csv", "x;y\r\n1;0\r\n0;1\r\n");
    let cat = |flags: &str| desk.run(&format!("trace --system cat --modulus 1000 {flags}"));
    assert_eq!(cat("--start 1,0 --steps 3"), "2 1 5 3 13 8\n");
    assert_eq!(cat("--start 1,0 --steps 2 --skip 1 --states"), "5 3\n13 8\n");
    assert_eq!(cat("--start 1,0 --steps 1 --trajectories 2"), "2 1\n5 3\n");
    assert_eq!(
        cat("--start 1,0 --steps 1 --trajectories 2 --spacing 2 --unit"),
        "0.002 0.001\n0.013 0.008\n"
    );
    assert_eq!(cat("--starts starts.csv --steps 2"), "2 1 5 3\n1 1 3 2\n");
    assert_eq!(cat("--start 1,0 --steps 0"), "");
    assert_eq!(desk.run("trace --polynomial x^2-x-1 --start 0,1 --steps 5"), "1 2 3 5 8\n");

    let has = |flags: &str, descr: &str, shape: &str, tail: &[u8]| {
        desk.run(&format!(
            "trace --system cat --starts starts.csv --steps 3 --output t.npy {flags}"
        ));
        let bytes = desk.read("t.npy");
        let header = String::from_utf8_lossy(&bytes).replace(' ', "").replace(",)", ")");
        assert!(
            header.contains(descr) && header.contains(shape) && bytes.ends_with(tail),
            "{header}"
        );
    };
    has("--modulus 1000", "<u4", "(2,6)", &5u32.to_le_bytes());
    has("--modulus 2^40 --states", "<u8", "(2,3,2)", &5u64.to_le_bytes());
    has("--modulus 1000 --unit", "<f8", "(2,6)", &0.005f64.to_le_bytes());
}

#[test]
fn trace_gives_the_same_text_on_both_devices() {
    if common::gpu().is_some() {
        let desk = Desk::new();
        let on = |device| {
            desk.run(&format!(
                "trace --system dense:5 --seed 7 --steps 300 --trajectories 9 {device}"
            ))
        };
        let expected = on("--device cpu");
        assert_eq!(expected.lines().count(), 9);
        assert!(on("--device gpu") == expected && on("--verify") == expected);
    }
}

#[test]
fn trace_refuses_what_is_unsafe_unless_unchecked() {
    let desk = Desk::new();
    for (flags, cause) in [
        (
            "--system a11 --start 1,2,4,1,2,4,1,2,4,1,2",
            "has period 3; other starts reach 282475248",
        ),
        ("--system cat --start 0,0", "is zero"),
        ("--polynomial x^5+x+1 --seed 1", "an eigenvalue of modulus 1"),
        ("--polynomial x-16807 --start 1", "its determinant is 16807"),
    ] {
        desk.refuses(&format!("trace {flags} --steps 2"), 1, cause);
        assert_eq!(desk.run(&format!("trace {flags} --steps 2 --unchecked")).lines().count(), 1);
    }
    desk.refuses(
        "trace --system mixmax17 --seed 1 --steps 1 --device gpu --format npy",
        1,
        "below 2^32",
    );
    desk.refuses("trace --system dense:65 --seed 1 --steps 1 --verify", 1, "up to 64");
}

#[test]
fn a_wrong_call_names_its_cause() {
    let desk = Desk::new();
    desk.write("ragged.csv", "2,1\n1\n");
    for (line, cause) in [
        ("analyze --system ragged.csv", "ragged.csv: line 2"),
        ("analyze --system k9", "neither a preset nor a file"),
        ("analyze --system .", "cannot read ."),
        ("analyze --system dense:2", "starts at dimension 3"),
        ("analyze --modulus 1", "from 2 to 2^63"),
        ("analyze --spectral 33", "from 2 to 32"),
        ("analyze --factors 15", "15 is not prime"),
        ("analyze --system cat --start 1,2,3", "3 coordinates"),
        ("analyze --system cat --start [[1,2],[3,4]]", "one start"),
        ("trace --steps 1", "--seed"),
        ("trace --seed 1 --steps 2^63 --states", "more than 2^64"),
        ("search primes --below 2^64-1", "2^63"),
        ("search primes --below 9 --modulus 7", "cannot be used"),
    ] {
        desk.refuses(line, 2, cause);
    }
}
