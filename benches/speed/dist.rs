//! Each distribution against its twin in `rand_distr`, and a tabulated one on the device.

use std::hint::black_box;
use std::num::NonZeroUsize;

use anosov::{AnySampler, Cpu, Gpu, Normal, Sample, Stream, Tabulated};
use rand::SeedableRng;
use rand::rngs::SmallRng;
use rand::seq::SliceRandom;
use rand_distr::weighted::WeightedAliasIndex;
use rand_distr::{self as peer, Distribution};

use crate::common::storage;
use crate::fill::recorded;
use crate::table::{both, race, row, systems_row};

const COUNT: usize = 1 << 16;

pub fn run(gpu: &Gpu) -> anosov::Result<()> {
    one_core().expect("the parameters are valid");
    let (buffer, gamma) = (storage(gpu, &vec![0u32; 1 << 25]), Tabulated::gamma(2.5, 1.0)?);
    let times = race([
        &mut recorded(gpu, Stream::new(1), &gamma, &buffer),
        &mut recorded(gpu, Stream::new(1), Normal::STANDARD, &buffer),
    ]);
    row("128 MiB of `gamma:2.5` on the device", "our normals", times);
    Ok(())
}

fn one_core() -> Result<(), Box<dyn std::error::Error>> {
    against::<f64>("normal", peer::StandardNormal)?;
    against::<f64>("exponential", peer::Exp1)?;
    against::<f64>("lognormal:0,1", peer::LogNormal::new(0.0, 1.0)?)?;
    against::<f32>("gamma:2.5", peer::Gamma::new(2.5, 1.0)?)?;
    against::<f32>("beta:2,5", peer::Beta::new(2.0, 5.0)?)?;
    against::<f32>("chi2:3", peer::ChiSquared::new(3.0)?)?;
    against::<f32>("t:5", peer::StudentT::new(5.0)?)?;
    against::<f32>("weibull:1.5", peer::Weibull::new(1.0, 1.5)?)?;
    against::<f32>("cauchy", peer::Cauchy::new(0.0, 1.0)?)?;
    against::<f32>("gumbel", peer::Gumbel::new(0.0, 1.0)?)?;
    against::<u64>("binomial:100,0.3", peer::Binomial::new(100, 0.3)?)?;
    against::<u64>("binomial:1e12,0.3", peer::Binomial::new(1_000_000_000_000, 0.3)?)?;
    against::<u64>("geometric:0.1", peer::Geometric::new(0.1)?.map(|failures| failures + 1))?;
    against::<u64>("poisson:1e12", peer::Poisson::new(1e12)?.map(|count: f64| count as u64))?;
    let indices = WeightedAliasIndex::new(vec![1f32, 2.0, 3.0, 1.0])?;
    against::<f32>("choice:1,1,2,2,5,3,7,1", indices.map(|index| [1.0, 2.0, 5.0, 7.0][index]))?;

    let (mut rng, mut order) = (SmallRng::seed_from_u64(1), Vec::from_iter(0..COUNT as u32));
    let mut shuffle = || black_box(&mut order).shuffle(&mut rng);
    Ok(compare::<u32>("permutation:65536", "`shuffle` of `rand`", &mut shuffle)?)
}

fn against<T: Sample>(name: &str, twin: impl Distribution<T>) -> anosov::Result<()> {
    let (mut rng, mut samples) = (SmallRng::seed_from_u64(1), vec![T::zeroed(); COUNT]);
    compare::<T>(name, "`rand_distr`", &mut || draw(&twin, &mut rng, black_box(&mut samples)))
}

/// As arguments, the references cannot alias, so the generator stays in registers.
#[inline(never)]
fn draw<T>(distribution: &impl Distribution<T>, rng: &mut SmallRng, samples: &mut [T]) {
    samples.fill_with(|| distribution.sample(rng));
}

fn compare<T: Sample>(name: &str, peer: &str, theirs: &mut dyn FnMut()) -> anosov::Result<()> {
    let sampler = &AnySampler::parse(name, Some(T::TYPE))?.typed::<T>()?;
    let cpu = Cpu::new().with_threads(NonZeroUsize::MIN);
    let [mut fast8, mut k8] = both(|mut stream| {
        let mut samples = vec![T::zeroed(); COUNT];
        move || cpu.fill(&mut stream, sampler, black_box(&mut samples)).unwrap()
    });
    let work = format!("2^16 of `{name}` as {} on one core", T::TYPE);
    systems_row(&work, &format!("{peer} on `SmallRng`"), race([&mut fast8, &mut k8, theirs]));
    Ok(())
}
