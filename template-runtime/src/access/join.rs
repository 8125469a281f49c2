//! Finds one type for two alternatives: their own if they agree, and otherwise [`Value`].

use std::fmt::Display;

use super::convert::shown;
use super::list::{View, Viewable};
use super::member::{Assigned, Given, Lacks, Perhaps, Unknown, Withheld};
use super::operand::{Absence, Dynamic, IntoValue, Operand, Ref};
use super::refusal::{Askable, Mixable};
use super::{Probe, levels};
use crate::value::Value;

/// The alternative that was taken.
pub enum Either<A, B> {
    /// The first.
    Left(A),
    /// The second.
    Right(B),
}

impl<A, B> Either<A, B> {
    /// `value`, as the alternative to something of the type of `_other`.
    #[inline]
    pub fn right(_other: A, value: B) -> Self {
        Self::Right(value)
    }

    #[inline]
    fn either<O>(&self, left: impl FnOnce(&A) -> O, right: impl FnOnce(&B) -> O) -> O {
        match self {
            Self::Left(a) => left(a),
            Self::Right(b) => right(b),
        }
    }
}

/// The probe on an [`Either`].
pub trait Join<O> {
    /// The alternative, in the common type.
    fn __join(&self) -> O;
}

levels! {
    Join::__join;
    [O: Clone] &&&&&&Probe<'_, Either<O, O>> => O, |this| this.0.either(O::clone, O::clone);
    ['a, A: Viewable<'a>, B: Viewable<'a, Item = A::Item>] &&&&&Probe<'_, Either<A, B>> => View<'a, A::Item>,
        |this| this.0.either(A::view, B::view);
    ['a, A: IntoValue<'a>, B: IntoValue<'a>] &&&&Probe<'_, Either<A, B>> => Value<'a>, |this| this.0.either(A::to_value, B::to_value);
    ['a, A: IntoValue<'a>, B: Display] &&&Probe<'_, Either<A, Ref<'a, B>>> => Value<'a>, |this| this.0.either(A::to_value, |b| shown(*b));
    ['a, A: Display, B: IntoValue<'a>] &&Probe<'_, Either<Ref<'a, A>, B>> => Value<'a>, |this| this.0.either(|a| shown(*a), B::to_value);
    ['a, A: Display, B: Display] &Probe<'_, Either<Ref<'a, A>, Ref<'a, B>>> => Value<'a>, |this| this.0.either(|a| shown(*a), |b| shown(*b));
}

/// The last level of [`Join`].
pub trait JoinRefused<A: ?Sized, B: ?Sized> {
    /// Never compiles.
    fn __join(&self) -> Value<'static>
    where
        A: Mixable<B>,
    {
        Value::Undefined
    }
}

impl<A: Operand, B: Operand> JoinRefused<A::Subject, B::Subject> for Probe<'_, Either<A, B>> {}

/// An answer that a scope does not have the name.
pub trait Negative: Clone {}

/// An answer that holds an operand.
pub trait Positive {
    /// Its type.
    type Operand: Operand;
    /// An equally certain answer with another operand.
    type With<O>;

    /// The operand.
    fn operand(&self) -> &Self::Operand;

    /// An equally certain answer.
    fn with<O>(operand: O) -> Self::With<O>;
}

macro_rules! answers {
    (positive: $($answer:ident),*) => {$(
        impl<T: Operand> Positive for $answer<T> {
            type Operand = T;
            type With<O> = $answer<O>;

            #[inline]
            fn operand(&self) -> &T {
                &self.0
            }

            #[inline]
            fn with<O>(operand: O) -> $answer<O> {
                $answer(operand)
            }
        }
    )*};
    (about a type: $($answer:ident<T $(: ?$sized:ident)?>),*) => {$(
        impl<T $(: ?$sized)?> Clone for $answer<'_, T> {
            #[inline]
            fn clone(&self) -> Self {
                Self(self.0)
            }
        }
    )*};
}

answers!(positive: Given, Assigned, Perhaps);
answers!(about a type: Lacks<T: ?Sized>, Withheld<T>, Unknown<T>);

impl<T: ?Sized> Negative for Lacks<'_, T> {}
impl<T> Negative for Withheld<'_, T> {}

#[inline]
fn nearest<A: Positive, B: Positive, O>(
    (inner, outer): &(A, B),
    left: impl FnOnce(&A::Operand) -> O,
    right: impl FnOnce(&B::Operand) -> O,
) -> O {
    if inner.operand().absence() == Some(Absence::Undefined) { right(outer.operand()) } else { left(inner.operand()) }
}

/// The probe on the answers of an inner and an outer scope.
pub trait Nearest<A> {
    /// The answer of both together.
    fn __nearest(&self) -> A;
}

levels! {
    Nearest::__nearest;
    [O: Clone, B] &&&&&&Probe<'_, (Given<O>, B)> => Given<O>, |this| this.0.0.clone();
    // Either the item has the field, and hides whatever the template has made, or rustc says that it has not.
    ['a, T] &&&&&&Probe<'_, (Unknown<'a, T>, Perhaps<Value<'_>>)> => Unknown<'a, T>, |this| this.0.0.clone();
    [A: Clone, B: Negative] &&&&&Probe<'_, (A, B)> => A, |this| this.0.0.clone();
    [A: Negative, B: Clone] &&&&Probe<'_, (A, B)> => B, |this| this.0.1.clone();
    [O: Operand, B: Positive<Operand = O>] &&&&Probe<'_, (Assigned<O>, B)> => Assigned<O>,
        |this| Assigned(nearest(this.0, O::clone, O::clone));
    ['a, A: Dynamic + IntoValue<'a>, B: Positive<Operand: IntoValue<'a>>] &&&Probe<'_, (Assigned<A>, B)> => Assigned<Value<'a>>,
        |this| Assigned(nearest(this.0, A::to_value, IntoValue::to_value));
    [O: Clone, B] &&Probe<'_, (Assigned<O>, B)> => Assigned<O>, |this| this.0.0.clone();
    [O: Operand, B: Positive<Operand = O>] &&&Probe<'_, (Perhaps<O>, B)> => B::With<O>, |this| B::with(nearest(this.0, O::clone, O::clone));
    ['a, A: IntoValue<'a>, B: Positive<Operand: IntoValue<'a>>] &&Probe<'_, (Perhaps<A>, B)> => B::With<Value<'a>>,
        |this| B::with(nearest(this.0, A::to_value, IntoValue::to_value));
    ['a, A: IntoValue<'a>, B: Positive<Operand = Ref<'a, T>>, T: Display + 'a] &Probe<'_, (Perhaps<A>, B)> => B::With<Value<'a>>,
        |this| B::with(nearest(this.0, A::to_value, |outer| shown(*outer)));
}

/// The last level of [`Nearest`]. It names the type that cannot be asked, or cannot be mixed with a dynamic value.
pub trait NearestRefused<T: ?Sized> {
    /// Never compiles.
    fn __nearest(&self) -> Given<Value<'static>>
    where
        T: Askable,
    {
        Given(Value::Undefined)
    }
}

impl<T, B> NearestRefused<T> for Probe<'_, (Unknown<'_, T>, B)> {}
impl<A, T> NearestRefused<T> for Probe<'_, (Perhaps<A>, Unknown<'_, T>)> {}
impl<A, B: Operand> NearestRefused<B::Subject> for Probe<'_, (Perhaps<A>, Given<B>)> {}
impl<A, B: Operand> NearestRefused<B::Subject> for Probe<'_, (Perhaps<A>, Perhaps<B>)> {}
impl<A, B: Operand> NearestRefused<B::Subject> for Probe<'_, (Perhaps<A>, Assigned<B>)> {}
