//! Fields, polynomials, matrices and factoring. Nothing here knows of generators.
