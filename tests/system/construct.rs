//! Primitive polynomials and the K-matrices around them.

use anosov::ErrorKind;
use anosov::system::{BigUint, Factoring, Form, Primitive, System};

use crate::oracle::{assert_refused, gp, gp_each};

fn primitive(polynomial: &str, prime: u64) -> anosov::Result<Primitive> {
    Primitive::new(&polynomial.parse()?, prime, &Factoring::default())
}

fn last_row(system: &System) -> &[i128] {
    system.rows().last().unwrap()
}

#[test]
fn the_papers_example_comes_out_as_printed_mod_7() {
    let f = primitive("λ^10 + λ^9 + λ^8 + 3", 7).unwrap();
    let printed = f.k_system(Form::AsPrinted).unwrap();
    assert_eq!(printed.multipliers(), System::a11().multipliers());
    // Eq. 23 writes 4 for the least residue −3.
    assert_eq!(last_row(&printed), [-1, -3, 0, 0, 0, 0, 0, 0, 2, 1, 1]);
    assert_eq!(last_row(&f.matrix()), [-3, 0, 0, 0, 0, 0, 0, 0, -1, -1]);
    assert_eq!(f.matrix().period().unwrap(), 282_475_248u32.into());
}

#[test]
fn a_3_is_eq_15() {
    // h = 3 + 3·√3 mod 7 has the norm g = 3, whose inverse is 5.
    let (h1, g, inverse) = (3, 3, 5);
    let a3 = Primitive::quadratic(h1, 2, g, 7).map(|f| f.polynomial().to_string());
    assert_refused(a3, "not primitive");
    let a3 = Primitive::quadratic(h1, 3, g, 7).unwrap().k_system(Form::AsPrinted).unwrap();
    assert_eq!(a3.multipliers().unwrap(), [6, (2 * h1 * inverse - g) % 7, (2 * h1 - inverse) % 7]);
    assert_eq!(a3.period().unwrap(), 48u32.into());
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn exactly_the_primitive_polynomials_are_accepted() {
    if crate::common::skipped("pari") {
        return;
    }
    for (p, degree) in [(2u64, 8), (3, 4), (5, 3), (7, 2), (13, 1)] {
        let lines = gp(&format!(
            "for(n = {p}^{degree}, 2 * {p}^{degree} - 1, f = Pol(digits(n, {p})); print(f, \";\", \
             n % {p} && polisirreducible(Mod(f, {p})) && fforder(ffgen(Mod(f, {p}))) == {p}^{degree} - 1))"
        ));
        assert_eq!(lines.len() as u64, p.pow(degree));
        for line in lines {
            let (f, verdict) = line.split_once(';').unwrap();
            assert_eq!(primitive(f, p).is_ok(), verdict == "1", "{f} mod {p}");
        }
    }
}

#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn drawn_systems_are_k_systems_of_full_period_by_pari() {
    if crate::common::skipped("pari") {
        return;
    }
    let shapes = [
        (2, 2),
        (2, 3),
        (2, 64),
        (3, 2),
        (3, 7),
        (5, 1),
        (7, 4),
        (65_537, 5),
        (2_147_483_647, 6),
        ((1 << 63) - 25, 2),
    ];
    let script = "f = charpoly(A); F = factormod(f, m)[, 1]; \
        print(matdet(A), \" \", #select(z -> abs(abs(z) - 1) < 1e-30, polroots(f)), \" \", \
        vecmax([fforder(ffgen(g)) | g <- F]))";
    for form in [Form::UnitDeterminant, Form::AsPrinted] {
        let draw = |&(p, degree): &(u64, usize)| {
            let f = Primitive::draw(degree, p, 0, &Factoring::default()).unwrap();
            f.k_system(form).unwrap().into()
        };
        let systems: Vec<System> = shapes.iter().map(draw).collect();
        for ((system, line), (p, degree)) in
            systems.iter().zip(gp_each(&systems, script)).zip(shapes)
        {
            assert_eq!(system.dimension(), degree + usize::from(p > 2));
            let negative = form == Form::AsPrinted && system.dimension() % 2 == 1;
            let period = BigUint::from(p).pow(degree as u32) - 1u32;
            assert_eq!(line, format!("{} 0 {period}", if negative { -1 } else { 1 }));
        }
    }
}

#[test]
fn a_seed_decides_the_polynomial() {
    let draw = |seed: u64| Primitive::draw(4, 101, seed, &Factoring::quick()).unwrap().polynomial();
    assert_eq!(draw(1), draw(1));
    assert_ne!(draw(1), draw(2));
}

/// Primitive trinomials from the tables of Zierler and Brillhart.
#[test]
#[ignore = "needs PARI/GP: tests/run installs it and runs this"]
fn gf_2_works_up_to_degree_1000() {
    if crate::common::skipped("pari") {
        return;
    }
    let effortless = Factoring::new(0);
    for (f, degree) in
        [("x^127 + x + 1", 127), ("x^521 + x^32 + 1", 521), ("x^607 + x^105 + 1", 607)]
    {
        let system = primitive(f, 2).unwrap().k_system(Form::default()).unwrap();
        assert_eq!(system.period().unwrap(), (BigUint::from(1u32) << degree) - 1u32);
    }
    let f = Primitive::draw(1000, 2, 0, &effortless).unwrap();
    assert_eq!(f.period().unwrap().bits(), 1000);
    assert_eq!(f.k_system(Form::default()).unwrap().dimension(), 1000);
    assert_eq!(gp(&format!("print(polisirreducible(Mod({}, 2)))", f.polynomial())), ["1"]);
}

#[test]
fn a_polynomial_that_cannot_be_proven_primitive_is_called_so() {
    let f = Primitive::draw(37, System::DEFAULT_MODULUS, 0, &Factoring::new(0)).unwrap();
    assert_refused(f.period(), "unproven");
    assert_eq!(f.period().unwrap_err().kind(), ErrorKind::Unproven);
}

#[test]
fn what_cannot_be_built_is_refused_with_the_reason() {
    assert_refused(primitive("x^2 + 1", 5), "reducible");
    assert_refused(primitive("x^2 + 1", 7), "divides (7^2 − 1)/2");
    assert_refused(primitive("x^2 + x", 7), "the root 0");
    assert_refused(primitive("2x^2 + 1", 7), "leading coefficient");
    assert_refused(primitive("x^2 + x + 3", 91), "7 divides 91");
    assert_refused(primitive("x + 1", 2).unwrap().k_system(Form::default()), "dimension 1");
    assert_refused(Primitive::draw(129, 7, 0, &Factoring::quick()), "from 1 to 128");
}
