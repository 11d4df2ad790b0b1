//! What a system is: an integer matrix and a modulus.

use std::sync::Arc;

use num_bigint::{BigInt, BigUint};
use num_traits::{One, ToPrimitive};

use super::{Polynomial, brief};
use crate::algebra::{IntMatrix, Matrix, Ring};
use crate::generator::DEFAULT_WORD;
use crate::input::limits;
use crate::{Error, Result};

/// The map X' = A·X mod m (eq. 1, on the lattice of eq. 5), for any square integer matrix A.
///
/// The integers are kept as given, because the K-condition and the entropy belong to them and not
/// to their residues. Only the limits are checked here. [`KSystem`](super::KSystem) checks the
/// K-condition.
///
/// ```
/// use anosov::system::System;
///
/// let cat = System::new([[2, 1], [1, 1]], 7)?;
/// assert_eq!(cat.step(&[1, 0])?, [2, 1]);
/// assert_eq!(cat.period()?, 8u32.into());
/// assert_eq!(cat.with_modulus(1024)?.period()?, 768u32.into());
/// # Ok::<(), anosov::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct System {
    pub(super) matrix: Arc<IntMatrix>,
    pub(super) ring: Ring,
    /// Verified primes, so that a proof of the period need not search for them.
    pub(super) factors: Vec<BigUint>,
    /// The word that it has as a stream. Only a tuned generator has a word of its own.
    pub(super) word: &'static str,
}

impl System {
    /// The modulus of a system that names none: the prime 2^31 − 1.
    pub const DEFAULT_MODULUS: u64 = (1 << 31) - 1;
    /// The largest modulus.
    pub const MAX_MODULUS: u64 = Ring::MAX;
    /// The largest dimension, and the largest degree of a [`Polynomial`].
    pub const MAX_DIMENSION: usize = limits::MAX_DIMENSION;
    /// The most decimal digits in an entry.
    pub(super) const MAX_DIGITS: u32 = limits::MAX_ENTRY_DIGITS;

    /// The system with these rows.
    ///
    /// # Errors
    ///
    /// If the matrix is not square, the modulus is below 2, or anything is past its limit.
    pub fn new<R: AsRef<[i128]>>(rows: impl IntoIterator<Item = R>, modulus: u64) -> Result<Self> {
        let rows: Vec<Vec<i128>> = rows.into_iter().map(|row| row.as_ref().to_vec()).collect();
        let n = check_dimension(rows.len())?;
        if let Some(i) = rows.iter().position(|row| row.len() != n) {
            return Err(Error::invalid(format!(
                "the matrix is not square: it has {n} rows, and row {} has {} entries",
                i + 1,
                rows[i].len()
            )));
        }
        let too_long = |a: &&i128| a.unsigned_abs() >= 10u128.pow(Self::MAX_DIGITS);
        if let Some(entry) = rows.iter().flatten().find(too_long) {
            return Err(entry_too_long(entry));
        }
        Ok(Self::from_parts(IntMatrix::new(rows), ring(modulus)?))
    }

    pub(super) fn from_parts(matrix: IntMatrix, ring: Ring) -> Self {
        Self { matrix: Arc::new(matrix), ring, factors: Vec::new(), word: DEFAULT_WORD }
    }

    /// The companion matrix with this last row. Each other row shifts the next coordinate up, as in
    /// eq. 19 and 21.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn companion(last_row: &[i128], modulus: u64) -> Result<Self> {
        let n = check_dimension(last_row.len())?;
        let shift = |i| (0..n).map(|j| i128::from(j == i)).collect();
        Self::new((1..n).map(shift).chain([last_row.to_vec()]), modulus)
    }

    /// The companion matrix of a polynomial.
    ///
    /// # Errors
    ///
    /// If the leading coefficient is not 1, and as for [`new`](Self::new).
    pub fn from_polynomial(polynomial: &Polynomial, modulus: u64) -> Result<Self> {
        let lower = match polynomial.coefficients().split_last() {
            Some((leading, lower)) if leading.is_one() && !lower.is_empty() => lower,
            _ => {
                let message = format!("{} is not a characteristic polynomial", brief(polynomial));
                let help = "the degree must be at least 1, and the leading coefficient 1";
                return Err(Error::invalid(message).with_help(help));
            }
        };
        let entry = |c: &BigInt| (-c).to_i128().ok_or_else(|| entry_too_long(c));
        let last_row: Result<Vec<i128>> = lower.iter().map(entry).collect();
        Self::companion(&last_row?, modulus)
    }

    /// The same matrix with another modulus. A word of its own, such as that of
    /// [`fast8`](Self::fast8), belongs to one modulus, so the result has the word of `k8`.
    ///
    /// # Errors
    ///
    /// If the modulus is below 2 or above [`MAX_MODULUS`](Self::MAX_MODULUS).
    pub fn with_modulus(&self, modulus: u64) -> Result<Self> {
        let mut system = self.clone();
        if modulus != self.modulus() {
            system.ring = ring(modulus)?;
            system.factors.clear();
            system.word = DEFAULT_WORD;
        }
        Ok(system)
    }

    /// The number of coordinates in a state.
    pub fn dimension(&self) -> usize {
        self.matrix.dimension()
    }

    /// The modulus, which need not be prime.
    pub fn modulus(&self) -> u64 {
        self.ring.modulus()
    }

    /// The rows of the integer matrix.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[i128]> {
        self.matrix.rows().iter().map(Vec::as_slice)
    }

    /// For a companion matrix, the residues of its last row: the multipliers of the recurrence,
    /// starting with that of the oldest coordinate.
    pub fn multipliers(&self) -> Option<Vec<u64>> {
        let row = self.matrix.companion_row()?;
        Some(row.iter().map(|&a| self.ring.reduce(a)).collect())
    }

    /// The state that follows `state`.
    ///
    /// # Errors
    ///
    /// If `state` is not [`dimension`](Self::dimension) residues.
    pub fn step(&self, state: &[u64]) -> Result<Vec<u64>> {
        self.check_state(state)?;
        Ok(self.residues().apply(state))
    }

    pub(crate) fn residues(&self) -> Matrix {
        self.matrix.reduce(self.ring)
    }

    pub(crate) fn check_state(&self, state: &[u64]) -> Result<()> {
        let (n, m) = (self.dimension(), self.modulus());
        if state.len() != n {
            return Err(Error::invalid(format!(
                "the start has {} coordinates, but the system has dimension {n}",
                state.len()
            )));
        }
        match state.iter().find(|&&x| x >= m) {
            Some(x) => Err(Error::invalid(format!("the coordinate {x} is not a residue mod {m}"))),
            None => Ok(()),
        }
    }
}

/// Systems are equal if their integers, moduli and words are, whatever factors they carry.
impl PartialEq for System {
    fn eq(&self, other: &Self) -> bool {
        self.ring == other.ring && self.matrix == other.matrix && self.word == other.word
    }
}

impl Eq for System {}

pub(super) fn ring(modulus: u64) -> Result<Ring> {
    if !(2..=Ring::MAX).contains(&modulus) {
        let message = format!("the modulus is {modulus}, but must be from 2 to 2^63 − 1");
        return Err(Error::invalid(message));
    }
    Ok(Ring::new(modulus))
}

pub(super) fn check_dimension(n: usize) -> Result<usize> {
    let max = System::MAX_DIMENSION;
    if !(1..=max).contains(&n) {
        let message = format!("the dimension is {n}, but must be from 1 to {max}");
        return Err(Error::invalid(message));
    }
    Ok(n)
}

fn entry_too_long(entry: impl ToString) -> Error {
    let (entry, max) = (brief(entry), System::MAX_DIGITS);
    Error::invalid(format!("{entry} has more than {max} digits"))
}
