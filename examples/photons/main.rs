//! A photograph of a ball under an overcast sky, taken one photon at a time.
//!
//! The number of photons is Poisson, their directions follow the cosine law, and the sensor detects a
//! binomial share of them. So each pixel's count must be Poisson too, with a mean that geometry gives
//! exactly. The four panels show how the noise falls as the exposure grows.
//!
//! `cargo run --release --example photons` writes `photons.png` to the current folder.

#[path = "../common/mod.rs"]
mod common;

use std::error::Error;
use std::path::Path;

use anosov::{Gpu, Recurrence, wgsl};
use common::{Kernel, mean_and_error, save_png, storage};

const WIDTH: usize = 512;
const HEIGHT: usize = 144;
/// The exposure of each panel, in photons for a pixel.
const EXPOSURES: [f32; 4] = [8.0, 40.0, 200.0, 1000.0];
const EFFICIENCY: f32 = 0.6;

#[derive(Clone, Copy, Default, bytemuck::Pod, bytemuck::Zeroable)]
#[repr(C)]
struct Pixel {
    exposure: f32,
    efficiency: f32,
    detected: u32,
    point: [f32; 3],
}

impl Pixel {
    /// The exact mean of the count. A point of the ball sees the share (1 + n)/2 of the sky, where n
    /// is the height of its normal. From the floor, the ball hides 1/d³ at the distance d from its
    /// centre.
    fn mean(&self) -> f64 {
        let [x, y, z] = self.point.map(f64::from);
        let sky = if y > 0.01 { y / 2.0 } else { 1.0 - (x * x + 1.0 + z * z).powf(-1.5) };
        sky * f64::from(self.exposure * self.efficiency)
    }

    /// A shade of grey, with room above the open sky for the noise.
    fn shade(&self) -> u8 {
        (210.0 * self.detected as f32 / (self.exposure * self.efficiency)) as u8
    }
}

fn run(folder: &Path) -> Result<(), Box<dyn Error>> {
    let gpu = Gpu::new()?;
    let blank = |index| Pixel {
        exposure: EXPOSURES[index % WIDTH * EXPOSURES.len() / WIDTH],
        efficiency: EFFICIENCY,
        ..Pixel::default()
    };
    let buffer = storage(&gpu, &Vec::from_iter((0..WIDTH * HEIGHT).map(blank)));
    let source = wgsl::join(&Recurrence::fast8(), include_str!("sky.wgsl"))?;
    Kernel::new(&gpu, &source, "main", &[&buffer]).run((WIDTH * HEIGHT / 64) as u32);
    let pixels: Vec<Pixel> = gpu.read(buffer.slice(..))?;

    // For Poisson counts, (count − mean)/√mean has the mean 0 and the mean square 1.
    for exposure in EXPOSURES {
        let panel = pixels.iter().filter(|pixel| pixel.exposure == exposure);
        let scores = panel.map(|p| (f64::from(p.detected) - p.mean()) / p.mean().sqrt());
        for (power, name, exact) in [(1, "bias", 0.0), (2, "variance", 1.0)] {
            let (found, error) =
                mean_and_error(&Vec::from_iter(scores.clone().map(|score| score.powi(power))));
            println!("exposure {exposure}: {name} {found:.3} ± {error:.3}, exact {exact}");
            assert!((found - exact).abs() < 4.0 * error && error < 0.02);
        }
    }
    save_png(&folder.join("photons.png"), WIDTH, &Vec::from_iter(pixels.iter().map(Pixel::shade)))
}

fn main() -> Result<(), Box<dyn Error>> {
    run(Path::new("."))
}

#[cfg(test)]
#[path = "../../tests/common/mod.rs"]
mod testing;

#[test]
fn every_panel_has_the_exact_mean_and_variance() {
    if !testing::skipped("gpu") {
        run(tempfile::tempdir().unwrap().path()).unwrap();
    }
}
