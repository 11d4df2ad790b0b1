//! Prices a European call option from simulated paths, and checks it with the Black–Scholes formula.

mod common;

use anosov::{Gpu, Stream, wgsl};
use common::{Kernel, mean_and_error, storage};
use statrs::distribution::{ContinuousCDF, Normal};

const SPOT: f64 = 100.0;
const STRIKE: f64 = 105.0;
const RATE: f64 = 0.05;
const VOLATILITY: f64 = 0.2;
const YEARS: f64 = 1.0;
const INVOCATIONS: u32 = 1 << 15;

/// Each invocation averages the payoff of 64 paths of twelve steps.
const SHADER: &str = "
    struct Market { spot: f32, strike: f32, drift: f32, shock: f32 }

    @group(0) @binding(0) var<storage, read> states: array<Anosov>;
    @group(0) @binding(1) var<storage, read> market: Market;
    @group(0) @binding(2) var<storage, read_write> payoffs: array<f32>;

    @compute @workgroup_size(64) fn main(@builtin(global_invocation_id) id: vec3<u32>) {
        var state = states[id.x];
        var total = vec4(0.0);
        for (var paths = 0; paths < 64; paths += 4) {
            var growth = vec4(0.0);
            for (var month = 0; month < 12; month++) {
                growth += market.drift + market.shock * anosov_normals(&state);
            }
            total += max(market.spot * exp(growth) - market.strike, vec4(0.0));
        }
        payoffs[id.x] = dot(total, vec4(1.0 / 64.0));
    }";

fn black_scholes() -> f64 {
    let (normal, spread) = (Normal::standard(), VOLATILITY * YEARS.sqrt());
    let d = ((SPOT / STRIKE).ln() + RATE * YEARS) / spread + spread / 2.0;
    SPOT * normal.cdf(d) - STRIKE * (-RATE * YEARS).exp() * normal.cdf(d - spread)
}

fn main() -> anosov::Result<()> {
    let (gpu, stream) = (Gpu::new()?, Stream::new(42));
    let step = YEARS / 12.0;
    let market = [SPOT, STRIKE, (RATE - VOLATILITY.powi(2) / 2.0) * step, VOLATILITY * step.sqrt()];
    let states = gpu.states(&stream, 0, INVOCATIONS as usize)?;
    let payoffs = storage(&gpu, &vec![0f32; INVOCATIONS as usize]);
    let buffers = [&states, &storage(&gpu, &market.map(|x| x as f32)), &payoffs];
    Kernel::new(&gpu, &wgsl::join(stream.recurrence(), SHADER)?, "main", &buffers)
        .run(INVOCATIONS / 64);

    let discounted = |payoff: f32| f64::from(payoff) * (-RATE * YEARS).exp();
    let prices: Vec<f64> = gpu.read(payoffs.slice(..))?.into_iter().map(discounted).collect();
    let ((price, error), exact) = (mean_and_error(&prices), black_scholes());
    println!("simulated {price:.4} ± {error:.4}, Black–Scholes {exact:.4}");
    assert!((price - exact).abs() < 4.0 * error && error < 0.01);
    Ok(())
}

#[cfg(test)]
#[path = "../tests/common/mod.rs"]
mod testing;

#[test]
fn agrees_with_black_scholes() {
    if !testing::skipped("gpu") {
        main().unwrap();
    }
}
