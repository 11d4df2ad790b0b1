//! Parts of one job.

use crate::common::{is_root, skipped};
use crate::shell::{Shell, errors};

const GENERATE: &str = "anosov generate --seed 42 --skip 5 --count 1000 --dist f64";

#[test]
fn the_parts_joined_are_the_whole() {
    let shell = Shell::new();
    let lengths = shell.output(&format!(
        "for i in 0 1 2; do {GENERATE} --shard $i/3 --output 'part-{{shard}}'; wc -l < part-$i; done"
    ));
    assert_eq!(lengths.split_whitespace().collect::<Vec<_>>(), ["333", "333", "334"]);
    assert_eq!(shell.output("cat part-0 part-1 part-2"), shell.output(GENERATE));
}

#[test]
fn each_launcher_gives_the_rank_and_the_size() {
    let shell = Shell::new();
    let expected = shell.output(&format!("{GENERATE} --shard 2/7"));
    for variables in [
        "OMPI_COMM_WORLD_RANK=2 OMPI_COMM_WORLD_SIZE=7 SLURM_PROCID=0 SLURM_NTASKS=7",
        "PMI_RANK=2 PMI_SIZE=7",
        "PMI_ID=2 PMI_SIZE=7",
        "SLURM_PROCID=2 SLURM_NTASKS=64 SLURM_STEP_NUM_TASKS=7",
    ] {
        let script = format!(
            "{variables} {GENERATE} --shard mpi --output '{{shard}}.txt'; cat 2.txt; rm 2.txt"
        );
        assert_eq!(shell.output(&script), expected);
    }
}

/// MPICH's `mpiexec -pmi-port` sets only the rank. Slurm's variables then belong to its proxy.
#[test]
fn a_launcher_that_sets_no_size_needs_it_stated() {
    let shell = Shell::new();
    let generate =
        format!("PMI_ID=2 SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1 {GENERATE} -o '{{shard}}'");
    shell.refuses(&format!("{generate} --shard mpi"), 2, "--shard mpi/4");
    shell.refuses(&format!("PMI_SIZE=8 {generate} --shard mpi/7"), 2, "started 8 ranks, not 7");
    let part = shell.output(&format!("{generate} --shard mpi/7; cat 2"));
    assert_eq!(part, shell.output(&format!("{GENERATE} --shard 2/7")));
}

#[test]
fn a_job_array_is_told_that_its_tasks_share_a_rank() {
    const ADVICE: &str = "--shard $SLURM_ARRAY_TASK_ID/N";
    let shell = Shell::new();
    let step = format!("SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=1 {GENERATE}");
    let said = |script: String| errors(&shell.run(&script).success());
    let warned = said(format!("SLURM_ARRAY_TASK_ID=3 {step} --shard mpi"));
    assert!(warned.lines().any(|line| line.starts_with("warning:") && line.contains(ADVICE)));
    assert!(!said(format!("{step} --shard mpi")).contains("warning"));
    assert!(!said(format!("SLURM_ARRAY_TASK_ID=0 {step} --shard 0/4")).contains("warning"));
    shell.refuses(
        &format!("SLURM_ARRAY_TASK_ID=3 SLURM_PROCID=0 {GENERATE} --shard mpi"),
        2,
        ADVICE,
    );
}

#[test]
fn sharding_says_what_it_needs() {
    let shell = Shell::new();
    shell.refuses("anosov generate --count 9 --shard 0/2", 2, "needs --seed and --count");
    shell.refuses("anosov generate --seed 9 --shard 0/2", 2, "needs --seed and --count");
    shell.refuses(&format!("{GENERATE} --shard 2/2"), 2, "no part 2 of 2");
    shell.refuses(&format!("{GENERATE} --shard mpi"), 2, "mpirun");
    shell.refuses(&format!("SLURM_PROCID=0 SLURM_NTASKS=4 {GENERATE} --shard mpi"), 2, "srun");
    shell.refuses(
        &format!("PMI_RANK=0 PMI_SIZE=2 {GENERATE} --shard mpi --output all.npy"),
        2,
        "{shard}",
    );
    shell.refuses(&format!("PMI_RANK=0 PMI_SIZE=2 {GENERATE} --shard mpi"), 2, "standard output");
    shell.refuses(
        &format!("PMI_RANK=1 PMI_SIZE=2 {GENERATE} --output 'part-{{shard}}'"),
        2,
        "--shard",
    );
    assert_eq!(shell.output("ls -A"), "");
}

#[test]
#[ignore = "needs Open MPI: tests/run installs it and runs this"]
fn three_ranks_under_mpirun_write_the_whole() {
    if skipped("mpi") {
        return;
    }
    let (shell, root) = (Shell::new(), if is_root() { "--allow-run-as-root" } else { "" });
    let mpirun = format!("mpirun {root} --oversubscribe --host localhost:3 -n 3");
    shell.output(&format!("{mpirun} {GENERATE} --shard mpi --output 'part-{{shard}}'"));
    assert_eq!(shell.output("cat part-0 part-1 part-2"), shell.output(GENERATE));
}
