//! Converts a template's value to the type of a Rust function's parameter.

use std::borrow::Cow;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use super::list::{View, Viewable};
use super::operand::{Operand, Ref};
use crate::error::Fault;
use crate::rules::Rules;
use crate::value::{Data, Number, Value};

/// The receiver of the probe: the operand peeled and as it was, and the parameter's type `U`.
pub struct Pass<'p, 'w, P, W, U>(pub &'p P, pub &'w W, pub PhantomData<U>);

/// Names the type that a place is waiting for.
#[inline]
pub fn kind_of<U>(_: &Option<U>) -> PhantomData<U> {
    PhantomData
}

/// The parameter of a stand-in, which takes anything.
pub struct Unused;

#[cold]
fn wrong(found: &str, wanted: &str) -> Fault {
    Fault::new(format!("an argument is {found}, where the function takes {wanted}"))
}

#[inline]
fn present<T>(operand: Ref<'_, T>) -> Result<&T, Fault> {
    operand.get().ok_or_else(|| wrong("null or undefined", "no `Option`"))
}

/// The probe. A generic parameter takes the first level that applies.
pub trait PassTyped<U> {
    /// The argument.
    fn __pass<R: Rules>(&self) -> Result<U, Fault>;
}

macro_rules! passes {
    ($([$($generics:tt)*] ($($level:tt)*) $peeled:ty, $raw:ty => $output:ty, |$this:ident| $body:expr;)*) => {$(
        impl<$($generics)*> PassTyped<$output> for $($level)* Pass<'_, '_, $peeled, $raw, $output> {
            #[inline]
            fn __pass<R: Rules>(&self) -> Result<$output, Fault> {
                let $this = self;
                $body
            }
        }
    )*};
}

passes! {
    [T: Copy, W] (&&&&&&&&) Ref<'_, T>, W => T, |this| present(*this.0).copied();
    ['a, T, W] (&&&&&&&) Ref<'a, T>, W => &'a T, |this| present(*this.0);
    ['a, T: Deref<Target = D>, D: ?Sized, W] (&&&&&&) Ref<'a, T>, W => &'a D, |this| present(*this.0).map(T::deref);
    ['a, P: Viewable<'a, Item = T>, T, W] (&&&&&) P, W => &'a [T], |this| match this.0.view() {
        view if view.reversed => Err(wrong("a reversed list", "a slice")),
        view if view.absence().is_some() => Err(wrong("null or undefined", "a slice")),
        view => Ok(view.items),
    };
    ['a, P, T] (&&&&) P, Ref<'a, T> => &'a T, |this| present(*this.1);
    ['a, T, W] (&&&) Ref<'a, T>, W => Option<&'a T>, |this| Ok(this.0.get());
    [P, T: Clone] (&&) P, Ref<'_, T> => T, |this| present(*this.1).cloned();
    [W] (&) Value<'_>, W => String, |this| Ok(this.0.to_text(R::write)?.as_str().to_owned());
}

/// The last level of the probe.
pub trait PassConverted<'p, T: ?Sized + 'p, U> {
    /// The operand's own value, if it has one.
    fn subject(&self) -> Option<&'p T>;

    /// The argument, if it is of the parameter's kind and fits it.
    #[inline]
    fn __pass<R>(&self) -> Result<U, Fault>
    where
        T: Argument<'p, U>,
    {
        T::convert(self.subject())
    }
}

impl<'p, T, W, U> PassConverted<'p, T, U> for Pass<'p, '_, Ref<'_, T>, W, U> {
    #[inline]
    fn subject(&self) -> Option<&'p T> {
        self.0.get()
    }
}

impl<'p, 'a, W, U> PassConverted<'p, Value<'a>, U> for Pass<'p, '_, Value<'a>, W, U> {
    #[inline]
    fn subject(&self) -> Option<&'p Value<'a>> {
        Some(self.0)
    }
}

impl<'p, T, W, U> PassConverted<'p, [T], U> for Pass<'p, '_, View<'_, T>, W, U> {
    fn subject(&self) -> Option<&'p [T]> {
        Some(self.0.items)
    }
}

/// A type that converts to the parameter type `U`.
#[diagnostic::on_unimplemented(
    message = "the template passes a `{Self}` to a function that takes a `{U}`",
    label = "wrong type of argument",
    note = "numbers convert to numbers and text to text; anything else is passed as it is, by reference or in an `Option`"
)]
pub trait Argument<'p, U> {
    /// Converts a value, or its absence.
    fn convert(this: Option<&'p Self>) -> Result<U, Fault>;
}

#[diagnostic::do_not_recommend]
impl<T: ?Sized> Argument<'_, Unused> for T {
    fn convert(_: Option<&T>) -> Result<Unused, Fault> {
        Ok(Unused)
    }
}

/// A type that may hold a number.
pub trait Numeric: Data {}

/// A type that may hold a boolean.
pub trait Boolean: Data {}

/// A type that may hold text.
pub trait Textual: Data {
    /// The text.
    fn text(&self) -> Option<&str>;
}

macro_rules! textual {
    ($($type:ty),*) => {$(
        impl Textual for $type {
            #[inline]
            fn text(&self) -> Option<&str> {
                Some(self)
            }
        }
    )*};
}

textual!(String, &str, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

impl Boolean for bool {}
impl Boolean for Value<'_> {}
impl Numeric for Value<'_> {}

impl Textual for Value<'_> {
    #[inline]
    fn text(&self) -> Option<&str> {
        match self {
            Value::Text(text) | Value::Markup(text) => Some(text.as_raw()),
            _ => self.variant(),
        }
    }
}

fn number(source: &impl Data) -> Option<Number> {
    if let Value::Number(number) = source.value() { Some(number) } else { None }
}

#[inline]
fn integer<T: TryFrom<i128> + TryFrom<u128>>(number: Number) -> Option<T> {
    match number {
        Number::Int(int) => i128::from(int).try_into().ok(),
        Number::Float(float) if float.fract() != 0.0 => None,
        _ => match number.truncated()?.parts()? {
            (true, magnitude) => 0i128.checked_sub_unsigned(magnitude)?.try_into().ok(),
            (false, magnitude) => magnitude.try_into().ok(),
        },
    }
}

/// `Source => Parameter, |source| conversion;` also gives the `Option` of the parameter, which null converts to.
macro_rules! arguments {
    ($($source:ident => $type:ty, |$this:ident| $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'p, T: $source> Argument<'p, $type> for T {
            #[inline]
            fn convert(this: Option<&'p T>) -> Result<$type, Fault> {
                let found = || this.map_or("null or undefined", |this| this.value().kind());
                this.and_then(|$this| $convert).ok_or_else(|| unfit(found(), std::any::type_name::<$type>()))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'p, T: $source> Argument<'p, Option<$type>> for T {
            #[inline]
            fn convert(this: Option<&'p T>) -> Result<Option<$type>, Fault> {
                this.filter(|this| !this.value().is_nothing()).map(|this| <T as Argument<'p, $type>>::convert(Some(this))).transpose()
            }
        }
    )*};
    (integers: $($type:ty),*) => {$(
        impl Numeric for $type {}
        arguments! { Numeric => $type, |this| integer(number(this)?); }
    )*};
}

#[cold]
fn unfit(found: &str, parameter: &str) -> Fault {
    Fault::new(format!("an argument is {found} that does not fit the function's `{parameter}`"))
}

impl Numeric for f32 {}
impl Numeric for f64 {}

arguments!(integers: i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);
arguments! {
    Numeric => f64, |this| number(this).map(Number::to_f64);
    Numeric => f32, |this| number(this).map(|number| number.to_f64() as f32);
    Boolean => bool, |this| if let Value::Bool(flag) = this.value() { Some(flag) } else { None };
    Textual => &'p str, |this| this.text();
    Textual => String, |this| this.text().map(str::to_owned);
    Textual => char, |this| this.text()?.parse().ok();
}
