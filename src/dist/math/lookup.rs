//! Maps words to samples through a table, in a way that the compiler can vectorise.

use bytemuck::{Pod, Zeroable};

/// The inputs that go through each stage together.
const BLOCK: usize = 128;

/// Writes `finish(input, table[index], fraction)` for each input, where `locate` gives the index and
/// the fraction. The table must have `N` entries, a power of two.
///
/// The lookup is scalar, so it has a loop of its own. In one loop with the arithmetic, it would keep
/// that from being vectorised.
#[inline(always)]
pub(crate) fn map<I: Pod + Into<u64>, E: Pod, T, const N: usize>(
    table: &[E],
    inputs: &[I],
    samples: &mut [T],
    locate: impl Fn(I) -> (I, I),
    finish: impl Fn(I, E, I) -> T,
) {
    let table = &table[..N];
    let [mut indices, mut fractions] = [[I::zeroed(); BLOCK]; 2];
    let mut entries = <[E; BLOCK]>::zeroed();
    for (inputs, samples) in inputs.chunks(BLOCK).zip(samples.chunks_mut(BLOCK)) {
        for ((&input, index), fraction) in inputs.iter().zip(&mut indices).zip(&mut fractions) {
            (*index, *fraction) = locate(input);
        }
        for (&index, entry) in indices[..inputs.len()].iter().zip(&mut entries) {
            *entry = table[index.into() as usize % N];
        }
        for (i, (&input, sample)) in (0..BLOCK).zip(inputs.iter().zip(samples)) {
            *sample = finish(input, entries[i], fractions[i]);
        }
    }
}
