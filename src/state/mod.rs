//! The states of users' shaders, on the host. The twins are in `shaders/state/`.

mod buffer;
mod native;
mod single;

pub use buffer::States;
pub use single::State;
