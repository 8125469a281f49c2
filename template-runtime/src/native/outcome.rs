//! `?`, the result of a user's filter, and `unwrap`.

use std::fmt::{Debug, Display};

use super::ladder::{One, Rung1, Rung2, Rung3, Rung4, rungs};
use crate::askama::Error;
use crate::error::Fault;

type Cause = Box<dyn std::error::Error + Send + Sync>;

/// What is in a result that has been checked.
#[inline(always)]
pub fn success<T>(result: Result<T, Fault>) -> T {
    match result {
        Ok(value) => value,
        Err(_) => unreachable!(),
    }
}

/// Opens a `Result`, and makes a fault of its error with this function.
pub struct Failing<E>(fn(E) -> Fault);

impl<E> Failing<E> {
    /// What is in `result`.
    #[inline]
    pub fn open<T>(self, result: Result<T, E>) -> Result<T, Fault> {
        result.map_err(self.0)
    }
}

/// Opens a `Result` that stays where it is.
pub struct Borrowed;

impl Borrowed {
    /// What is in `result`.
    #[inline]
    pub fn open<T, E: Display>(self, result: &Result<T, E>) -> Result<&T, Fault> {
        result.as_ref().map_err(|error| Fault::new(error.to_string()))
    }
}

/// Takes a value as it is.
pub struct Infallible;

impl Infallible {
    /// The value.
    #[inline]
    pub fn open<T>(self, value: T) -> Result<T, Fault> {
        Ok(value)
    }
}

macro_rules! results {
    ($($method:ident)*) => {$(
        rungs! {
            $method();
            [T, E: Into<Error>] Rung4<One<'_, Result<T, E>>> => Failing<E>, |_| Failing(|error| error.into().into());
            [T, E: Into<Cause>] Rung3<One<'_, Result<T, E>>> => Failing<E>, |_| Failing(|error| Error::custom(error).into());
            [T, E: Display] Rung2<One<'_, Result<T, E>>> => Failing<E>, |_| Failing(|error| Fault::new(error.to_string()));
            [T, E] Rung1<One<'_, Result<T, E>>> => Failing<E>, |_| Failing(|_| Fault::new("the result is an error"));
        }
    )*};
}

results!(tried filtered);

rungs! {
    filtered();
    [T] One<'_, T> => Infallible, |_| Infallible;
}

rungs! {
    tried();
    [T] One<'_, T> => Borrowed, |_| Borrowed;
}

#[cold]
fn none() -> Fault {
    Fault::new("there is no value to unwrap: it is `None`")
}

#[cold]
fn failed(error: &dyn Debug) -> Fault {
    Fault::new(format!("there is no value to unwrap: it is `Err({error:?})`"))
}

// What `unwrap` can be called on without a panic or a move.
rungs! {
    present();
    [T: Copy] Rung4<One<'_, Option<T>>> => Result<Option<T>, Fault>, |this| this.it.map(Some).ok_or_else(none);
    ['a, T] Rung3<One<'a, Option<T>>> => Result<Option<&'a T>, Fault>, |this| this.it.as_ref().map(Some).ok_or_else(none);
    [T: Copy, E: Debug] Rung2<One<'_, Result<T, E>>> => Result<Option<T>, Fault>,
        |this| this.it.as_ref().map(|value| Some(*value)).map_err(|error| failed(error));
    ['a, T, E: Debug] Rung1<One<'a, Result<T, E>>> => Result<Option<&'a T>, Fault>,
        |this| this.it.as_ref().map(Some).map_err(|error| failed(error));
    ['a, T: ?Sized] One<'a, T> => Result<&'a T, Fault>, |this| Ok(this.it);
}
