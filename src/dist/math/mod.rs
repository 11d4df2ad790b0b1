//! The fixed-point arithmetic that several distributions share. The twins are in
//! `shaders/dist/math/`.

pub(super) mod affine;
pub(super) mod alias;
#[cfg(test)]
mod derive;
pub(super) mod elementary;
pub(super) mod lookup;
pub(crate) mod permute;
pub(crate) mod spline;
pub(crate) mod tables;
