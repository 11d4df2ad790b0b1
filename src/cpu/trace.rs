//! Traces on the CPU, for any modulus and dimension.

use rayon::prelude::*;

use crate::algebra::Matrix;
use crate::{Cpu, Error, Residue, Result, Trace};

/// The steps of a companion matrix between two moves of its window, which stays in the cache.
const BLOCK: usize = 1024;

impl Cpu {
    /// Overwrites `values` with those of `trace` from step `first` on. Steps are counted through all
    /// trajectories, so step [`Trace::steps`] is the first of the second.
    ///
    /// # Errors
    ///
    /// If `T` cannot hold every residue, or the values are not a whole number of steps or pass the end
    /// of the trace.
    pub fn trace<T: Residue>(&self, trace: &Trace, first: u64, values: &mut [T]) -> Result<()> {
        let (modulus, d) = (trace.matrix().ring().modulus(), trace.matrix().dimension());
        if T::try_from(modulus - 1).is_err() {
            let name = std::any::type_name::<T>();
            return Err(Error::invalid(format!("residues mod {modulus} do not fit {name}")));
        }
        trace.span(first, values.len())?;
        // A task begins with two jumps, each of about 64·d² products and d steps.
        let least = if trace.is_companion() { 64 * d * d } else { 8 * d };
        let share = self.share(values.len()).div_ceil(trace.width()).max(least);
        if share * trace.width() >= values.len() {
            run(trace, first, values);
        } else {
            let shares = values.par_chunks_mut(share * trace.width()).enumerate();
            shares.for_each(|(index, values)| run(trace, first + (index * share) as u64, values));
        }
        Ok(())
    }
}

fn run<T: Residue>(trace: &Trace, first: u64, mut values: &mut [T]) {
    let (matrix, width) = (trace.matrix(), trace.width());
    for piece in trace.pieces(first..first + (values.len() / width) as u64) {
        let output;
        (output, values) = values.split_at_mut(piece.steps * width);
        if trace.is_companion() {
            run_companion(matrix, piece.state, width, output);
        } else {
            run_dense(matrix, piece.state, output);
        }
    }
}

fn run_dense<T: Residue>(matrix: &Matrix, mut state: Vec<u64>, output: &mut [T]) {
    let mut next = state.clone();
    for values in output.chunks_exact_mut(state.len()) {
        matrix.apply_into(&state, &mut next);
        std::mem::swap(&mut state, &mut next);
        store(&state, values);
    }
}

/// The states of a companion matrix are the windows of one sequence, so a step moves nothing.
fn run_companion<T: Residue>(
    matrix: &Matrix,
    mut sequence: Vec<u64>,
    width: usize,
    output: &mut [T],
) {
    let (ring, d) = (matrix.ring(), matrix.dimension());
    let last_row = matrix.rows()[d - 1].iter().copied().enumerate();
    let taps: Vec<(usize, u64)> = last_row.filter(|&(_, multiplier)| multiplier != 0).collect();
    for block in output.chunks_mut(BLOCK * width) {
        let steps = block.len() / width;
        sequence.resize(d + steps, 0);
        for i in 0..steps {
            sequence[i + d] = ring.sum_of_products(taps.iter().map(|&(j, a)| (a, sequence[i + j])));
        }
        if width == 1 {
            store(&sequence[d..], block);
        } else {
            for (state, values) in sequence[1..].windows(d).zip(block.chunks_exact_mut(d)) {
                store(state, values);
            }
        }
        sequence.drain(..steps);
    }
}

fn store<T: Residue>(residues: &[u64], values: &mut [T]) {
    for (value, &residue) in values.iter_mut().zip(residues) {
        *value = T::try_from(residue).ok().expect("the largest residue fits");
    }
}
