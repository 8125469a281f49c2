//! The methods that read an `Option` or a `Result`, which every other path goes through. Here they all borrow.

use std::borrow::Cow;

use super::argument::Unused;
use super::call::{Content, Ready};
use super::ladder::{When, ladder, rungs, ways};
use super::layers::{At, In, In2, In3, PeelingOr};
use super::length::IsNative;
use super::operand::{Absence, Operand, Ref};
use super::receiver::{Iterator, Methodless, Receiver, Reference};

ladder! {
    /// For an operand that is not peeled, and a method that an `Option` has.
    pub ReadingEither = OfOption, OfResult; Reads<In, Reads<In2, Reads<In3, rungs!(When<IsNative, OfAny>, Iterator; Ordinary)>>>
}

type Ordinary = PeelingOr<Reference, rungs!(Methodless; ())>;

ladder!(Reads<D, Rest> = At<D, OfOption>, At<D, OfResult>; Rest);

ladder! {
    /// The same, for a method that only a `Result` has.
    pub ReadingResult = OfResult, At<In, OfResult>, At<In2, OfResult>, At<In3, OfResult>, Iterator; Ordinary
}

ways! {
    /// An `Option`.
    OfOption: ['a, T] Ref<'a, Option<T>> => Receiver<Optional<Ref<'a, Option<T>>, Ref<'a, T>>>,
        |whole| Receiver(Ok(Some(Optional { whole: *whole, content: whole.then(|it| Ref::or(it.as_ref(), Absence::Null)) })));
    /// What may be missing in another way, as a key of a map may.
    OfAny: [O: Clone] O => Receiver<Optional<O, O>>, |operand| Receiver(Ok(Some(Optional { whole: operand.clone(), content: operand.clone() })));
    /// A `Result`.
    OfResult: ['a, T, E] Ref<'a, Result<T, E>> => Receiver<Fallible<'a, T, E>>, |result| Receiver(Ok(result.get().map(Fallible)));
}

/// An `Option`, as the receiver of a method.
pub struct Optional<W, O> {
    whole: W,
    content: O,
}

/// A `Result`, as the receiver of a method.
pub struct Fallible<'a, T, E>(&'a Result<T, E>);

/// Methods that give the receiver itself: a template borrows, and goes through pointers, in any case.
macro_rules! borrowing {
    ($output:ty, |$this:ident| $whole:expr) => {
        borrowing!($output, |$this| $whole, as_ref as_deref cloned copied);
    };
    ($output:ty, |$this:ident| $whole:expr, $($method:ident)*) => {$(
        #[inline]
        pub fn $method(self) -> Ready<$output> {
            let $this = self;
            Ready($whole)
        }
    )*};
}

#[allow(missing_docs, clippy::wrong_self_convention, reason = "they are those of `Option`")]
impl<W, O: Operand> Optional<W, O> {
    borrowing!(W, |this| this.whole);

    #[inline]
    pub fn is_some(self) -> bool {
        self.content.absence().is_none()
    }

    #[inline]
    pub fn is_none(self) -> bool {
        !self.is_some()
    }

    #[inline]
    pub fn unwrap(self) -> Result<Ready<O>, String> {
        self.expect("`unwrap` is called on `None`")
    }

    #[inline]
    pub fn expect(self, message: &str) -> Result<Ready<O>, String> {
        if self.content.absence().is_none() { Ok(Ready(self.content)) } else { Err(message.to_owned()) }
    }

    #[inline]
    pub fn unwrap_or(self, _: Unused) -> Content<O> {
        Content(self.content)
    }

    #[inline]
    pub fn or(self, _: Unused) -> Content<O> {
        Content(self.content)
    }
}

#[allow(missing_docs, reason = "it is that of `Option`")]
impl<'a, W, T: Clone + Default> Optional<W, Ref<'a, T>> {
    #[inline]
    pub fn unwrap_or_default(self) -> Cow<'a, T> {
        self.content.get().map_or_else(|| Cow::Owned(T::default()), Cow::Borrowed)
    }
}

#[allow(missing_docs, clippy::wrong_self_convention, reason = "they are those of `Result`")]
impl<'a, T, E> Fallible<'a, T, E> {
    borrowing!(Ref<'a, Result<T, E>>, |this| Ref::Found(this.0));

    #[inline]
    pub fn is_ok(self) -> bool {
        self.0.is_ok()
    }

    #[inline]
    pub fn is_err(self) -> bool {
        self.0.is_err()
    }

    #[inline]
    pub fn ok(self) -> Option<&'a T> {
        self.0.as_ref().ok()
    }

    #[inline]
    pub fn err(self) -> Option<&'a E> {
        self.0.as_ref().err()
    }

    #[inline]
    pub fn unwrap(self) -> Result<&'a T, String> {
        self.expect("`unwrap` is called on an `Err`")
    }

    #[inline]
    pub fn expect(self, message: &str) -> Result<&'a T, String> {
        self.ok().ok_or_else(|| message.to_owned())
    }

    #[inline]
    pub fn unwrap_err(self) -> Result<&'a E, &'static str> {
        self.err().ok_or("`unwrap_err` is called on an `Ok`")
    }

    #[inline]
    pub fn unwrap_or(self, _: Unused) -> Content<Ref<'a, T>> {
        Content(Ref::or(self.ok(), Absence::Null))
    }

    #[inline]
    pub fn unwrap_or_default(self) -> Cow<'a, T>
    where
        T: Clone + Default,
    {
        self.ok().map_or_else(|| Cow::Owned(T::default()), Cow::Borrowed)
    }
}
