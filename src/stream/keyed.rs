//! States made from a key with no jump. The twin is `shaders/keyed.wgsl`.

use super::recurrence::SCRAMBLER;
use super::{Recurrence, k8};

/// A permutation of 128 bits: eight quarter-rounds of ChaCha, each after a different constant.
///
/// Two of them already carry every input bit to every output bit. The step is linear and would
/// keep any structure between neighbouring keys, so the other six are margin.
fn mix([mut a, mut b, mut c, mut d]: [u32; 4]) -> [u32; 4] {
    for round in 1..=8 {
        c = c.wrapping_add(SCRAMBLER.wrapping_mul(round));
        for (first, second) in [(16, 12), (8, 7)] {
            a = a.wrapping_add(b);
            d = (d ^ a).rotate_left(first);
            c = c.wrapping_add(d);
            b = (b ^ c).rotate_left(second);
        }
    }
    [a, b, c, d]
}

/// The state of a key. Its residues come from the key mixed once, twice and so on: 31 bits each for
/// `k8`, and 64 for other systems, whose modulus may be far from a power of two.
pub(super) fn keyed(recurrence: &Recurrence, seed: u64, id: u32, counter: u32) -> Vec<u32> {
    let key = [seed as u32, (seed >> 32) as u32, id, counter];
    if recurrence.is_k8() {
        let older = mix(key);
        let words = [older, mix(older)];
        return words.as_flattened().iter().map(|word| k8::reduce(word >> 1)).collect();
    }
    let p = u64::from(recurrence.modulus());
    let residue = |low: u32, high: u32| (((u64::from(high) << 32) | u64::from(low)) % p) as u32;
    std::iter::successors(Some(mix(key)), |&block| Some(mix(block)))
        .flat_map(|[a, b, c, d]| [residue(a, b), residue(c, d)])
        .take(recurrence.dimension())
        .collect()
}
