//! The distributions that need more of the command than a name.

use crate::shell::{Shell, errors};

#[test]
fn a_permutation_is_complete_by_default_and_can_be_cut_anywhere() {
    let shell = Shell::new();
    let run = |flags: &str| shell.output(&format!("anosov generate --seed 1 --dist {flags}"));
    assert_eq!(run("permutation:1000 | sort -n"), shell.output("seq 0 999"));
    let parts = [0, 1, 2].map(|part| run(&format!("permutation:1000 --shard {part}/3")));
    assert_eq!(parts.concat(), run("permutation:1000"));
    assert_eq!(run("permutation:7 --skip 10 -n 20"), run("permutation:7 -n 30 | tail -n 20"));
    // The second batch starts inside a permutation.
    assert_eq!(
        run("permutation:999999 -n 2200000 --format raw | tail -c 800000 | cksum"),
        run("permutation:999999 -n 200000 --skip 2e6 --format raw | cksum"),
    );
}

#[test]
fn choices_and_histograms_come_from_files() {
    let shell = Shell::new();
    shell.output(r"printf 'value,weight\n2.5,1\n-1,3\n' > c.csv");
    shell.output(r"printf 'low,high,count\n0,1,5\n2,4,1\n' > h.csv");
    let run = |dist: &str| shell.output(&format!("anosov generate --seed 1 -n 99 --dist {dist}"));
    assert_eq!(run("choice:@c.csv"), run("choice:2.5,1,-1,3"));
    assert_eq!(run("histogram:@h.csv"), run("histogram:0,1,5,2,4,1"));
}

#[test]
fn only_a_type_that_would_help_is_suggested() {
    let shell = Shell::new();
    let generate = "anosov generate --seed 1 -n 1 --dist";
    shell.refuses(&format!("{generate} uniform:1700000000,1700000010"), 2, "--dtype f64");
    shell.refuses(&format!("{generate} poisson:1e12 --dtype u32"), 2, "--dtype u64");
    let warning = errors(&shell.run(&format!("{generate} laplace:1e9,1")).success());
    assert!(warning.starts_with("warning:") && !warning.contains("--dtype"), "{warning}");
}
