//! The part of the module that depends on a companion matrix other than `k8`.

use super::{constants, shader};
use crate::Recurrence;

pub(super) fn system(recurrence: &Recurrence) -> String {
    let p = recurrence.modulus();
    // Newton's iteration doubles the correct low bits, and an odd p is its own inverse mod 8.
    let inverse = (0..4).fold(p, |x, _| x.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(x))));
    let constants = constants(&[
        ("DIMENSION", recurrence.dimension() as u32),
        ("QUADS", recurrence.stride() as u32 / 4),
        ("INVERSE", inverse),
        ("RADIX", montgomery(1, p)),
        ("RADIX_SQUARED", montgomery(montgomery(1, p), p)),
    ]);
    [&constants, shader!("companion"), &word(recurrence)].join("\n")
}

/// x·2^32 mod p, the form in which `anosov_multiply` takes a constant factor.
fn montgomery(x: u32, p: u32) -> u32 {
    ((u64::from(x) << 32) % u64::from(p)) as u32
}

/// The step written out, so that a zero in the matrix costs nothing and every index is constant.
fn word(recurrence: &Recurrence) -> String {
    let (p, d) = (recurrence.modulus(), recurrence.dimension());
    let residue = |i: usize| format!("s[{}].{}", i / 4, ["x", "y", "z", "w"][i % 4]);
    let entries = recurrence.ring().row().iter().enumerate().filter(|&(_, &entry)| entry != 0);
    let terms: String = entries
        .map(|(i, &entry)| {
            format!(
                "    x = anosov_add(x, anosov_multiply({}, {}u));\n",
                residue(i),
                montgomery(entry, p)
            )
        })
        .collect();
    let mut next: Vec<String> = (1..d).map(residue).chain(["x".into()]).collect();
    next.resize(recurrence.stride(), "0u".into());
    let next: String =
        next.chunks(4).map(|quad| format!("        vec4({}),\n", quad.join(", "))).collect();
    let (newest, second_newest) = (residue(d - 1), residue(d - 2));
    format!(
        "// Takes one step and returns its word.
fn anosov_word(state: ptr<function, Anosov>) -> u32 {{
    let s = (*state).residues;
    var x = 0u;
{terms}    (*state).residues = array(
{next}    );
    return anosov_scramble(x, {newest}, {second_newest});
}}
"
    )
}
