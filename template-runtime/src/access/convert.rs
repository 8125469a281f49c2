//! Turns an operand into a [`Value`], once [`Reach`](super::peel::Reach) has peeled it.

use std::fmt::Display;

use super::ladder::{Held, Rung1, Rung2, Rung3, Rung4, Rung5, Rung6};
use super::list::{NativeOperand, Viewable};
use super::operand::{Operand, Ref};
use super::refusal::{Comparable, Inspectable, Printable};
use super::{Keep, Probe, levels};
use crate::error::Fault;
use crate::render::Render;
use crate::rules::Rules;
use crate::value::{Entries, Shape, Value};

/// The probe. The methods differ only in the types that they refuse.
pub trait Convert<V> {
    /// For printing.
    fn __printed(&self) -> V;

    /// For an operator.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __computed(&self) -> V {
        self.__printed()
    }

    /// For a place that holds values of several types.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __held(&self) -> V {
        self.__printed()
    }

    /// For its kind, truth or length.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn __shape(&self) -> V {
        self.__printed()
    }
}

macro_rules! ready {
    ($($method:ident)*) => {
        impl Value<'_> {$(
            /// The end of the probe, for a type that is [`Data`](crate::value::Data).
            #[cfg_attr(not(debug_assertions), inline(always))]
            pub fn $method(self) -> Self {
                self
            }
        )*}
    };
}

ready!(__printed __computed __held __shape);

levels! {
    Convert::__printed;
    ['a, T: Render] Rung6<Held<Ref<'a, T>>> => Value<'a>, |this| this.0.then(|found| Value::Template(found));
    ['a, T: Display] Rung5<Held<Ref<'a, T>>> => Value<'a>, |this| shown(this.0);
    ['a, O: Viewable<'a, Item: Display>] Rung4<Held<O>> => Value<'a>, |this| this.0.view().value(|item| Value::Shown(item));
}

#[inline]
pub(super) fn shown<T: Display>(operand: Ref<'_, T>) -> Value<'_> {
    operand.then(|found| Value::Shown(found))
}

/// The last level of [`Convert`].
pub trait ConvertRefused<T: ?Sized> {
    /// Never compiles.
    fn __printed(&self) -> Value<'static>
    where
        T: Printable,
    {
        Value::Undefined
    }

    /// Never compiles.
    fn __computed(&self) -> Value<'static>
    where
        T: Comparable,
    {
        Value::Undefined
    }

    /// Never compiles.
    fn __held(&self) -> Value<'static>
    where
        T: Inspectable,
    {
        Value::Undefined
    }
}

impl<O: Operand> ConvertRefused<O::Subject> for Held<O> {}

/// The last levels of [`Convert::__shape`], which takes any type.
pub trait Shaped<V> {
    /// An opaque value.
    fn __shape(&self) -> V;
}

levels! {
    Shaped::__shape;
    [O: NativeOperand] Rung3<Held<O>> => Value<'static>, |this| this.0.shape();
    ['a, T, K, V] Rung2<Held<Ref<'a, T>>> => Value<'static>, where [&'a T: IntoIterator<Item = (K, V), IntoIter: ExactSizeIterator>],
        |this| this.0.then(|map| Value::Opaque(Shape::Map(map.into_iter().len())));
    ['a, T] Rung1<Held<Ref<'a, T>>> => Value<'static>, where [&'a T: IntoIterator<IntoIter: ExactSizeIterator>],
        |this| this.0.then(|list| Value::Opaque(Shape::List(list.into_iter().len())));
    [O: Operand] Held<O> => Value<'static>, |this| this.0.absence().map_or(Value::Opaque(Shape::Object), Value::absent);
}

/// The probe for how a type with `Fields` prints.
pub trait Shown<V> {
    /// The value that prints it, if the type has a way to.
    fn __shown(&self) -> V;
}

levels! {
    Shown::__shown;
    ['a, T: Render] &&Probe<'a, T> => Option<Value<'a>>, |this| Some(Value::Template(this.0));
    ['a, T: Display] &Probe<'a, T> => Option<Value<'a>>, |this| Some(Value::Shown(this.0));
    ['a, T] Probe<'a, T> => Option<Value<'a>>, |_| None;
}

/// The printed text of `value`, marked as not to be escaped.
pub fn raw<'a, R: Rules>(value: Value<'a>, keep: &'a Keep<String>) -> Result<Value<'a>, Fault> {
    if value.is_nothing() {
        return Ok(value);
    }
    Ok(Value::Safe(keep.keep(value.to_text(R::write)?.as_str().to_owned())))
}

/// A template's own fields, and those of its flattened fields, as one map.
pub fn gather<'a, R: Rules>(mut entries: Entries<'a>, flattened: &[Value<'a>]) -> Result<Value<'a>, Fault> {
    if let ([], [only]) = (&entries[..], flattened) {
        return Ok(only.clone());
    }
    for holder in flattened.iter().filter_map(Value::as_map) {
        let own = entries.len();
        for (key, value) in holder.iter() {
            if entries[..own].iter().all(|(name, _)| name.as_str() != key.as_str()) {
                entries.push((key, value));
            }
        }
    }
    Value::map::<R>(entries)
}
