//! The spectral test.

use anosov::system::System;

use crate::oracle::{Noise, assert_refused, gp_each};

fn nu_squared(system: &System, max_t: usize) -> Vec<u128> {
    let figures = system.spectral_test(max_t).unwrap();
    assert!(figures.iter().map(|figure| figure.t).eq(2..=max_t));
    assert!(figures.iter().all(|figure| figure.merit > 0.0 && figure.merit <= 1.0));
    figures.into_iter().map(|figure| figure.nu_squared.try_into().unwrap()).collect()
}

/// Knuth, The Art of Computer Programming, section 3.3.4.
#[test]
fn lehmer_generators_have_knuths_figures() {
    let lehmer = |a| System::new([[a]], System::DEFAULT_MODULUS).unwrap();
    assert_eq!(nu_squared(&lehmer(16807), 6), [282_475_250, 408_197, 21682, 4439, 895]);
    assert_eq!(nu_squared(&lehmer(48271), 6), [1_990_735_345, 1_433_881, 47418, 4404, 1402]);
}

/// From PARI/GP's `qfminim`.
#[test]
fn k8_has_its_known_figures_up_to_32() {
    let figures = nu_squared(&System::k8(), 32);
    let expected = [
        (8, 2_147_483_647u128.pow(2)),
        (9, 3_397_815_831_764),
        (12, 3_379_033_722_806),
        (16, 2_303_784_683),
        (32, 97929),
    ];
    for (t, nu_squared) in expected {
        assert_eq!(figures[t - 2], nu_squared, "t = {t}");
    }
    assert_refused(System::k8().spectral_test(33), "from 2 to 32");
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn random_systems_agree_with_pari() {
    if crate::common::skipped("pari") {
        return;
    }
    let mut noise = Noise(6);
    let moduli = [7, 1 << 16, 1_000_003, (1 << 61) - 1];
    for companion in [false, true] {
        let system = |i: usize| match (2 + i % 3, moduli[i % 4]) {
            (n, m) if companion => System::companion(&noise.row(n, m / 2), m).unwrap(),
            (n, m) => noise.system(n, m, m),
        };
        let systems: Vec<System> = (0..12).map(system).collect();
        // Column t of V is value t as a form in the start; the dual lattice is its kernel mod m.
        let value =
            if companion { "(A^(t - 1))[1, ]" } else { "(A^((t - 1) \\ #A))[(t - 1) % #A + 1, ]" };
        let script = format!(
            "print(vector(13, i, V = matconcat(vector(i + 1, t, {value}~)); \
             B = mathnf(concat(matkermod(V, m), m * matid(i + 1))); B *= qflll(B); \
             norml2(B * qfminim(B~ * B, , , 2)[3][, 1])))"
        );
        for (system, expected) in systems.iter().zip(gp_each(&systems, &script)) {
            assert_eq!(format!("{:?}", nu_squared(system, 14)), expected, "{system:?}");
        }
    }
}
