//! The command, run from a shell as its users run it.

#![cfg(unix)]

#[path = "../common/mod.rs"]
mod common;

mod devices;
mod docs;
mod files;
mod generate;
mod shards;
mod shell;
