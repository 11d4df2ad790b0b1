//! What `generate` writes, and what it refuses.

use anosov::{Cpu, F64, Normal, Stream};

use crate::common::skipped;
use crate::shell::{Shell, errors};

/// The words are those of `data/known-answers.txt`.
#[test]
fn the_flags_name_a_place_in_a_stream() {
    let words = |flags| Shell::new().output(&format!("anosov generate --seed 42 {flags}"));
    assert_eq!(words("--count 2"), "2461723434\n1096055134\n");
    assert_eq!(words("--count 1 --stream 1"), "2541211454\n");
    assert_eq!(words("--count 1 --skip 2^32-2"), "4099849404\n");
    assert_eq!(words("--count 1 --stream 7 --trajectory 1_048_575 --skip 1e3"), "1123509709\n");
    assert_eq!(
        words("--count 1 --skip 30 --dist u64"),
        format!("{}\n", (3_466_023_272u64 << 32) + 4_218_883_478)
    );
    assert_eq!(
        words("--count 9 --dist uniform:-2^3,2^10"),
        words("--count 9 --dist uniform:-8,1024")
    );
    assert_eq!(
        words("--count 9 --dist int:-2^31+1,2^4"),
        words("--count 9 --dist int:-2147483647,16")
    );
    assert_eq!(words("--count 0"), "");
}

#[test]
fn text_reads_back_to_the_bits_of_raw_and_of_the_library() {
    let shell = Shell::new();
    let text = shell.output("anosov generate --seed 1 --count 1e5 --dist normal:0,1e-3");
    let normals =
        Cpu::new().sample(&mut Stream::new(1), Normal::new(0.0, 1e-3).unwrap(), 100_000).unwrap();
    assert!(text.lines().map(|line| line.parse::<f32>().unwrap()).eq(normals));
    // More than one batch.
    shell.output("anosov generate --seed 1 --count 3e6 --dist f64 --threads 3 --output x.bin");
    let reals = Cpu::new().sample(&mut Stream::new(1), F64, 3_000_000).unwrap();
    assert!(shell.read("x.bin") == bytemuck::cast_slice::<_, u8>(&reals));
}

#[test]
#[ignore = "needs NumPy: tests/run installs it and runs this"]
fn numpy_opens_every_type() {
    if skipped("numpy") {
        return;
    }
    let shell = Shell::new();
    for (dist, dtype) in [
        ("u32", "uint32"),
        ("u64", "uint64"),
        ("int:-3,3", "int32"),
        ("int:-1,2^62", "int64"),
        ("normal --dtype f16", "float16"),
        ("normal", "float32"),
        ("f64", "float64"),
    ] {
        let generate = format!("anosov generate --seed 1 --count 1000 --dist {dist} --output");
        let check = "import numpy as n; a = n.load('x.npy'); print(a.dtype, a.shape, (a == n.loadtxt('x.txt', a.dtype)).all())";
        let report = shell.output(&format!(
            "{generate} x.npy; {generate} x.txt; ${{PYTHON:-python3}} -c \"{check}\""
        ));
        assert_eq!(report, format!("{dtype} (1000,) True\n"));
    }
}

#[test]
fn with_no_count_it_ends_quietly_when_the_pipe_closes() {
    for format in ["text", "raw"] {
        let script = format!(
            "set -o pipefail; anosov generate --seed 1 --format {format} | head -c 30000000 | wc -c | tr -d ' '"
        );
        Shell::new().run(&script).success().stdout("30000000\n").stderr("");
    }
}

#[test]
fn a_seed_from_the_system_is_printed_and_repeats_the_run() {
    let shell = Shell::new();
    let run = shell.run("anosov generate --count 4").success();
    let errors = errors(&run);
    let [seed, closing] = errors.lines().collect::<Vec<_>>()[..] else { panic!("{errors}") };
    assert!(
        closing.contains("4 samples") && closing.contains("a second") && closing.contains("CPU")
    );
    let again = shell.output(&format!(
        "anosov generate --count 4 --seed {}",
        seed.strip_prefix("seed: ").unwrap()
    ));
    assert_ne!(again, shell.output("anosov generate --count 4"));
    run.stdout(again);
}

#[test]
fn a_wrong_call_is_refused_before_anything_is_written() {
    let cases = [
        ("--count -1", "negative"),
        ("--count 1.5", "whole"),
        ("--count 2^64", "largest"),
        ("--count 10 --skip 2^64-10", "end of the stream"),
        ("--count 2^63 --dist u64", "end of the stream"),
        ("--count 1 --seed 2^256", "largest seed"),
        ("--count 1 --threads 0", "--threads"),
        ("", "--count"),
        ("--count 1 --dist gauss", "not the name of a distribution"),
        ("--count 1 --dist normal:1", "number of parameters"),
        ("--count 1 --dist normal:0,-1", "negative"),
        ("--count 1 --dist normal:1e39,1", "range of an f32"),
        ("--count 1 --dist uniform:nan,1", "NaN"),
        ("--count 1 --dist poisson:inf", "finite"),
        ("--count 1 --dist int:6,1", "empty"),
        ("--count 1 --dist int:-1,2^63", "does not fit"),
        ("--count 1 --dist discrete:0,0", "sum to zero"),
        ("--count 1 --dist discrete:1,x", "`x`"),
        ("--count 1 --dist discrete:@missing.csv", "missing.csv"),
    ];
    let shell = Shell::new();
    for (flags, cause) in cases {
        shell.refuses(&format!("anosov generate --output x.npy {flags}"), 2, cause);
    }
    shell.refuses("anosov generate --output x.npy --count 1 --system a11", 1, "modulus 7");
    assert_eq!(shell.output("ls -A"), "");
}

#[test]
fn weights_from_a_file_equal_those_in_line() {
    let shell = Shell::new();
    let samples = |dist| {
        shell.output(&format!("anosov generate --seed 1 --count 100 --dist discrete:{dist}"))
    };
    shell.output(r"printf '\xef\xbb\xbfweight\r\n1\r\n0\r\n2.5\r\n' > column.csv; echo '[1, 0, 2.5]' > row.json");
    assert_eq!(
        [samples("@column.csv"), samples("@row.json")],
        [samples("1,0,2.5"), samples("'1, 0, 2.5'")]
    );
}

#[test]
fn a_constructed_system_serves_generate_and_shader() {
    let shell = Shell::new();
    shell.output("anosov construct --modulus 2147483647 --degree 9 --output nine.toml");
    let verify = if skipped("gpu") { "" } else { "--verify" };
    let words =
        shell.output(&format!("anosov generate --system nine.toml --seed 1 --count 1e4 {verify}"));
    assert_ne!(words, shell.output("anosov generate --seed 1 --count 1e4"));
    assert!(
        shell.output("anosov shader --system nine.toml").contains("ANOSOV_DIMENSION: u32 = 10u")
    );
    assert_eq!(shell.output("anosov shader --system k8"), shell.output("anosov shader"));
}

#[test]
fn every_command_shows_examples_and_completes() {
    let shell = Shell::new();
    let completions = shell.output("anosov completions bash | tee script; bash -n script");
    for name in
        ["generate", "trace", "analyze", "construct", "search", "shader", "selftest", "devices"]
    {
        assert!(shell.output(&format!("anosov {name} --help")).contains("Example"), "{name}");
        assert!(completions.contains(name));
    }
}

/// The p-values of three quick tests of dieharder: 6×8 ranks, the count of ones, and runs of bits.
fn dieharder(source: &str) -> Vec<f64> {
    let script = format!(
        "for test in 3 8 101; do {source} | dieharder -g 200 -d $test -p 20 -D pvalues; done"
    );
    Shell::new().output(&script).split_whitespace().map(|p| p.parse().unwrap()).collect()
}

#[test]
#[ignore = "needs dieharder: tests/run installs it and runs this"]
fn dieharder_passes_the_words_and_rejects_a_weak_generator() {
    if skipped("dieharder") {
        return;
    }
    for flags in ["", "--trajectory 0"] {
        let p = dieharder(&format!("anosov generate --seed 42 --format raw {flags}"));
        assert!(p.len() == 3 && p.iter().all(|p| (1e-4..1.0 - 1e-4).contains(p)), "{p:?}");
    }
    // RANDU's multiplier, on full words so that no bit is constant for want of range.
    let weak = dieharder(
        "anosov trace --polynomial 'x - 65539' --modulus 4294967291 --start 1 --steps 1e12 --unchecked --format raw",
    );
    assert!(weak.iter().any(|&p| p < 1e-6), "{weak:?}");
}
