//! Converts a template's value to the type of a Rust function's parameter.

use std::borrow::Cow;
use std::fmt::Display;
use std::marker::PhantomData;
use std::ops::Deref;
use std::rc::Rc;
use std::sync::Arc;

use super::ladder::{Probe, Type, ladder, rungs, ways};
use super::layers::{Inmost, Within};
use super::list::{View, Viewable};
use super::operand::{Operand, Ref};
use super::primitive::Numeral;
use crate::error::Fault;
use crate::rules::Rules;
use crate::value::{Data, Number, Value};

/// Names the type that a place is waiting for.
#[inline]
pub fn parameter<U>(_: &Option<U>) -> Type<U> {
    PhantomData
}

/// An integer literal in the type that rustc infers for `_zero`, as it would for the literal itself.
#[inline]
pub fn fit<N: Numeral>(_zero: N, literal: i64) -> Result<N, Fault> {
    N::from_number(Number::Int(literal)).ok_or_else(|| unfit("a number", std::any::type_name::<N>()))
}

/// The parameter of a stand-in, which takes anything.
pub struct Unused;

#[cold]
fn wrong(found: &str, wanted: &str) -> Fault {
    Fault::new(format!("an argument is {found}, where the function takes {wanted}"))
}

#[inline]
fn present<T: ?Sized>(operand: Ref<'_, T>) -> Result<&T, Fault> {
    operand.get().ok_or_else(|| wrong("null or undefined", "no `Option`"))
}

/// An argument: the operand peeled and as it was, and the parameter's type `U`.
type Pass<'p, 'w, P, W, U> = (&'p P, &'w W, Type<U>);

ladder! {
    /// The argument, by the rules `R`. A generic parameter takes the first way that fits.
    pub Passing<R> = Copied, Borrowed, Ignored, Dereferenced, Sliced, BorrowedWhole, Optional, ClonedWhole, Printed<R>, Converted,
        OptionalTarget, PrintedValue, ConvertedTarget, SlicedTarget; Refusing<rungs!(Coerced; Refusing<()>)>
}

ways! {
    /// A copy.
    Copied: ['p, 'w, 'a, T: Copy, W] Pass<'p, 'w, Ref<'a, T>, W, T> => Result<T, Fault>, |(it, ..)| present(**it).copied();
    /// A reference.
    Borrowed: ['p, 'w, 'a, T, W] Pass<'p, 'w, Ref<'a, T>, W, &'a T> => Result<&'a T, Fault>, |(it, ..)| present(**it);
    /// Nothing, for a stand-in.
    Ignored: ['p, 'w, 'a, T, W] Pass<'p, 'w, Ref<'a, T>, W, Unused> => Result<Unused, Fault>, |_| Ok(Unused);
    /// A reference to what it derefs to.
    Dereferenced: ['p, 'w, 'a, T: Deref<Target = D>, D: ?Sized, W] Pass<'p, 'w, Ref<'a, T>, W, &'a D> => Result<&'a D, Fault>,
        |(it, ..)| present(**it).map(T::deref);
    /// A slice.
    Sliced: ['p, 'w, 'a, P: Viewable<'a, Item = T>, T, W] Pass<'p, 'w, P, W, &'a [T]> => Result<&'a [T], Fault>, |(it, ..)| slice(&it.view());
    /// A reference, with its wrappers on.
    BorrowedWhole: ['p, 'w, 'a, P, T] Pass<'p, 'w, P, Ref<'a, T>, &'a T> => Result<&'a T, Fault>, |(_, whole, _)| present(**whole);
    /// A reference in an `Option`.
    Optional: ['p, 'w, 'a, T, W] Pass<'p, 'w, Ref<'a, T>, W, Option<&'a T>> => Result<Option<&'a T>, Fault>, |(it, ..)| Ok(it.get());
    /// A clone, with its wrappers on.
    ClonedWhole: ['p, 'w, 'a, P, T: Clone] Pass<'p, 'w, P, Ref<'a, T>, T> => Result<T, Fault>, |(_, whole, _)| present(**whole).cloned();
    /// The text of a value that the template has made.
    Printed<R>: ['p, 'w, 'a, R: Rules, W] Pass<'p, 'w, Value<'a>, W, String> => Result<String, Fault>,
        |(it, ..)| Ok(it.to_text(R::write)?.as_str().to_owned());
    /// One of Rust's own types as another.
    Converted: ['p, 'w, P: Subject<'p, Type: Argument<'p, U>>, W, U] Pass<'p, 'w, P, W, U> => Result<U, Fault>,
        |(it, ..)| P::Type::convert(it.subject());
    /// A reference to what it derefs to, in an `Option`.
    OptionalTarget: ['p, 'w, 'a, T: Deref<Target = D>, D: ?Sized, W] Pass<'p, 'w, Ref<'a, T>, W, Option<&'a D>> => Result<Option<&'a D>, Fault>,
        |(it, ..)| Ok(it.get().map(T::deref));
    /// A value that the template has made, as something that prints.
    PrintedValue: ['p, 'w, 'a, W] Pass<'p, 'w, Value<'a>, W, &'p (dyn Display + 'p)> => Result<&'p (dyn Display + 'p), Fault>, |(it, ..)| Ok(*it);
    /// What it derefs to in the end, as another of Rust's own types.
    ConvertedTarget: ['p, 'w, 'a, T: Within<Inmost, Path, Target: Argument<'p, U>>, Path: 'static, W, U] Pass<'p, 'w, Ref<'a, T>, W, U> => Result<U, Fault>,
        by Path, |(it, ..)| <T::Target>::convert(it.then(T::within).get());
    /// What it derefs to in the end, as a slice.
    SlicedTarget: ['p, 'w, 'a, T: Within<Inmost, Path, Target = [E]>, Path: 'static, E, W] Pass<'p, 'w, Ref<'a, T>, W, &'a [E]> => Result<&'a [E], Fault>,
        by Path, |(it, ..)| present(it.then(T::within));
    /// A reference, for Rust to coerce to a trait object or to refuse.
    Coerced: ['p, 'w, 'a, T, W, X: ?Sized] Pass<'p, 'w, Ref<'a, T>, W, &'a X> => Result<&'a T, Fault>, |(it, ..)| present(**it);
    /// Fits nothing.
    Nothing: [] () => (), |()| ();
}

fn slice<'a, T>(view: &View<'a, T>) -> Result<&'a [T], Fault> {
    match view.absence() {
        _ if view.reversed => Err(wrong("a reversed list", "a slice")),
        Some(_) => Err(wrong("null or undefined", "a slice")),
        None => Ok(view.items),
    }
}

ladder! {
    /// Refuses an argument. Unless this is the end of the ladder, it does so only where no coercion could help.
    Refusing<Rest> = Nothing; Rest
}

/// A parameter that is refused before the ladder `Rest`.
pub trait RefusedBefore<Rest> {}

impl<U> RefusedBefore<()> for U {}
impl<W, Rest> RefusedBefore<super::ladder::Or<W, Rest>> for &str {}

impl<'p, Rest, P: Subject<'p>, W, U: RefusedBefore<Rest>> Probe<Refusing<Rest>, Pass<'p, '_, P, W, U>> {
    /// Never compiles.
    pub fn __pick(&self) -> Result<U, Fault>
    where
        P::Type: Argument<'p, U>,
    {
        P::Type::convert(None)
    }
}

/// An operand that holds a value of some type.
pub trait Subject<'p> {
    /// That type.
    type Type: ?Sized + 'p;

    /// The value, if there is one.
    fn subject(&'p self) -> Option<&'p Self::Type>;
}

impl<'p, T: 'p> Subject<'p> for Ref<'_, T> {
    type Type = T;

    #[inline]
    fn subject(&'p self) -> Option<&'p T> {
        self.get()
    }
}

impl<'p, 'a: 'p> Subject<'p> for Value<'a> {
    type Type = Self;

    #[inline]
    fn subject(&'p self) -> Option<&'p Self> {
        Some(self)
    }
}

impl<'p, T: 'p> Subject<'p> for View<'_, T> {
    type Type = [T];

    fn subject(&'p self) -> Option<&'p [T]> {
        Some(self.items)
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

textual!(str, String, &str, Box<str>, Rc<str>, Arc<str>, Cow<'_, str>);

impl<T: Numeric + Copy> Numeric for std::cell::Cell<T> {}
impl Boolean for std::cell::Cell<bool> {}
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

fn number(source: &(impl Data + ?Sized)) -> Option<Number> {
    if let Value::Number(number) = source.value() { Some(number) } else { None }
}

/// `Source => Parameter, |source| conversion;` also gives the `Option` of the parameter, which null converts to.
macro_rules! arguments {
    ($($source:ident => $type:ty, |$this:ident| $convert:expr;)*) => {$(
        #[diagnostic::do_not_recommend]
        impl<'p, T: $source + ?Sized> Argument<'p, $type> for T {
            #[inline]
            fn convert(this: Option<&'p T>) -> Result<$type, Fault> {
                let found = || this.map_or("null or undefined", |this| this.value().kind());
                this.and_then(|$this| $convert).ok_or_else(|| unfit(found(), std::any::type_name::<$type>()))
            }
        }

        #[diagnostic::do_not_recommend]
        impl<'p, T: $source + ?Sized> Argument<'p, Option<$type>> for T {
            #[inline]
            fn convert(this: Option<&'p T>) -> Result<Option<$type>, Fault> {
                this.filter(|this| !this.value().is_nothing()).map(|this| <T as Argument<'p, $type>>::convert(Some(this))).transpose()
            }
        }
    )*};
    (integers: $($type:ty),*) => {$(
        impl Numeric for $type {}
        arguments! { Numeric => $type, |this| <$type>::from_number(number(this)?); }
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
