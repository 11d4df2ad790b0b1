//! `anosov selftest`

use anosov::{Cpu, Gpu, Sampler, Stream};
use bytemuck::Zeroable;

use crate::destination::print;
use crate::devices::adapters;
use crate::dist::{self, Job};
use crate::engine::Engine;
use crate::failure::{Failure, Result};
use crate::format::Value;

/// Check the known answers on the CPU and on every GPU adapter
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  anosov selftest\n  WGPU_BACKEND=vulkan anosov selftest")]
pub struct Args {}

const KNOWN_ANSWERS: &str = include_str!("../../../data/known-answers.txt");

/// A GPU goes on for so many samples after each answer, and the CPU checks them, so that the jumps
/// of many invocations are tested too.
const FOLLOWING: u64 = 100_003;

pub fn run(Args {}: Args) -> Result<()> {
    let cpus = Cpu::all()
        .into_iter()
        .map(|cpu| (cpu.to_string(), Ok(Engine { cpu, gpu: None, verify: false })));
    let gpus = adapters().into_iter().map(|adapter| {
        let engine =
            adapter.open().map(|gpu| Engine { cpu: Cpu::new(), gpu: Some(gpu), verify: true });
        (adapter.to_string(), engine)
    });
    let mut failures = 0;
    for (name, engine) in cpus.chain(gpus) {
        match engine.map_err(Failure::from).and_then(|engine| check(&engine)) {
            Ok(answers) => print(format!("ok      {name}: {answers} known answers\n"))?,
            Err(failure) => {
                failures += 1;
                print(format!("FAILED  {name}: {failure}\n"))?;
            }
        }
    }
    match failures {
        0 => Ok(()),
        _ => Err(Failure::failed(format_args!("{failures} of the devices failed"))
            .with_help("do not draw numbers on those")),
    }
}

/// Checks each line that is about fills, and then the WGSL module. Returns the number of lines.
fn check(engine: &Engine) -> Result<usize> {
    let mut checked = 0;
    for (question, expected) in KNOWN_ANSWERS.lines().filter_map(|line| line.split_once(" : ")) {
        let number = |text| crate::number::count(text).map_err(Failure::failed);
        let open = |seed, id| Ok::<_, Failure>(Stream::new(number(seed)?).with_id(number(id)?));
        let (dist, stream, skip) = match question.split(' ').collect::<Vec<_>>()[..] {
            ["stream", seed, id, skip] => ("u32", open(seed, id)?, skip),
            ["trajectory", seed, id, trajectory, skip] => {
                ("u32", open(seed, id)?.with_trajectory(number(trajectory)?), skip)
            }
            ["sample", dist, seed, id, skip] => (dist, open(seed, id)?, skip),
            _ => continue,
        };
        let answer = Answer { engine, stream, skip: number(skip)?, expected };
        dist::with_sampler(dist, answer)
            .map_err(|failure| Failure::failed(format_args!("`{question}`: {failure}")))?;
        checked += 1;
    }
    engine.gpu.iter().try_for_each(Gpu::check_module)?;
    Ok(checked)
}

struct Answer<'a> {
    engine: &'a Engine,
    stream: Stream,
    skip: u64,
    expected: &'a str,
}

impl Job for Answer<'_> {
    fn run<S: Sampler<Sample: Value>>(mut self, sampler: &S) -> Result<()> {
        self.stream.skip_samples(sampler, self.skip)?;
        let left = (u64::MAX - self.stream.position()) / sampler.words();
        let mut samples = vec![S::Sample::zeroed(); left.min(FOLLOWING) as usize];
        self.engine.compute(&mut samples, self.skip, |device, samples| {
            device.fill(&mut self.stream.clone(), sampler, samples)
        })?;
        for (sample, expected) in samples.iter().zip(self.expected.split(' ')) {
            if expected.parse().ok() != Some(*sample) {
                return Err(Failure::failed(format_args!("it gives {sample:?} for {expected}")));
            }
        }
        Ok(())
    }
}

#[cfg(test)]
#[path = "../../../tests/common/mod.rs"]
mod common;

#[cfg(test)]
mod tests {
    use super::*;

    /// What `check` says of the right generator with one piece of its text replaced.
    fn verdict(right: &str, wrong: &str, verify: bool) -> Option<String> {
        let gpu = common::gpu()?;
        let source = gpu.generator().replace(right, wrong);
        let engine =
            Engine { cpu: Cpu::new(), gpu: Some(gpu.with_generator(&source).unwrap()), verify };
        Some(check(&engine).unwrap_err().to_string())
    }

    #[test]
    fn a_wrong_step_fails_the_known_answers() {
        let Some(verdict) = verdict("12854u", "12855u", false) else { return };
        assert!(verdict.contains("`stream 0 0 0`: it gives"), "{verdict}");
    }

    /// The first stretch of each lane needs only the jump's lowest coefficient.
    #[test]
    fn a_wrong_jump_fails_the_comparison_at_its_position() {
        let Some(verdict) = verdict("c.upper.w", "c.upper.z", true) else { return };
        assert!(verdict.contains("the devices differ at position "), "{verdict}");
        assert!(!verdict.contains("position 0:"), "{verdict}");
    }
}
