//! One part of a job that several processes share.

use std::env;
use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::cli::failure::{Failure, Result, warn};
use crate::cli::number;

/// The variables that hold a process's rank and the number of ranks, for Open MPI, MPICH and Slurm.
///
/// MPICH's `mpiexec -pmi-port` sets `PMI_ID` in place of `PMI_RANK`, and may set no size. Slurm comes
/// last, because `mpirun` may start its ranks through `srun`.
const LAUNCHERS: [(&str, &str); 4] = [
    ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
    ("PMI_RANK", "PMI_SIZE"),
    ("PMI_ID", "PMI_SIZE"),
    (SLURM_RANK, "SLURM_STEP_NUM_TASKS"),
];
/// A batch script has this too, but without the size of a step, and it is not rank 0 of many.
const SLURM_RANK: &str = "SLURM_PROCID";

const ARRAY_TASK: &str = "SLURM_ARRAY_TASK_ID";
const ARRAY_ADVICE: &str = "To split the samples among the N tasks of a job array, number them from \
                            0 and give --shard $SLURM_ARRAY_TASK_ID/N";

pub const PLACEHOLDER: &str = "{shard}";

#[derive(Clone, Copy)]
pub struct Shard {
    index: u64,
    count: u64,
    /// Whether a launcher runs the parts, and so gives them the same arguments and standard output.
    launched: bool,
}

impl Shard {
    /// Parses `I/N`, `mpi` or `mpi/N`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (index, count) = match text.split_once('/') {
            None if text == "mpi" => launcher(None)?,
            Some(("mpi", count)) => launcher(Some(number::count(count)?))?,
            Some((index, count)) => (number::count(index)?, number::count(count)?),
            None => return Err("it must be I/N, such as 0/4, or mpi".into()),
        };
        if index >= count {
            return Err(format!("there is no part {index} of {count}; parts count from 0"));
        }
        Ok(Self { index, count, launched: text.starts_with("mpi") })
    }

    /// Warns, from the first rank, that the tasks of a Slurm job array do not get different ranks.
    pub fn warn_in_job_array(self) {
        if self.launched && self.index == 0 && env::var_os(ARRAY_TASK).is_some() {
            warn(format_args!(
                "each task of this Slurm job array has its own rank 0 of {}, so tasks with the same \
                 arguments write the same numbers to the same file. {ARRAY_ADVICE}",
                self.count
            ));
        }
    }

    /// This part of `total` samples.
    pub fn range(self, total: u64) -> Range<u64> {
        let start = |index| (u128::from(index) * u128::from(total) / u128::from(self.count)) as u64;
        start(self.index)..start(self.index + 1)
    }

    /// The output of this part, where `None` is standard output. No two ranks get the same file.
    pub fn output(self, path: Option<&Path>) -> Result<Option<PathBuf>> {
        let path = path.filter(|&path| path != "-");
        if let Some(name) = path.and_then(Path::to_str).filter(|name| name.contains(PLACEHOLDER)) {
            return Ok(Some(name.replace(PLACEHOLDER, &self.index.to_string()).into()));
        }
        let shared = self.launched && path.is_none_or(|path| path != "/dev/null");
        if shared && self.count > 1 {
            let name = path.map_or("standard output".into(), Path::to_string_lossy);
            return Err(Failure::wrong_call(format_args!(
                "all {} ranks would write to {name}",
                self.count
            ))
            .with_help("give --output with {shard} in the name, as in part-{shard}.npy"));
        }
        Ok(path.map(Path::to_owned))
    }
}

/// The rank of this process and the number of ranks. `stated_size` is the N of `mpi/N`.
fn launcher(stated_size: Option<u64>) -> Result<(u64, u64), String> {
    let read = |name: &str| {
        let number =
            |text: String| number::count(&text).map_err(|cause| format!("{name}: {cause}"));
        env::var(name).ok().map(number).transpose()
    };
    for (rank_name, size_name) in LAUNCHERS {
        let Some(rank) = read(rank_name)? else { continue };
        return match (read(size_name)?, stated_size) {
            (None, _) if rank_name == SLURM_RANK => break,
            (Some(size), Some(stated)) if size != stated => {
                Err(format!("the launcher started {size} ranks, not {stated}"))
            }
            (Some(size), _) | (_, Some(size)) => Ok((rank, size)),
            (None, None) => Err(format!(
                "the launcher set {rank_name} but not {size_name}, so the number of ranks is \
                 unknown. Give it as in --shard mpi/4"
            )),
        };
    }
    let names = LAUNCHERS.map(|(rank, size)| format!("{rank} and {size}")).join("; ");
    let advice = match env::var_os(ARRAY_TASK) {
        Some(_) => ARRAY_ADVICE,
        None => "Start the command with mpirun, mpiexec or srun",
    };
    Err(format!("no launcher has set a rank and a size ({names}). {advice}"))
}
