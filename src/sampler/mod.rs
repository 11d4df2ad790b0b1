//! What every distribution must define, and what follows from that for all of them.

mod any;
mod call;
mod converted;
mod erased;
mod family;
mod groups;
pub(crate) mod narrow;
mod public;
mod resolution;
mod sample_type;
mod transform;

pub use any::AnySampler;
pub(crate) use call::{Call, Code, Table};
pub(crate) use erased::{Erased, Footprint};
pub(crate) use family::{Family, FileForm};
pub(crate) use groups::Groups;
pub use public::Sampler;
pub(crate) use public::{Sealed, sampler, wrapper};
pub use sample_type::{Sample, SampleType};
pub(crate) use transform::{Input, Transform};
