//! Build and analyse any K-system.
