//! The two-dimensional Ising model against Onsager's solution, with a picture and a checkpoint.
//!
//! `cargo run --release --example ising` writes `ising.png` and `ising.json` to the current folder.

#[path = "../common/mod.rs"]
mod common;

use std::error::Error;
use std::fs;
use std::path::Path;

use anosov::{Gpu, States, Stream, wgpu, wgsl};
use common::{Kernel, mean_and_error, save_png, storage};

const SIDE: usize = 128;
const SITES: usize = SIDE * SIDE;
/// This is a little below the critical temperature, 2.269.
const TEMPERATURE: f64 = 2.2;

/// Everything that is needed to continue a run.
#[derive(PartialEq, serde::Serialize, serde::Deserialize)]
struct Checkpoint {
    states: States,
    spins: Vec<i32>,
}

struct Simulation<'a> {
    gpu: &'a Gpu,
    recurrence: anosov::Recurrence,
    states: wgpu::Buffer,
    spins: wgpu::Buffer,
    colours: [Kernel<'a>; 2],
}

impl<'a> Simulation<'a> {
    fn resume(gpu: &'a Gpu, checkpoint: &Checkpoint) -> anosov::Result<Self> {
        let recurrence = checkpoint.states.recurrence().clone();
        let source = wgsl::join(&recurrence, include_str!("metropolis.wgsl"))?;
        let (states, spins) =
            (storage(gpu, checkpoint.states.as_bytes()), storage(gpu, &checkpoint.spins));
        let thresholds =
            [4.0, 8.0].map(|cost| ((-cost / TEMPERATURE).exp() * 4_294_967_296.0) as u32);
        let buffers = [&states, &spins, &storage(gpu, &thresholds)];
        let colours = ["black", "white"].map(|colour| Kernel::new(gpu, &source, colour, &buffers));
        Ok(Self { gpu, recurrence, states, spins, colours })
    }

    fn sweep(&self, sweeps: usize) -> anosov::Result<Vec<i32>> {
        let mut encoder = self.gpu.device().create_command_encoder(&Default::default());
        for colour in self.colours.iter().cycle().take(2 * sweeps) {
            colour.record(&mut encoder, SITES as u32 / 2 / 64);
        }
        self.gpu.queue().submit([encoder.finish()]);
        self.gpu.read(self.spins.slice(..))
    }

    fn checkpoint(&self) -> anosov::Result<Checkpoint> {
        let states = States::from_bytes(&self.recurrence, &self.gpu.read(self.states.slice(..))?)?;
        Ok(Checkpoint { states, spins: self.gpu.read(self.spins.slice(..))? })
    }
}

/// The mean energy and the mean magnetisation per site.
fn measure(spins: &[i32]) -> [f64; 2] {
    let bonds =
        |i: usize| spins[i] * (spins[i / SIDE * SIDE + (i + 1) % SIDE] + spins[(i + SIDE) % SITES]);
    [-(0..SITES).map(bonds).sum::<i32>(), spins.iter().sum()]
        .map(|sum| f64::from(sum) / SITES as f64)
}

/// Their exact values on an infinite lattice. The elliptic integral in the formula is computed as an
/// arithmetic-geometric mean.
fn onsager() -> [f64; 2] {
    let coupling = 2.0 / TEMPERATURE;
    let complement = 2.0 * coupling.tanh().powi(2) - 1.0;
    let (mean, _) = (0..10)
        .fold((1.0, complement.abs()), |(a, b): (f64, f64), _| ((a + b) / 2.0, (a * b).sqrt()));
    [-(1.0 + complement / mean) / coupling.tanh(), (1.0 - coupling.sinh().powi(-4)).powf(0.125)]
}

fn draw(spins: &[i32], path: &Path) -> Result<(), Box<dyn Error>> {
    const ZOOM: usize = 3;
    let side = ZOOM * SIDE;
    let shade =
        |i: usize| if spins[i / side / ZOOM * SIDE + i % side / ZOOM] > 0 { 235 } else { 30 };
    save_png(path, side, &Vec::from_iter((0..side * side).map(shade)))
}

fn run(folder: &Path) -> Result<(), Box<dyn Error>> {
    let gpu = Gpu::new()?;
    let start = Checkpoint { states: Stream::new(42).states(0, SITES / 2)?, spins: vec![1; SITES] };
    let unbroken = Simulation::resume(&gpu, &start)?;
    unbroken.sweep(500)?;

    fs::write(folder.join("ising.json"), serde_json::to_vec(&unbroken.checkpoint()?)?)?;
    let resumed =
        Simulation::resume(&gpu, &serde_json::from_slice(&fs::read(folder.join("ising.json"))?)?)?;
    unbroken.sweep(100)?;
    resumed.sweep(100)?;
    assert!(resumed.checkpoint()? == unbroken.checkpoint()?);
    println!("the resumed run equals the run that never stopped");

    // Sweeps are correlated, so the error comes from the means of long blocks.
    let measurements =
        (0..1000).map(|_| Ok(measure(&resumed.sweep(5)?))).collect::<anosov::Result<Vec<_>>>()?;
    for (i, name) in ["energy", "magnetisation"].into_iter().enumerate() {
        let block =
            |block: &[[f64; 2]]| block.iter().map(|m| m[i]).sum::<f64>() / block.len() as f64;
        let (mean, error) =
            mean_and_error(&measurements.chunks(100).map(block).collect::<Vec<_>>());
        println!("{name} {mean:.4} ± {error:.4}, Onsager {:.4}", onsager()[i]);
        assert!((mean - onsager()[i]).abs() < 4.0 * error && error < 0.01);
    }
    draw(&resumed.sweep(1)?, &folder.join("ising.png"))
}

fn main() -> Result<(), Box<dyn Error>> {
    run(Path::new("."))
}

#[cfg(test)]
#[path = "../../tests/common/mod.rs"]
mod testing;

#[test]
fn agrees_with_onsager_and_resumes_exactly() {
    if !testing::skipped("gpu") {
        run(tempfile::tempdir().unwrap().path()).unwrap();
    }
}
