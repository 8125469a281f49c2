//! Rust's number types, checked, and what they give when they are mixed.

use std::cell::Cell;
use std::cmp::Ordering;
use std::num::{NonZero, Saturating, Wrapping};
use std::rc::Rc;
use std::sync::Arc;

use crate::error::Fault;
use crate::rules::Arithmetic;

/// One of Rust's number types.
pub trait Number: Copy + PartialOrd {
    /// The type of its sum with an integer of another type.
    type WithInteger: Number;
    /// The type of its sum with an `f32`.
    type WithSingle: Number;
    /// The type of its sum with an `N`.
    type With<N: Number>: Number;

    /// Its value, if it is an integer that fits.
    fn integer(self) -> Option<i128>;
    /// Its value, or the nearest.
    fn float(self) -> f64;
    /// Another number in this type. An integer takes only an integer that fits.
    fn convert<N: Number>(number: N) -> Option<Self>;
    /// The result, unless it overflows or divides an integer by zero.
    fn checked(self, op: Arithmetic, other: Self) -> Option<Self>;
    /// Its negative, unless that overflows.
    fn negative(self) -> Option<Self>;
}

/// A slice of a [`Number`]. No other crate can add to these, so rustc knows that a reference is no such number.
pub trait Numbers {}

/// A number, perhaps behind pointers or in a wrapper.
#[diagnostic::on_unimplemented(message = "a number is needed here, and this is a `{Self}`")]
pub trait Numeric {
    /// The type of the number.
    type Number: Number;

    /// The number.
    fn number(&self) -> Self::Number;
}

macro_rules! numeric {
    ($([$($generics:tt)*] $type:ty => $number:ty, |$this:ident| $body:expr;)*) => {$(
        impl<$($generics)*> Numeric for $type {
            type Number = $number;

            #[inline]
            fn number(&self) -> $number {
                let $this = self;
                $body
            }
        }
    )*};
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Number for $type {
            type WithInteger = i128;
            type WithSingle = f32;
            type With<N: Number> = N::WithInteger;

            #[inline]
            fn integer(self) -> Option<i128> {
                self.try_into().ok()
            }

            #[inline]
            fn float(self) -> f64 {
                self as f64
            }

            #[inline]
            fn convert<N: Number>(number: N) -> Option<Self> {
                number.integer()?.try_into().ok()
            }

            #[inline]
            fn checked(self, op: Arithmetic, other: Self) -> Option<Self> {
                match op {
                    Arithmetic::Add => self.checked_add(other),
                    Arithmetic::Subtract => self.checked_sub(other),
                    Arithmetic::Multiply => self.checked_mul(other),
                    Arithmetic::Divide => self.checked_div(other),
                    Arithmetic::Remainder => self.checked_rem(other),
                }
            }

            #[inline]
            fn negative(self) -> Option<Self> {
                self.checked_neg()
            }
        }

impl Numbers for [$type] {}

        numeric! {
            [] $type => $type, |this| *this;
            [] NonZero<$type> => $type, |this| this.get();
        }
    )*};
}

integers!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);

macro_rules! floats {
    ($($type:ty => $with:ty;)*) => {$(
        impl Number for $type {
            type WithInteger = Self;
            type WithSingle = Self;
            type With<N: Number> = $with;

            #[inline]
            fn integer(self) -> Option<i128> {
                None
            }

            #[inline]
            fn float(self) -> f64 {
                self.into()
            }

            #[inline]
            fn convert<N: Number>(number: N) -> Option<Self> {
                Some(number.float() as Self)
            }

            #[inline]
            fn checked(self, op: Arithmetic, other: Self) -> Option<Self> {
                Some(match op {
                    Arithmetic::Add => self + other,
                    Arithmetic::Subtract => self - other,
                    Arithmetic::Multiply => self * other,
                    Arithmetic::Divide => self / other,
                    Arithmetic::Remainder => self % other,
                })
            }

            #[inline]
            fn negative(self) -> Option<Self> {
                Some(-self)
            }
        }

impl Numbers for [$type] {}

        numeric! { [] $type => $type, |this| *this; }
    )*};
}

floats! {
    f32 => N::WithSingle;
    f64 => f64;
}

numeric! {
    [T: Numeric + ?Sized] &T => T::Number, |this| T::number(this);
    [T: Numeric + ?Sized] &mut T => T::Number, |this| T::number(this);
    [T: Numeric + ?Sized] Box<T> => T::Number, |this| T::number(this);
    [T: Numeric + ?Sized] Rc<T> => T::Number, |this| T::number(this);
    [T: Numeric + ?Sized] Arc<T> => T::Number, |this| T::number(this);
    [T: Numeric + ?Sized] std::cell::Ref<'_, T> => T::Number, |this| T::number(this);
    [T: Numeric + ?Sized] std::sync::MutexGuard<'_, T> => T::Number, |this| T::number(this);
    [T: Numeric + ?Sized] std::sync::RwLockReadGuard<'_, T> => T::Number, |this| T::number(this);
    [T: Numeric + Copy] Cell<T> => T::Number, |this| this.get().number();
    [T: Numeric] Wrapping<T> => T::Number, |this| this.0.number();
    [T: Numeric] Saturating<T> => T::Number, |this| this.0.number();
}

/// The type in which an `A` and a `B` are added.
pub type Mixed<A, B> = <<A as Numeric>::Number as Number>::With<<B as Numeric>::Number>;

/// A number in another type.
#[inline]
pub fn converted<N: Number>(number: &(impl Numeric + ?Sized)) -> Result<N, Fault> {
    N::convert(number.number()).ok_or_else(|| Fault::new("the number does not fit the type that is needed here"))
}

/// The result of `a op b`.
#[inline]
pub fn calculate<N: Number>(a: N, op: Arithmetic, b: N) -> Result<N, Fault> {
    a.checked(op, b).ok_or_else(|| if b.integer() == Some(0) { Fault::new("division by zero") } else { overflow() })
}

#[cold]
pub fn overflow() -> Fault {
    Fault::new("the result does not fit its number type")
}

/// The order of two numbers of any types.
#[inline]
pub fn order<A: Number, B: Number>(a: A, b: B) -> Option<Ordering> {
    match (a.integer(), b.integer()) {
        (Some(a), Some(b)) => Some(a.cmp(&b)),
        _ => a.float().partial_cmp(&b.float()),
    }
}
