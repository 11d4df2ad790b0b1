//! Streams of companion systems other than `k8`.

use std::sync::LazyLock;

use anosov::system::{Factoring, Form, KSystem, Primitive, System};
use anosov::{Cpu, ErrorKind, Normal, Recurrence, Stream, U32};

use crate::common::{gpus, own_gpu, tiny_limits};
use crate::gpu::assert_same;
use crate::model::{self, Model};
use crate::record::assert_same_states;

/// The largest prime below 2^32, where a sum of two residues overflows, and the least above 2^30.
static SYSTEMS: LazyLock<[KSystem; 2]> = LazyLock::new(|| {
    [(4_294_967_291, 8), (1_073_741_827, 10)].map(|(prime, degree)| {
        let primitive = Primitive::draw(degree, prime, 0, &Factoring::default()).unwrap();
        primitive.k_system(Form::UnitDeterminant).unwrap()
    })
});

/// `k8`, and then the others.
pub fn recurrences() -> &'static [Recurrence] {
    static ALL: LazyLock<Vec<Recurrence>> = LazyLock::new(|| {
        let others = SYSTEMS.iter().map(|system| Recurrence::new(system).unwrap());
        [Recurrence::k8()].into_iter().chain(others).collect()
    });
    &ALL
}

#[test]
fn other_systems_get_the_same_seeds_addresses_and_word() {
    for (system, recurrence) in SYSTEMS.iter().zip(&recurrences()[1..]) {
        let model = Model::new(system.modulus(), &system.multipliers().unwrap());
        let mut stream = Stream::from_recurrence(recurrence, 9).with_id(u64::MAX);
        stream.seek(1 << 50 | 37);
        let expected = model.bulk(model::seed(9), u64::MAX, stream.position(), 2000);
        assert_eq!(Cpu::new().sample(&mut stream, U32, 2000).unwrap(), expected);
        let words = Cpu::new().sample(&mut stream.with_trajectory(4), U32, 2000).unwrap();
        assert!(model.trajectory(model::seed(9), [1, u64::MAX, 4, 0]).take(2000).eq(words));
    }
}

#[test]
fn other_systems_give_equal_bytes_on_every_adapter() {
    let tiny = own_gpu(tiny_limits());
    for gpu in gpus().iter().chain(&tiny) {
        for recurrence in &recurrences()[1..] {
            let mut stream = Stream::from_recurrence(recurrence, 9);
            stream.seek(37);
            assert_same(gpu, &stream, U32, 50_001);
            assert_same(gpu, &stream.with_trajectory(4), Normal::STANDARD, 5001);
            assert_same_states(gpu, &stream, 5, 600);
        }
    }
}

#[test]
fn a_system_that_streams_cannot_hold_apart_is_refused_with_the_reason() {
    let short = Primitive::draw(6, 2_147_483_647, 0, &Factoring::default()).unwrap();
    let cases = [
        (System::mixmax17(), "no companion"),
        (System::a11(), "modulus 7"),
        (System::k8().with_modulus(1 << 31).unwrap(), "no prime"),
        (short.k_system(Form::UnitDeterminant).unwrap().into(), "below 2^193"),
    ];
    for (system, reason) in cases {
        let error = Recurrence::new(&KSystem::new(system).unwrap()).unwrap_err();
        assert!(
            error.kind() == ErrorKind::Unsuitable && error.to_string().contains(reason),
            "{error}"
        );
    }
}
