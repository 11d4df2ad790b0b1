//! What every output *is*, in plain scalar Rust: addresses, the step and the distributions.

mod admit;
pub(crate) mod dist;
mod jump;
pub(crate) mod k8;
mod keyed;
mod recurrence;
mod ring;
mod source;
mod state;
mod states;
#[cfg(feature = "algebra")]
mod trace;

pub(crate) use dist::Transform;
pub(crate) use jump::Address;
pub use jump::Jump;
pub use recurrence::Recurrence;
pub(crate) use recurrence::{SCRAMBLER, step_k8};
pub(crate) use source::{LANES, QUAD, Source};
pub use state::State;
pub use states::States;
pub(crate) use states::check_trajectories;
#[cfg(feature = "algebra")]
pub use trace::{Residue, Trace};
