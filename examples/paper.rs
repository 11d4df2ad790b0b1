//! Reproduces the claims of Athanasiu, Floratos and Savvidy, "K-system generator of pseudorandom
//! numbers on Galois field" (1997), in the paper's order. Each is checked before it is printed.
//!
//!     cargo run --release --example paper

use std::collections::{BTreeMap, BTreeSet};

use anosov::Result;
use anosov::system::{BigUint, Case, Factoring, Form, KSystem, Primitive, Starts, System};

fn main() -> Result<()> {
    two_families()?;
    periodic_orbits()?;
    rational_starts()?;
    three_cases()?;
    two_dimensions()?;
    quadratic_extension()?;
    primitive_matrices()?;
    discrepancy()?;
    the_example()
}

fn claim(place: &str, holds: bool, text: &str) {
    assert!(holds, "{place}: {text}");
    println!("{place:<12} {text}");
}

fn primitive(polynomial: &str, prime: u64) -> Result<Primitive> {
    Primitive::new(&polynomial.parse()?, prime, &Factoring::default())
}

/// Every state of the orbit of `start`, in order.
fn orbit(system: &System, start: &[u64]) -> Result<Vec<Vec<u64>>> {
    let mut states = Vec::new();
    let mut state = start.to_vec();
    while states.is_empty() || state != start {
        let next = system.step(&state)?;
        states.push(std::mem::replace(&mut state, next));
    }
    Ok(states)
}

fn two_families() -> Result<()> {
    let mut entropies = Vec::new();
    for d in 3..=40 {
        let spectrum = KSystem::new(System::dense(d)?)?.spectrum()?;
        assert_eq!(spectrum.determinant(), 1.into());
        entropies.push(spectrum.entropy());
    }
    let (first, last) = (entropies[0], entropies[37]);
    let text = format!(
        "the dense matrix is a K-system for d = 3 to 40, with entropy {first:.2} to {last:.2}"
    );
    claim("eq. 2–4", last > 10.0 * first, &text);

    let spectrum = System::unit_companion(&[2, 5], 7)?.spectrum()?;
    let f = spectrum.characteristic_polynomial();
    let text = format!("the companion matrix of a = (2, 5) has the polynomial {f}");
    claim("eq. 4", *f == "x^3 - 5x^2 - 2x - 1".parse()?, &text);
    Ok(())
}

fn periodic_orbits() -> Result<()> {
    let cat = System::cat().spectrum()?;
    let ratio = |tau| -> Result<f64> {
        let orbits = cat.orbits(tau)?;
        let count = u128::try_from(orbits.count).expect("the count is below 2^128");
        Ok(count as f64 / orbits.ln_estimate.expect("the entropy is positive").exp())
    };
    let (early, late) = (ratio(40)?, ratio(80)?);
    let text = format!(
        "the cat's orbits grow as e^(hτ)/(hτ), times {early:.2} at τ = 40 and {late:.2} at 80"
    );
    claim("section 2", (early - late).abs() < 0.02, &text);
    Ok(())
}

fn rational_starts() -> Result<()> {
    let point: Starts = "1/2, 1/3".parse()?;
    let cat = System::cat().with_modulus(point.denominator().expect("the point is rational"))?;
    let period = orbit(&cat, &point.states(&cat)?[0])?.len();
    let text = format!("the point (1/2, 1/3) has period {period} on the lattice mod 6, below 6²");
    claim("eq. 5", period == 12, &text);
    Ok(())
}

fn three_cases() -> Result<()> {
    let examples = [
        ("eq. 8–9", "x - 3", Case::I, 7 - 1),
        ("eq. 10–11", "x^2 + x + 3", Case::II, 7 * 7 - 1),
        ("eq. 12–13", "x^3 + 3x + 2", Case::III, 7 * 7 * 7 - 1),
    ];
    for (place, polynomial, case, period) in examples {
        let system = primitive(polynomial, 7)?.matrix();
        let factors = system.periods(&Factoring::default())?.factors();
        let walked = orbit(&system, &system.origin(0))?.len();
        let text = format!("case {case:?}: a root of {polynomial} mod 7 gives the period {walked}");
        claim(place, factors[0].case() == case && walked == period, &text);
    }
    Ok(())
}

/// Up to similarity, a 2 × 2 matrix with determinant ±1 is ±1 or one of these companion matrices.
fn two_dimensions() -> Result<()> {
    for p in [5, 7, 11, 13, 101] {
        let mut longest = BigUint::ZERO;
        for trace in 0..p {
            for corner in [-1, 1] {
                longest = longest.max(System::companion(&[corner, trace.into()], p)?.period()?);
            }
        }
        let text = format!(
            "mod {p}, no K-system of two dimensions has a period above {longest}; p² − 1 is {}",
            p * p - 1
        );
        claim("section 4", longest < (p * p - 1).into(), &text);
    }
    Ok(())
}

fn a3() -> Result<KSystem> {
    Primitive::quadratic(3, 3, 3, 7)?.k_system(Form::AsPrinted)
}

fn quadratic_extension() -> Result<()> {
    let a3 = a3()?;
    let mut census = BTreeMap::new();
    for code in 0..343 {
        let period = orbit(&a3, &[code % 7, code / 7 % 7, code / 49])?.len();
        *census.entry(period).or_insert(0) += 1;
    }
    let text = "A_3 of h = 3 + 3√3 mod 7: 336 starts have period 48, six have 3, and zero has 1";
    claim("eq. 14–17", census == [(1, 1), (3, 6), (48, 336)].into(), text);
    Ok(())
}

fn primitive_matrices() -> Result<()> {
    let f = primitive("x^10 + x^9 + x^8 + 3", 7)?;
    let text = "a primitive matrix has the full period, but it is not a K-system";
    let holds = f.matrix().period()? == f.period()? && KSystem::new(f.matrix()).is_err();
    claim("eq. 18–19", holds, text);

    let binary = primitive("x^607 + x^105 + 1", 2)?.k_system(Form::default())?;
    let holds = binary.dimension() == 607 && binary.period()?.count_ones() == 607;
    claim("eq. 19", holds, "except over GF(2): x^607 + x^105 + 1 gives one of period 2^607 − 1");

    let p = System::DEFAULT_MODULUS;
    let system = Primitive::draw(6, p, 0, &Factoring::default())?.k_system(Form::AsPrinted)?;
    let mut periods = system.periods(&Factoring::default())?;
    let holds = periods.longest()? == BigUint::from(p).pow(6) - 1u32;
    claim(
        "eq. 20–22",
        holds,
        "one more dimension gives a K-system of period p^6 − 1, for p = 2^31 − 1",
    );
    let dangerous = periods.dangerous_starts()?;
    let holds =
        matches!(&dangerous[..], [line] if line.dimension == 1 && line.period == (p / 2).into());
    claim(
        "eq. 22",
        holds,
        "only the multiples of one eigenvector are dangerous, with period (p − 1)/2",
    );
    Ok(())
}

/// The star discrepancy of the numbers whose two digits in base 7 are successive values.
fn discrepancy() -> Result<()> {
    let states = orbit(&*a3()?, &[0, 1, 6])?;
    let points: BTreeSet<u64> = states.iter().map(|state| 7 * state[0] + state[1]).collect();
    // In units of 1/(48·49): how far each point is from the steps of the empirical distribution.
    let gap = |(i, &x): (u64, &u64)| (48 * x).abs_diff(49 * i).max((48 * x).abs_diff(49 * (i + 1)));
    let largest = (0..).zip(&points).map(gap).max();
    let text = "from (0, 1, 6), A_3 has the discrepancy D/τ = 1/(τ + 1) = 1/49";
    claim("section 4", points.len() == 48 && largest == Some(48), text);
    Ok(())
}

fn the_example() -> Result<()> {
    let a11 = KSystem::new(System::a11())?;
    let built = primitive("x^10 + x^9 + x^8 + 3", 7)?.k_system(Form::AsPrinted)?;
    let holds =
        built.multipliers() == a11.multipliers() && a11.period()? == (7u64.pow(10) - 1).into();
    claim("eq. 23", holds, "A_11 comes from x^10 + x^9 + x^8 + 3, and has period 7^10 − 1");

    let dangerous = a11.periods(&Factoring::default())?.dangerous_starts()?;
    let first = orbit(&a11, &[1, 2, 4, 1, 2, 4, 1, 2, 4, 1, 2])?;
    let second = orbit(&a11, &[3, 6, 5, 3, 6, 5, 3, 6, 5, 3, 6])?;
    let is_one_line =
        matches!(&dangerous[..], [line] if line.dimension == 1 && line.example == first[0]);
    let holds = is_one_line && first.len() == 3 && second.len() == 3;
    claim("eq. 23", holds, "except on the two trajectories from (1, 2, 4, …) and (3, 6, 5, …)");

    let period = a11.with_modulus(13)?.period()?;
    let text = format!("on another field it behaves otherwise: mod 13 its period is only {period}");
    claim("eq. 23", period < 13u64.pow(8).into(), &text);
    Ok(())
}

#[test]
fn every_claim_holds() {
    main().unwrap();
}
