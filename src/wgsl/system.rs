//! Chooses the files of a system, and writes a matrix into `shaders/generator/companion_step.wgsl`.

use super::files;
use super::linker::Linker;
use crate::generator::Recurrence;

/// A linker with `$SYSTEM`, `$STEP` and the placeholders of those files.
pub(crate) fn linker(recurrence: &Recurrence) -> Linker {
    match recurrence.tuned() {
        Some(generator) => Linker::default()
            .define("SYSTEM", "generator/tuned")
            .define("STEP", files::generator(&generator)),
        None => companion(recurrence),
    }
}

/// The step is written out, so that a zero in the matrix costs nothing and every index is constant.
fn companion(recurrence: &Recurrence) -> Linker {
    let (p, d) = (recurrence.modulus(), recurrence.dimension());
    // x·2^32 mod p is the form in which `anosov_multiply` takes a constant factor.
    let montgomery = |x: u32| ((u64::from(x) << 32) % u64::from(p)) as u32;
    // Newton's iteration doubles the correct low bits, and an odd p is its own inverse mod 8.
    let inverse = (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));

    let residue = |i: usize| format!("s[{}].{}", i / 4, ["x", "y", "z", "w"][i % 4]);
    let entries = recurrence.row().iter().enumerate().filter(|&(_, &entry)| entry != 0);
    let products = entries.map(|(i, &entry)| {
        format!("    x = anosov_add(x, anosov_multiply({}, {}u));", residue(i), montgomery(entry))
    });
    let mut next: Vec<String> = (1..d).map(residue).chain(["x".into()]).collect();
    next.resize(recurrence.stride(), "0u".into());
    let next = next.chunks(4).map(|quad| format!("\n        vec4({}),", quad.join(", ")));

    Linker::default()
        .define("SYSTEM", "generator/companion")
        .define("STEP", "generator/companion_step")
        .number("MODULUS", p)
        .number("DIMENSION", d)
        .number("INVERSE", inverse)
        .number("RADIX", montgomery(1))
        .number("RADIX_SQUARED", montgomery(montgomery(1)))
        .define("PRODUCTS", Vec::from_iter(products).join("\n"))
        .define("NEXT", String::from_iter(next) + "\n    ")
        .define("NEWEST", residue(d - 1))
        .define("SECOND_NEWEST", residue(d - 2))
}
