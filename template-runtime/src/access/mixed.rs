//! An operand that is either of a user's type or a plain value.
//!
//! A total starts as the integer 0, and becomes a decimal when the first price is added. So a variable, or the result of
//! an operator, may hold both. Where the user's type is needed, an integer converts to it through `From`.

use super::Keep;
use super::ladder::{Probe, Then, ladder, ways};
use super::list::View;
use super::operand::{Absence, Operand, Ref};
use super::side::{Converts, FromIntegers, NoConversion};
use super::storage::{Made, Same};
use crate::value::Value;

/// The operand.
pub enum Mixed<'a, T> {
    /// The user's value.
    Typed(&'a T),
    /// Anything else, null too.
    Plain(Value<'a>),
}

impl<T> Clone for Mixed<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        match self {
            Self::Typed(typed) => Self::Typed(typed),
            Self::Plain(plain) => Self::Plain(plain.clone()),
        }
    }
}

impl<T> Operand for Mixed<'_, T> {
    type Subject = T;

    #[inline]
    fn absent(absence: Absence) -> Self {
        Self::Plain(Value::absent(absence))
    }

    #[inline]
    fn absence(&self) -> Option<Absence> {
        if let Self::Plain(plain) = self { plain.absence() } else { None }
    }
}

impl<'a, T> From<Ref<'a, T>> for Mixed<'a, T> {
    #[inline]
    fn from(typed: Ref<'a, T>) -> Self {
        typed.then(Self::Typed)
    }
}

/// An operand that can go on a ladder.
pub trait Climbs {
    /// What the ways see.
    type Input;
    /// What finishes their result.
    type Then;

    /// Its probe on the ladder `L`.
    fn climb<L>(&self) -> Probe<L, Self::Input, Self::Then>;
}

macro_rules! climb_as_they_are {
    ($([$($generics:tt)*] $type:ty),*) => {$(
        impl<$($generics)*> Climbs for $type {
            type Input = Self;
            type Then = ();

            #[inline]
            fn climb<L>(&self) -> Probe<L, Self> {
                Probe::new(self.clone(), ())
            }
        }
    )*};
}

climb_as_they_are!([T: ?Sized] Ref<'_, T>, [T] View<'_, T>);

impl<'a, T> Climbs for Mixed<'a, T> {
    type Input = Ref<'a, T>;
    type Then = OrPlain<'a>;

    #[inline]
    fn climb<L>(&self) -> Probe<L, Ref<'a, T>, OrPlain<'a>> {
        match self {
            Self::Typed(typed) => Probe::new(Ref::Found(typed), OrPlain(None)),
            Self::Plain(plain) => Probe::new(Ref::Missing(Absence::Null), OrPlain(Some(plain.clone()))),
        }
    }
}

/// Puts the plain value, if there is one, in the place of what the ways make of the missing typed one.
#[derive(Clone)]
pub struct OrPlain<'a>(pub(super) Option<Value<'a>>);

impl<'a, 'b: 'a> Then<Value<'b>> for OrPlain<'a> {
    type Output = Value<'a>;

    #[inline]
    fn then(&self, typed: Value<'b>) -> Value<'a> {
        self.0.clone().unwrap_or(typed)
    }
}

impl<'a, L, I, C> Then<Probe<L, I, C>> for OrPlain<'a> {
    type Output = Probe<L, I, (C, Self)>;

    #[inline]
    fn then(&self, next: Probe<L, I, C>) -> Self::Output {
        next.followed_by(self.clone())
    }
}

ladder! {
    /// For a field, a method or an argument: the user's value, or any other operand as it is.
    pub Unmixing = Unmixed<Dynamic>; FromIntegers<Unmixes, super::ladder::rungs!(Unmix<NoConversion>, Unmixed<Any>; ())>
}

/// Makes [`Unmix`] a family of ways.
pub struct Unmixes;

impl super::side::Family for Unmixes {
    type Way<N> = Unmix<super::side::FromInteger<N>>;
}

ways! {
    /// Fits a `Value`.
    Dynamic: ['a] Value<'a> => (), |_| ();
    /// Fits everything.
    Any: [O] O => (), |_| ();
    /// The operand as it is, if `Test` fits.
    Unmixed<Test>: [O: Clone, Test: super::ladder::Way<O, P>, P] O => Same<O>, by P, |operand| Same(operand.clone());
    /// The user's value, or what `C` makes of an integer.
    Unmix<C>: ['a, T, C: Converts<T>] Mixed<'a, T> => Typed<'a, T>, |mixed| match mixed {
        Mixed::Typed(typed) => Typed::Borrowed(typed),
        Mixed::Plain(Value::Number(number)) if let Some(made) = C::convert(*number) => Typed::Made(Made(Ok(made))),
        Mixed::Plain(plain) => Typed::Made(Made(Err(plain.absence().unwrap_or(Absence::Null)))),
    };
}

/// The user's value in a mixed operand.
pub enum Typed<'a, T> {
    /// It held one.
    Borrowed(&'a T),
    /// It held a plain value.
    Made(Made<T>),
}

impl<'a, T> Typed<'a, T> {
    /// It as an operand.
    #[inline]
    pub fn kept(self, keep: &'a Keep<T>) -> Ref<'a, T> {
        match self {
            Self::Borrowed(typed) => Ref::Found(typed),
            Self::Made(made) => made.kept(keep),
        }
    }
}
