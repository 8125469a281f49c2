//! A Rust slice whose item type is forgotten.
#![allow(unsafe_code)]

use std::marker::PhantomData;

use super::Value;

/// Invariant: `start`, `len` and `stride` describe a `&'a [T]`, and `get` is a `fn(&T) -> Value<'_>` for that `T`.
#[derive(Clone, Copy)]
pub struct Slice<'a> {
    start: *const u8,
    len: usize,
    get: unsafe fn(*const u8) -> Value<'static>,
    stride: Stride,
    borrow: PhantomData<&'a ()>,
}

/// An item's size. The one-valued tag gives the enum around a [`Slice`] room for its own.
#[derive(Clone, Copy)]
struct Stride(u32, #[allow(dead_code)] Tag);

#[derive(Clone, Copy)]
#[repr(u8)]
enum Tag {
    Slice,
}

impl<'a> Slice<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn new<T>(items: &'a [T], get: fn(&T) -> Value<'_>) -> Self {
        const { assert!(size_of::<T>() <= u32::MAX as usize) };
        // SAFETY: a reference to a sized type and a thin pointer are ABI-compatible, and lifetimes are no part of the
        // ABI. `Self::get` passes only valid references, and shortens the result's lifetime to theirs.
        let get = unsafe { std::mem::transmute::<fn(&T) -> Value<'_>, unsafe fn(*const u8) -> Value<'static>>(get) };
        let stride = Stride(size_of::<T>() as u32, Tag::Slice);
        Self { start: items.as_ptr().cast(), len: items.len(), get, stride, borrow: PhantomData }
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<Value<'a>> {
        // SAFETY: the index is in bounds, so this is the address of a `T` that is borrowed for `'a`.
        (index < self.len).then(|| unsafe { (self.get)(self.start.add(index * self.stride.0 as usize)) })
    }

    pub fn address(&self) -> usize {
        self.start.addr()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::value::Data;

    #[test]
    fn yields_the_items_and_nothing_past_them() {
        let rows = [(1u8, String::from("a")), (2, String::from("b"))];
        let slice = Slice::new(&rows, |row| row.1.value());
        assert!(matches!(slice.get(1), Some(Value::Text(text)) if *text == *"b"));
        assert!(slice.get(2).is_none());
        let units = Slice::new(&[(); 3], <()>::value);
        assert!(matches!(units.get(2), Some(Value::Null)) && units.get(3).is_none());
    }
}
