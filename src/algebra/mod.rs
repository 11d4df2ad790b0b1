//! Exact arithmetic: residues, polynomials, matrices, lattices and factoring.
//!
//! Nothing here depends on the generators.

mod binary;
mod crt;
mod ecm;
mod factor;
mod int_matrix;
mod int_poly;
mod irreducible;
mod krylov;
mod lattice;
mod matrix;
mod order;
mod piecewise;
mod poly;
mod power;
mod prime;
mod ring;
mod roots;
mod sequence;
mod unit_circle;
mod wide;

pub(crate) use factor::{Factored, Factorizer, Unfactored};
pub(crate) use int_matrix::IntMatrix;
pub(crate) use int_poly::{IntPoly, fixed_point_cost};
pub(crate) use krylov::Module;
pub(crate) use lattice::Lattice;
pub(crate) use matrix::Matrix;
pub(crate) use order::{Primitivity, least_exponent};
pub(crate) use poly::Poly;
pub(crate) use power::{Power, Powers};
pub(crate) use prime::{MAX_PRIME_DIGITS, factor_word, is_prime, is_prime_word};
pub(crate) use ring::Ring;
