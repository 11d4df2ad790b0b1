//! The spectral test.

use std::f64::consts::{LN_2, PI};

use num_bigint::{BigInt, BigUint};
use num_traits::ToPrimitive;

use super::System;
use crate::algebra::Lattice;
use crate::{Error, Result};

/// The spectral test in one dimension t.
///
/// Runs of t successive values, as points of the unit cube, lie on parallel hyperplanes that are
/// 1/ν apart. No family of hyperplanes that covers them is further apart.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Spectral {
    /// The length of the runs.
    pub t: usize,
    /// ν², the squared length of the shortest vector of the dual lattice. It is exact.
    pub nu_squared: BigUint,
    /// ν divided by Minkowski's bound for a lattice of that density. It is about 0.5 for a random
    /// lattice, and below 1. If t is at most the system's dimension, every run occurs and it is 1.
    pub merit: f64,
}

impl System {
    /// The largest t of the spectral test.
    pub const MAX_SPECTRAL: usize = 32;

    /// The spectral test for each t from 2 to `max_t`, over all starts.
    ///
    /// The values are those of the system's sequence: the newest coordinate of each state for a
    /// companion matrix, and otherwise all coordinates in order, with runs that begin at a state.
    ///
    /// ```
    /// use anosov::system::System;
    ///
    /// // Knuth, The Art of Computer Programming, section 3.3.4.
    /// let lehmer = System::new([[16807]], 2147483647)?;
    /// assert_eq!(lehmer.spectral_test(3)?[1].nu_squared, 408197u32.into());
    /// # Ok::<(), anosov::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If `max_t` is below 2 or above [`MAX_SPECTRAL`](Self::MAX_SPECTRAL).
    pub fn spectral_test(&self, max_t: usize) -> Result<Vec<Spectral>> {
        let max = Self::MAX_SPECTRAL;
        if !(2..=max).contains(&max_t) {
            let message = format!("the spectral test takes a t from 2 to {max}, not {max_t}");
            return Err(Error::invalid(message));
        }
        let (n, ring) = (self.dimension(), self.ring);
        let matrix = self.residues();
        let companion = self.matrix.companion_row().is_some();
        // Value t as a linear form in the first n.
        let mut forms: Vec<Vec<u64>> = Vec::new();
        let mut lattice = Lattice::new();
        let mut results = Vec::new();
        for t in 0..max_t {
            let mut dual = vec![BigInt::ZERO; t + 1];
            if t < n {
                forms.push(matrix.unit(t));
                dual[t] = self.modulus().into();
            } else {
                let row = if companion { n - 1 } else { t % n };
                let state = if companion { t - n } else { t - n - row };
                let mut form = vec![0; n];
                for (&a, earlier) in matrix.rows()[row].iter().zip(&forms[state..]) {
                    ring.add_multiple(&mut form, a, earlier);
                }
                for (entry, &c) in dual.iter_mut().zip(&form) {
                    *entry = ring.neg(c).into();
                }
                dual[t] = 1.into();
                forms.push(form);
            }
            lattice.extend(dual);
            if t > 0 {
                results.push(self.figure(t + 1, lattice.shortest().into_parts().1));
            }
        }
        Ok(results)
    }

    fn figure(&self, t: usize, nu_squared: BigUint) -> Spectral {
        let ln_covolume = self.dimension() as f64 * (self.modulus() as f64).ln();
        // The volume of the unit ball, from V_t = V_(t−2)·2π/t with V_0 = 1 and V_1 = 2.
        let factors = (2..=t).rev().step_by(2).map(|k| (2.0 * PI / k as f64).ln());
        let ln_ball = factors.sum::<f64>() + (t % 2) as f64 * LN_2;
        let bound = 2.0 * ((ln_covolume - ln_ball) / t as f64).exp();
        let nu = nu_squared.to_f64().expect("it is at most m²").sqrt();
        let merit = if t <= self.dimension() { 1.0 } else { nu / bound };
        Spectral { t, nu_squared, merit }
    }
}
