//! Turns what a print is given into a [`Value`]. It prints as its `Display` does; the first rungs only get there sooner.

use std::borrow::Cow;
use std::fmt::Display;
use std::rc::Rc;
use std::sync::Arc;

use super::ladder::{Rung2, Rung3, Rung4, rungs, short};
use crate::askama::filters::{HtmlSafe, MaybeSafe};
use crate::error::Fault;
use crate::render::AsRender;
use crate::value::{Data, Safe, Value};

/// The foot of the ladder.
pub struct Shown<'a, T: ?Sized> {
    it: &'a T,
}

/// The ladder for a print.
#[inline(always)]
pub fn shown<T: ?Sized>(it: &T) -> Rung4<Shown<'_, T>> {
    short(Shown { it })
}

rungs! {
    value();
    ['a, T: Printed + ?Sized] Rung4<Shown<'a, T>> => Value<'a>, |this| this.it.printed();
    ['a, T: AsRender + ?Sized] Rung3<Shown<'a, T>> => Value<'a>, |this| Value::Template(this.it.as_render());
    [T: HtmlSafe + ?Sized] Rung2<Shown<'_, T>> => Value<'_>, |this| Value::Safe(&this.it);
}

impl<T: ?Sized> Shown<'_, T> {
    /// Anything else that prints.
    #[inline]
    pub fn value(&self) -> Value<'_>
    where
        T: Display,
    {
        Value::Shown(&self.it)
    }
}

/// A type whose text and escaping are known here.
pub trait Printed {
    /// Its value.
    fn printed(&self) -> Value<'_>;
}

/// `[generics] Type: |this| its value;`
macro_rules! printed {
    ($([$($generics:tt)*] $type:ty: |$this:ident| $value:expr;)*) => {$(
        impl<$($generics)*> $crate::native::print::Printed for $type {
            #[cfg_attr(not(debug_assertions), inline(always))]
            fn printed(&self) -> $crate::value::Value<'_> {
                let $this = self;
                $value
            }
        }
    )*};
}
pub(super) use printed;

macro_rules! data {
    ($($type:ty)*) => {$(
        printed! { [] $type: |this| Data::value(this); }
    )*};
}

data!(bool char str String f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

printed! {
    [T: Display] Safe<T>: |this| Data::value(this);
    [T: Display] crate::value::Trusted<T>: |this| Data::value(this);
    [T: Display] MaybeSafe<T>: |this| match this {
        MaybeSafe::Safe(safe) => Value::Safe(safe),
        MaybeSafe::NeedsEscaping(plain) => Value::Shown(plain),
    };
    [T: Printed + ?Sized] &T: |this| T::printed(this);
    [T: Printed + ?Sized] Box<T>: |this| T::printed(this);
    [T: Printed + ?Sized] Rc<T>: |this| T::printed(this);
    [T: Printed + ?Sized] Arc<T>: |this| T::printed(this);
    [] Cow<'_, str>: |this| Value::text(this);
}

/// Text that has been escaped, as markup.
#[inline]
pub fn as_markup(value: Value<'_>) -> Value<'_> {
    match value {
        Value::Text(text) => Value::Markup(text),
        other => other,
    }
}

/// A value as text that is still to be escaped, whatever its type says.
#[inline]
pub fn as_plain(value: Value<'_>) -> Result<Value<'_>, Fault> {
    match value {
        Value::Safe(shown) | Value::Trusted(shown) => Ok(Value::Shown(shown)),
        Value::Markup(_) | Value::Template(_) => value.plain(),
        other => Ok(other),
    }
}
