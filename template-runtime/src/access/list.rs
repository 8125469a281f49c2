//! Lists with their items' own type, and the types on which a syntax's built-in methods win.

use std::borrow::Cow;
use std::collections::{BTreeSet, BinaryHeap, HashSet, LinkedList, VecDeque};
use std::num::NonZero;
use std::ops::{Range, RangeInclusive};
use std::rc::Rc;
use std::sync::Arc;

use super::Probe;
use super::member::Closed;
use super::operand::{Absence, IntoValue, Operand, Ref};
use super::refusal::Inspectable;
use crate::builtins::Window;
use crate::error::Fault;
use crate::value::{Data, Safe, Shape, Trusted, Value};

/// Text, a number, a boolean or a list.
pub trait Native {
    /// Its length, if it is a list whose items may be of any type.
    fn list_len(&self) -> Option<usize> {
        None
    }
}

/// A list whose items lie in a row.
pub trait AsSlice {
    /// The type of the items.
    type Item;

    /// The items.
    fn slice(&self) -> &[Self::Item];
}

macro_rules! natives {
    (scalars: $($type:ty),*) => {$( impl Native for $type {} impl Closed for $type {} )*};
    (integers: $($type:ty),*) => {$( natives!(scalars: $type, NonZero<$type>, Range<$type>, RangeInclusive<$type>); )*};
    (lists: $([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Closed for $type {}

        impl<$($generics)*> Native for $type {
            #[inline]
            fn list_len(&self) -> Option<usize> {
                Some(self.len())
            }
        }
    )*};
    (slices: $([$($generics:tt)*] $type:ty),*) => {$(
        natives!(lists: [$($generics)*] $type);

        impl<$($generics)*> AsSlice for $type {
            type Item = T;

            #[inline]
            fn slice(&self) -> &[T] {
                self
            }
        }
    )*};
}

natives!(scalars: (), bool, char, f32, f64, String, &str, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);
natives!(integers: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
natives!(lists: [T] VecDeque<T>, [T] LinkedList<T>, [T] BinaryHeap<T>, [T] BTreeSet<T>, [T, S] HashSet<T, S>);
natives!(slices: [T] Vec<T>, [T, const N: usize] [T; N], [T] &[T], [T] &mut [T], [T] Box<[T]>, [T] Rc<[T]>, [T] Arc<[T]>);
natives!(slices: [T: Clone] Cow<'_, [T]>);

impl<T> Native for Safe<T> {}
impl<T> Closed for Safe<T> {}
impl<T> Native for Trusted<T> {}
impl<T> Closed for Trusted<T> {}

/// An operand on which built-in methods win.
pub trait NativeOperand: Operand {
    /// What can be told of it without looking at its items.
    fn shape(&self) -> Value<'static> {
        Value::Opaque(Shape::Object)
    }
}

impl NativeOperand for Value<'_> {}

impl<T: Native> NativeOperand for Ref<'_, T> {
    #[inline]
    fn shape(&self) -> Value<'static> {
        self.then(|found| Value::Opaque(found.list_len().map_or(Shape::Object, Shape::List)))
    }
}

impl<T> NativeOperand for View<'_, T> {
    #[inline]
    fn shape(&self) -> Value<'static> {
        self.absence.map_or(Value::Opaque(Shape::List(self.items.len())), Value::absent)
    }
}

/// A part of a slice, forwards or backwards.
pub struct View<'a, T> {
    pub(super) items: &'a [T],
    pub(super) reversed: bool,
    /// The key of the first item.
    pub(super) first_key: usize,
    absence: Option<Absence>,
}

impl<T> Clone for View<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<T> Operand for View<'_, T> {
    type Subject = [T];

    #[inline]
    fn absent(absence: Absence) -> Self {
        Self { items: &[], reversed: false, first_key: 0, absence: Some(absence) }
    }

    #[inline]
    fn absence(&self) -> Option<Absence> {
        self.absence
    }
}

impl<'a, T: Data> IntoValue<'a> for View<'a, T> {
    #[inline]
    fn to_value(&self) -> Value<'a> {
        self.value(T::value)
    }
}

impl<'a, T> View<'a, T> {
    /// The item at a position, from 0.
    #[inline]
    pub(super) fn nth(&self, position: usize) -> Option<&'a T> {
        self.items.get(if self.reversed { self.items.len().checked_sub(position)?.checked_sub(1)? } else { position })
    }

    #[inline]
    fn window(&self, window: &Window) -> Self {
        let len = self.items.len();
        let start = if self.reversed { len.saturating_sub(window.start + window.len) } else { window.start };
        Self {
            items: self.items.get(start..start + window.len).unwrap_or_default(),
            reversed: self.reversed != window.reversed,
            first_key: if window.keeps_keys { self.first_key + window.start } else { 0 },
            absence: None,
        }
    }

    #[inline]
    pub(super) fn value(&self, get: fn(&T) -> Value<'_>) -> Value<'a> {
        match self.absence {
            Some(absence) => Value::absent(absence),
            None if self.reversed || self.first_key > 0 => {
                rearranged(&Value::slice(self.items, get), self.reversed, self.first_key)
            }
            None => Value::slice(self.items, get),
        }
    }
}

fn rearranged<'a>(list: &Value<'a>, reversed: bool, first_key: usize) -> Value<'a> {
    let mut items: Vec<Value<'a>> = if let Value::List(list) = list { list.iter().collect() } else { Vec::new() };
    if reversed {
        items.reverse();
    }
    let built = if first_key == 0 {
        Value::list(items)
    } else {
        Value::keyed((first_key..).map(Value::from).zip(items).collect())
    };
    // Too deep a value fails when it is looked into.
    built.unwrap_or(Value::Opaque(Shape::Object))
}

/// An operand that is a slice, or a part of one.
pub trait Viewable<'a>: Operand {
    /// The type of the items.
    type Item: 'a;

    /// All of it.
    fn view(&self) -> View<'a, Self::Item>;
}

impl<'a, T> Viewable<'a> for View<'a, T> {
    type Item = T;

    #[inline]
    fn view(&self) -> Self {
        self.clone()
    }
}

impl<'a, L: AsSlice> Viewable<'a> for Ref<'a, L> {
    type Item = L::Item;

    #[inline]
    fn view(&self) -> View<'a, L::Item> {
        match *self {
            Ref::Found(list) => View { items: list.slice(), reversed: false, first_key: 0, absence: None },
            Ref::Missing(absence) => View::absent(absence),
        }
    }
}

type Pick = fn(usize, &[Value<'_>]) -> Window;
type General = for<'a> fn(&[Value<'a>]) -> Result<Value<'a>, Fault>;

/// The probe for a built-in that picks items. A slice keeps its type; anything else goes to the general function.
/// The first of the arguments is a placeholder for the list.
pub trait Select<'v, Items, Item> {
    /// The picked items.
    fn __items<const N: usize>(&self, pick: Pick, general: General, arguments: [Value<'v>; N]) -> Result<Items, Fault>;

    /// The first of them.
    fn __item<const N: usize>(&self, pick: Pick, general: General, arguments: [Value<'v>; N]) -> Result<Item, Fault>;
}

impl<'a, 'v, O: Viewable<'a>> Select<'v, View<'a, O::Item>, Ref<'a, O::Item>> for &&Probe<'_, O> {
    #[inline]
    fn __items<const N: usize>(
        &self,
        pick: Pick,
        general: General,
        arguments: [Value<'v>; N],
    ) -> Result<View<'a, O::Item>, Fault> {
        let view = self.0.view();
        match view.absence {
            Some(absence) => apply(Value::absent(absence), general, arguments).map(|_| view),
            None => Ok(view.window(&pick(view.items.len(), &arguments[1..]))),
        }
    }

    #[inline]
    fn __item<const N: usize>(
        &self,
        pick: Pick,
        general: General,
        arguments: [Value<'v>; N],
    ) -> Result<Ref<'a, O::Item>, Fault> {
        if let Some(first) = Select::<_, Ref<'a, O::Item>>::__items(self, pick, general, arguments.clone())?.nth(0) {
            return Ok(Ref::Found(first));
        }
        // The built-in says whether no item is null or undefined.
        let none = apply(Value::slice::<()>(&[], Data::value), general, arguments)?;
        Ok(Ref::Missing(none.absence().unwrap_or(Absence::Null)))
    }
}

impl<'a: 'v, 'v, O: IntoValue<'a>> Select<'v, Value<'v>, Value<'v>> for &Probe<'_, O> {
    #[inline]
    fn __items<const N: usize>(
        &self,
        _: Pick,
        general: General,
        arguments: [Value<'v>; N],
    ) -> Result<Value<'v>, Fault> {
        apply(self.0.to_value(), general, arguments)
    }

    #[inline]
    fn __item<const N: usize>(&self, _: Pick, general: General, arguments: [Value<'v>; N]) -> Result<Value<'v>, Fault> {
        apply(self.0.to_value(), general, arguments)
    }
}

#[inline]
fn apply<'v, const N: usize>(
    list: Value<'v>,
    general: General,
    mut arguments: [Value<'v>; N],
) -> Result<Value<'v>, Fault> {
    arguments[0] = list;
    general(&arguments)
}

/// The last level of [`Select`].
pub trait SelectRefused<T: ?Sized> {
    /// Never compiles.
    fn __items<A>(&self, _: Pick, _: General, _: A) -> Result<Value<'static>, Fault>
    where
        T: Inspectable,
    {
        Err(Shape::fault())
    }

    /// Never compiles.
    fn __item<A>(&self, _: Pick, _: General, _: A) -> Result<Value<'static>, Fault>
    where
        T: Inspectable,
    {
        Err(Shape::fault())
    }
}

impl<O: Operand> SelectRefused<O::Subject> for Probe<'_, O> {}
