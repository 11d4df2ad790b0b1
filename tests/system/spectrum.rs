//! Determinant, K-condition, eigenvalues, entropy and orbit counts.

use std::collections::HashSet;

use anosov::system::{KSystem, System};

use crate::oracle::{Noise, all_states, assert_refused, companion, gp, gp_each, pari, walk};

const ENTROPY: &str = "vecsum(apply(z -> log(max(abs(z), 1)), polroots(charpoly(A))))";

fn entropy(system: &System) -> f64 {
    system.spectrum().unwrap().entropy()
}

#[test]
fn presets_have_the_entropy_that_pari_finds() {
    let known = [
        ("k8", 20.470_944_236_5, 1e-10),
        ("a11", 1.402_383_383_06, 1e-11),
        ("cat", 0.962_423_650_1, 1e-10),
        // ROOT publishes 374.3.
        ("mixmax17", 374.299_477_50, 1e-8),
        ("dense:3", 1.405_997_871_6, 1e-10),
        ("dense:4", 1.806_883_976_9, 1e-10),
        ("dense:5", 2.109_642_295_6, 1e-10),
        ("dense:8", 4.377_220_987_8, 1e-10),
        ("dense:20", 12.042_880_181_5, 1e-10),
        ("dense:64", 40.418_370_01, 1e-8),
    ];
    for (name, expected, last_digit) in known {
        let system = System::preset(name).unwrap().unwrap();
        assert!((entropy(&system) - expected).abs() <= last_digit, "{name}");
        assert!(system.spectrum().unwrap().is_k_system(), "{name}");
    }
}

#[test]
fn both_families_of_eq_4_have_determinant_one() {
    let five = System::dense(5).unwrap();
    assert_eq!(
        pari(&five),
        "Mat([2, 3, 4, 5, 1; 1, 2, 3, 4, 1; 1, 1, 2, 2, 1; 1, 1, 1, 2, 1; 1, 1, 1, 1, 1])"
    );
    for d in 3..=24 {
        let second = System::unit_companion(&vec![5; d - 1], 7).unwrap();
        assert_eq!(second.spectrum().unwrap().determinant(), 1.into());
        let first = KSystem::new(System::dense(d).unwrap()).unwrap();
        assert_eq!(first.spectrum().unwrap().determinant(), 1.into());
    }
    assert_eq!(System::a11().spectrum().unwrap().determinant(), (-1).into());
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn random_matrices_agree_with_pari() {
    if crate::common::skipped("pari") {
        return;
    }
    let mut noise = Noise(1);
    let bounds = [1, 1, 2, 9, 1 << 20, 1 << 62];
    let systems = Vec::from_iter((0..240).map(|i| noise.system(1 + i % 11, bounds[i % 6], 7)));
    let on_circle = "#select(z -> abs(abs(z) - 1) < 1e-30, polroots(charpoly(A)))";
    let script =
        format!(r#"printf("%s;%s;%s;%.15f\n", charpoly(A), matdet(A), {on_circle}, {ENTROPY})"#);
    let mut verdicts = HashSet::new();
    for (system, line) in systems.iter().zip(gp_each(&systems, &script)) {
        let expected: Vec<&str> = line.split(';').collect();
        let spectrum = system.spectrum().unwrap();
        assert_eq!(spectrum.characteristic_polynomial().to_string(), expected[0]);
        assert_eq!(spectrum.determinant().to_string(), expected[1]);
        assert_eq!(spectrum.is_hyperbolic(), expected[2] == "0", "{line}");
        assert!((spectrum.entropy() - expected[3].parse::<f64>().unwrap()).abs() < 1e-11, "{line}");
        assert_eq!(spectrum.eigenvalues().len(), system.dimension());

        let unimodular = matches!(expected[1], "1" | "-1");
        match KSystem::new(system.clone()) {
            Ok(_) => assert!(unimodular && expected[2] == "0"),
            Err(error) if unimodular => assert!(error.to_string().contains("modulus 1")),
            Err(error) => {
                assert!(error.to_string().contains(&expected[1][..expected[1].len().min(20)]))
            }
        }
        verdicts.insert((unimodular, spectrum.is_hyperbolic()));
    }
    assert_eq!(verdicts.len(), 4, "the sample has every kind of matrix");
}

/// Palindromic polynomials are the hard case: their roots come in pairs λ, 1/λ either way.
#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn palindromic_polynomials_are_judged_as_pari_judges_them() {
    if crate::common::skipped("pari") {
        return;
    }
    let mut noise = Noise(2);
    let palindrome = |i: usize| {
        let half = noise.row(1 + i % 7, 6);
        let mirrored = half.iter().rev().skip(1);
        let row: Vec<i128> = [-1].iter().chain(&half).chain(mirrored).copied().collect();
        System::companion(&row, 7).unwrap()
    };
    let systems: Vec<System> = (0..300).map(palindrome).collect();
    let counts =
        gp_each(&systems, "print(#select(z -> abs(abs(z) - 1) < 1e-30, polroots(charpoly(A))))");
    assert!(counts.iter().filter(|&count| count == "0").count() > 20);
    for (system, count) in systems.iter().zip(counts) {
        assert_eq!(KSystem::new(system.clone()).is_ok(), count == "0", "{system:?}");
    }
}

#[test]
fn the_k_condition_needs_no_tolerance() {
    // Lehmer's polynomial has eight roots on the circle, none of them a root of unity.
    for polynomial in ["x^10 + x^9 - x^7 - x^6 - x^5 - x^4 - x^3 + x + 1", "x^5 + x + 1"] {
        let system = companion(polynomial, 7);
        assert!(!system.spectrum().unwrap().is_hyperbolic());
        assert_refused(KSystem::new(system), "modulus 1");
    }
    // x³ + N·x² − N·x + 1 has a root within 2/N of 1, which no f64 can tell from 1.
    let n = 10i128.pow(30);
    let close = System::companion(&[-1, n, -n], 7).unwrap().spectrum().unwrap();
    assert!(close.eigenvalues().iter().any(|z| z.ln_modulus.abs() < 1e-14));
    assert!(close.is_k_system());
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn clustered_repeated_and_far_flung_roots_keep_their_digits() {
    if crate::common::skipped("pari") {
        return;
    }
    let hard = [
        // Mignotte's polynomial: two roots agree in 60 digits.
        "x^20 - 2*(10^6*x - 1)^2",
        "(x^2 - 3*x + 1)^9 * (x - 1)^5 * x^3",
        "prod(k = 1, 25, x - k)",
        "(x - 2)^30 + 1",
        "polchebyshev(60, 1, x/2) * 2",
        "x^12 - 10^37*x^11 + 10^37*x + 1",
        "x^3*(x - 10^9)^4 - 1",
    ];
    let lines = gp(&hard.map(|f| format!("print({f})\n")).concat());
    let systems = Vec::from_iter(lines.iter().map(|f| companion(f, 7)));
    let expected = gp_each(&systems, &format!(r#"printf("%.15f\n", {ENTROPY})"#));
    for ((system, expected), name) in systems.iter().zip(expected).zip(hard) {
        assert!((entropy(system) - expected.parse::<f64>().unwrap()).abs() < 1e-11, "{name}");
    }
    assert_eq!(entropy(&companion("x^30 - 1", 7)), 0.0);
}

#[test]
fn eigenvalues_come_by_falling_modulus() {
    // The roots of (x² − 2x + 5)(x + 3) are −3 and 1 ± 2i.
    let spectrum = companion("x^3 + x^2 - x + 15", 7).spectrum().unwrap();
    for (z, (re, im)) in spectrum.eigenvalues().iter().zip([(-3.0, 0.0), (1.0, 2.0), (1.0, -2.0)]) {
        assert!((z.re - re).hypot(z.im - im) < 1e-13, "{z:?}");
    }
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn orbit_counts_agree_with_pari() {
    if crate::common::skipped("pari") {
        return;
    }
    let cat = System::cat().spectrum().unwrap();
    assert_eq!(cat.orbits(30).unwrap().count, 190_859_202_184u64.into());
    assert!((cat.orbits(10).unwrap().ln_estimate.unwrap().exp() - 1571.76).abs() < 0.01);

    let systems = [System::k8(), System::a11(), System::mixmax17(), System::dense(9).unwrap()];
    let script = "print(sum(n = 1, 24, sumdiv(n, k, moebius(n/k) * abs(matdet(A^k - 1))) / n))";
    for (system, count) in systems.iter().zip(gp_each(&systems, script)) {
        assert_eq!(system.spectrum().unwrap().orbits(24).unwrap().count.to_string(), count);
    }
    assert_refused(companion("x^2 + 1", 7).spectrum().unwrap().orbits(4), "infinitely many");
    assert_refused(cat.orbits(1001), "from 1 to 1000");
}

#[test]
fn orbit_counts_agree_with_brute_force() {
    let mut noise = Noise(3);
    let mut checked = 0;
    while checked < 25 {
        let system = noise.system(2, 2, 2);
        let rows: Vec<&[i128]> = system.rows().collect();
        let (trace, det) =
            (rows[0][0] + rows[1][1], rows[0][0] * rows[1][1] - rows[0][1] * rows[1][0]);
        let traces = [trace, trace * trace - 2 * det, trace.pow(3) - 3 * trace * det];
        // By Cramer's rule, a point of period n lies on the lattice mod det(A^n − 1).
        let moduli =
            [1, 2, 3].map(|n| (det.pow(n) - traces[n as usize - 1] + 1).unsigned_abs() as u64);
        if moduli.iter().any(|m| !(1..30).contains(m)) {
            continue;
        }
        let orbits = |(period, &modulus): (u64, &u64)| {
            let lattice = system.with_modulus(2 * modulus).unwrap();
            all_states(&lattice).filter(|state| walk(&lattice, state) == Some(period)).count()
                as u64
                / period
        };
        let expected: u64 = (1..).zip(&moduli).map(orbits).sum();
        assert_eq!(
            system.spectrum().unwrap().orbits(3).unwrap().count,
            expected.into(),
            "{system:?}"
        );
        checked += 1;
    }
}

#[test]
fn a_matrix_past_the_limit_of_exact_analysis_is_refused() {
    assert_refused(System::dense(1024).unwrap().spectrum(), "too large");
    assert_refused(System::dense(1025), "from 1 to 1024");
}
