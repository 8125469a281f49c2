//! Lists and maps that every holder sees change.
//!
//! They hold only scalars and each other. No borrow of a cell outlives a method here or runs a user's code, so none
//! can clash.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::mem::take;

use super::heap::{Handle, Heap};
use super::limits::check_items;
use super::table::Table;
use super::{List, Map, Text, Value};
use crate::error::Fault;

pub struct SharedList(RefCell<VecDeque<Value<'static>>>);

pub struct SharedMap(RefCell<Table<'static>>);

impl SharedList {
    pub fn value(items: Vec<Value<'static>>) -> Value<'static> {
        Value::List(List::counted(Handle::new(Heap::SharedList(Self(RefCell::new(items.into()))))))
    }

    pub fn len(&self) -> usize {
        self.0.borrow().len()
    }

    pub fn get(&self, index: usize) -> Option<Value<'static>> {
        self.0.borrow().get(index).cloned()
    }

    /// Sets an item, after undefined ones if it is past the end.
    pub fn set(&self, index: usize, item: &Value<'_>) -> Result<(), Fault> {
        let item = item.share()?;
        let mut items = self.0.borrow_mut();
        if index >= items.len() {
            check_items(index.saturating_add(1))?;
            items.resize(index + 1, Value::Undefined);
        }
        items[index] = item;
        Ok(())
    }

    /// Replaces `count` items from `start` on, as far as they exist, and yields them.
    pub fn splice(&self, start: usize, count: usize, new: &[Value<'_>]) -> Result<Vec<Value<'static>>, Fault> {
        let new = new.iter().map(Value::share).collect::<Result<Vec<_>, _>>()?;
        let mut items = self.0.borrow_mut();
        let start = start.min(items.len());
        let count = count.min(items.len() - start);
        check_items(items.len() - count + new.len())?;
        // Each of these moves only the shorter side, so that a change at either end takes constant time.
        let (old, added) = (items.drain(start..start + count).collect(), new.len());
        items.rotate_left(start);
        items.extend(new);
        items.rotate_right(start + added);
        Ok(old)
    }
}

impl SharedMap {
    pub fn value(table: Table<'static>) -> Value<'static> {
        Value::Map(Map::counted(Handle::new(Heap::SharedMap(Self(RefCell::new(table)).into()))))
    }

    pub fn read<T>(&self, read: impl FnOnce(&Table<'static>) -> T) -> T {
        read(&self.0.borrow())
    }

    pub fn set(&self, key: &Text<'_>, item: &Value<'_>) -> Result<(), Fault> {
        let item = item.share()?;
        *self.0.borrow_mut().slot(Some(key.detach()))? = item;
        Ok(())
    }
}

impl Drop for SharedList {
    fn drop(&mut self) {
        drop_flat(take(self.0.get_mut()).into());
    }
}

impl Drop for SharedMap {
    fn drop(&mut self) {
        drop_flat(take(self.0.get_mut()).into_values().collect());
    }
}

/// Drops without recursion: changes in place can make a chain of any length.
fn drop_flat(mut pending: Vec<Value<'static>>) {
    while let Some(value) = pending.pop() {
        if let Value::List(List { mut handle, .. }) | Value::Map(Map { mut handle, .. }) = value {
            match handle.get_mut() {
                Some(Heap::SharedList(last)) => pending.extend(last.0.take()),
                Some(Heap::SharedMap(last)) => pending.extend(last.0.take().into_values()),
                _ => {}
            }
        }
    }
}
