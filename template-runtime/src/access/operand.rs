//! What an expression evaluates to.

use crate::value::{Data, Value};

/// Why there is no value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Absence {
    /// A `None` on the way.
    Null,
    /// A key, an index or an assignment that is missing.
    Undefined,
}

/// The user's data, borrowed and with its own type.
pub enum Ref<'a, T: ?Sized> {
    /// It is there.
    Found(&'a T),
    /// It is not.
    Missing(Absence),
}

impl<T: ?Sized> Clone for Ref<'_, T> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<T: ?Sized> Copy for Ref<'_, T> {}

impl<'a, T: ?Sized> Ref<'a, T> {
    /// What a lookup has found, or else `absence`.
    #[inline]
    pub fn or(found: Option<&'a T>, absence: Absence) -> Self {
        match found {
            Some(found) => Self::Found(found),
            None => Self::Missing(absence),
        }
    }

    /// Goes on from the value, if there is one. Absence carries through.
    #[inline]
    pub fn then<O: Operand>(self, next: impl FnOnce(&'a T) -> O) -> O {
        match self {
            Self::Found(found) => next(found),
            Self::Missing(absence) => O::absent(absence),
        }
    }

    /// A field that this value lacks.
    #[inline]
    pub fn no_field<'f, F: ?Sized>(self) -> Ref<'f, F> {
        self.then(|_| Ref::Missing(Absence::Undefined))
    }

    /// The value, if there is one.
    #[inline]
    pub fn get(self) -> Option<&'a T> {
        match self {
            Self::Found(found) => Some(found),
            Self::Missing(_) => None,
        }
    }
}

/// A [`Ref`], a [`Value`] or a part of a list.
pub trait Operand: Clone {
    /// The type that a message about it should name.
    type Subject: ?Sized;

    /// One without a value.
    fn absent(absence: Absence) -> Self;

    /// Why it has no value, if it has none.
    fn absence(&self) -> Option<Absence>;
}

impl<T: ?Sized> Operand for Ref<'_, T> {
    type Subject = T;

    #[inline]
    fn absent(absence: Absence) -> Self {
        Self::Missing(absence)
    }

    #[inline]
    fn absence(&self) -> Option<Absence> {
        match self {
            Self::Found(_) => None,
            Self::Missing(absence) => Some(*absence),
        }
    }
}

impl Operand for Value<'_> {
    type Subject = Self;

    #[inline]
    fn absent(absence: Absence) -> Self {
        match absence {
            Absence::Null => Self::Null,
            Absence::Undefined => Self::Undefined,
        }
    }

    #[inline]
    fn absence(&self) -> Option<Absence> {
        match self {
            Self::Null => Some(Absence::Null),
            Self::Undefined => Some(Absence::Undefined),
            _ => None,
        }
    }
}

/// The null or undefined `nothing`, as whatever operand is needed.
#[inline]
pub fn nothing_like<O: Operand>(nothing: &Value<'_>) -> O {
    O::absent(nothing.absence().unwrap_or(Absence::Undefined))
}

/// The result of a call late in a chain of calls, which is blank if its receiver is null or undefined.
pub trait Blank: Operand {
    /// That result.
    fn blank() -> Self {
        Self::absent(Absence::Undefined)
    }
}

impl<T: ?Sized> Blank for Ref<'_, T> {}

impl Blank for Value<'_> {
    fn blank() -> Self {
        Self::text("")
    }
}

/// An operand whose kind is known only at render time.
pub trait Dynamic {}

impl Dynamic for Value<'_> {}

/// An operand that a template can see all of.
pub trait IntoValue<'a>: Operand {
    /// Its value, which borrows from the data and not from the operand.
    fn to_value(&self) -> Value<'a>;
}

impl<'a> IntoValue<'a> for Value<'a> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn to_value(&self) -> Value<'a> {
        self.clone()
    }
}

impl<'a, T: Data + ?Sized> IntoValue<'a> for Ref<'a, T> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn to_value(&self) -> Value<'a> {
        match *self {
            Ref::Found(found) => found.value(),
            Ref::Missing(absence) => Value::absent(absence),
        }
    }
}
