//! Ends a guard as soon as a number has been read through it.
//!
//! What a call returns is kept while operands borrow from it, and only rustc knows whether one does. So each such result
//! has two places, and the type of what is read in the end chooses between them:
//!
//! ```text
//! {{set(n = stats.lock().hits)}}    let long = Keep::new();
//!                                   let n = { let short = Keep::new(); let span = Span::new();
//!                                             let read = span.choose(&short, &long).keep(stats.lock()).hits;
//!                                             Releasing::of(&(read, span)).__pick().kept(&copy) };
//! ```

use std::marker::PhantomData;
use std::ops::Add;

use super::Keep;
use super::ladder::{Type, When, ladder, ways};
use super::layers::{FirstAt, Inmost, Off};
use super::operand::{Absence, Operand, Ref};
use super::primitive::Figure;
use super::storage::{Made, Same};
use crate::value::Value;

/// How long the results of the calls in one expression are kept.
pub struct Span<L>(Type<L>);

/// To the end of the expression.
pub struct Short;
/// For as long as its result may be read.
pub struct Long;

impl<L> Clone for Span<L> {
    #[inline]
    fn clone(&self) -> Self {
        *self
    }
}

impl<L> Copy for Span<L> {}

/// Chooses one of two places, which lasts for `'chosen`.
pub trait Choice<'short, 'long, 'chosen> {
    /// That place.
    fn choose<T>(short: &'short Keep<T>, long: &'long Keep<T>) -> &'chosen Keep<T>;
}

impl<'short: 'chosen, 'long, 'chosen> Choice<'short, 'long, 'chosen> for Short {
    #[inline]
    fn choose<T>(short: &'short Keep<T>, _: &'long Keep<T>) -> &'chosen Keep<T> {
        short
    }
}

impl<'short, 'long: 'chosen, 'chosen> Choice<'short, 'long, 'chosen> for Long {
    #[inline]
    fn choose<T>(_: &'short Keep<T>, long: &'long Keep<T>) -> &'chosen Keep<T> {
        long
    }
}

impl<L> Span<L> {
    /// A span that is not decided yet.
    #[inline]
    #[expect(clippy::new_without_default, reason = "only generated code makes one")]
    pub fn new() -> Self {
        Self(PhantomData)
    }

    /// The place for a result.
    #[inline]
    pub fn choose<'short, 'long, 'chosen, T>(self, short: &'short Keep<T>, long: &'long Keep<T>) -> &'chosen Keep<T>
    where
        L: Choice<'short, 'long, 'chosen>,
    {
        L::choose(short, long)
    }
}

ladder! {
    /// A copy of a number or a boolean, or any other operand as it is. A guard itself is told from a wrapper that hides its
    /// number in that it cannot be sent to another thread.
    pub Releasing = Copied, FirstAt<Off, Copied>, FirstAt<Off<Off>, Copied>, CopiedNumber, When<IsSend, Kept>, FirstAt<Inmost, Copied>, Kept; ()
}

ladder! {
    /// The same for the member that may be a length.
    pub ReleasingLength = CopiedLength; Releasing
}

ways! {
    /// One of Rust's own numbers.
    Copied: ['a, T: Figure] (Ref<'a, T>, Span<Short>) => Made<T>, |(read, _)| copy(*read);
    /// The length of a list or a text.
    CopiedLength: ['a] (Value<'a>, Span<Short>) => Same<Value<'static>>, |(length, ..)| Same(length.detach().unwrap_or_default());
    /// A number of the user's.
    CopiedNumber: ['a, T: Copy + Add + PartialEq + std::fmt::Display] (Ref<'a, T>, Span<Short>) => Made<T>, |(read, _)| copy(*read);
    /// Anything else.
    Kept: [O: Clone] (O, Span<Long>) => Same<O>, |(read, _)| Same(read.clone());
    /// Fits what is no guard of Rust's own.
    IsSend: ['a, T: Send, S] (Ref<'a, T>, S) => (), |_| ();
}

#[inline]
fn copy<T: Copy>(read: Ref<'_, T>) -> Made<T> {
    Made(read.get().copied().ok_or(read.absence().unwrap_or(Absence::Null)))
}
