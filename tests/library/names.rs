//! Distributions and generators by name, and the check of `f32`'s resolution.

use anosov::{AnySampler, Cpu, ErrorKind, Normal, Recurrence, SampleType, Stream};

#[test]
fn a_name_gives_the_samples_of_its_type() -> anosov::Result<()> {
    let expected = Cpu::new().sample(&mut Stream::new(1), Normal::new(-8.0, 0.25)?, 100)?;
    for text in ["normal:-8,0.25", " Normal : −2^3 , 1/4 "] {
        let sampler = AnySampler::parse(text, Some("F32".parse()?))?.typed::<f32>()?;
        assert_eq!(Cpu::new().sample(&mut Stream::new(1), sampler, 100)?, expected);
    }
    assert_eq!("int:-1,1".parse::<AnySampler>()?.sample_type(), SampleType::I32);
    assert_eq!(["k8".parse(), "fast8".parse()], [Ok(Recurrence::k8()), Ok(Recurrence::fast8())]);
    Ok(())
}

#[test]
fn a_wrong_name_is_refused_with_the_cause() {
    let cases = [
        ("gauss".parse::<AnySampler>().err(), "`gauss` is not the name of a distribution"),
        ("normal:1".parse::<AnySampler>().err(), "wrong number of parameters"),
        ("discrete".parse::<AnySampler>().err(), "wrong number of parameters"),
        ("discrete:@w.csv".parse::<AnySampler>().err(), "from a file"),
        (AnySampler::parse("normal", Some(SampleType::U32)).err(), "does not offer u32"),
        (AnySampler::parse("int:-1,1", Some(SampleType::U32)).err(), "does not fit u32"),
        ("u32".parse::<AnySampler>().unwrap().typed::<f32>().err(), "type u32, not f32"),
        ("f8".parse::<SampleType>().err(), "`f8` is not a sample type"),
        ("cat".parse::<Recurrence>().err(), "`cat` is not the name of a generator"),
    ];
    for (error, cause) in cases {
        let error = error.expect(cause);
        assert!(
            error.kind() == ErrorKind::InvalidInput && error.to_string().contains(cause),
            "{error}"
        );
    }
}

#[test]
fn only_parameters_that_f32_cannot_resolve_get_a_warning() {
    let check = |text: &str| text.parse::<AnySampler>().unwrap().check_resolution();
    for coarse in [
        "normal:299792458,1.2",
        "normal:-1e6,1",
        "normal:1,1e-30",
        "normal:0,1e-44",
        "uniform:1700000000,1700000100",
        "lognormal:20,1e-6",
        "lognormal:1,1e-20",
    ] {
        assert!(check(coarse).unwrap_err().help().unwrap().contains("--dtype f64"), "{coarse}");
    }
    for ordinary in [
        "f32",
        "normal",
        "normal:170,8",
        "normal:1000,0.1",
        "normal:1e30,1e29",
        "normal:5,0",
        "uniform:1000,1001",
        "uniform:-1e38,1e38",
        "lognormal:20,0.01",
        "exponential:1e30",
        "int:5,5",
    ] {
        assert_eq!(check(ordinary), Ok(()), "{ordinary}");
    }
}
