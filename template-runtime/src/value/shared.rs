//! Lists and maps that every holder sees change.
//!
//! They hold only scalars and each other. No borrow of a cell outlives a method here or runs a user's code, so none
//! can clash.

use std::cell::{RefCell, RefMut};
use std::collections::VecDeque;
use std::mem::{replace, take};

use super::heap::{Handle, Heap};
use super::joined::detached;
use super::limits::check_items;
use super::table::Table;
use super::{List, Map, Text, Value};
use crate::error::Fault;

pub struct SharedList(RefCell<Items>);

enum Items {
    Own(VecDeque<Value<'static>>),
    /// Items that other lists may hold too. They are copied before a change.
    Frozen(List<'static>),
}

impl Items {
    fn own(&mut self) -> &mut VecDeque<Value<'static>> {
        match self {
            Self::Own(items) => items,
            Self::Frozen(list) => {
                *self = Self::Own(list.iter().collect());
                self.own()
            }
        }
    }

    /// Takes out the values that it holds.
    fn take(&mut self) -> Vec<Value<'static>> {
        match replace(self, Self::Own(VecDeque::new())) {
            Self::Own(items) => items.into(),
            Self::Frozen(list) => vec![Value::List(list)],
        }
    }
}

pub struct SharedMap(RefCell<Table<'static>>);

impl SharedList {
    pub fn value(items: Vec<Value<'static>>) -> Value<'static> {
        Self::holding(Items::Own(items.into()))
    }

    /// A shared list that starts with the items of `list`, in which every list and map is shared.
    pub(super) fn frozen(list: List<'static>) -> Value<'static> {
        Self::holding(Items::Frozen(list))
    }

    fn holding(items: Items) -> Value<'static> {
        Value::List(List::counted(Handle::new(Heap::SharedList(Self(RefCell::new(items))))))
    }

    /// The items as they are now, in a list that cannot change.
    #[inline]
    pub(super) fn freeze(&self) -> List<'static> {
        let mut items = self.0.borrow_mut();
        let list = match &mut *items {
            Items::Own(own) => detached(take(own).into(), true),
            Items::Frozen(list) => list.clone(),
        };
        *items = Items::Frozen(list.clone());
        list
    }

    pub fn len(&self) -> usize {
        match &*self.0.borrow() {
            Items::Own(items) => items.len(),
            Items::Frozen(list) => list.len(),
        }
    }

    pub fn get(&self, index: usize) -> Option<Value<'static>> {
        match &*self.0.borrow() {
            Items::Own(items) => items.get(index).cloned(),
            Items::Frozen(list) => list.get(index),
        }
    }

    /// Sets an item, after undefined ones if it is past the end.
    pub fn set(&self, index: usize, item: &Value<'_>) -> Result<(), Fault> {
        let item = item.share()?;
        let mut items = RefMut::map(self.0.borrow_mut(), Items::own);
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
        let mut items = RefMut::map(self.0.borrow_mut(), Items::own);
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
        drop_flat(self.0.get_mut().take());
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
                Some(Heap::SharedList(last)) => pending.extend(last.0.get_mut().take()),
                Some(Heap::Joined(last)) => pending.extend(last.take_lists()),
                Some(Heap::Detached { items, .. }) => pending.append(items),
                Some(Heap::SharedMap(last)) => pending.extend(last.0.take().into_values()),
                _ => {}
            }
        }
    }
}
