//! The two searches.

use anosov::ErrorKind;
use anosov::system::{BigUint, Factoring, Form, Goal, Primitive, SparseSearch, System};

use crate::oracle::{assert_refused, gp_each};

fn primes(system: &System, goal: Goal, below: u64) -> String {
    let is_maximal =
        |&p: &u64| system.maximal_period(p, goal, &Factoring::default()).unwrap().is_some();
    format!("{:?}", Vec::from_iter((0..below).filter(is_maximal)))
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn the_primes_of_maximal_period_are_those_that_pari_finds() {
    if crate::common::skipped("pari") {
        return;
    }
    assert_eq!(primes(&System::a11(), Goal::Paper, 400), "[7, 197, 281]");

    let systems =
        [System::cat(), System::dense(3).unwrap(), System::dense(6).unwrap(), System::a11()];
    let search = |test: &str| {
        let script = format!(
            "f = charpoly(A); d = #A; print(select(p -> F = factormod(f, p); g = F[#F~, 1]; {test}, primes([2, 200])))"
        );
        gp_each(&systems, &script)
    };
    let paper = search("#F~ == 2 && poldegree(g) == d - 1 && fforder(ffgen(g)) == p^(d - 1) - 1");
    let irreducible = search(
        "poldegree(g) == d && fforder(ffgen(g)) == znorder(Mod(matdet(A), p)) * (p^d - 1) / (p - 1)",
    );
    for (i, system) in systems.iter().enumerate() {
        assert_eq!(primes(system, Goal::Paper, 200), paper[i]);
        assert_eq!(primes(system, Goal::Irreducible, 200), irreducible[i]);
    }
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn sparse_systems_keep_to_their_shape_and_have_the_full_period() {
    if crate::common::skipped("pari") {
        return;
    }
    let search = SparseSearch::new(5, 65_537, 0, &Factoring::default()).unwrap();
    let search =
        search.with_terms(3).unwrap().with_max_coefficient(100).unwrap().with_spectral(9).unwrap();
    let found: Vec<_> = search.take(200).flatten().collect();
    assert!(found.len() >= 5);

    let systems = Vec::from_iter(found.iter().map(|candidate| candidate.system.clone().into()));
    let script = "print(charpoly(A), \" \", fforder(ffgen(factormod(charpoly(A), m)[2, 1])))";
    for (candidate, line) in found.iter().zip(gp_each(&systems, script)) {
        assert_eq!(
            line,
            format!("{} {}", candidate.polynomial, BigUint::from(65_537u32).pow(5) - 1u32)
        );
        let row = candidate.system.rows().last().unwrap();
        assert_eq!(row.iter().filter(|&&a| a != 0).count(), 4);
        assert!(row.iter().all(|a| a.abs() <= 100));
        assert!(candidate.spectral.iter().map(|figure| figure.t).eq(7..=9));
        // The polynomial itself is a dual vector.
        let length = 1 + row.iter().map(|a| a * a).sum::<i128>() as u64;
        assert!(candidate.spectral[0].nu_squared <= length.into());
    }
}

/// Φ_5(2^61 − 1) has more than one prime beyond trial division.
#[test]
fn the_factors_that_a_system_carries_prove_its_own_prime() {
    let p = (1 << 61) - 1;
    let primitive = Primitive::draw(5, p, 0, &Factoring::default()).unwrap();
    let carrying = primitive.k_system(Form::default()).unwrap();
    let bare = System::new(carrying.rows(), p).unwrap();
    let period = |system: &System| system.maximal_period(p, Goal::Paper, &Factoring::new(0));
    assert_eq!(period(&carrying), Ok(Some(BigUint::from(p).pow(5) - 1u32)));
    assert_eq!(period(&bare).unwrap_err().kind(), ErrorKind::Unproven);
}

#[test]
fn a_search_that_could_prove_nothing_is_refused_at_the_start() {
    let search = |degree, prime| SparseSearch::new(degree, prime, 0, &Factoring::new(0));
    assert_refused(search(29, System::DEFAULT_MODULUS), "unproven");
    assert_refused(search(4, 15), "must be prime");
    assert_refused(search(4, 7).unwrap().with_terms(5), "from 1 to 4");
}
