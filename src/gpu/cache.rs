//! What a device keeps between calls: pipelines, and tables that do not depend on the seed.

use std::sync::{Arc, Weak};

use parking_lot::Mutex;

use super::Gpu;
use crate::stream::Address;
use crate::stream::dist::discrete::AliasTable;
use crate::wgsl::kernels;
use crate::{Recurrence, Result};

/// The most recently used values, few enough to search in a line.
pub(super) struct Cache<K, V, const CAPACITY: usize>(Mutex<Vec<(K, V)>>);

impl<K, V, const CAPACITY: usize> Default for Cache<K, V, CAPACITY> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<K: PartialEq, V: Clone, const CAPACITY: usize> Cache<K, V, CAPACITY> {
    /// No lock is held while a value is made, so a long compilation holds up no other thread.
    pub(super) fn get(&self, key: K, make: impl FnOnce() -> Result<V>) -> Result<V> {
        let known = |(known, _): &(K, V)| *known == key;
        let found = self.0.lock().iter().find(|entry| known(entry)).map(|(_, value)| value.clone());
        let value = found.map_or_else(make, Ok)?;
        let mut entries = self.0.lock();
        entries.retain(|entry| !known(entry));
        entries.insert(0, (key, value.clone()));
        entries.truncate(CAPACITY);
        Ok(value)
    }
}

#[derive(Default)]
pub(super) struct Caches {
    pub fills: Cache<(Recurrence, kernels::Fill), wgpu::ComputePipeline, 64>,
    pub states: Cache<Recurrence, wgpu::ComputePipeline, 8>,
    /// By matrix and the values of a step.
    #[cfg(feature = "algebra")]
    pub traces: Cache<(crate::algebra::Matrix, usize), super::trace::Compiled, 8>,
    jumps: Cache<(Recurrence, Address, u64), wgpu::Buffer, 32>,
    aliases: Cache<Identity, wgpu::Buffer, 8>,
}

/// Tells tables apart by address, which the weak pointer keeps from being used again.
struct Identity(Weak<[u64]>);

impl PartialEq for Identity {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}

impl Gpu {
    /// The most jumps of one table: a power of two that fits a binding and is quick to build.
    pub(super) fn max_jumps(&self, recurrence: &Recurrence) -> u64 {
        1 << (self.shape.max_binding / recurrence.state_size() as u64).ilog2().min(12)
    }

    /// The jumps by 0, 1, 2 … times `spacing`, at least `count` of them.
    pub(super) fn jumps(
        &self,
        recurrence: &Recurrence,
        spacing: Address,
        count: u64,
    ) -> Result<wgpu::Buffer> {
        let count = count.next_power_of_two();
        self.caches.jumps.get((recurrence.clone(), spacing, count), || {
            self.upload(&recurrence.multiples(spacing, count as usize), wgpu::BufferUsages::STORAGE)
        })
    }

    pub(super) fn alias_table(&self, table: &AliasTable) -> Result<wgpu::Buffer> {
        self.caches.aliases.get(Identity(Arc::downgrade(&table.columns)), || {
            self.upload(bytemuck::cast_slice(&table.columns), wgpu::BufferUsages::STORAGE)
        })
    }
}
