//! One part of a job that several processes share.

use std::ops::Range;
use std::path::{Path, PathBuf};

use crate::failure::{Failure, Result};
use crate::number;

/// The variables with a process's rank and the number of ranks: Open MPI's, MPICH's and Slurm's.
/// Slurm's come last, because `mpirun` may start its ranks through `srun`. Its size is that of the
/// step, which a batch script lacks, so that one process there does not pass for rank 0 of many.
const LAUNCHERS: [(&str, &str); 3] = [
    ("OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE"),
    ("PMI_RANK", "PMI_SIZE"),
    ("SLURM_PROCID", "SLURM_STEP_NUM_TASKS"),
];

pub const PLACEHOLDER: &str = "{shard}";

#[derive(Clone, Copy)]
pub struct Shard {
    index: u64,
    count: u64,
    /// Whether a launcher runs the parts, and so gives them the same arguments and standard output.
    launched: bool,
}

impl Shard {
    /// `I/N`, or `mpi`.
    pub fn parse(text: &str) -> Result<Self, String> {
        let (index, count) = match text.split_once('/') {
            Some((index, count)) => (index.into(), count.into()),
            None if text == "mpi" => launcher()?,
            None => return Err("it must be I/N, such as 0/4, or mpi".into()),
        };
        let (index, count) = (number::count(&index)?, number::count(&count)?);
        if index >= count {
            return Err(format!("there is no part {index} of {count}; parts count from 0"));
        }
        Ok(Self { index, count, launched: text == "mpi" })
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

fn launcher() -> Result<(String, String), String> {
    let read = |&(rank, size)| Some((std::env::var(rank).ok()?, std::env::var(size).ok()?));
    LAUNCHERS.iter().find_map(read).ok_or_else(|| {
        let names = LAUNCHERS.map(|(rank, size)| format!("{rank} and {size}")).join("; ");
        format!(
            "no launcher has set a rank and a size ({names}). Start it with mpirun, mpiexec or srun"
        )
    })
}
