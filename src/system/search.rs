//! The paper's open problem, from both sides: good primes for a matrix, good matrices for a prime.

use std::collections::HashSet;
use std::fmt;

use num_bigint::BigUint;

use super::construct::field;
use super::factoring::unproven;
use super::{Factoring, KSystem, Polynomial, Primitive, Spectral, System};
use crate::algebra::{Factorizer, Poly, Ring, is_prime_word};
use crate::{Error, Result, Seed};

/// What it means for the period of a matrix of dimension d to be maximal mod p.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Goal {
    /// As in eq. 22: a primitive factor of degree d − 1, for a period of p^(d−1) − 1.
    #[default]
    Paper,
    /// An irreducible polynomial whose roots have the highest order that the determinant allows:
    /// r·(p^d − 1)/(p − 1), where r is the order of the determinant. Only the zero start is dangerous.
    Irreducible,
}

impl System {
    /// The period mod `prime` if it meets the goal. It is `None` if it does not, or if `prime` is
    /// not prime, so a search may simply try every number.
    ///
    /// ```
    /// use anosov::system::{Factoring, Goal, System};
    ///
    /// let (a11, factoring) = (System::a11(), Factoring::quick());
    /// let is_maximal = |&p: &u64| matches!(a11.maximal_period(p, Goal::Paper, &factoring), Ok(Some(_)));
    /// assert_eq!(Vec::from_iter((2..400).filter(is_maximal)), [7, 197, 281]);
    /// ```
    ///
    /// # Errors
    ///
    /// [`Unproven`](crate::ErrorKind::Unproven) if the prime passes every test so far, but the
    /// proof needs more factors. [`InvalidInput`](crate::ErrorKind::InvalidInput) if the prime is too
    /// large or a factor in `factoring` is wrong.
    pub fn maximal_period(
        &self,
        prime: u64,
        goal: Goal,
        factoring: &Factoring,
    ) -> Result<Option<BigUint>> {
        if !is_prime_word(prime) {
            return Ok(None);
        }
        let field = field(prime)?;
        let f = self.matrix.reduce(field).characteristic_polynomial();
        let mut factorizer = factoring.start(prime, self.dimension(), &self.factors)?;
        match goal {
            Goal::Paper => primitive_part(&f, &mut factorizer).map(|g| g.period()).transpose(),
            Goal::Irreducible if f.norm() == 0 || !f.is_irreducible() => Ok(None),
            Goal::Irreducible => {
                let determinant = Poly::monic(field, [field.neg(f.norm())]);
                let mut order = |g: &Poly| g.root_order(&mut factorizer).map_err(|r| unproven(&r));
                let most = order(&determinant)?.value() * f.unit_count() / (prime - 1);
                Ok((order(&f)?.value() == most).then_some(most))
            }
        }
    }
}

/// The g in f = (x − r)·g, if g is primitive, r is not 0, and r is not a root of g.
fn primitive_part(f: &Poly, factorizer: &mut Factorizer) -> Option<Primitive> {
    let (field, x) = (f.ring(), Poly::x(f.ring()));
    if f.coefficient(0) == 0 {
        return None;
    }
    let roots = f.gcd(&f.power_of_x(&field.modulus().into()).sub(&x));
    match (f.degree(), roots.degree()) {
        (2, 2) => (f.factors().into_iter()).find_map(|(g, _)| Primitive::test(g, factorizer).ok()),
        (3.., 1) => {
            let g = f.div(&roots);
            g.is_irreducible().then(|| Primitive::test(g, factorizer).ok())?
        }
        _ => None,
    }
}

/// A search for sparse K-systems of maximal period mod a given prime.
///
/// It draws matrices of the second family of eq. 4, of dimension `degree` + 1, and yields one item
/// for each draw: a [`Candidate`], or `None` if that matrix fell short or came up before. It never
/// ends, so [`take`](Iterator::take) as many draws as you can afford.
///
/// ```
/// use anosov::system::{Factoring, SparseSearch};
///
/// let search = SparseSearch::new(4, 2147483647, 0, &Factoring::default())?.with_terms(2)?;
/// let best = search.take(200).flatten().max_by(|a, b| a.merit.total_cmp(&b.merit));
/// assert_eq!(best.unwrap().system.period()?, (2147483647u128.pow(4) - 1).into());
/// # Ok::<(), anosov::Error>(())
/// ```
pub struct SparseSearch {
    field: Ring,
    degree: usize,
    terms: usize,
    max_coefficient: u64,
    max_t: usize,
    noise: Box<dyn Iterator<Item = u64> + Send + Sync>,
    factorizer: Factorizer,
    found: HashSet<Vec<i128>>,
}

/// A K-system whose period is proven to be p^degree − 1.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Candidate {
    /// The system, with the factors that prove its period.
    pub system: KSystem,
    /// Its characteristic polynomial over the integers.
    pub polynomial: Polynomial,
    /// The spectral test, for each t above the dimension.
    pub spectral: Vec<Spectral>,
    /// The lowest merit among those. Candidates are ranked by it.
    pub merit: f64,
}

impl SparseSearch {
    /// A search for the period `prime`^`degree` − 1. By default, a matrix has two multipliers of
    /// any size besides the ±1 in its corner, and the spectral test goes up to twice its dimension.
    ///
    /// # Errors
    ///
    /// If `prime` is not an odd prime, the degree is not from 1 to 30, or no period could be proven
    /// because `factoring` cannot factor p^degree − 1.
    pub fn new(
        degree: usize,
        prime: u64,
        seed: impl Into<Seed>,
        factoring: &Factoring,
    ) -> Result<Self> {
        let field = field(prime)?;
        if prime == 2 {
            let help = "mod 2 every primitive polynomial gives a K-system: use `construct`";
            return Err(Error::invalid("the search needs an odd prime").with_help(help));
        }
        let max = System::MAX_SPECTRAL - 2;
        if !(1..=max).contains(&degree) {
            let message = format!("the degree must be from 1 to {max}, not {degree}");
            let help = "the spectral test must go beyond the dimension, and its limit is t = 32";
            return Err(Error::invalid(message).with_help(help));
        }
        let mut factorizer = factoring.start(prime, degree, &[])?;
        if let Some(rest) = factorizer.unfactored(prime, degree) {
            return Err(unproven(&rest));
        }
        Ok(Self {
            field,
            degree,
            terms: degree.min(2),
            max_coefficient: prime / 2,
            max_t: (2 * degree + 2).min(System::MAX_SPECTRAL),
            noise: Box::new(seed.into().residues(u64::MAX)),
            factorizer,
            found: HashSet::new(),
        })
    }

    /// Sets how many multipliers besides the corner are not zero.
    ///
    /// # Errors
    ///
    /// If that is not from 1 to the degree.
    pub fn with_terms(mut self, terms: usize) -> Result<Self> {
        self.terms = within("the number of terms", terms, 1, self.degree)?;
        Ok(self)
    }

    /// Bounds the absolute value of the multipliers. Above p/2 a bound changes nothing.
    ///
    /// # Errors
    ///
    /// If the bound is zero.
    pub fn with_max_coefficient(mut self, bound: u64) -> Result<Self> {
        let most = self.field.modulus() / 2;
        self.max_coefficient = within("the largest coefficient", bound.min(most), 1, most)?;
        Ok(self)
    }

    /// Sets the largest t of the spectral test.
    ///
    /// # Errors
    ///
    /// If it is not above the dimension, or above [`System::MAX_SPECTRAL`].
    pub fn with_spectral(mut self, max_t: usize) -> Result<Self> {
        self.max_t = within("the largest t", max_t, self.degree + 2, System::MAX_SPECTRAL)?;
        Ok(self)
    }

    fn below(&mut self, n: u64) -> u64 {
        self.noise.next().expect("a seed's residues never end") % n
    }

    fn draw(&mut self) -> Vec<i128> {
        let mut row = vec![0; self.degree + 1];
        row[0] = if self.degree.is_multiple_of(2) { 1 } else { -1 };
        let mut places: Vec<usize> = (1..=self.degree).collect();
        for _ in 0..self.terms {
            let place = places.swap_remove(self.below(places.len() as u64) as usize);
            let size = i128::from(1 + self.below(self.max_coefficient));
            row[place] = if self.below(2) == 0 { size } else { -size };
        }
        row
    }

    fn judge(&mut self, row: Vec<i128>) -> Option<Candidate> {
        let polynomial = Polynomial::new(row.iter().map(|a| -a).chain([1]));
        let primitive = primitive_part(&polynomial.0.reduce(self.field), &mut self.factorizer)?;
        let system = KSystem::new(primitive.companion(&row).ok()?).ok()?;
        if !self.found.insert(row) {
            return None;
        }
        let mut spectral = system.spectral_test(self.max_t).ok()?;
        spectral.retain(|figure| figure.t > system.dimension());
        let merit = spectral.iter().map(|figure| figure.merit).fold(1.0, f64::min);
        Some(Candidate { system, polynomial, spectral, merit })
    }
}

impl Iterator for SparseSearch {
    type Item = Option<Candidate>;

    fn next(&mut self) -> Option<Self::Item> {
        let row = self.draw();
        Some(self.judge(row))
    }
}

impl fmt::Debug for SparseSearch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("SparseSearch")
            .field("degree", &self.degree)
            .field("prime", &self.field.modulus())
            .finish_non_exhaustive()
    }
}

fn within<T: PartialOrd + fmt::Display>(what: &str, value: T, least: T, most: T) -> Result<T> {
    if value < least || value > most {
        let message = format!("{what} must be from {least} to {most}, not {value}");
        return Err(Error::invalid(message));
    }
    Ok(value)
}
