//! Periods and dangerous starts.

use std::collections::HashMap;

use anosov::system::{BigUint, Case, Factoring, KSystem, Periods, Starts, System};

use crate::oracle::{Noise, all_states, assert_refused, companion, gp, gp_each, step, walk};

const P: u64 = System::DEFAULT_MODULUS;

fn periods(system: &System) -> Periods {
    system.periods(&Factoring::default()).unwrap()
}

/// No elliptic curves: only what is free, shipped or given.
fn effortless(system: &System) -> Periods {
    system.periods(&Factoring::new(0)).unwrap()
}

/// Whether g(A)·`state` = 0.
fn annihilates(system: &System, g: &anosov::system::Polynomial, state: &[u64]) -> bool {
    let horner = |sum: Vec<u64>, c| {
        let c = u64::try_from(c).unwrap();
        let terms = step(system, &sum).into_iter().zip(state);
        terms.map(|(y, x)| (y + c * x) % system.modulus()).collect()
    };
    let image = g.coefficients().iter().rfold(vec![0; state.len()], horner);
    image.iter().all(|&x| x == 0)
}

#[test]
fn every_start_of_small_systems_agrees_with_brute_force() {
    let mut noise = Noise(4);
    let shapes = [
        (2, 7),
        (2, 4),
        (3, 4),
        (5, 3),
        (7, 2),
        (13, 2),
        (4, 3),
        (6, 3),
        (8, 2),
        (9, 2),
        (12, 2),
        (50, 1),
    ];
    let (mut repeated, mut dangerous) = (0, 0);
    for round in 0..360 {
        let (modulus, n) = shapes[round % shapes.len()];
        // Sparse matrices bring repeated factors, and minimal polynomials of lower degree.
        let sparse = |i| {
            (0..n).map(|j| i128::from(i == j) + i128::from(noise.below(4) == 0)).collect::<Vec<_>>()
        };
        let system = match round / shapes.len() % 3 {
            0 => System::new((0..n).map(sparse), modulus).unwrap(),
            1 => System::companion(&noise.row(n, modulus), modulus).unwrap(),
            _ => noise.system(n, modulus, modulus),
        };
        let mut periods = periods(&system);
        let walked: Option<HashMap<_, _>> =
            all_states(&system).map(|s| Some((s.clone(), walk(&system, &s)?))).collect();
        let Some(walked) = walked else {
            assert_refused(periods.longest(), "not invertible");
            continue;
        };
        let longest = *walked.values().max().unwrap();
        assert_eq!(periods.longest().unwrap(), longest.into(), "{system:?}");
        let subspaces = periods.dangerous_starts();
        assert_eq!(subspaces.is_ok(), [2, 3, 5, 7, 13].contains(&modulus));
        for (state, &period) in &walked {
            let zero = state.iter().all(|&x| x == 0);
            assert_eq!(periods.of_start(state).unwrap(), period.into(), "{system:?} {state:?}");
            assert_eq!(periods.is_dangerous(state).unwrap(), zero || period < longest);
            if let (Ok(subspaces), false) = (&subspaces, zero) {
                let listed = subspaces.iter().any(|s| annihilates(&system, &s.polynomial, state));
                assert_eq!(listed, period < longest, "{system:?} {state:?}");
            }
        }
        for subspace in subspaces.iter().flatten() {
            let members =
                walked.keys().filter(|state| annihilates(&system, &subspace.polynomial, state));
            assert_eq!(members.count() as u64, modulus.pow(subspace.dimension as u32));
            assert_eq!(subspace.period, walked[&subspace.example].into());
            dangerous += 1;
        }
        if subspaces.is_ok() {
            assert_eq!(walked[&system.origin(round as u64)], longest);
        }
        repeated += periods.factors().iter().filter(|f| f.multiplicity > 1).count();
    }
    assert!(repeated > 50 && dangerous > 50, "the sample has the hard cases");
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn larger_systems_agree_with_pari() {
    if crate::common::skipped("pari") {
        return;
    }
    let mut noise = Noise(5);
    let shapes = [(2, 90), (3, 40), (101, 16), (65_537, 8), (P, 6), ((1 << 63) - 25, 3)];
    let system = |i: usize| match shapes[i % 6] {
        (p, n) if i < 18 => {
            System::companion(&[vec![1], noise.row(n - 1, p / 2)].concat(), p).unwrap()
        }
        (p, n) => noise.system(n.min(20), p / 2, p),
    };
    let systems: Vec<System> = (0..36).map(system).collect();
    let script = "F = factormod(charpoly(A), m); \
        print(strjoin(vecsort([Str(lift(F[i, 1]), \" ^ \", F[i, 2], \" : \", \
        if(F[i, 1] == x, 0, fforder(ffgen(F[i, 1])))) | i <- [1..#F~]]), \"; \"))";
    for (system, expected) in systems.iter().zip(gp_each(&systems, script)) {
        let describe = |f: anosov::system::Factor| {
            format!("{} ^ {} : {}", f.polynomial, f.multiplicity, f.order.unwrap_or_default())
        };
        let mut factors: Vec<String> =
            periods(system).factors().into_iter().map(describe).collect();
        factors.sort();
        assert_eq!(factors.join("; "), expected);
    }
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn periods_mod_large_composites_are_the_order_that_pari_confirms() {
    if crate::common::skipped("pari") {
        return;
    }
    let moduli = [1 << 62, 3u64.pow(39), 1_000_000_007 * 998_244_353, 614_889_782_588_491_410];
    for modulus in moduli {
        let system = System::dense(4).unwrap().with_modulus(modulus).unwrap();
        let n = system.period().unwrap();
        let script = format!(
            "B = Mod(A, m); print(B^{n} == 1, #select(q -> B^({n}/q) == 1, factor({n})[, 1]))"
        );
        assert_eq!(gp_each(&[system], &script), ["10"], "mod {modulus}");
    }
}

/// All values from PARI/GP.
#[test]
fn a11_and_cat_have_their_known_periods() {
    for (p, period) in [
        (2, 868u64),
        (3, 156),
        (5, 24_414_062),
        (7, 282_475_248),
        (11, 2_591_793_610),
        (13, 67_946_436),
    ] {
        assert_eq!(System::a11().with_modulus(p).unwrap().period().unwrap(), period.into());
    }
    for (start, m, period) in
        [([1, 0], 7, 8u32), ([1, 0], 5, 10), ([1, 0], 25, 50), ([1, 0], 1024, 768), ([1, 2], 5, 2)]
    {
        let cat = System::cat().with_modulus(m).unwrap();
        assert_eq!(periods(&cat).of_start(&start).unwrap(), period.into());
    }
    let point: Starts = "1/2,1/3".parse().unwrap();
    let cat = System::cat().with_modulus(point.denominator().unwrap()).unwrap();
    assert_eq!(periods(&cat).of_start(&point.states(&cat).unwrap()[0]).unwrap(), 12u32.into());
}

#[test]
fn k8_is_proven_from_the_shipped_factors() {
    let mut periods = effortless(&System::k8());
    assert_eq!(periods.longest().unwrap(), BigUint::from(P).pow(7) - 1u32);
    let factors = periods.factors();
    assert_eq!(factors[0].polynomial.to_string(), format!("x + {}", P - 711_894_247));
    assert_eq!((factors[0].case(), factors[1].case()), (Case::I, Case::III));
    assert_eq!(factors[1].inverse_discrepancy(), Some(BigUint::from(P).pow(7)));
    let dangerous = periods.dangerous_starts().unwrap();
    assert_eq!((dangerous.len(), dangerous[0].dimension), (1, 1));
    assert_eq!(dangerous[0].example[..2], [1, 711_894_247]);
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn the_shipped_factors_reach_degree_twelve() {
    if crate::common::skipped("pari") {
        return;
    }
    let irreducible =
        gp(&format!("for(k = 1, 12, print(lift(minpoly(ffgen(ffinit({P}, k)) + 3))))"));
    for f in irreducible {
        assert!(effortless(&companion(&f, P)).longest().is_ok(), "{f}");
    }
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn elliptic_curves_find_what_trial_division_cannot() {
    if crate::common::skipped("pari") {
        return;
    }
    // Φ_5(2^61 − 1) has more than one prime beyond trial division.
    let p = 2_305_843_009_213_693_951;
    let lines =
        gp(&format!("g = ffgen(ffinit({p}, 5)) + 3; print(lift(minpoly(g))); print(fforder(g))"));
    let system = companion(&lines[0], p);
    assert_refused(effortless(&system).longest(), "unproven");
    assert_eq!(system.period().unwrap().to_string(), lines[1]);
}

/// A system whose period needs the primes of Φ_37(2^31 − 1), a number of 336 digits.
fn hard() -> System {
    let f = gp(&format!("print((x - 5) * lift(minpoly(ffgen(ffinit({P}, 37)) + 3)))"));
    companion(&f[0], P)
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn a_period_that_is_not_proven_says_why() {
    if crate::common::skipped("pari") {
        return;
    }
    assert_refused(effortless(&hard()).longest(), "a divisor of 2147483647^37 − 1 with");
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn starts_are_judged_even_where_the_period_is_unproven() {
    if crate::common::skipped("pari") {
        return;
    }
    let system = hard();
    let mut periods = effortless(&system);
    let origin = system.origin(1);
    let eigenvector: Vec<u64> =
        std::iter::successors(Some(1), |x| Some(x * 5 % P)).take(38).collect();
    assert!(!periods.is_dangerous(&origin).unwrap());
    assert!(periods.is_dangerous(&eigenvector).unwrap());

    // (A − 5)·origin lacks the linear factor. It is dangerous if the order of 5 adds to the rest's.
    let stepped = step(&system, &origin).into_iter().zip(&origin);
    let start: Vec<u64> = stepped.map(|(y, x)| (y + (P - 5) * x) % P).collect();
    let script = "g = ffgen(factormod(charpoly(A), m)[2, 1]); N = m^37 - 1; F = factor(znorder(Mod(5, m))); \
        print(#select(i -> g^(N / F[i, 1]^(valuation(N, F[i, 1]) - F[i, 2] + 1)) == 1, [1..#F~]) > 0)";
    let expected = gp_each(&[system], script) == ["1"];
    assert_eq!(periods.is_dangerous(&start).unwrap(), expected);
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn a_users_factors_finish_a_proof_and_wrong_ones_are_refused() {
    if crate::common::skipped("pari") {
        return;
    }
    let p = 2_305_843_009_213_693_951;
    let lines = gp(&format!(
        "g = ffgen(ffinit({p}, 5)) + 3; print(lift(minpoly(g))); print(fforder(g)); \
         foreach(factor(polcyclo(5, {p}))[, 1], q, print(q))"
    ));
    let system = companion(&lines[0], p);
    let with = |factors: &[String]| {
        let primes = factors.iter().map(|q| q.parse().unwrap());
        system.periods(&Factoring::new(0).with_factors(primes))
    };
    assert_eq!(with(&lines[2..]).unwrap().longest().unwrap().to_string(), lines[1]);
    // A strong pseudoprime to the first twelve prime bases (Sorenson and Webster).
    assert_refused(with(&["318665857834031151167461".into()]), "is not prime");
    assert_refused(with(&["0".into()]), "is not prime");
    assert_refused(with(&["1000000007".into()]), "does not divide");
}

#[test]
fn the_origin_of_k8_is_that_of_the_known_answers() {
    let origin = [
        1287385874, 699233873, 1497017119, 1786373114, 1908215601, 1228992135, 7893026, 1096235372,
    ];
    assert_eq!(System::k8().origin(42), origin);
}

#[test]
fn zero_and_dangerous_starts_are_refused_with_the_reason() {
    let a11 = KSystem::new(System::a11()).unwrap();
    assert_refused(a11.check_starts([[0; 11]]), "is zero");
    let eigenvector = [3, 6, 5, 3, 6, 5, 3, 6, 5, 3, 6];
    assert_refused(a11.check_starts([eigenvector]), "has period 3; other starts reach 282475248");
    assert_refused(a11.check_starts([[1, 2]]), "dimension 11");
    assert_refused(a11.check_starts([[7; 11]]), "not a residue");
    a11.check_starts([[1; 11]]).unwrap();
}
